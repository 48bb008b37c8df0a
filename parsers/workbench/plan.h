/* Getting a method ready for a grammar: rewriting the grammar if the method needs that, and
 * building the table. Or finding why the method cannot work. */
#pragma once

#include "parsers/workbench/methods.h"

typedef struct {
    Method method;
    Fit fit;            /* if it has a refusal, the plan cannot be run */
    Analysis *analysis; /* of the fitted grammar */
    TableSummary table;
    bool is_refused_for_conflicts; /* so a planner that resolves would get further */
} Plan;

/* Makes each plan when it is first asked for. Start with the analysis, the options and zeros. */
typedef struct {
    Analysis *analysis;
    bool knows_signs;         /* as in a Fit */
    bool keeps_marks;         /* likewise */
    bool resolves;            /* a table may have conflicts, which go by Yacc's defaults */
    bool avoids_backtracking; /* where some rewrite can */
    Plan *plans[METHOD_COUNT];
} Planner;

const Plan *plan_for(Planner *planner, Method method);
/* The first of SLR(1), LALR(1) and LR(1) that has no conflict; or else LALR(1), Yacc's own method,
 * if the planner resolves; or NULL. */
const Plan *simplest_lr_plan(Planner *planner);
void planner_free(Planner *planner);

/* The plan must outlive the run. A leaf's `word` counts the tokens from 0. */
Run run_plan_on(const Plan *plan, TokenStream tokens, RunLimits limits, bool wants_tree);
/* The same, with a tree. The sentence must outlive the run too. */
Run run_plan(const Plan *plan, const Sentence *sentence, RunLimits limits);

/* The two ways to run on a table with conflicts. */
static inline bool plan_backtracks(const Plan *plan) {
    return !plan->fit.refusal && plan->table.backtracks;
}

static inline bool plan_has_defaults(const Plan *plan) {
    return !plan->fit.refusal && plan->table.conflict_count > 0 && !plan->table.backtracks;
}

/* No fit could give the precedence declarations their meaning, so the plan goes without them. */
static inline bool plan_ignores_declarations(const Plan *plan) {
    return methods[plan->method].family->is_top_down && plan->fit.objection.text;
}
