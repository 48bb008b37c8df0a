/* The two rewrites that can make an expression grammar fit operator precedence. */
#pragma once

#include "parsers/base/budget.h"
#include "parsers/grammar/grammar.h"

#define SIGN_NAME "NEG"

/* Inlines the nonterminals, such as OP -> + | -, that only name terminals and that stand beside
 * another nonterminal. NULL unless that gives an operator grammar; else `deed` says what was done,
 * and the caller frees both. */
Grammar *inline_operator_names(const Grammar *grammar, Budget *budget, char **deed);

/* Gives a SUB that starts a rule the name SIGN_NAME: one terminal cannot have two precedences. */
Grammar *separate_sign(const Grammar *grammar);
