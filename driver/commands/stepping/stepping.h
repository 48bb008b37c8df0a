/* What the commands that step through a parse share: trace, compare, tree and report. For
 * `exprlab trace -g etf id+id`, stepping_open() loads etf, and visit_inputs() hands the command the
 * sentence id + id to run a plan on. narrate.h then puts each step into words ("shift id, go to
 * 5"), and problems.h locates any error in the line. */
#pragma once

#include "driver/commands/common/load.h"
#include "driver/commands/common/session.h"
#include "driver/views/output_format.h"
#include "lexer/patterns/scan.h"
#include "parsers/adaptive/adaptive.h"
#include "parsers/workbench/plan.h"

/* Rows for a command's table of options. */
/* clang-format off */
#define GRAMMAR_OPTION \
    {"grammar", 'g', "NAME", "a bundled grammar or a file (default: calc)"}
#define INPUT_FILE_OPTION \
    {"file", 'f', "FILE", "take each line of FILE as an input (- is stdin)"}, \
    {"text", 0, "FILE", "take the whole of FILE as one input"}, \
    SCANNER_OPTION
#define OUTPUT_OPTION \
    {"output", 'o', "FILE", "write to FILE"}
#define STEPPING_OPTIONS \
    {"resolve", 0, NULL, "go through conflicts by Yacc's defaults, and mark those steps"}, \
    {"no-backtracking", 0, NULL, "rewrite the grammar for rd as generate does"}, \
    GRAMMAR_FILE_OPTIONS, \
    ANALYSIS_BUDGET_OPTIONS, \
    {"max-size", 0, "N", "give up on a rewrite past N symbols (default: 2000000)"}, \
    {"max-steps", 0, "N", "give up on backtracking past N steps (default: 1000000)"}
/* clang-format on */

typedef struct {
    const Arguments *arguments;
    LoadedGrammar loaded;
    const Grammar *grammar;
    Analysis analysis;
    Planner planner;
    Adaptive *antlr; /* for a grammar in ANTLR's notation that ANTLR takes; or NULL */

    Format format;
    RunLimits limits; /* `most_recorded` is --max-rows, which bounds other listings too */
    size_t widest;    /* --max-width */

    bool is_arithmetic;    /* the input goes through the flex scanner */
    bool has_fast_parsers; /* the grammar is calc or textbook */
    bool takes_forms;      /* the input may hold nonterminals; for the command to set */
    Symbol terminals[TOKEN_KIND_COUNT];
    Vocabulary words, symbols; /* without nonterminals, and with */
    TextScanner *scanner;      /* for real text; made when first needed */
    Session session;           /* its `status` is the command's */
} Stepping;

/* A line of the input, the whole of a --text file, or for arithmetic one statement, which the
 * session's reader then holds. */
typedef struct {
    Place line;
    Span text;
    Sentence sentence;
    bool is_scanned; /* it is real text, and not the names of symbols */
    Arena arena;
} Input;

/* NULL, after a message, if the grammar or a --define is malformed. */
Stepping *stepping_open(const Arguments *arguments);
/* Frees it, and returns the command's exit status. */
ExitStatus stepping_close(Stepping *stepping);

typedef void InputVisitor(Stepping *stepping, const Input *input, void *context);

/* Visits the inputs in each --file and --text, then those in the operands; with neither, those on
 * stdin. Exits if there are none. */
void visit_inputs(Stepping *stepping, InputVisitor *visit, void *context);
/* The same for one file, which may hold none. */
void visit_inputs_of_file(Stepping *stepping, const char *path, InputVisitor *visit, void *context);

/* The method that --parser names; for Bison, LALR(1). Exits for an unknown one. */
Method chosen_method(const Arguments *arguments);

/* What ANTLR makes of a sentence; RUN_REJECTED if there is no `antlr`. The caller frees the nodes.
 */
Ending parse_as_antlr(const Stepping *stepping, const Sentence *sentence, ParseTree *tree);
bool antlr_accepts(const Stepping *stepping, const Sentence *sentence);

static inline void note_failure(Stepping *stepping) {
    stepping->session.status = EXIT_REJECTED;
}
