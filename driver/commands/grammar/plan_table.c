#include "driver/commands/grammar/plan_table.h"

#include "driver/commands/grammar/report.h"
#include "driver/commands/grammar/sizes.h"
#include "driver/commands/grammar/tables.h"

/* Recursive descent picks its rules by the LL(1) table. */
static Method table_method(const Plan *plan) {
    return table_kind(plan->method) == NO_TABLE ? METHOD_LL1 : plan->method;
}

static bool is_within_budget(const Plan *plan) {
    Method method = table_method(plan);
    TableSummary size = methods[method].family->summary(plan->analysis, method);
    return budget_allows(&plan->analysis->budget, LIMIT_MEMORY,
                         grid_bytes(size.rows, size.columns));
}

void write_plan_table(Document *document, const Plan *plan) {
    Table rules = plan_rules_table(plan);
    document_table(document, &rules);
    if (!is_within_budget(plan)) {
        write_complaint(document, "The table is not shown", &plan->analysis->budget);
        return;
    }
    Table grid = method_grid(plan->analysis, table_method(plan));
    document_table(document, &grid);
}

void json_plan_table(Json *json, const Plan *plan) {
    if (!is_within_budget(plan)) {
        json_put_owned_string(json, "table_left_out", budget_complaint(&plan->analysis->budget));
        return;
    }
    Table grid = method_grid(plan->analysis, table_method(plan));
    json_table(json, "table", &grid);
    table_free(&grid);
}
