/* Operator precedence: two terminals decide whether to shift or to reduce. In the order to read
 * them:
 *
 *     parse.c        the loop
 *     table.c        FIRSTVT, LASTVT and the relations
 *     functions.c    two numbers for each terminal, in place of the table
 *     handles.c      checking that a handle is truly a rule's right side
 *
 * Below are errors/, fit/, ranks/ (what %left and %right settle), generate/ (writing C), and fast/,
 * the generated parser that the calculator runs. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/precedence/functions.h"

void precedence_fit(Fit *fit);
/* Says that declarations settle a conflict of the rule in a way that no relation can. */
Objection object_to_ranking(const Grammar *grammar, int rule);

Verdict precedence_verdict(const PrecedenceTable *table);
/* The first rule after `after` that puts a relation into a cell, conflict or not; or 0. */
int next_rule_relating(const PrecedenceTable *table, PrecedenceConflict cell, int relation,
                       int after);
Explanation precedence_explain(const PrecedenceTable *table, PrecedenceConflict conflict,
                               const Shortest *shortest);

/* Runs until it accepts or meets an error. */
void precedence_parse(Stepper *parser, const PrecedenceTable *table);
/* The same, and for a run on a sentence it also finds out `plain_accepts`. */
void precedence_parse_and_compare(Stepper *parser, const PrecedenceTable *table);

/* The number of slots in the handle that ends at the top of the stack. */
int handle_length(const Stepper *parser);
/* To be called when a token has been shifted. */
void recognise_sign(Stepper *parser, const PrecedenceTable *table);

/* The nearest terminal at or under a slot. No two nonterminals are ever adjacent. */
static inline const Slot *terminal_at(const Stepper *parser, const Slot *slot) {
    return is_terminal(parser->grammar, slot->symbol) ? slot : slot - 1;
}

static inline const Slot *top_terminal(const Stepper *parser) {
    return terminal_at(parser, top_slot(parser));
}

static inline bool is_between_end_markers(const Stepper *parser) {
    return top_terminal(parser) == parser->stack.items && lookahead(parser) == parser->grammar->end;
}
