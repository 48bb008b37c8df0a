/* Signs that a grammar which reads well is not the one that its writer meant. */
#pragma once

#include "parsers/grammar/read/bnf/split.h"

/* Warns of a second rule on a line, and of what may be EBNF. Returns whether it found either. The
 * builder must hold a rule for each production. */
bool hint_at_punctuation(const Outline *outline, Nonterminals nonterminals, Messages *messages);

/* Notes terminals that look like several symbols, or like the empty string. The builder must hold
 * every rule. Spellings in `noted` have had a note already. */
void hint_at_terminals(Nonterminals nonterminals, const Interner *noted, Messages *messages);

/* Notes an ε that may have been lost, being spelled @ or the like, or gained from a stray bar. */
void hint_at_empty_alternatives(const Outline *outline, Nonterminals nonterminals,
                                Messages *messages);
void hint_at_leading_bar(Messages *messages, size_t offset);
/* What coursework writes for ε, where a keyboard has none. */
bool may_spell_epsilon(const char *text);

/* Where an English word starts in a run of compact symbols, and its length; NULL if none does. */
const char *find_english_word(const char *text, size_t *length);
