/* What each method adds to its object in the JSON report. */
#pragma once

#include "driver/views/json.h"
#include "parsers/workbench/analysis.h"

void json_ll1(Json *json, const Ll1Table *table);
void json_precedence_table(Json *json, Analysis *analysis);
void json_lr_counts(Json *json, const LrTable *table);
/* Each state's items, ACTION row and GOTO row. */
void json_automaton(Json *json, const LrTable *table);
