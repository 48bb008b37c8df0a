/* A grammar on its way to a method, which may need it rewritten first. */
#pragma once

#include "parsers/common/sentence.h"
#include "parsers/grammar/rewrite/rewrite.h"

/* Start with fit_new(), and hand it to a method's fit function. */
typedef struct {
    const Grammar *original;
    const Grammar *grammar; /* the one to parse with: `original`, unless it was rewritten */
    char *rewrite;          /* what was done, such as "left recursion removed", or NULL */
    char *refusal;          /* why the method cannot work, or NULL */
    Budget budget;
    bool knows_signs;  /* the scanner will tell a minus that is a sign from one that subtracts */
    Symbol *signs;     /* for each terminal, its twin that is a sign, or NO_SYMBOL; or NULL */
    Symbol *terminals; /* after a rewrite, what each terminal of `original` has become */
} Fit;

Fit fit_new(const Grammar *grammar, Budget budget);
void fit_free(Fit *fit);
/* Goes on with the result of a rewrite, which it uses up. `change` says what was done. */
void fit_adopt(Fit *fit, Rewritten rewritten, const char *change);
/* A symbol of the original grammar as a terminal of the fitted one, or NO_SYMBOL. */
Symbol fit_terminal(const Fit *fit, Symbol symbol);

/* Why a method cannot work, for the caller to free, and the place in the source that it is about.
 */
typedef struct {
    char *text; /* NULL for none */
    size_t offset;
} Objection;
