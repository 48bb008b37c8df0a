/* Which name a mistyped one was meant to be.
 *
 * This is stricter than lexer/spelling.h, because a wrong guess here leads to a wrong value. `x1`
 * and `x2`, `xpos` and `ypos`, `sin` and `bin` are one letter apart, and neither is a slip for the
 * other. So a name is suggested only for a slip of the fingers, and only if no other fits as well.
 */
#pragma once

#include "parsers/statement/error.h"

/* Start with the typed name and zeros, and offer each name that it could have been. */
typedef struct {
    Span typed;
    Span best;
    bool differs_in_case; /* and in nothing else, which beats any other slip */
    bool is_tied;
} Typo;

void typo_offer(Typo *typo, Span name);
/* Offers the built-in functions, or else the built-in constants. */
void typo_offer_builtins(Typo *typo, bool functions);

/* Adds "; did you mean ...?" to the message, if one name stands out. */
void suggest_for_typo(const Typo *typo, Error *error);

/* For a function that other calculators have, such as `arcsin` or `hex`: adds what to write here,
 * if anything does the same, and returns true. */
bool advise_on_foreign_function(Span name, Error *error);
