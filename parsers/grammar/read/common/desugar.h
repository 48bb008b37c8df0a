/* Desugaring EBNF's operators to plain rules, for every notation that has them. A reader pushes the
 * symbols of a right side on a stack, and an operator folds its operand there into one new helper
 * nonterminal. For e = t { "+" t | "-" t }:
 *     the stack holds           t + t | - t
 *     the } folds all but t     t e_rep         with e_rep -> + t e_rep | - t e_rep | ε
 *     the rule ends             e -> t e_rep
 * Helpers recurse to the right, so that a grammar which is LL(1) as EBNF stays so. */
#pragma once

#include "parsers/grammar/read/common/collector.h"
#include "parsers/grammar/read/common/cursor.h"

typedef enum { EXACTLY_ONCE, AT_MOST_ONCE, ZERO_OR_MORE, ONE_OR_MORE } Repetition;

typedef struct {
    int symbol;
    int owner;          /* the nonterminal whose rule it serves */
    const char *suffix; /* of its name */
    int left, right;    /* of a difference; otherwise NO_SYMBOL */
} Helper;

typedef struct {
    Cursor cursor;
    Collector collector;
    /* The notation's own part: pushes one item with its operators. False if none is there. */
    bool (*read_item)(void *reader);
    void *reader;
    /* As in Jison: helpers recurse to the left, which suits an LR parser, and none is shared. */
    bool recurses_left;

    int lhs;    /* of the rule being read; the reader sets it */
    Ints stack; /* symbols; a negative entry starts another alternative, and holds its offset */
    int depth;
    bool is_lazy; /* a helper made now has its ε rule first, as for ANTLR's *? */
    LIST(Helper) helpers;
    Interner operands; /* what each helper was made of, so that a rule's like parts share one */
} Desugarer;

void desugar_push(Desugarer *desugarer, int symbol);
/* Pushes the symbol as one more of the alternatives that the stack holds from `start` on. */
void desugar_push_choice(Desugarer *desugarer, size_t start, int symbol);
bool desugar_has_alternatives(const Desugarer *desugarer, size_t start);
/* Folds the stack from `start` on. EXACTLY_ONCE folds only several alternatives. */
void desugar_fold(Desugarer *desugarer, size_t start, Repetition repetition, size_t offset);
/* Makes `count` copies of it. */
void desugar_repeat(Desugarer *desugarer, size_t start, size_t count, size_t offset);
/* Folds it into what the part up to `middle` derives and the rest does not. That is exact where
 * both are choices of terminals. Otherwise it need not be context-free: a warning says that the
 * rest was ignored. */
void desugar_subtract(Desugarer *desugarer, size_t start, size_t middle, size_t offset);

/* Items; sequences with bars between; and those up to `closing`, the cursor being at a bracket. */
void desugar_read_sequence(Desugarer *desugarer);
void desugar_read_choice(Desugarer *desugarer);
void desugar_read_group(Desugarer *desugarer, const char *closing);
/* Applies any ?, * or + at the cursor to the stack from `start` on. */
bool desugar_read_operator(Desugarer *desugarer, size_t start, size_t offset);

/* Empties the stack into rules of `lhs`. `prec` is a symbol, or NO_SYMBOL. */
void desugar_add_rules(Desugarer *desugarer, int prec, size_t offset);

/* Names the helpers and puts each after the rule it serves. Uses up the desugarer. NULL after an
 * error. */
Grammar *desugar_finish(Desugarer *desugarer);
void desugar_free(Desugarer *desugarer);
