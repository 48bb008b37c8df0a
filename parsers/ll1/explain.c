#include <stdlib.h>

#include "parsers/common/explanation.h"
#include "parsers/grammar/rewrite/rewrite.h"

static bool starts_with(const Sets *sets, const Rule *rule, Symbol terminal) {
    Bits *first = allocate(sets->width, sizeof *first);
    add_first(sets, rule->rhs, rule->length, first);
    bool does = bits_has(first, terminal);
    free(first);
    return does;
}

static bool share_a_first_symbol(const Grammar *grammar, const Ints *rules) {
    Interner firsts = {0};
    size_t count = 0;
    for (size_t i = 0; i < rules->count; i++) {
        const Rule *rule = &grammar->rules[rules->items[i]];
        count += rule->length > 0;
        if (rule->length > 0)
            intern(&firsts, rule->rhs, sizeof(Symbol));
    }
    bool do_share = firsts.keys.count < count;
    interner_free(&firsts);
    return do_share;
}

/* Advice that has been tried is worth more. */
static bool rewriting_works(Explainer *explainer) {
    if (explainer->rewriting != NOT_TRIED)
        return explainer->rewriting == REWRITING_WORKS;
    Budget budget = explainer->analysis->budget;
    Rewritten first = remove_left_recursion(explainer->analysis->grammar, &budget);
    Rewritten second = first.grammar ? left_factor(first.grammar, &budget) : (Rewritten){0};
    Analysis analysis = analysis_new(second.grammar, budget);
    const Ll1Table *table = second.grammar ? analysis_ll1(&analysis) : NULL;
    explainer->rewriting = table && table->conflict_count == 0 ? REWRITING_WORKS : REWRITING_FAILS;
    analysis_free(&analysis);
    rewritten_free(&second);
    rewritten_free(&first);
    return explainer->rewriting == REWRITING_WORKS;
}

static char *advise(Explainer *explainer, Ll1Conflict conflict, const Ints *rules,
                    size_t starting) {
    const Grammar *grammar = explainer->analysis->grammar;
    const char *name = symbol_name(grammar, conflict.nonterminal);
    if (!explainer->corners.grammar)
        explainer->corners = left_corners_new(grammar);
    Text advice = {0};
    if (explainer->corners.kinds[conflict.nonterminal] != RECURSION_NONE)
        text_format(&advice, "remove the left recursion of %s", name);
    else if (share_a_first_symbol(grammar, rules))
        text_format(&advice, "left-factor %s", name);
    else if (starting > 1)
        text_add(&advice, "inline the nonterminals that start these rules, then left-factor");
    else if (starting == 1)
        text_format(&advice, "inline %s, which may be empty, then left-factor", name);
    else
        text_format(&advice, "leave %s only one way to be empty", name);
    if (rewriting_works(explainer))
        text_add(&advice, " (transform --left-recursion --left-factor gives LL(1))");
    return finish_advice(explainer, &advice);
}

Explanation explain_ll1_conflict(Explainer *explainer, Ll1Conflict conflict) {
    const Sets *sets = analysis_sets(explainer->analysis);
    Explanation explanation = {.state = NO_STATE,
                               .row = conflict.nonterminal,
                               .terminal = conflict.terminal,
                               .input = ll1_input(explainer_shortest(explainer), sets, conflict)};
    Ints rules = {0};
    size_t starting = 0;
    ll1_cell(analysis_ll1(explainer->analysis), conflict.nonterminal, conflict.terminal, &rules);
    for (size_t i = 0; i < rules.count; i++) {
        int rule = rules.items[i];
        starting += starts_with(sets, &sets->grammar->rules[rule], conflict.terminal);
        add_choice(&explanation, format_string("expand %d", rule), rule,
                   rule_text(sets->grammar, rule));
    }
    explanation.kind = starting > 1 ? "FIRST/FIRST" : starting ? "FIRST/FOLLOW" : "FOLLOW/FOLLOW";
    explanation.advice = advise(explainer, conflict, &rules, starting);
    free(rules.items);
    return explanation;
}
