/* A GrammarBuilder for readers: it notes where things were written, and makes the checks that every
 * notation needs. */
#pragma once

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/messages.h"

/* A few bytes of repetitions, ranges or parameters can stand for any number of rules. */
enum { LARGEST_EXPANSION = 2000000, DEEPEST_NESTING = 1000 };
/* Merely looking at symbols counts too, at this rate, so that no file can take long. */
enum { LOOKS_PER_SYMBOL = 16 };

typedef struct {
    Messages *messages;
    GrammarBuilder builder;
    int levels;          /* of precedence, so far */
    size_t start_offset; /* where the start symbol was declared */
    size_t spent;        /* of LARGEST_EXPANSION */
    /* In Lemon and Jison a rule takes the precedence of its first terminal that has one. */
    bool uses_first_precedence;
} Collector;

SymbolInfo *collected_info(const Collector *collector, int symbol);
/* Adds the symbol if it is new. One that is not of KIND_NAME is a terminal. */
int collect_symbol(Collector *collector, SymbolKind kind, Span name, size_t offset);
int collect_left_side(Collector *collector, Span name, size_t offset);
Rule *collect_rule(Collector *collector, int lhs, const int *rhs, size_t length, size_t offset);

/* The next level if `directive` is "left", "right", "nonassoc" or "precedence"; else level 0. */
Precedence collect_level(Collector *collector, Span directive);
/* Declares a terminal, with a precedence unless its level is 0. */
void collect_token(Collector *collector, int symbol, Precedence precedence, size_t offset);
void collect_start(Collector *collector, int symbol, size_t offset);

/* These add an error, and return false, past the limit. */
bool collector_spend(Collector *collector, size_t symbols, size_t offset);
bool check_nesting(Messages *messages, int depth, size_t offset);

/* Uses up the collector. NULL after an error. */
Grammar *collector_finish(Collector *collector);
