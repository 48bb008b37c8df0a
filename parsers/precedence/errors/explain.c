#include "parsers/precedence/precedence.h"

static char *conflict_text(const PrecedenceTable *table, PrecedenceConflict conflict) {
    const char *signs = relation_text(precedence_relation(table, conflict.left, conflict.right));
    Text text = {0};
    for (const char *sign = signs; *sign; sign++)
        text_format(&text, "%s%s %c %s", sign == signs ? "both " : " and ",
                    symbol_name(table->grammar, conflict.left), *sign,
                    symbol_name(table->grammar, conflict.right));
    return text_take(&text);
}

Verdict precedence_verdict(const PrecedenceTable *table) {
    size_t count = table->conflict_count;
    if (count > 0)
        return refuted(format_string("%zu conflict%s", count, plural(count)),
                       conflict_text(table, table->conflicts.items[0]));
    if (table->unheeded_rule)
        return refuted(format_string("no relation can say what the declarations make of a rule"),
                       rule_text(table->grammar, table->unheeded_rule));
    Text reason = {0};
    text_add(&reason, "an operator grammar, no conflicts");
    return conflict_free(&reason, table->resolved_count);
}

static void try_rule(InputSearch *path, const Rule *rule) {
    /* The last terminal before each position, and so the one on top of the parser's stack. */
    Symbol top = path->setting == AFTER_LEFT ? path->left : NO_SYMBOL;
    for (int at = 0; at < rule->length; at++) {
        Symbol symbol = rule->rhs[at];
        if (symbol == path->right && top == path->left)
            step_into(path, at, ARRIVED);
        if (is_terminal(path->shortest->grammar, symbol)) {
            top = symbol;
            continue;
        }
        step_into(path, at, top == path->left ? AFTER_LEFT : ANYWHERE);
        if (at + 1 < rule->length ? rule->rhs[at + 1] == path->right
                                  : path->setting == BEFORE_RIGHT)
            step_into(path, at, BEFORE_RIGHT);
    }
    if (path->setting == BEFORE_RIGHT && top == path->left)
        step_into(path, rule->length, ARRIVED);
}

static LeadingInput leading_input(const Shortest *shortest, PrecedenceConflict conflict) {
    InputSearch path = {shortest, NULL, conflict.left, conflict.right, .try_rule = try_rule};
    return find_leading_input(&path, ANYWHERE, (int[]){ARRIVED, 0});
}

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

int next_rule_relating(const PrecedenceTable *table, PrecedenceConflict cell, int relation,
                       int after) {
    const Grammar *grammar = table->grammar;
    for (int rule = after + 1; rule < grammar->rule_count; rule++)
        for (int at = 0; at + 1 < grammar->rules[rule].length; at++)
            if (relations_at(table, &grammar->rules[rule], at, cell) & relation)
                return rule;
    return 0;
}

static void add_sources(Explanation *explanation, const PrecedenceTable *table,
                        PrecedenceConflict conflict, int relation) {
    const Grammar *grammar = table->grammar;
    for (int rule = 0; (rule = next_rule_relating(table, conflict, relation, rule));)
        add_choice(explanation,
                   format_string("%s %s %s", symbol_name(grammar, conflict.left),
                                 relation_text(relation), symbol_name(grammar, conflict.right)),
                   rule, rule_text(grammar, rule));
}

Explanation precedence_explain(const PrecedenceTable *table, PrecedenceConflict conflict,
                               const Shortest *shortest) {
    Explanation explanation = {.kind = "relation",
                               .row = conflict.left,
                               .terminal = conflict.right,
                               .input = leading_input(shortest, conflict)};
    for (int relation = RELATION_LESS; relation <= RELATION_GREATER; relation *= 2)
        add_sources(&explanation, table, conflict, relation);
    return explanation;
}
