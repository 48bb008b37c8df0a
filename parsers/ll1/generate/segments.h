/* The fast LL(1) table. The lookahead stays the same while the textbook's loop expands one
 * nonterminal after another, so a generator can run that loop in advance. An entry of the stack is
 * then a segment: a string of symbols, with a row of the table to itself. With + next,
 *
 *     T' E' $                T' -> ε
 *     E' $                   E' -> + T {add} E'
 *     + T {add} E' $         match +
 *     T {add} E' $
 *
 * is one move, from the segment `T' E' $` to the segment `T {add} E' $`. For there to be finitely
 * many, a rule that nests cuts the segment in two: F -> ( E ) leaves `T' E' $` below `E )`.
 *
 * fast.c writes the moves as code, and table.c as the table of parse.h. */
#pragma once

#include "parsers/ll1/fast/parse.h"
#include "parsers/ll1/table.h"

/* A lookahead for the part of a move that needs none. NO_SYMBOL is a token outside the grammar. */
enum { NOT_READ_YET = -2 };

/* Start with zeros, reuse it, and release it with segment_move_free(). */
typedef struct {
    Ll1Outcome outcome;
    bool matches;  /* the lookahead; if not, it stays for the next move */
    Symbols marks; /* those passed, in order, before any match */
    Symbols stack; /* what replaces the segment, bottom first; on failing, the culprit is on top */
    Ints cuts;     /* where new segments start in that, rising, and never at 0 */
} SegmentMove;

typedef struct {
    const Ll1Table *table;
    const bool *cuts;    /* for each rule, whether it starts a segment; NULL if every rule does */
    const int *defaults; /* for each symbol, a rule for its empty cells or 0; may be NULL */
    /* A further reason to start a segment, or NULL. */
    bool (*also_cuts)(const Grammar *grammar, const SegmentMove *move, const Rule *rule);
    Interner segments; /* arrays of symbols, bottom first */
} Segmenter;

/* Whether %nonassoc has emptied a cell in which the symbol would have derived ε. No default may
 * fill that. */
bool is_barred(const Ll1Table *table, Symbol symbol, Symbol lookahead);

int segment_number(Segmenter *segmenter, const Symbol *symbols, size_t count);
Symbol segment_top(const Segmenter *segmenter, int segment);
/* Its symbols from the top down, for the caller to free. */
char *segment_text(const Segmenter *segmenter, int segment);

/* The textbook's loop, until it matches a terminal, uses the segment up, or would need a lookahead
 * that is NOT_READ_YET. A nonterminal needs none if its only rule is its default. */
void make_move(const Segmenter *segmenter, int segment, Symbol lookahead, SegmentMove *move);
void segment_move_free(SegmentMove *move);
