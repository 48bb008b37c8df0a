/* Symbols and sets of them in JSON. A set is sorted by name. */
#pragma once

#include "driver/views/json.h"
#include "parsers/grammar/grammar.h"

void json_symbols(Json *json, const char *key, const Grammar *grammar, const Symbol *symbols,
                  size_t count);
/* `set` has room for `members` symbols. */
void json_set(Json *json, const char *key, const Grammar *grammar, const Bits *set, int members);
/* An object with the set of terminals in each nonterminal's row. */
void json_rows(Json *json, const char *key, const Grammar *grammar, BitMatrix rows);
/* The members "start", "terminals", "nonterminals" and "rules". */
void json_grammar(Json *json, const Grammar *grammar);
