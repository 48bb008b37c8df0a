/* The chart that Earley's algorithm fills, with the links from which trees are read. The first
 * entry of each list was made from older entries only, so following first entries always ends. */
#pragma once

#include "parsers/common/parse_tree.h"
#include "parsers/lr/table.h"

enum { NO_ENTRY = -1, CHART_START = -2 };

/* A symbol that is wanted from one place in the input on. Textbooks give each item the number of
 * the set where it began; its goal says that, and also who is waiting there. */
typedef struct {
    Symbol symbol;
    int state;         /* see ChartOptions */
    int first_waiting; /* an item with the symbol after its dot */
    int next_alike;    /* another goal of its set, for the same symbol in another state */
    int leap;          /* NO_ENTRY if it has none; found when first needed */
    /* These are about the set numbered `stamp`. */
    unsigned stamp;
    int first_complete, first_moved;
} Goal;

/* A rule for a goal, followed up to its dot. */
typedef struct {
    int rule, dot, goal;
    int state;
    int link;         /* the first way in which the dot got here */
    int next_waiting; /* another item that waits for the same goal */
    int next_rival;   /* if it is complete: another for the same goal and words */
    int next_moved;   /* another of its set and goal whose dot has moved */
} ChartItem;

typedef struct {
    int before; /* the item with the dot one place back */
    int over;   /* the first complete item for the symbol passed, or NO_ENTRY if that was a word */
    int next;   /* another way to the same item */
    int leap;   /* NO_ENTRY; or where the items between `over` and this one were left out */
} ChartLink;

/* Leo's shortcut. If just one item awaits B, and that is A -> α • B, then whatever completes B
 * completes A too. Under L -> S L | S such steps chain back to the first S, and every S would walk
 * the whole chain again. So only the item at its top is made. Void symbols may follow B. */
typedef struct {
    int waiter; /* A -> α • B */
    int above;  /* the step that completing A leads to, or NO_ENTRY */
    int top;    /* the waiter of the last step of the chain */
} Leap;

typedef struct {
    size_t most_bytes;
    bool takes_forms; /* words may be nonterminals */
    bool is_plain;    /* no lookahead and no leaps, which is quadratic on right recursion */
    /* NULL ignores precedence declarations. Otherwise each item carries the state that an LR parser
     * would be in, and makes no move that the declarations have taken out of this table. */
    const LrTable *declared;
} ChartOptions;

typedef struct {
    size_t goals, items, links;
} ChartSize;

typedef struct {
    const Grammar *grammar;
    ChartOptions options;
    LIST(Goal) goals;
    LIST(ChartItem) items;
    LIST(ChartLink) links;
    LIST(Leap) leaps;
    bool is_too_big;
    size_t steps; /* items considered */

    Sets *sets;      /* for lookahead, or NULL */
    bool *is_usable; /* for each rule */
    bool *is_void;   /* for each symbol: it derives only the empty string, and in only one way */

    /* The set being filled. */
    Symbol next;
    unsigned stamp;
    ChartSize start;
    int *newest_goal; /* for each symbol; may be left over from another set */
    Ints chain;       /* of goals, for find_leap() */
    LrCell cell;
} Chart;

Chart chart_new(const Grammar *grammar, ChartOptions options);
void chart_free(Chart *chart);

/* Fills the set between two words, and returns the goal for the second, or NO_ENTRY if it cannot
 * come there. `last` is what was returned for the first, or CHART_START. Older sets do not change,
 * so several words may be tried after the same one. The last word is the end marker. */
int chart_read(Chart *chart, int last, Symbol next);

ChartSize chart_size(const Chart *chart);
/* Forgets the sets that were filled since it had that size. */
void chart_cut(Chart *chart, ChartSize size);

/* forest.c: the first tree, given the goal for the end marker. `ambiguous` is set to the first node
 * that has another reading, or NO_NODE. False past the limit on memory. */
bool read_first_tree(const Chart *chart, int end, ParseTree *tree, int *ambiguous);
