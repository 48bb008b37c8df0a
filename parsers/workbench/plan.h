/* Getting a method ready for a grammar: rewriting the grammar if the method needs that, and
 * building the table. Or finding why the method cannot work. */
#pragma once

#include "parsers/common/sentence.h"
#include "parsers/workbench/classes.h"

/* After recursive descent, in the order of GrammarClass. */
typedef enum {
    METHOD_DESCENT,
    METHOD_LL1 = METHOD_LL1,
    METHOD_PRECEDENCE,
    METHOD_LR0,
    METHOD_SLR,
    METHOD_LALR,
    METHOD_LR1,
    METHOD_COUNT
} Method;

#define METHOD_NAMES "rd|ll1|op|lr0|slr|lalr|lr1"

const char *method_key(Method method);   /* "slr", as in options and JSON */
const char *method_title(Method method); /* "SLR(1)" */

typedef struct {
    Method method;
    char *refusal; /* why the method cannot work; NULL if it can, and then the rest is set */

    const Grammar *source;  /* the user's */
    const Grammar *grammar; /* the one that is parsed with: `source`, unless it was rewritten */
    char *rewrite;          /* what was done, such as "left recursion removed", or NULL */
    Analysis *analysis;     /* of `grammar` */

    const Sets *sets;
    const Ll1Table *ll1; /* for recursive descent too, which backtracks where it has conflicts */
    const PrecedenceTable *operators;
    const LrTable *lr;

    Symbol *terminals; /* the terminal of `grammar` for each of `source`, or NO_SYMBOL */
    Symbol sign;       /* the terminal for a word that is a sign, or NO_SYMBOL if none is special */
} Plan;

/* Makes each plan when it is first asked for. Start with the first two members and zeros. */
typedef struct {
    Analysis *analysis;
    bool knows_signs; /* the words will tell a SUB that is a sign from one that subtracts */
    Plan *plans[METHOD_COUNT];
} Planner;

const Plan *plan_for(Planner *planner, Method method);
/* The first of SLR(1), LALR(1) and LR(1) that can work, or NULL. */
const Plan *simplest_lr_plan(Planner *planner);
void planner_free(Planner *planner);

/* A word of the source grammar as a terminal of the plan's, or NO_SYMBOL. */
Symbol plan_terminal(const Plan *plan, Word word);

static inline bool plan_backtracks(const Plan *plan) {
    return plan->ll1 && plan->ll1->conflict_count > 0;
}
