/* Marks as symbols. A rewrite may cut a rule up, and then its end is no place for a mark. So each
 * mark becomes a nonterminal that derives nothing, and travels like any other symbol:
 *
 *     E -> E + T {add} | T      without left recursion      E -> T E'
 *     {add} -> ε                                            E' -> + T {add} E' | ε
 *
 * A parser that passes the marks from left to right still meets them in postfix order. That is what
 * keeps 8-3-2 left-associative. */
#pragma once

#include "parsers/grammar/grammar.h"

/* A copy in which the mark of each rule is its number. */
Grammar *with_rule_numbers(const Grammar *grammar);
/* Symbols and rules keep their numbers, and the marks' come after them; a rule keeps its precedence
 * through any rewrite. */
Grammar *with_marks_as_symbols(const Grammar *grammar);

/* These take such a grammar, or a rewriting of it. */

/* The word of a mark, or NULL for any other symbol. */
const char *mark_word(const Grammar *grammar, Symbol symbol);
/* The marks are the symbols from this one up to S'. */
Symbol first_mark(const Grammar *grammar);
/* A copy with the same numbers, but no marks. */
Grammar *without_marks(const Grammar *grammar);
