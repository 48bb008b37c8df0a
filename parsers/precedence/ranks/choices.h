/* What LALR(1), which defines the meaning of precedence declarations, does with each pair of
 * terminals. It knows which rule is under way, and a table of relations does not. Given %left or,
 * and then %left =,
 *
 *     S -> let v = E        E -> E = E | E or E | id
 *
 * it reduces E = E before an or, but shifts the or after let v = E. So = > or cannot stand alone,
 * whatever the declarations say. */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/grammar/grammar.h"

/* An action is taken in some state, or barred there by a declaration; in another it may be either.
 */
typedef enum {
    SHIFT_TAKEN,
    SHIFT_BARRED,
    REDUCTION_TAKEN,
    REDUCTION_BARRED,
    CHOICE_COUNT
} LalrChoice;

typedef struct {
    BitMatrix pairs[CHOICE_COUNT]; /* from the top terminal of the stack to the next one */
    /* A rule about which declarations decide something that no relation can express, or 0: they
     * choose between it and another reduction, or it is a unit rule. */
    int unheeded_rule;
} LalrChoices;

/* For an operator grammar. False past the budget, with nothing to release. */
bool find_lalr_choices(LalrChoices *choices, const Grammar *grammar, Budget *budget);
void lalr_choices_free(LalrChoices *choices);

/* Whether LALR(1) always shifts, always reduces or always fails there, as `choice` has it. */
bool lalr_agrees(const LalrChoices *choices, Symbol left, Symbol right, Preference choice);
