/* A recogniser for handles, worked out in advance for the generated parsers.
 *
 * The relations only find where a handle starts and ends. To accept nothing but sentences, a parser
 * must also know that the handle is a rule's right side, with operands that fit. A prefix is the
 * state of that check: the rules that the unfinished handle could still be. On id+id in etf:
 *
 *     prefix          operand  next   new prefix      steps
 *     (a new handle)           id     F -> id •       take id
 *     F -> id •                       (reduce to F)   {F -> id}
 *     (a new handle)  F        +      E -> E + • T    {T -> F}, {E -> T}, take +
 *
 * The method never reduces by a unit rule. Their actions are run when the operand's place becomes
 * known, which is before anything to its right is read, and so in the order that LR runs them. */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/precedence/fast/parse.h"
#include "parsers/precedence/table.h"

/* Among the marks of a move's steps. */
enum { TAKE_TOKEN = -1 };

typedef struct {
    Symbol terminal; /* NO_SYMBOL for a reduction */
    int operand;
    int to;    /* the new prefix, which is PREFIX_BOTTOM on accepting; or the new operand */
    int steps; /* see move_steps() */
    int rule;  /* one that the handle could be */
} HandleMove;

typedef struct {
    Symbol last;   /* its last terminal */
    int rule, dot; /* one of its items, for a comment */
    bool is_whole; /* it can only be reduced, whatever comes next */
    bool wants_operand;
    LIST(HandleMove) moves; /* by terminal, with the reductions first */
} Prefix;

typedef struct {
    const PrecedenceTable *table;
    LIST(Prefix) list; /* PREFIX_NONE has the moves that start a handle; PREFIX_BOTTOM is for $ */
    Symbols operands;  /* NO_SYMBOL for OPERAND_NONE, then what handles are reduced to */
    Interner steps;
    Objection objection; /* why the method cannot tell which rule it has, or which actions to run */
} Prefixes;

/* `marked` has marks as symbols, and `table`, which has no conflicts, is for it without them. */
Prefixes prefixes_new(const Grammar *marked, const PrecedenceTable *table, Budget *budget);
void prefixes_free(Prefixes *prefixes);

/* The prefix's moves on a terminal, one for each operand that fits. */
const HandleMove *moves_on(const Prefix *prefix, Symbol terminal, size_t *count);
/* NULL if there is none. */
const HandleMove *find_move(const Prefix *prefix, Symbol terminal, int operand);
/* What a move does, in order: marks of the marked grammar, and TAKE_TOKEN. */
const Symbol *move_steps(const Prefixes *prefixes, int steps, size_t *count);
/* "E → E + • T", for the caller to free. */
char *prefix_text(const Prefixes *prefixes, int prefix);
