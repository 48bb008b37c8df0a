#include "lexer/base/budget.h"

#include "lexer/base/memory.h"

static const struct {
    const char *option, *unit;
    size_t scale, usual;
} limits[LIMIT_COUNT] = {
    [LIMIT_STATES] = {"max-states", "states", 1, 20000},
    [LIMIT_MEMORY] = {"max-memory", "MiB", 1 << 20, 256},
    [LIMIT_SEARCH] = {"max-search", "steps", 1, 1000000},
    [LIMIT_SIZE] = {"max-size", "symbols", 1, 2000000},
};

Budget default_budget(void) {
    Budget budget = {0};
    for (int limit = 0; limit < LIMIT_COUNT; limit++)
        budget.most[limit] = limits[limit].usual;
    return budget;
}

bool budget_allows(Budget *budget, Limit limit, size_t amount) {
    if (amount <= budget->most[limit] * limits[limit].scale)
        return true;
    budget->passed = limit;
    return false;
}

const char *limit_option(Limit limit) {
    return limits[limit].option;
}

char *budget_complaint(const Budget *budget) {
    return format_string("needs more than %zu %s; raise --%s", budget->most[budget->passed],
                         limits[budget->passed].unit, limits[budget->passed].option);
}
