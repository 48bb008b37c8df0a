/* Rewrites that keep the language. remove_left_recursion() makes of E -> E + T | T
 *     E -> T E'    E' -> + T E' | ε
 * Each copies the grammar into a Draft, edits that, and builds a new grammar, where symbols keep
 * their names but not their numbers. A new nonterminal is named after the one it serves and comes
 * right after it. A rule that is not touched keeps its mark and its %prec. */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/grammar/grammar.h"

/* One of the two is NULL, and the other is for the caller to free. */
typedef struct {
    Grammar *grammar;
    char *refusal; /* why it cannot be done */
} Rewritten;

void rewritten_free(Rewritten *rewritten);

/* Direct, indirect and hidden. Nullable nonterminals are left alone unless they hide recursion or
 * form a cycle. */
Rewritten remove_left_recursion(const Grammar *grammar, Budget *budget);
/* Afterwards no two alternatives of a nonterminal start with the same symbol. */
Rewritten left_factor(const Grammar *grammar, Budget *budget);
/* Replaces each use of a nonterminal by each of its alternatives. The outer rule's mark stays. */
Rewritten inline_nonterminal(const Grammar *grammar, Symbol nonterminal, Budget *budget);
/* Such as OP -> + | -, which keeps E -> E OP T from being an operator rule until it is inlined. */
bool only_names_terminals(const Grammar *grammar, Symbol nonterminal);
/* Drops the symbols that take part in no derivation of a sentence. */
Rewritten remove_useless(const Grammar *grammar, Budget *budget);
/* Afterwards only the start symbol may have an ε rule, and if so it is on no right side. */
Rewritten remove_epsilon_rules(const Grammar *grammar, Budget *budget);
/* Afterwards no rule has the form A -> B. */
Rewritten remove_unit_rules(const Grammar *grammar, Budget *budget);
