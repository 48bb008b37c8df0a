/* What to do about a conflict: of the remedies that might suit it, the first that passes its trial.
 * For E -> E OP E | n, OP -> + | /, with both operators declared, the rule has no terminal to take
 * a precedence from. Inlining OP gives it one, so that is tried before a %prec is. */
#pragma once

#include "parsers/lr/errors/second_token.h"
#include "parsers/workbench/trial.h"

/* What is known of a conflict's cause. */
typedef struct {
    /* Only in an ambiguous grammar can an action be dropped and every sentence stay, so
     * declarations are not tried otherwise. */
    bool is_ambiguous;
    bool search_gave_up; /* before it could tell */
    SecondToken second_token;
} Diagnosis;

/* Writes the advice, or that none was found, and returns the remedy: with no edits in that case. */
Remedy advise(Text *advice, const Trial *trial, const Diagnosis *diagnosis);
