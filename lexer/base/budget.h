/* Limits on the analyses whose cost can outgrow the grammar. One that would pass its limit gives
 * up, returns NULL, and records which limit it was. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    LIMIT_STATES, /* states of one LR automaton */
    LIMIT_MEMORY, /* MiB for one analysis */
    LIMIT_SEARCH, /* steps of one search for sentences */
    LIMIT_SIZE,   /* symbols that one rewrite may write */
    LIMIT_COUNT
} Limit;

typedef struct {
    size_t most[LIMIT_COUNT];
    Limit passed; /* meaningful once something gave up */
} Budget;

Budget default_budget(void);

/* Whether `amount` is within the limit. For LIMIT_MEMORY it is in bytes. */
bool budget_allows(Budget *budget, Limit limit, size_t amount);
/* The option that sets a limit, such as "max-states". */
const char *limit_option(Limit limit);
/* Such as "needs more than 20000 states; raise --max-states". The caller frees it. */
char *budget_complaint(const Budget *budget);

/* A table counts all its conflicts but lists at most this many. */
enum { MOST_LISTED_CONFLICTS = 100000 };
