#include "parsers/workbench/explain.h"

#include <stdlib.h>

#include "parsers/ll1/ll1.h"
#include "parsers/lr/errors/explain.h"
#include "parsers/lr/errors/losses.h"
#include "parsers/precedence/precedence.h"
#include "parsers/workbench/advice.h"

enum { MOST_CONFLICTS_SEARCHED = 32 };

void explainer_free(Explainer *explainer) {
    shortest_free(&explainer->shortest);
    left_corners_free(&explainer->corners);
    routes_free(&explainer->routes);
    routes_free(&explainer->canonical_routes);
    ambiguity_free(explainer->ambiguity);
    trials_free(&explainer->trials);
}

static const Shortest *explainer_shortest(Explainer *explainer) {
    if (!explainer->shortest.grammar)
        explainer->shortest = shortest_new(explainer->analysis->grammar);
    return &explainer->shortest;
}

static const Routes *explainer_routes(Explainer *explainer, const LrTable *table) {
    Routes *routes = table->method == LR_LR1 ? &explainer->canonical_routes : &explainer->routes;
    if (!routes->automaton)
        *routes = routes_new(table->automaton, explainer_shortest(explainer));
    return routes;
}

/* A grammar with no LALR(1) conflict is unambiguous, so those are the only places to look. */
const Ambiguity *some_ambiguity(Explainer *explainer) {
    const LrTable *lalr = analysis_lr(explainer->analysis, LR_LALR);
    if (!lalr || explainer->has_searched)
        return explainer->ambiguity;
    explainer->has_searched = true;
    size_t count = lalr->conflicts.count;
    size_t tries = count < MOST_CONFLICTS_SEARCHED ? count : MOST_CONFLICTS_SEARCHED;
    for (size_t i = 0; i < tries; i++) {
        Ambiguity *found = find_ambiguity(
            explainer_routes(explainer, lalr), lalr, lalr->conflicts.items[i * count / tries],
            explainer->analysis->budget.most[LIMIT_SEARCH] / tries, &(bool){false});
        Ambiguity *best = explainer->ambiguity;
        bool is_better = found && (!best || found->sentence.count < best->sentence.count);
        explainer->ambiguity = is_better ? found : best;
        ambiguity_free(is_better ? best : found);
    }
    return explainer->ambiguity;
}

/* Names the weakest LR method that suits the grammar as it is, or else its ambiguity. */
static void advise_other_method(Explainer *explainer, Text *advice) {
    if (some_ambiguity(explainer)) {
        text_add(advice, "; the grammar is ambiguous, though");
        return;
    }
    for (Method method = METHOD_LR0; method <= METHOD_LR1; method++) {
        const LrTable *table = analysis_lr(explainer->analysis, lr_method_of(method));
        if (table && table->conflict_count == 0 && !strands_a_rule(table)) {
            text_format(advice, "; or use %s", methods[method].title);
            return;
        }
    }
}

static void advise_change(Explainer *explainer, Method method, Explanation *explanation,
                          const Diagnosis *diagnosis) {
    if (!explainer->corners.grammar)
        explainer->corners = left_corners_new(explainer->analysis->grammar);
    Trial trial = {&explainer->trials, explainer->analysis, &explainer->corners, method,
                   explanation};
    explainer->remedy = advise(&explanation->advice, &trial, diagnosis);
}

Explanation explain_ll1(Explainer *explainer, Method method, size_t index, size_t steps) {
    (void)steps;
    const Ll1Table *table = analysis_ll1(explainer->analysis);
    Explanation explanation =
        ll1_explain(table, table->conflicts.items[index], explainer_shortest(explainer));
    advise_change(explainer, method, &explanation, &(Diagnosis){0});
    advise_other_method(explainer, &explanation.advice);
    return explanation;
}

Explanation explain_precedence(Explainer *explainer, Method method, size_t index, size_t steps) {
    (void)steps;
    const PrecedenceTable *table = analysis_precedence(explainer->analysis);
    Explanation explanation =
        precedence_explain(table, table->conflicts.items[index], explainer_shortest(explainer));
    advise_change(explainer, method, &explanation,
                  &(Diagnosis){.is_ambiguous = some_ambiguity(explainer) != NULL});
    if (!find_edit(&explainer->remedy, EDIT_RANK))
        advise_other_method(explainer, &explanation.advice);
    return explanation;
}

/* A conflict that a second token settles is no source of two trees. */
static Diagnosis diagnose(Explainer *explainer, LrConflict conflict, size_t steps,
                          Explanation *explanation) {
    const LrTable *lalr = analysis_lr(explainer->analysis, LR_LALR);
    if (!lalr)
        return (Diagnosis){.search_gave_up = true};
    const Routes *routes = explainer_routes(explainer, lalr);
    Diagnosis diagnosis = {.second_token = try_second_token(routes, lalr, conflict, steps)};
    if (!diagnosis.second_token.settles_it)
        explanation->ambiguity =
            find_ambiguity(routes, lalr, conflict, steps, &diagnosis.search_gave_up);
    diagnosis.is_ambiguous = explanation->ambiguity != NULL;
    return diagnosis;
}

Explanation explain_lr(Explainer *explainer, Method method, size_t index, size_t steps) {
    const LrTable *table = analysis_lr(explainer->analysis, lr_method_of(method));
    LrConflict conflict = table->conflicts.items[index];
    int core = table->automaton->states.items[conflict.state].core;
    Explanation explanation = lr_explain(table, conflict, explainer_routes(explainer, table));
    for (Method next = method + 1; next <= METHOD_LR1; next++) {
        const LrTable *stronger = analysis_lr(explainer->analysis, lr_method_of(next));
        const char *reason = stronger ? lr_why_settled(stronger, core, conflict.terminal) : NULL;
        if (reason) {
            text_format(&explanation.advice, "use %s, %s%s", methods[next].title, reason,
                        stronger->conflict_count ? "; other conflicts remain" : "");
            return explanation;
        }
    }
    Diagnosis diagnosis =
        diagnose(explainer, (LrConflict){core, conflict.terminal}, steps, &explanation);
    advise_change(explainer, method, &explanation, &diagnosis);
    free(diagnosis.second_token.reduced.items);
    return explanation;
}

Explanation explain_conflict(Explainer *explainer, Method method, size_t index, size_t shares) {
    size_t steps = explainer->analysis->budget.most[LIMIT_SEARCH] / shares;
    explainer->remedy = (Remedy){0};
    return methods[method].family->explain(explainer, method, index, steps);
}
