/* The results of analysis as tables and graphs, laid out as in a textbook. The caller frees each.
 * A conflict is a cell of STYLE_BAD. In a grid, the column of symbol s is s + 1. */
#pragma once

#include "driver/views/graph.h"
#include "driver/views/table.h"
#include "parsers/workbench/classes.h"
#include "parsers/workbench/plan.h"

/* Numbered, a row for each; `is_augmented` adds rule 0. */
Table rules_table(const Grammar *grammar, bool is_augmented);
/* The same for the rules that a plan goes by. */
Table plan_rules_table(const Plan *plan);
/* A row for each class. */
Table verdicts_table(Analysis *analysis);

/* Nullable, FIRST and FOLLOW. */
Table sets_table(const Sets *sets);
Table first_plus_table(const Ll1Table *ll1);
/* A grid with a row for each nonterminal_index() but that of S'. */
Table ll1_grid(const Ll1Table *ll1);

/* FIRSTVT and LASTVT. */
Table outer_terminals_table(const PrecedenceTable *precedence);
/* A grid with a row for each terminal. */
Table relations_grid(const PrecedenceTable *precedence);
/* A grid with the rows f and g, which must exist. */
Table functions_grid(const Grammar *grammar, const PrecedenceFunctions *functions);

/* A row for each item, with its lookaheads where the method has them, and where it leads. */
Table item_sets_table(const LrTable *lr);
/* ACTION, then GOTO: a grid with a row for each state. */
Table action_goto_grid(const LrTable *lr);
/* Those two, for the states from `first` up to `end`. */
Table item_sets_of_states(const LrTable *lr, int first, int end);
Table action_goto_of_states(const LrTable *lr, int first, int end);
/* A node for each state, holding its items. */
Graph automaton_graph(const LrTable *lr);

/* The grid that a method consults, which must be within the budget; for recursive descent, which
 * has none, the rules. */
Table method_grid(Analysis *analysis, Method method);

/* Such as "s5", "r2", "acc", "s7/r1", or "" for an error. For the caller to free. */
char *lr_cell_text(const LrCell *cell);
