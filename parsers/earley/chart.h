/* The chart that Earley's algorithm fills, with the links from which trees are read. The first
 * entry of each list was made from older entries only, so following first entries always ends. */
#pragma once

#include "parsers/common/sentence.h"

enum { NO_ENTRY = -1 };

/* A rule that has been followed up to its dot, from the word at `origin`. */
typedef struct {
    int rule, dot, origin;
    int link;         /* the first way in which the dot got here */
    int next_waiting; /* another item of its set with the same symbol after the dot */
    int next_rival;   /* if it is complete: another for the same symbol and words */
} ChartItem;

typedef struct {
    int before; /* the item with the dot one place back */
    int over;   /* the first complete item for the symbol passed, or NO_ENTRY if that was a word */
    int next;   /* another way to the same item */
    int leap;   /* NO_ENTRY; or where the items between `over` and this one were left out */
} ChartLink;

/* Leo's shortcut. If a set has just one item that awaits B, and that is A -> α • B, then whatever
 * completes B from there completes A too. Under L -> S L | S such steps chain back to the first S,
 * and every S would walk the whole chain again. So only the item at its top is made. */
typedef struct {
    int waiter; /* A -> α • B */
    int above;  /* the step that completing A leads to, or NO_ENTRY */
    int top;    /* the waiter of the last step of the chain */
} Leap;

typedef struct {
    LIST(ChartItem) items;
    LIST(ChartLink) links;
    LIST(Leap) leaps;
    size_t words_read;
    size_t last_set; /* where the items after those words start */
    int accepting;   /* S' -> S • in that set, or NO_ENTRY */
    bool is_too_big;
} Chart;

/* Reads words for as long as some sentential form starts with them. Without `leaps` this is
 * the plain algorithm, which is quadratic on right recursion. */
Chart fill_chart(const Grammar *grammar, const Sentence *sentence, size_t most_bytes, bool leaps);
void chart_free(Chart *chart);
