/* What the plain parsers outside LR have in common: rules and tables that can be read, and a switch
 * over the actions. */
#pragma once

#include "parsers/emit/emit.h"

/* A table with a column for each terminal, and a row for each symbol from `first` up to `limit`. */
typedef struct {
    const Grammar *grammar;
    Symbol first, limit;
    /* Adds a cell's C to the text. */
    void (*add_cell)(Text *text, const void *table, Symbol row, Symbol terminal);
    const void *table;
} SymbolTable;

/* False, after an error, if the table has more cells than the budget allows. */
bool check_table_size(Emitter *emitter, SymbolTable table);
/* The rows of its initializer, lined up, with the symbols' names in comments. */
void emit_symbol_table(Writer *out, SymbolTable table);

int longest_rule(const Grammar *grammar);
/* A nonterminal's rules in comments, on lines of their own. */
void emit_productions(Writer *out, const Grammar *grammar, Symbol symbol);

/* `case 3: ...; break;` for the action of each marked rule, in a switch at that indent. */
void emit_action_cases(Emitter *emitter, int indent);
