/* The table that a parser really goes by: that of the grammar as it was fitted to the method, where
 * `exprlab grammar` shows that of the rules as written. For --table in trace and generate. */
#pragma once

#include "driver/views/document.h"
#include "driver/views/json.h"
#include "parsers/workbench/plan.h"

/* The numbered rules, then the table. */
void write_plan_table(Document *document, const Plan *plan);
void json_plan_table(Json *json, const Plan *plan);
