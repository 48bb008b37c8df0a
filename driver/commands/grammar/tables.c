#include "driver/commands/grammar/tables.h"

#include <stdlib.h>

static void add_set(Table *table, const Grammar *grammar, const Bits *set) {
    char *members = terminals_text(grammar, set, " ");
    table_format(table, *members ? "{ %s }" : "{ }%s", members);
    free(members);
}

static Table grid_of_terminals(const Grammar *grammar) {
    Table table = {.is_grid = true};
    table_column(&table, "", ALIGN_LEFT);
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        table_column(&table, symbol_name(grammar, terminal), ALIGN_LEFT);
    return table;
}

static int level_of_last_terminal(const Grammar *grammar, const Rule *rule) {
    int i = rule->length;
    while (i > 0 && !is_terminal(grammar, rule->rhs[i - 1]))
        i--;
    return i > 0 ? grammar->symbols[rule->rhs[i - 1]].precedence.level : 0;
}

/* A rewrite spells out each rule's precedence, to keep it. That is worth showing only where it is
 * not the usual one, and the method goes by it. */
static Symbol shown_prec(const Grammar *grammar, const Rule *rule, const Plan *plan) {
    if (!plan)
        return rule->prec;
    bool is_usual = rule->precedence.level == level_of_last_terminal(grammar, rule) &&
                    !plan->fit.original->only_explicit_precedence;
    return is_usual || methods[plan->method].family->is_top_down ? NO_SYMBOL : rule->prec;
}

static Table numbered_rules(const Grammar *grammar, bool is_augmented, const Plan *plan) {
    Table table = {0};
    table_column(&table, "", ALIGN_RIGHT);
    table_column(&table, "", ALIGN_LEFT);
    for (int rule = !is_augmented; rule < grammar->rule_count; rule++) {
        Symbol prec = shown_prec(grammar, &grammar->rules[rule], plan);
        char *text = rule_text(grammar, rule);
        table_format(&table, "%d", rule)->style = STYLE_DIM;
        table_format(&table, "%s%s%s", text, prec == NO_SYMBOL ? "" : "  %prec ",
                     prec == NO_SYMBOL ? "" : symbol_name(grammar, prec));
        free(text);
    }
    return table;
}

Table rules_table(const Grammar *grammar, bool is_augmented) {
    return numbered_rules(grammar, is_augmented, NULL);
}

Table plan_rules_table(const Plan *plan) {
    return numbered_rules(plan->fit.grammar, is_lr_method(plan->method), plan);
}

Table verdicts_table(Analysis *analysis) {
    static const Style styles[] = {
        [ANSWER_NO] = STYLE_BAD, [ANSWER_YES] = STYLE_GOOD, [ANSWER_UNDECIDED] = STYLE_NOTE};
    Table table = {.ends_in_prose = true};
    for (int column = 0; column < 3; column++)
        table_column(&table, "", ALIGN_LEFT);
    for (GrammarClass which = 0; which < CLASS_COUNT; which++) {
        Verdict verdict = class_verdict(analysis, which);
        table_add(&table, class_title(which));
        table_add(&table, answer_text(verdict.answer))->style = styles[verdict.answer];
        table_add_owned(&table, verdict.reason);
    }
    return table;
}

Table sets_table(const Sets *sets) {
    const Grammar *grammar = sets->grammar;
    Table table = {0};
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, "nullable", ALIGN_LEFT);
    table_column(&table, "FIRST", ALIGN_LEFT);
    table_column(&table, "FOLLOW", ALIGN_LEFT);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        table_add(&table, symbol_name(grammar, symbol));
        table_add(&table, sets->nullable[symbol] ? "yes" : "no");
        add_set(&table, grammar, first_set(sets, symbol));
        add_set(&table, grammar, follow_set(sets, symbol));
    }
    return table;
}

Table first_plus_table(const Ll1Table *ll1) {
    Table table = {0};
    table_column(&table, "", ALIGN_RIGHT);
    table_column(&table, "rule", ALIGN_LEFT);
    table_column(&table, "FIRST+", ALIGN_LEFT);
    for (int rule = 1; rule < ll1->grammar->rule_count; rule++) {
        table_format(&table, "%d", rule)->style = STYLE_DIM;
        table_add_owned(&table, rule_text(ll1->grammar, rule));
        add_set(&table, ll1->grammar, matrix_row(ll1->first_plus, rule));
    }
    return table;
}

Table ll1_grid(const Ll1Table *ll1) {
    const Grammar *grammar = ll1->grammar;
    Table table = grid_of_terminals(grammar);
    Ints rules = {0};
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        table_add(&table, symbol_name(grammar, symbol));
        for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
            Text text = {0};
            ll1_cell(ll1, symbol, terminal, &rules);
            for (size_t i = 0; i < rules.count; i++)
                text_format(&text, i ? "/%d" : "%d", rules.items[i]);
            table_add_owned(&table, text_take(&text))->style =
                rules.count > 1 ? STYLE_BAD : STYLE_PLAIN;
        }
    }
    free(rules.items);
    return table;
}

Table outer_terminals_table(const PrecedenceTable *precedence) {
    const Grammar *grammar = precedence->grammar;
    Table table = {0};
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, "FIRSTVT", ALIGN_LEFT);
    table_column(&table, "LASTVT", ALIGN_LEFT);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        int row = nonterminal_index(grammar, symbol);
        table_add(&table, symbol_name(grammar, symbol));
        add_set(&table, grammar, matrix_row(precedence->firstvt, row));
        add_set(&table, grammar, matrix_row(precedence->lastvt, row));
    }
    return table;
}

Table relations_grid(const PrecedenceTable *precedence) {
    const Grammar *grammar = precedence->grammar;
    Table table = grid_of_terminals(grammar);
    for (Symbol left = 0; left < grammar->terminal_count; left++) {
        table_add(&table, symbol_name(grammar, left));
        for (Symbol right = 0; right < grammar->terminal_count; right++) {
            const char *signs = relation_text(precedence_relation(precedence, left, right));
            table_add(&table, signs)->style = signs[0] && signs[1] ? STYLE_BAD : STYLE_PLAIN;
        }
    }
    return table;
}

Table functions_grid(const Grammar *grammar, const PrecedenceFunctions *functions) {
    Table table = grid_of_terminals(grammar);
    for (int row = 0; row < 2; row++) {
        table_add(&table, row ? "g" : "f");
        for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
            table_format(&table, "%d", (row ? functions->g : functions->f)[terminal]);
    }
    return table;
}

Table method_grid(Analysis *analysis, Method method) {
    switch (table_kind(method)) {
    case TABLE_OF_RULES: return ll1_grid(analysis_ll1(analysis));
    case TABLE_OF_RELATIONS: return relations_grid(analysis_precedence(analysis));
    case TABLE_OF_ACTIONS: return action_goto_grid(analysis_lr(analysis, lr_method_of(method)));
    case NO_TABLE: break;
    }
    return rules_table(analysis->grammar, false);
}
