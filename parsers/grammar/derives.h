/* What each symbol can derive, in time linear in the grammar. Each array has a flag for every
 * symbol and is for the caller to free. */
#pragma once

#include "parsers/grammar/grammar.h"

/* The symbols that derive the empty string. */
bool *find_nullable(const Grammar *grammar);
/* The symbols that derive some string of terminals. */
bool *find_productive(const Grammar *grammar);
/* Whether the start symbol is not among those. */
bool has_empty_language(const Grammar *grammar);
/* The symbols that occur in something the start symbol derives. */
bool *find_reachable(const Grammar *grammar);
/* Extends `reached` by all that its symbols derive, through rules made only of `usable` symbols
 * (NULL for any). */
void spread_reachable(const Grammar *grammar, const bool *usable, bool *reached);

/* How many of the symbols, from the first, have their flag set. */
int flagged_prefix(const bool *flags, const Symbol *symbols, int count);
/* For each symbol, the rules that have it on their right side, once for each occurrence. */
Digraph index_occurrences(const Grammar *grammar);
/* Whether some nonterminal takes part in no derivation of a sentence. */
bool has_useless_symbol(const Grammar *grammar);
