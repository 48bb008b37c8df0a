#include "parsers/workbench/explain.h"

#include "parsers/ll1/ll1.h"
#include "parsers/lr/lr.h"
#include "parsers/precedence/precedence.h"

enum { MOST_CONFLICTS_SEARCHED = 32 };

void explainer_free(Explainer *explainer) {
    shortest_free(&explainer->shortest);
    left_corners_free(&explainer->corners);
    routes_free(&explainer->routes);
    routes_free(&explainer->canonical_routes);
    ambiguity_free(explainer->ambiguity);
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
        Ambiguity *found = find_ambiguity(explainer_routes(explainer, lalr), lalr,
                                          lalr->conflicts.items[i * count / tries],
                                          explainer->analysis->budget.most[LIMIT_SEARCH] / tries);
        Ambiguity *best = explainer->ambiguity;
        bool is_better = found && (!best || found->sentence.count < best->sentence.count);
        explainer->ambiguity = is_better ? found : best;
        ambiguity_free(is_better ? best : found);
    }
    return explainer->ambiguity;
}

/* Tries the command that the advice names. Unlike ll1_fit(), it always applies both rewrites. */
static bool transforms_to_ll1(const Grammar *grammar, Budget budget) {
    Rewritten first = remove_left_recursion(grammar, &budget);
    Rewritten second = first.grammar ? left_factor(first.grammar, &budget) : (Rewritten){0};
    bool does = second.grammar && is_ll1(second.grammar, budget) == ANSWER_YES;
    rewritten_free(&second);
    rewritten_free(&first);
    return does;
}

Explanation explain_ll1(Explainer *explainer, Method method, size_t index, size_t steps) {
    (void)method, (void)steps;
    const Ll1Table *table = analysis_ll1(explainer->analysis);
    if (!explainer->corners.grammar) {
        explainer->corners = left_corners_new(table->grammar);
        explainer->transforms_to_ll1 =
            transforms_to_ll1(table->grammar, explainer->analysis->budget);
    }
    Explanation explanation = ll1_explain(table, table->conflicts.items[index],
                                          explainer_shortest(explainer), &explainer->corners);
    if (explainer->transforms_to_ll1)
        text_add(&explanation.advice, " (transform --left-recursion --left-factor gives LL(1))");
    return explanation;
}

Explanation explain_precedence(Explainer *explainer, Method method, size_t index, size_t steps) {
    (void)method, (void)steps;
    const PrecedenceTable *table = analysis_precedence(explainer->analysis);
    return precedence_explain(table, table->conflicts.items[index], explainer_shortest(explainer));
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
    const LrTable *lalr = analysis_lr(explainer->analysis, LR_LALR);
    if (lalr)
        explanation.ambiguity = find_ambiguity(explainer_routes(explainer, lalr), lalr,
                                               (LrConflict){core, conflict.terminal}, steps);
    lr_advise_change(table, &explanation);
    return explanation;
}

/* Names the weakest LR method that suits the grammar as it is, or else its ambiguity. */
static void advise_other_method(Explainer *explainer, Text *advice) {
    if (some_ambiguity(explainer)) {
        text_add(advice, "; the grammar is ambiguous, though");
        return;
    }
    for (Method method = METHOD_LR0; method <= METHOD_LR1; method++) {
        const LrTable *table = analysis_lr(explainer->analysis, lr_method_of(method));
        if (table && table->conflict_count == 0) {
            text_format(advice, "; or use %s", methods[method].title);
            return;
        }
    }
}

Explanation explain_conflict(Explainer *explainer, GrammarClass which, size_t index,
                             size_t shares) {
    size_t steps = explainer->analysis->budget.most[LIMIT_SEARCH] / shares;
    Explanation explanation = methods[which].family->explain(explainer, which, index, steps);
    if (explanation.advises_rewriting)
        advise_other_method(explainer, &explanation.advice);
    return explanation;
}
