/* Adaptive LL(*), the method of ANTLR (Parr, Harwell and Fisher, 2014). It parses top-down as LL(1)
 * does, but with no table made in advance. At each choice it follows all the alternatives through
 * the tokens ahead, until one is left. For s -> a X | a Y and a -> ( a ) | N, on `( N ) Y`:
 *
 *     after    first alternative               second alternative
 *              s -> • a X                      s -> • a Y
 *     (        a -> ( • a ), then X            a -> ( • a ), then Y
 *     N        a -> N •, then ) X              a -> N •, then ) Y
 *     )        a -> ( a ) •, then X            a -> ( a ) •, then Y
 *     Y                                        s -> a Y •                     so it is the second
 *
 * Each row is kept as a state of a DFA, so the next `( N ) Y` costs four lookups. Where several
 * alternatives can succeed the earliest is taken, and so every sentence has one tree.
 *
 *     parse.c      the loop
 *     predict.c    the DFA, and the second try with the parser's own stack
 *     simulate.c   from one row to the next
 *     stacks.c     the "then" parts, which share what they have in common
 *     network.c    the rules as items, with left recursion made into loops
 *     recogniser.c where a rejected text goes wrong */
#pragma once

#include "parsers/common/recogniser.h"
#include "parsers/common/run.h"

typedef struct Adaptive Adaptive;

/* NULL if the method cannot take the grammar. Then `*complaint` says why, for the caller to free.
 * The DFA serves one sentence after another. */
Adaptive *adaptive_new(const Grammar *grammar, char **complaint);
void adaptive_free(Adaptive *adaptive);

/* With no `tree`, memory grows only with nesting and lookahead. A leaf's word counts tokens. A
 * terminal that is_end_of_file matches the end, any number of times.
 *
 * Each token adds to `limits.most_steps`, so RUN_OUT_OF_STEPS means that the same tokens were
 * looked through so often that the time would be far from linear. `*failed_at` is the token at
 * which the parser stood when it gave up, which may be well before the mistake. */
Ending adaptive_parse(Adaptive *adaptive, TokenStream tokens, RunLimits limits, ParseTree *tree,
                      size_t *failed_at);

/* For finding and repairing the errors of a text that was rejected. It has no finish(). */
Recogniser *adaptive_recogniser(const Adaptive *adaptive, size_t most_bytes);
