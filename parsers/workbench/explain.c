#include "parsers/workbench/explain.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/common/explanation.h"

enum { MOST_FOR_ONE_ACTION = 4, MOST_CHOICES = 24, MOST_CONFLICTS_SEARCHED = 32 };

void explainer_free(Explainer *explainer) {
    shortest_free(&explainer->shortest);
    left_corners_free(&explainer->corners);
    routes_free(&explainer->routes);
    routes_free(&explainer->canonical_routes);
    ambiguity_free(explainer->ambiguity);
}

const Shortest *explainer_shortest(Explainer *explainer) {
    if (!explainer->shortest.grammar)
        explainer->shortest = shortest_new(explainer->analysis->grammar);
    return &explainer->shortest;
}

const Routes *explainer_routes(Explainer *explainer, const LrTable *table) {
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

size_t count_conflicts(Analysis *analysis, GrammarClass which) {
    if (which == CLASS_REGULAR)
        return 0;
    if (which == METHOD_LL1)
        return analysis_ll1(analysis) ? analysis_ll1(analysis)->conflict_count : 0;
    if (which == METHOD_PRECEDENCE)
        return analysis_precedence(analysis) ? analysis_precedence(analysis)->conflict_count : 0;
    const LrTable *table = analysis_lr(analysis, lr_method_of(which));
    return table ? table->conflict_count : 0;
}

Explanation explain_conflict(Explainer *explainer, GrammarClass which, size_t index,
                             size_t shares) {
    Analysis *analysis = explainer->analysis;
    if (which == METHOD_LL1)
        return explain_ll1_conflict(explainer, analysis_ll1(analysis)->conflicts.items[index]);
    if (which == METHOD_PRECEDENCE)
        return explain_operator_conflict(explainer,
                                         analysis_precedence(analysis)->conflicts.items[index]);
    const LrTable *table = analysis_lr(analysis, lr_method_of(which));
    return explain_lr_conflict(explainer, table, table->conflicts.items[index],
                               analysis->budget.most[LIMIT_SEARCH] / shares);
}

void explanation_free(Explanation *explanation) {
    for (size_t i = 0; i < explanation->choices.count; i++) {
        free(explanation->choices.items[i].action);
        free(explanation->choices.items[i].text);
    }
    free(explanation->choices.items);
    free(explanation->input.terminals.items);
    ambiguity_free(explanation->ambiguity);
    free(explanation->advice);
}

void add_choice(Explanation *explanation, char *action, int rule, char *text) {
    size_t count = explanation->choices.count;
    bool is_repeat =
        count >= MOST_FOR_ONE_ACTION &&
        strcmp(explanation->choices.items[count - MOST_FOR_ONE_ACTION].action, action) == 0;
    if (count < MOST_CHOICES && !is_repeat) {
        LIST_PUSH(explanation->choices, (Choice){action, text, rule});
        return;
    }
    explanation->choices_left_out++;
    free(action);
    free(text);
}

char *finish_advice(Explainer *explainer, Text *advice) {
    if (some_ambiguity(explainer)) {
        text_add(advice, "; the grammar is ambiguous, though");
        return text_take(advice);
    }
    for (LrMethod method = LR_LR0; method < LR_METHOD_COUNT; method++) {
        const LrTable *table = analysis_lr(explainer->analysis, method);
        if (table && table->conflict_count == 0) {
            text_format(advice, "; or use %s", class_title(method_of_lr(method)));
            break;
        }
    }
    return text_take(advice);
}

void advise_precedence(Text *advice, const Grammar *grammar, Symbol left, Symbol right) {
    const char *first = symbol_name(grammar, left), *second = symbol_name(grammar, right);
    if (left == right)
        text_format(advice, "declare %%left '%s' to reduce, or %%right '%s' to shift", first,
                    first);
    else
        text_format(advice,
                    "declare a precedence, such as %%left, for '%s' and '%s'; the later one binds "
                    "tighter",
                    first, second);
}
