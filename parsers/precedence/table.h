/* Operator precedence: FIRSTVT, LASTVT and the relations between terminals. The sentence stands
 * between two end markers, so $ = $. */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/grammar/grammar.h"

/* A cell is a union of these: none is an error entry, several are a conflict. */
enum { RELATION_LESS = 1, RELATION_EQUAL = 2, RELATION_GREATER = 4 };

typedef struct {
    Symbol left, right;
} PrecedenceConflict;

typedef struct {
    const Grammar *grammar;
    BitMatrix firstvt, lastvt;      /* a row for each nonterminal_index() */
    BitMatrix less, equal, greater; /* read them through precedence_relation() */
    size_t resolved_count;          /* cells that precedence declarations settled */
    size_t conflict_count;          /* cells still holding several relations */
    LIST(PrecedenceConflict) conflicts;
    int unheeded_rule; /* as in ranks/choices.h; unless it is 0, the method does not apply */
} PrecedenceTable;

/* The first rule that is empty or has two nonterminals side by side; 0 in an operator grammar. */
int find_non_operator_rule(const Grammar *grammar);
/* One line on what is wrong with that rule, for the caller to free. */
char *non_operator_text(const Grammar *grammar, int rule);

/* For an operator grammar only. NULL past the budget. */
PrecedenceTable *precedence_table_new(const Grammar *grammar, Budget *budget);
void precedence_table_free(PrecedenceTable *table);

/* None for a `right` of NO_SYMBOL. */
int precedence_relation(const PrecedenceTable *table, Symbol left, Symbol right);
/* What a token's terminal is when it comes straight after `last`, with no operand between: its twin
 * among the `signs` of a Fit, if that can stand there. */
Symbol terminal_after(const PrecedenceTable *table, const Symbol *signs, Symbol last,
                      Symbol terminal);
/* The one relation that a cell goes by. A conflict goes to a shift, and to = before <. */
int default_relation(int relations);
/* "", "<", "=", ">", or for a conflict such as "<>". */
const char *relation_text(int relation);
