/* Context-free grammars: the model, what can be computed from one (sets.h, derives.h, recursion.h),
 * and how to get one (read/, builder.h), change it (rewrite/) and print it (write/).
 *
 * E -> E + T | T and T -> id become these numbers:
 *     symbols 0, 1   +, id    terminals, in order of first use
 *     symbol  2      $        `end`, the end marker and last terminal
 *     symbols 3, 4   E, T     nonterminals, from `terminal_count`, in order of first rule
 *     symbol  5      E'       `accept`, the added start symbol and last symbol
 *     rule    0      5 -> 3   the added rule E' -> E; the user's follow as written: 3 -> 3 0 4, ...
 * Names that only lend a precedence, such as UMINUS, come from `symbol_count` up to `name_count`.
 * A grammar never changes once built. What is computed from it points into it, so free it last. */
#pragma once

#include <stdbool.h>

#include "lexer/base/digraph.h"
#include "lexer/base/interner.h"
#include "lexer/base/text.h"

typedef int Symbol;
typedef Ints Symbols;

enum { NO_SYMBOL = -1 };

typedef enum { ASSOC_UNSPECIFIED, ASSOC_LEFT, ASSOC_RIGHT, ASSOC_NONE } Associativity;

typedef struct {
    int level; /* 0 if none is declared; a higher one binds tighter */
    Associativity associativity;
} Precedence;

typedef struct {
    const char *name;       /* unique; without quotes, unless those tell it from another symbol */
    const char *text;       /* how a terminal is typed in a sentence: nearly always its name */
    const char *identifier; /* NUM, of a token that goes by its alias "number"; or NULL */
    Precedence precedence;
    bool is_declared;    /* quoted or declared, and so surely meant as a terminal */
    bool is_character;   /* one character in quotes: 'a', which in Yacc is not the token a */
    bool is_angled;      /* written as <name> somewhere */
    bool is_helper;      /* a nonterminal that a reader made, as for a repetition */
    bool is_end_of_file; /* a Yacc token numbered 0; to the analyses, a terminal like any other */
    size_t offset;       /* in the source, of its first rule or else its first mention */
    const int *rules;    /* a nonterminal's rules, in order */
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
    /* Of an ANTLR rule that ends with an operand, and binds the tighter the earlier it comes. No
     * rewrite keeps this: they go by `precedence`. */
    Associativity grouping;
} Rule;

/* The conflicts that a Yacc file owns up to, with %expect and %expect-rr. */
typedef struct {
    bool is_declared;
    int count;
} Expectation;

typedef struct {
    SymbolInfo *symbols;
    int terminal_count, symbol_count, name_count;
    Symbol end, start, accept;
    Rule *rules;
    int rule_count; /* rule 0 included */
    size_t size;    /* the number of rules plus the symbols on their right sides */

    bool only_explicit_precedence; /* %no-default-prec */
    bool ranks_reductions;         /* as in Lemon, precedence also chooses between two reductions */
    Expectation expected_shift_reduce, expected_reduce_reduce; /* no rewrite keeps these */
    const char *token_prefix; /* nor this: what C puts before a token's name; or NULL */
    struct Lexicon
        *lexicon; /* the rules of its scanner (scanner.h), shared with rewrites; or NULL */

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

/* Whether the end marker is #, as in the textbooks that write S -> # E #. */
static inline bool ends_with_hash(const Grammar *grammar) {
    return *symbol_name(grammar, grammar->end) == '#';
}

/* Nonterminals counted from 0, S' included, for tables that have a row for each. */
static inline int nonterminal_count(const Grammar *grammar) {
    return grammar->symbol_count - grammar->terminal_count;
}

static inline int nonterminal_index(const Grammar *grammar, Symbol symbol) {
    return symbol - grammar->terminal_count;
}

bool declares_precedence(const Grammar *grammar);

/* What declared precedence makes of a choice between shifting a terminal and reducing a rule. */
typedef enum { PREFER_UNKNOWN, PREFER_SHIFT, PREFER_REDUCE, PREFER_ERROR } Preference;

Preference compare_precedence(Precedence rule, Precedence terminal);

/* These strings are for the caller to free. The middle of a very long run is left out. */
char *symbols_text(const Grammar *grammar, const Symbol *symbols, int count); /* "a B", or "ε" */
char *rule_text(const Grammar *grammar, int rule);                            /* "E → E + T" */
char *item_text(const Grammar *grammar, int rule, int dot); /* "E → E • + T" */
/* The names in a set of terminals, with `separator` between them. */
char *terminals_text(const Grammar *grammar, const Bits *set, const char *separator);
