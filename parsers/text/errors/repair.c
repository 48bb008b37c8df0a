#include "parsers/text/errors/repair.h"

#include <stdlib.h>

enum { NO_ROUTE = -1, PAST_HORIZON = HORIZON + 1, STEPS_OF_A_PLACE = 12, MOST_CLOSERS = 100 };

/* Two routes to the same place have the same future, so only the first is followed. */
typedef struct {
    Configuration configuration;
    int position; /* in `ahead` */
    int kept;     /* tokens in a row, up to PROVING_TOKENS; -1 after a deletion */
} Place;

typedef struct {
    Place place;
    Edit edit;
    int before; /* the route without that edit */
} Route;

typedef struct {
    Recogniser *recogniser;
    const TerminalSpellings *spellings;
    const Symbol *ahead;
    size_t last_step;
    const bool *may_insert; /* for each terminal; NULL allows all */
    Interner visited;
    LIST(Route) routes; /* in order of cost */
    int best;           /* of those that work */
    int furthest;       /* the position that it gets to */
} RepairSearch;

int count_closing_terminals(Recogniser *recogniser, const TerminalSpellings *spellings,
                            Configuration from) {
    int fewest = -1;
    for (int count = 0; count <= MOST_CLOSINGS && from != STUCK && fewest < 1; count++) {
        if (recogniser->attempt(recogniser, from, spellings->grammar->end) != STUCK)
            fewest = count;
        from = spellings->end_of_file == NO_SYMBOL
                   ? STUCK
                   : recogniser->attempt(recogniser, from, spellings->end_of_file);
    }
    return fewest;
}

static bool is_over(const RepairSearch *search) {
    return search->furthest == PAST_HORIZON || search->recogniser->steps > search->last_step;
}

static bool is_new(RepairSearch *search, Place place) {
    size_t known = search->visited.keys.count;
    search->recogniser->steps += STEPS_OF_A_PLACE;
    return (size_t)intern(&search->visited, &place, sizeof place) == known;
}

static int add_route(RepairSearch *search, Route route) {
    LIST_PUSH(search->routes, route);
    return (int)search->routes.count - 1;
}

/* Moves over the next token of the input, if it fits. */
static bool keep_token(RepairSearch *search, Place *place) {
    Recogniser *recogniser = search->recogniser;
    Symbol next = search->ahead[place->position];
    if (next == search->spellings->grammar->end) {
        if (count_closing_terminals(recogniser, search->spellings, place->configuration) < 0)
            return false;
        *place = (Place){STUCK, PAST_HORIZON, PROVING_TOKENS};
        return true;
    }
    Configuration after =
        next == NO_SYMBOL ? STUCK : recogniser->attempt(recogniser, place->configuration, next);
    if (after == STUCK)
        return false;
    int kept = place->kept < 0 ? 1 : place->kept + (place->kept < PROVING_TOKENS);
    *place =
        (Place){after, place->position + 1 < HORIZON ? place->position + 1 : PAST_HORIZON, kept};
    return true;
}

/* A route that joins an earlier one can get no further than that did. */
static void rank(RepairSearch *search, int route, Place place) {
    while (place.position < PAST_HORIZON && is_new(search, place) && keep_token(search, &place))
        continue;
    if (place.position > search->furthest) {
        search->furthest = place.position;
        search->best = route;
    }
}

/* Keeping a token is free, so a new route is followed at once as far as it goes. */
static void follow(RepairSearch *search, Route route) {
    while (is_new(search, route.place)) {
        route.before = add_route(search, route);
        route.edit = (Edit){EDIT_KEEP, NO_SYMBOL};
        if (!keep_token(search, &route.place))
            return;
        if (route.place.kept == PROVING_TOKENS || route.place.position == PAST_HORIZON) {
            rank(search, route.before, route.place);
            return;
        }
    }
}

/* To insert after deleting is the same as to do it before. */
static void try_inserting(RepairSearch *search, int route, size_t first, size_t end) {
    Place place = search->routes.items[route].place;
    for (size_t i = first; i < end && place.kept >= 0 && !is_over(search); i++) {
        Symbol terminal = search->spellings->typable.items[i];
        if (search->may_insert && !search->may_insert[terminal])
            continue;
        Configuration after =
            search->recogniser->attempt(search->recogniser, place.configuration, terminal);
        if (after != STUCK)
            follow(search, (Route){{after, place.position, 0}, {EDIT_INSERT, terminal}, route});
    }
}

/* The earlier wins a tie. A name or a number would have to be made up, so those come last. */
static void extend(RepairSearch *search, int route) {
    const TerminalSpellings *spellings = search->spellings;
    Place place = search->routes.items[route].place;
    try_inserting(search, route, 0, spellings->spelled_count);
    if (search->ahead[place.position] != spellings->grammar->end && place.position + 1 < HORIZON)
        follow(search, (Route){{place.configuration, place.position + 1, -1},
                               {EDIT_DELETE, NO_SYMBOL},
                               route});
    try_inserting(search, route, spellings->spelled_count, spellings->typable.count);
}

static Edits edits_of_best(const RepairSearch *search) {
    const Route *routes = search->routes.items;
    Edits edits = {0};
    int last = search->best;
    while (last > 0 && routes[last].edit.kind == EDIT_KEEP)
        last = routes[last].before;
    for (int route = last; route > 0; route = routes[route].before)
        LIST_PUSH(edits, routes[route].edit);
    for (size_t i = edits.count; i-- > 0; last = routes[last].before)
        edits.items[i] = routes[last].edit;
    return edits;
}

/* If the best repair runs into another error, that will cost at least one more edit. So a repair
 * with one more edit that gets further is no dearer, and is looked for too. */
static Edits search_for_repair(RepairSearch search) {
    Recogniser *recogniser = search.recogniser;
    add_route(&search, (Route){{recogniser->here(recogniser), 0, 0}, .before = NO_ROUTE});
    size_t route = 0;
    int cost = 0;
    for (bool is_last = false; !is_last && route < search.routes.count && !is_over(&search);) {
        is_last = search.best != NO_ROUTE || (search.may_insert && ++cost == MOST_CLOSERS);
        for (size_t end = search.routes.count; route < end && !is_over(&search); route++)
            extend(&search, (int)route);
    }
    Edits edits = edits_of_best(&search);
    interner_free(&search.visited);
    free(search.routes.items);
    return edits;
}

/* With many brackets open at the end of a text, the search is lost among the ways to open more. So
 * a second one inserts only terminals that end a rule. */
Edits find_repair(Recogniser *recogniser, const TerminalSpellings *spellings, const Symbol *ahead,
                  size_t most_steps) {
    const Grammar *grammar = spellings->grammar;
    RepairSearch search = {recogniser, spellings, ahead, recogniser->steps + most_steps,
                           .best = NO_ROUTE};
    Edits edits = search_for_repair(search);
    if (edits.count > 0 || ahead[0] != grammar->end)
        return edits;
    bool *ends_rule = allocate((size_t)grammar->symbol_count, sizeof *ends_rule);
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 0)
            ends_rule[rule->rhs[rule->length - 1]] = true;
    search.may_insert = ends_rule;
    search.last_step = recogniser->steps + most_steps / 4;
    edits = search_for_repair(search);
    free(ends_rule);
    return edits;
}
