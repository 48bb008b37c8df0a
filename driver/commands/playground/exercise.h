/* An exercise is a table for the student to fill in. Each kind knows how to mark one cell. */
#pragma once

#include "driver/commands/playground/queries.h"

/* The sets of terminals that belong to each nonterminal. */
typedef enum { SET_FIRST, SET_FOLLOW, SET_FIRSTVT, SET_LASTVT } SetKind;

/* A row for each nonterminal, and a column for `first` and for the kind after it. */
Table set_answers(Analysis *analysis, SetKind first);

/* Each of these returns NULL if what was typed is right. Otherwise it names the rule or item that
 * decides the matter, for the caller to free. */
char *mark_set(Analysis *analysis, SetKind kind, Symbol nonterminal, const char *typed);
/* `answer` is the cell of the method's grid (see grammar/tables.h) in that row, under `symbol`. */
char *mark_cell(Analysis *analysis, Method method, int row, Symbol symbol, const char *answer,
                const char *typed);

/* For a message to put in quotes: the name of a terminal $ has quotes of its own. */
static inline const char *unquoted_name(const Grammar *grammar, Symbol symbol) {
    return is_terminal(grammar, symbol) ? grammar->symbols[symbol].text
                                        : symbol_name(grammar, symbol);
}

/* Adds the text of a rule. */
void add_rule(Text *text, const Grammar *grammar, int rule);
