/* The two rewrites of precedence_fit(). */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/precedence/table.h"

/* Inlines nonterminals until no rule is empty or has two of them side by side. With OP -> + | -,
 *
 *     E -> E OP T      becomes      E -> E + T | E - T
 *
 * `only_names` keeps it to such as OP, and `kept` has the names of those that must stay. After an
 * objection, the fit is of no use until it is restarted. */
Objection make_operator_grammar(Fit *fit, bool only_names, const Interner *kept);

/* A terminal has only one precedence. So a token that starts one rule and follows an operand in
 * another, as in E -> E - T and T -> - T, gets a twin for the first use: its sign. */
void separate_signs(Fit *fit);
/* The token before must tell which of the two a token is. */
Objection check_signs(const Fit *fit, const PrecedenceTable *table);

/* Says that a cell has a conflict, and `what` it is. */
Objection object_to_cell(const PrecedenceTable *table, Symbol left, Symbol right, const char *what);
