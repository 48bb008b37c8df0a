/* What `exprlab grammar` prints. `exprlab grammar etf --show slr` sets shows[CLASS_SLR]; report.c
 * then asks the analysis for the SLR(1) table, has tables.h lay out its 12 states, and ends with
 * the verdict and any conflicts. json_report.c writes the same as JSON. */
#pragma once

#include "driver/commands/common/load.h"
#include "driver/views/document.h"
#include "parsers/workbench/explain.h"

/* The first parts are the classes, in the order of GrammarClass. */
typedef enum {
    PART_RULES = CLASS_COUNT,
    PART_CLASSES,
    PART_SETS,
    PART_SENTENCES,
    PART_CONFLICTS,
    PART_NFA, /* these two are about the scanner, and no part of "all" */
    PART_DFA,
    PART_COUNT
} Part;

#define PART_NAMES CLASS_NAMES "|rules|classes|sets|sentences|conflicts|nfa|dfa|all"

typedef struct {
    const LoadedGrammar *loaded;
    Analysis *analysis;
    Explainer *explainer;
    bool shows[PART_COUNT];
    bool is_summary;               /* no part was asked for */
    bool is_required[CLASS_COUNT]; /* the verdicts that --require asked for */
    size_t most_conflicts, sentence_count;
} Report;

void write_report(Document *document, const Report *report);
void write_report_json(FILE *out, const Report *report);
/* Such as "Not shown: it needs more than 256 MiB; raise --max-memory." */
void write_complaint(Document *document, const char *what, const Budget *budget);

/* How many of a class's conflicts are to be explained: none unless it, or all, were asked for. */
size_t conflicts_to_explain(const Report *report, GrammarClass which);
