/* A parser that is handed one terminal at a time, and can be asked what would happen if others came
 * instead. That is all that finding and repairing errors needs, so one search serves every method.
 * Under E -> ( E ) | id:
 *
 *     take(recogniser, open);                       true
 *     take(recogniser, close);                      false, and nothing has changed
 *     Configuration now = here(recogniser);
 *     Configuration then = attempt(recogniser, now, id);
 *     attempt(recogniser, then, close);             not STUCK: inserting id would help
 *
 * The input is a sentence once the end marker has been taken. */
#pragma once

#include "parsers/common/parse_tree.h"

/* All that a parser knows between two terminals. Equal numbers have the same future. */
typedef int Configuration;

enum { STUCK = -1 };

typedef struct Recogniser Recogniser;
struct Recogniser {
    bool (*take)(Recogniser *recogniser, Symbol terminal);
    /* Configurations last until the next call of take() or here(). */
    Configuration (*here)(Recogniser *recogniser);
    Configuration (*attempt)(Recogniser *recogniser, Configuration from, Symbol terminal);
    /* For a sentence of which no terminal was refused. Hands over the tree if one was asked for,
     * and returns a node that could have been built in another way, or NO_NODE. */
    int (*finish)(Recogniser *recogniser, ParseTree *tree);
    void (*release)(Recogniser *recogniser);

    size_t steps;    /* the work of all attempts; a step is about one move of an LR parser */
    bool is_too_big; /* it has passed its limit on memory, and takes no more */
};
