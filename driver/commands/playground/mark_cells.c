/* Marking a cell of the LL(1) table, the precedence table or an LR table. */
#include <ctype.h>
#include <stdlib.h>

#include "driver/commands/playground/cell_entries.h"
#include "driver/commands/playground/exercise.h"
#include "parsers/precedence/precedence.h"

void add_rule(Text *text, const Grammar *grammar, int rule) {
    text_add_owned(text, rule_text(grammar, rule));
}

static bool are_same(const Interner *a, const Interner *b) {
    for (size_t i = 0; i < a->keys.count; i++)
        if (interner_find(b, a->keys.items[i].bytes, a->keys.items[i].size) < 0)
            return false;
    return a->keys.count == b->keys.count;
}

static void add_terminals(Text *text, const Grammar *grammar, const Bits *set) {
    text_add(text, "{ ");
    text_add_owned(text, terminals_text(grammar, set, " "));
    text_add(text, " }");
}

static void explain_prediction(Text *text, const Ll1Table *table, int number, Symbol terminal) {
    const Grammar *grammar = table->grammar;
    const Rule *rule = &grammar->rules[number];
    const char *name = unquoted_name(grammar, terminal);
    Bits *first = allocate(table->sets->width, sizeof *first);
    add_first(table->sets, rule->rhs, rule->length, first);
    text_format(text, " Rule %d, ", number);
    add_rule(text, grammar, number);
    if (bits_has(first, terminal)) {
        text_format(text, ", belongs: it can start with '%s'.", name);
    } else if (bits_has(matrix_row(table->first_plus, number), terminal)) {
        text_format(text, ", belongs: it can derive ε, and '%s' is in FOLLOW(%s).", name,
                    symbol_name(grammar, rule->lhs));
    } else {
        text_add(text, ", does not belong: it is chosen only on ");
        add_terminals(text, grammar, matrix_row(table->first_plus, number));
        text_add(text, ".");
    }
    free(first);
}

static bool are_numbers(const Interner *entries) {
    for (size_t i = 0; i < entries->keys.count; i++)
        if (!isdigit(*(const unsigned char *)entries->keys.items[i].bytes))
            return false;
    return true;
}

static void explain_ll1_cell(Text *text, const Ll1Table *table, Symbol nonterminal, Symbol terminal,
                             const Interner *typed) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count && are_numbers(typed); i++)
        if (bits_has(matrix_row(table->first_plus, info->rules[i]), terminal) !=
            has_entry(typed, "", info->rules[i]))
            explain_prediction(text, table, info->rules[i], terminal);
    if (text->length > 0)
        return;
    text_format(text, " This row takes only the numbers of the rules of %s:", info->name);
    for (int i = 0; i < info->rule_count; i++)
        text_format(text, " %d%s", info->rules[i], i + 1 < info->rule_count ? "," : ".");
}

static void explain_end_markers(Text *text, const Grammar *grammar, int relation) {
    const char *start = symbol_name(grammar, grammar->start);
    const char *end = symbol_name(grammar, grammar->end);
    text_format(text, " A sentence stands as %s %s %s, so %s = %s, ", end, start, end, end, end);
    text_format(text, "%s < each of FIRSTVT(%s), and each of LASTVT(%s) > %s%s.", end, start, start,
                end, relation ? "" : "; and nothing else");
}

static void explain_relation_cell(Text *text, const PrecedenceTable *table, Symbol left,
                                  Symbol right) {
    const Grammar *grammar = table->grammar;
    const char *a = unquoted_name(grammar, left), *b = unquoted_name(grammar, right);
    int relations = precedence_relation(table, left, right), derived = 0;
    if (left == grammar->end || right == grammar->end) {
        explain_end_markers(text, grammar, relations);
        return;
    }
    for (int relation = RELATION_LESS; relation <= RELATION_GREATER; relation *= 2) {
        int rule = next_rule_relating(table, (PrecedenceConflict){left, right}, relation, 0);
        if (!rule)
            continue;
        derived |= relation;
        text_format(text, " %s %s %s, because in ", a, relation_text(relation), b);
        add_rule(text, grammar, rule);
        if (relation == RELATION_EQUAL)
            text_add(text, " at most a nonterminal stands between them.");
        else if (relation == RELATION_LESS)
            text_format(text, " the nonterminal after '%s' has '%s' in its FIRSTVT.", a, b);
        else
            text_format(text, " the nonterminal before '%s' has '%s' in its LASTVT.", b, a);
    }
    if (!derived)
        text_format(text, " No rule lets '%s' be the next terminal after '%s'.", b, a);
    else if (derived != relations)
        text_add(text, " The precedence declarations choose among them.");
}

