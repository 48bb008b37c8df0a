#include <stdlib.h>

#include "parsers/ll1/ll1.h"

static char *conflict_text(const Ll1Table *table, Ll1Conflict conflict) {
    Ints rules = {0};
    Text text = {0};
    ll1_cell(table, conflict.nonterminal, conflict.terminal, &rules);
    text_format(&text, "on '%s', expand", symbol_name(table->grammar, conflict.terminal));
    for (size_t i = 0; i < rules.count && i < 2; i++) {
        char *rule = rule_text(table->grammar, rules.items[i]);
        text_format(&text, "%s %s", i ? " or" : "", rule);
        free(rule);
    }
    if (rules.count > 2)
        text_format(&text, " or %zu more", rules.count - 2);
    free(rules.items);
    return text_take(&text);
}

Verdict ll1_verdict(const Ll1Table *table) {
    size_t count = table->conflict_count;
    if (count == 0)
        return (Verdict){ANSWER_YES, format_string("the next terminal always picks the rule")};
    return refuted(format_string("%zu conflict%s", count, plural(count)),
                   conflict_text(table, table->conflicts.items[0]));
}

static bool can_start_with(const Sets *sets, Symbol symbol, Symbol terminal) {
    return is_terminal(sets->grammar, symbol) ? symbol == terminal
                                              : bits_has(first_set(sets, symbol), terminal);
}

static void try_rule(InputSearch *path, const Rule *rule) {
    bool is_followed = path->setting == BEFORE_RIGHT;
    for (int at = rule->length - 1; at >= 0; at--) {
        Symbol symbol = rule->rhs[at];
        if (!is_terminal(path->sets->grammar, symbol)) {
            step_into(path, at, ANYWHERE);
            if (is_followed)
                step_into(path, at, BEFORE_RIGHT);
        }
        is_followed = can_start_with(path->sets, symbol, path->right) ||
                      (is_followed && path->sets->nullable[symbol]);
    }
}

/* If the nonterminal cannot start with the terminal, it must stand where that can follow it. */
static LeadingInput leading_input(const Shortest *shortest, const Sets *sets,
                                  Ll1Conflict conflict) {
    InputSearch path = {shortest, sets, conflict.nonterminal, conflict.terminal,
                        .try_rule = try_rule};
    Setting wanted = can_start_with(sets, path.left, path.right) ? ANYWHERE : BEFORE_RIGHT;
    return find_leading_input(&path, path.right == sets->grammar->end ? BEFORE_RIGHT : ANYWHERE,
                              (int[]){wanted, path.left});
}

static bool starts_with(const Sets *sets, const Rule *rule, Symbol terminal) {
    Bits *first = allocate(sets->width, sizeof *first);
    add_first(sets, rule->rhs, rule->length, first);
    bool does = bits_has(first, terminal);
    free(first);
    return does;
}

Explanation ll1_explain(const Ll1Table *table, Ll1Conflict conflict, const Shortest *shortest) {
    const Sets *sets = table->sets;
    Explanation explanation = {.row = conflict.nonterminal,
                               .terminal = conflict.terminal,
                               .input = leading_input(shortest, sets, conflict)};
    Ints rules = {0};
    size_t starting = 0;
    ll1_cell(table, conflict.nonterminal, conflict.terminal, &rules);
    for (size_t i = 0; i < rules.count; i++) {
        int rule = rules.items[i];
        starting += starts_with(sets, &sets->grammar->rules[rule], conflict.terminal);
        add_choice(&explanation, format_string("expand %d", rule), rule,
                   rule_text(sets->grammar, rule));
    }
    explanation.kind = starting > 1 ? "FIRST/FIRST" : starting ? "FIRST/FOLLOW" : "FOLLOW/FOLLOW";
    free(rules.items);
    return explanation;
}
