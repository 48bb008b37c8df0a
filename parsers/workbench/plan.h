/* Getting a method ready for a grammar: rewriting the grammar if the method needs that, and
 * building the table. Or finding why the method cannot work. */
#pragma once

#include "parsers/workbench/methods.h"

typedef struct {
    Method method;
    Fit fit;            /* if it has a refusal, the plan cannot be run */
    Analysis *analysis; /* of the fitted grammar */
    TableSummary table;
} Plan;

/* Makes each plan when it is first asked for. Start with the first two members and zeros. */
typedef struct {
    Analysis *analysis;
    bool knows_signs; /* as in a Fit */
    Plan *plans[METHOD_COUNT];
} Planner;

const Plan *plan_for(Planner *planner, Method method);
/* The first of SLR(1), LALR(1) and LR(1) that can work, or NULL. */
const Plan *simplest_lr_plan(Planner *planner);
void planner_free(Planner *planner);

/* The plan and the sentence must outlive the run. */
Run run_plan(const Plan *plan, const Sentence *sentence, RunLimits limits);

/* No other kind of parser is run on a table with conflicts. */
static inline bool plan_backtracks(const Plan *plan) {
    return !plan->fit.refusal && plan->table.conflict_count > 0;
}
