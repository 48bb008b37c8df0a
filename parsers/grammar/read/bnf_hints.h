/* Signs that a grammar which reads well is not the one that its writer meant. */
#pragma once

#include "parsers/grammar/read/bnf_split.h"

/* Warns of a second rule on a line, and of EBNF. Returns whether it found either. */
bool hint_at_punctuation(const Outline *outline, Nonterminals nonterminals, Messages *messages);

/* Notes terminals that look like several symbols, or like the empty string. The builder must hold
 * every rule. Spellings in `noted` have had a note already. */
void hint_at_terminals(Nonterminals nonterminals, const Interner *noted, Messages *messages);

/* Where an English word starts in a run of compact symbols, and its length; NULL if none does. */
const char *find_english_word(const char *text, size_t *length);
