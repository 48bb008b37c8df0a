/* A context-free grammar, never changed once built. Get one from read/reader.h or builder.h.
 * Whatever is computed from a grammar points into it, so free the grammar last.
 *
 * Symbols are numbered in runs:
 *     0 .. end-1                      terminals, in order of first use
 *     end                             the end marker $, the last terminal
 *     terminal_count .. accept-1      nonterminals, in order of first rule
 *     accept                          the added start symbol S', the last symbol
 *     symbol_count .. name_count-1    names that only lend a precedence, such as UMINUS
 * Rule 0 is the added rule S' -> S. The user's rules follow from 1, in the order written. */
#pragma once

#include <stdbool.h>

#include "parsers/base/digraph.h"
#include "parsers/base/interner.h"
#include "parsers/base/text.h"

typedef int Symbol;
typedef Ints Symbols;

enum { NO_SYMBOL = -1 };

typedef enum { ASSOC_UNSPECIFIED, ASSOC_LEFT, ASSOC_RIGHT, ASSOC_NONE } Associativity;

typedef struct {
    int level; /* 0 if none is declared; a higher one binds tighter */
    Associativity associativity;
} Precedence;

typedef struct {
    const char *name; /* unique; without quotes, unless those tell it from another symbol */
    const char *text; /* how a terminal is typed in a sentence: nearly always its name */
    Precedence precedence;
    bool is_declared; /* quoted or declared, and so surely meant as a terminal */
    bool is_angled;   /* written as <name> somewhere */
    size_t offset;    /* in the source, of its first rule or else its first mention */
    const int *rules; /* a nonterminal's rules, in order */
    int rule_count;
} SymbolInfo;

typedef struct {
    Symbol lhs;
    const Symbol *rhs;
    int length;
    Symbol prec;           /* the symbol after %prec, or NO_SYMBOL */
    Precedence precedence; /* that of `prec`, or else of the last terminal */
    const char *mark;      /* the word of a closing {word} under %marks, or NULL */
    size_t offset;         /* in the source */
} Rule;

typedef struct {
    SymbolInfo *symbols;
    int terminal_count, symbol_count, name_count;
    Symbol end, start, accept;
    Rule *rules;
    int rule_count; /* rule 0 included */
    size_t size;    /* the number of rules plus the symbols on their right sides */

    bool only_explicit_precedence; /* %no-default-prec */

    Interner names;
    Symbol *named; /* the symbol for each of `names` */
    Digraph rules_by_lhs;
    Arena arena;
} Grammar;

void grammar_free(Grammar *grammar);

/* The symbol of that name, or NO_SYMBOL. */
Symbol grammar_find(const Grammar *grammar, const char *name);

static inline bool is_terminal(const Grammar *grammar, Symbol symbol) {
    return symbol < grammar->terminal_count;
}

static inline const char *symbol_name(const Grammar *grammar, Symbol symbol) {
    return grammar->symbols[symbol].name;
}

/* Nonterminals counted from 0, S' included, for tables that have a row for each. */
static inline int nonterminal_count(const Grammar *grammar) {
    return grammar->symbol_count - grammar->terminal_count;
}

static inline int nonterminal_index(const Grammar *grammar, Symbol symbol) {
    return symbol - grammar->terminal_count;
}

/* What declared precedence makes of a choice between shifting a terminal and reducing a rule. */
typedef enum { PREFER_UNKNOWN, PREFER_SHIFT, PREFER_REDUCE, PREFER_ERROR } Preference;

Preference compare_precedence(Precedence rule, Precedence terminal);

/* These strings are for the caller to free. The middle of a very long run is left out. */
char *symbols_text(const Grammar *grammar, const Symbol *symbols, int count); /* "a B", or "ε" */
char *rule_text(const Grammar *grammar, int rule);                            /* "E → E + T" */
char *item_text(const Grammar *grammar, int rule, int dot); /* "E → E • + T" */
/* The names in a set of terminals, with `separator` between them. */
char *terminals_text(const Grammar *grammar, const Bits *set, const char *separator);
