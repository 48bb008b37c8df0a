/* Earley's algorithm as a Recogniser. A configuration is the goal for the last word. */
#include <stdlib.h>

#include "parsers/earley/chart.h"
#include "parsers/earley/earley.h"

_Static_assert((int)NO_ENTRY == (int)STUCK, "chart_read() gives configurations");

typedef struct {
    Recogniser base;
    Chart chart;
    int last;
    ChartSize taken; /* beyond this, the chart holds only attempts */
} EarleyRecogniser;

static Configuration here(Recogniser *base) {
    EarleyRecogniser *earley = (EarleyRecogniser *)base;
    chart_cut(&earley->chart, earley->taken);
    return earley->last;
}

static Configuration attempt(Recogniser *base, Configuration from, Symbol terminal) {
    Chart *chart = &((EarleyRecogniser *)base)->chart;
    chart->steps = 1;
    int goal = chart_read(chart, from, terminal);
    base->steps += 2 * chart->steps;
    return goal;
}

static bool take(Recogniser *base, Symbol terminal) {
    EarleyRecogniser *earley = (EarleyRecogniser *)base;
    int goal = chart_read(&earley->chart, here(base), terminal);
    base->is_too_big = earley->chart.is_too_big;
    earley->last = goal == NO_ENTRY ? earley->last : goal;
    earley->taken = chart_size(&earley->chart);
    return goal != NO_ENTRY;
}

static int finish(Recogniser *base, ParseTree *tree) {
    EarleyRecogniser *earley = (EarleyRecogniser *)base;
    int ambiguous;
    base->is_too_big = !read_first_tree(&earley->chart, earley->last, tree, &ambiguous);
    return ambiguous;
}

static void release(Recogniser *base) {
    chart_free(&((EarleyRecogniser *)base)->chart);
    free(base);
}

Recogniser *earley_recogniser(const Grammar *grammar, const LrTable *declared, size_t most_bytes) {
    EarleyRecogniser *earley = allocate(1, sizeof *earley);
    earley->base = (Recogniser){take, here, attempt, finish, .release = release};
    earley->chart = chart_new(grammar, (ChartOptions){most_bytes, .declared = declared});
    earley->last = CHART_START;
    return &earley->base;
}
