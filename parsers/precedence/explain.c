#include "parsers/common/explanation.h"

/* The relations between the conflict's terminals that the symbols from `at` on give rise to. */
static int relations_at(const PrecedenceTable *table, const Rule *rule, int at,
                        PrecedenceConflict conflict) {
    const Grammar *grammar = table->grammar;
    Symbol first = rule->rhs[at], second = rule->rhs[at + 1];
    if (!is_terminal(grammar, first)) {
        const Bits *last = matrix_row(table->lastvt, nonterminal_index(grammar, first));
        return second == conflict.right && bits_has(last, conflict.left) ? RELATION_GREATER : 0;
    }
    if (first != conflict.left)
        return 0;
    if (is_terminal(grammar, second))
        return second == conflict.right ? RELATION_EQUAL : 0;
    const Bits *firsts = matrix_row(table->firstvt, nonterminal_index(grammar, second));
    return (bits_has(firsts, conflict.right) ? RELATION_LESS : 0) |
           (at + 2 < rule->length && rule->rhs[at + 2] == conflict.right ? RELATION_EQUAL : 0);
}

static void add_sources(Explanation *explanation, const PrecedenceTable *table,
                        PrecedenceConflict conflict, int relation) {
    const Grammar *grammar = table->grammar;
    for (int rule = 1; rule < grammar->rule_count; rule++) {
        int found = 0;
        for (int at = 0; at + 1 < grammar->rules[rule].length; at++)
            found |= relations_at(table, &grammar->rules[rule], at, conflict);
        if (found & relation)
            add_choice(explanation,
                       format_string("%s %s %s", symbol_name(grammar, conflict.left),
                                     relation_text(relation), symbol_name(grammar, conflict.right)),
                       rule, rule_text(grammar, rule));
    }
}

/* A terminal that the table cannot place because it may stand with or without an operand. */
static Symbol find_two_roles(const Grammar *grammar, PrecedenceConflict conflict) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        if (rule->rhs[0] == conflict.right)
            return conflict.right;
        if (rule->rhs[rule->length - 1] == conflict.left)
            return conflict.left;
    }
    return NO_SYMBOL;
}

static char *advise(Explainer *explainer, PrecedenceConflict conflict, int relations) {
    const Grammar *grammar = explainer->analysis->grammar;
    Symbol overloaded = find_two_roles(grammar, conflict);
    bool is_declared = compare_precedence(grammar->symbols[conflict.left].precedence,
                                          grammar->symbols[conflict.right].precedence);
    bool is_choice =
        (relations & RELATION_GREATER) &&
        (relations & (RELATION_LESS | RELATION_EQUAL)) != (RELATION_LESS | RELATION_EQUAL);
    Text advice = {0};
    if (is_choice && overloaded == NO_SYMBOL && !is_declared) {
        advise_precedence(&advice, grammar, conflict.left, conflict.right);
        return text_take(&advice);
    }
    if (overloaded == NO_SYMBOL)
        overloaded = conflict.left;
    text_format(&advice, "give each role of '%s' a terminal of its own, as for unary and binary -",
                symbol_name(grammar, overloaded));
    return finish_advice(explainer, &advice);
}

Explanation explain_operator_conflict(Explainer *explainer, PrecedenceConflict conflict) {
    const PrecedenceTable *table = analysis_precedence(explainer->analysis);
    int relations = precedence_relation(table, conflict.left, conflict.right);
    Explanation explanation = {.kind = "relation",
                               .state = NO_STATE,
                               .row = conflict.left,
                               .terminal = conflict.right,
                               .input = operator_input(explainer_shortest(explainer), conflict),
                               .advice = advise(explainer, conflict, relations)};
    for (int relation = RELATION_LESS; relation <= RELATION_GREATER; relation *= 2)
        add_sources(&explanation, table, conflict, relation);
    return explanation;
}
