/* Trying a remedy on a grammar. It works if the conflict is gone from the method's table for the
 * changed grammar, none has come in its place, and a bounded search finds no sentence lost.
 *
 * A rewrite renumbers the states, so a conflict is known again by its terminal and by the symbol of
 * the original grammar that it is about: the row of the table, or the left side to be reduced. */
#pragma once

#include "parsers/grammar/recursion.h"
#include "parsers/grammar/sentences.h"
#include "parsers/workbench/methods.h"
#include "parsers/workbench/remedy.h"

typedef enum {
    TRIAL_OVER_BUDGET,
    TRIAL_FAILS,
    TRIAL_LOSES_SENTENCES, /* though it removes the conflict */
    TRIAL_REMOVES_IT,
    TRIAL_REMOVES_ALL,
} TrialResult;

/* The conflicts of a table. */
typedef struct {
    bool exists;
    size_t count;
    Interner places; /* pairs of a symbol, or of ~rule, and a terminal */
} ConflictSet;

/* The trials on one grammar, whose results many conflicts share. Start with zeros. */
typedef struct {
    Interner cases;                  /* a method and a remedy */
    LIST(ConflictSet) conflict_sets; /* for each of them */
    Interner searches;               /* likewise */
    Ints keeps_language;             /* for each of those */
    Sentences shortest;              /* of the grammar, once `has_shortest` */
    bool has_shortest;
    size_t work[METHOD_COUNT];
} Trials;

/* One conflict, and what it takes to try remedies for it. */
typedef struct {
    Trials *trials;
    Analysis *analysis;
    const LeftCorners *corners;
    Method method;
    const Explanation *conflict;
} Trial;

TrialResult try_remedy(const Trial *trial, const Remedy *remedy);
void trials_free(Trials *trials);

/* Whether one of an LR conflict's choices is to reduce its rule. */
bool is_reduction(const Choice *choice);
