/* Earley's algorithm, which parses with any grammar, ambiguous or cyclic, and takes sentential
 * forms as well as sentences.
 *
 * After each word, chart.c holds the set of all rules under way, each with the word it began at.
 * For S -> S S | a, on a a:
 *
 *     set 0             S -> • S S, 0    S -> • a, 0
 *     set 1, after a    S -> a •, 0      S -> S • S, 0    S -> • S S, 1    S -> • a, 1
 *     set 2, after a    S -> a •, 1      S -> S S •, 0    and more that are incomplete
 *
 * A rule of S is complete in the last set and began at 0, so the input is a sentence. forest.c
 * reads its trees off the links between the items. With a word of lookahead and Leo's shortcut,
 * time is linear for every LR(k) grammar, and at worst cubic. */
#pragma once

#include "parsers/common/recogniser.h"
#include "parsers/common/run.h"
#include "parsers/lr/table.h"

typedef struct {
    Ending ending;
    LIST(ParseTree) trees; /* all different */
    bool has_more;         /* than those */
    /* If it is rejected: the first word that does not fit, and the terminals that would. */
    size_t failed_at;
    Symbols expected;
} Forest;

/* Ignores precedence declarations. */
Forest parse_all(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                 size_t most_bytes);
/* The same without lookahead or Leo's shortcut. The trees may come in another order. */
Forest parse_all_plainly(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                         size_t most_bytes);
void forest_free(Forest *forest);

/* The same algorithm, a word at a time. It honours the precedence declarations as `declared` has
 * applied them, unless that is NULL. It always gives a tree. */
Recogniser *earley_recogniser(const Grammar *grammar, const LrTable *declared, size_t most_bytes);