static void explain_transition(Text *text, const LrTable *lr, int state, Symbol symbol) {
    const Grammar *grammar = lr->grammar;
    Closure closure = {0};
    close_state(&closure, grammar, &lr->automaton->states.items[state]);
    const Item *item = closure.items.items, *end = item + closure.items.count;
    while (item < end && item_symbol(grammar, *item) != symbol)
        item++;
    if (item < end) {
        text_format(text, " I%d holds ", state);
        text_add_owned(text, item_text(grammar, item->rule, item->dot));
        text_format(text, ", and moving the dot leads to I%d.",
                    automaton_goto(lr->automaton, state, symbol));
    } else if (symbol == grammar->end && state == lr->automaton->accepting) {
        text_format(text, " I%d holds ", state);
        text_add_owned(text, item_text(grammar, 0, 1));
        text_format(text, ", which accepts on %s.", symbol_name(grammar, symbol));
    } else {
        text_format(text, " No item of I%d has the dot before '%s'.", state,
                    unquoted_name(grammar, symbol));
    }
    closure_free(&closure);
}

static void explain_reductions(Text *text, const LrTable *lr, int state, Symbol terminal) {
    const Grammar *grammar = lr->grammar;
    const LrState *items = &lr->automaton->states.items[state];
    for (int i = 0; i < items->reduction_count; i++) {
        const Rule *rule = &grammar->rules[items->reductions[i]];
        text_add(text, " The complete item ");
        text_add_owned(text, item_text(grammar, items->reductions[i], rule->length));
        text_format(text, " gives r%d on ", items->reductions[i]);
        if (lr->method == LR_SLR)
            text_format(text, "FOLLOW(%s) = ", symbol_name(grammar, rule->lhs));
        if (lr->method == LR_LR0)
            text_add(text, "every terminal");
        else
            add_terminals(text, grammar, lr_lookahead(lr, state, i));
        text_add(text, ".");
    }
    if (items->reduction_count == 0)
        text_add(text, " It has no rule to reduce.");
    LrCell cell = {0};
    lr_cell(lr, state, terminal, &cell);
    if (cell.is_resolved)
        text_add(text, " The precedence declarations choose between them.");
    free(cell.rules.items);
}

static char *explain_cell(Analysis *analysis, Method method, int row, Symbol symbol,
                          const Interner *typed) {
    Text text = {0};
    switch (table_kind(method)) {
    case NO_TABLE:
    case TABLE_OF_RULES:
        explain_ll1_cell(&text, analysis_ll1(analysis), analysis->grammar->terminal_count + row,
                         symbol, typed);
        break;
    case TABLE_OF_RELATIONS:
        explain_relation_cell(&text, analysis_precedence(analysis), row, symbol);
        break;
    case TABLE_OF_ACTIONS: {
        const LrTable *lr = analysis_lr(analysis, lr_method_of(method));
        explain_transition(&text, lr, row, symbol);
        if (is_terminal(lr->grammar, symbol))
            explain_reductions(&text, lr, row, symbol);
    }
    }
    /* Each sentence brought a blank with it. */
    char *reason = format_string("%s", text.bytes + 1);
    free(text.bytes);
    return reason;
}

char *mark_cell(Analysis *analysis, Method method, int row, Symbol symbol, const char *answer,
                const char *typed) {
    ColumnKind column = column_of(analysis->grammar, method, symbol);
    Interner wanted = read_entries(answer, column), given = read_entries(typed, column);
    const char *help = spelling_help(typed, column, &wanted);
    char *reason = NULL;
    if (help)
        reason = format_string("%s", help);
    else if (!are_same(&wanted, &given))
        reason = explain_cell(analysis, method, row, symbol, &given);
    interner_free(&wanted);
    interner_free(&given);
    return reason;
}
