/* A grammar on its way to a method, which may need it rewritten first. For LL(1),
 *
 *     E -> E + T | T      becomes      E -> T E'      E' -> + T E' | ε
 *
 * and `rewrite` is "left recursion removed". Each method has one function that does this, in its
 * fit/ folder. Every command goes through it, whether it traces, parses or writes C. */
#pragma once

#include "parsers/common/sentence.h"
#include "parsers/grammar/rewrite/rewrite.h"

/* Why a method cannot work, and the place in the source that it is about. */
typedef struct {
    char *text; /* NULL for none; for its holder to free */
    size_t offset;
} Objection;

typedef struct {
    bool keeps_marks;   /* they are actions, and must be met in order: see rewrite/marks.h */
    bool resolves;      /* a conflict may go by Yacc's default */
    bool may_backtrack; /* so recursive descent can take more grammars as they are written */
    bool knows_signs;   /* the grammar is over the calculator's tokens, which have NEG for a sign */
    bool drops_useless; /* symbols that take part in no sentence are removed first */
} FitOptions;

/* Start with fit_new(), and hand it to a method's fit function. */
typedef struct {
    const Grammar *original;
    FitOptions options;
    Budget budget;

    const Grammar *grammar; /* the one to parse with: `original`, unless it was rewritten */
    Grammar *marked;        /* the same rules with their marks as symbols, or NULL */
    bool has_rule_numbers;  /* as its marks: each tells which rule of `original` ends there */
    Symbol *terminals;      /* what each terminal of `original` has become, or NULL */
    Symbol *signs;          /* for each terminal, its twin that is a sign, or NO_SYMBOL; or NULL */

    /* Top-down: from a rule to a terminal on which it is not taken, though it could be. */
    Arcs overruled; /* by precedence declarations */
    Arcs yielding;  /* by default */

    char *rewrite; /* what was done, or NULL */
    /* No parser without conflicts came of it. `grammar` then has only the textbook's rewrites, for
     * a parser that backtracks or goes by default. */
    Objection objection;
    char *refusal; /* why not even such a parser can work, or NULL */
} Fit;

Fit fit_new(const Grammar *grammar, FitOptions options, Budget budget);
void fit_free(Fit *fit);

/* Undoes every rewrite. With `numbers_rules`, each rule gets its number for a mark. */
void fit_restart(Fit *fit, bool numbers_rules);
/* Makes `marked`. */
void fit_marks_as_symbols(Fit *fit);
/* What the next rewrite is to be given. */
static inline const Grammar *fit_source(const Fit *fit) {
    return fit->marked ? fit->marked : fit->grammar;
}
/* Goes on with the result of a rewrite, which it uses up. `change` says what was done, or is NULL
 * if fit_describe() will. */
void fit_adopt(Fit *fit, Rewritten rewritten, const char *change);
void fit_describe(Fit *fit, const char *change);

/* A symbol of the original grammar as a terminal of the fitted one, or NO_SYMBOL. */
Symbol fit_terminal(const Fit *fit, Symbol symbol);
