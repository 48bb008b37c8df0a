#include "parsers/workbench/remedy.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/builder.h"
#include "parsers/lr/fit/operators.h"

int count_edits(const Remedy *remedy) {
    int count = 0;
    while (count < MOST_EDITS && remedy->edits[count].kind != EDIT_NONE)
        count++;
    return count;
}

const Edit *find_edit(const Remedy *remedy, EditKind kind) {
    for (int i = 0; i < MOST_EDITS; i++)
        if (remedy->edits[i].kind == kind)
            return &remedy->edits[i];
    return NULL;
}

/* Symbols keep their numbers in the copy, and rule n is its rules.items[n - 1]. */
static GrammarBuilder editable_copy(const Grammar *grammar) {
    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, grammar);
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        builder_rule(&builder, rule->lhs, rule->rhs, rule->length)->prec = rule->prec;
    }
    return builder;
}

static Symbol *right_side(GrammarBuilder *builder, int rule) {
    return (Symbol *)builder->rules.items[rule - 1].rhs; /* the builder's own copy */
}

static bool turn_list(GrammarBuilder *builder, const Grammar *grammar, Symbol list) {
    const SymbolInfo *info = &grammar->symbols[list];
    for (int i = 0; i < 2 && info->rule_count == 2; i++) {
        const Rule *one = &grammar->rules[info->rules[i]];
        const Rule *more = &grammar->rules[info->rules[1 - i]];
        size_t item = (size_t)one->length, separator = (size_t)more->length - item - 1;
        if (more->length <= one->length || more->rhs[more->length - 1] != list ||
            memcmp(one->rhs, more->rhs, item * sizeof(Symbol)) != 0)
            continue;
        Symbol *turned = right_side(builder, info->rules[1 - i]);
        turned[0] = list;
        memcpy(turned + 1, more->rhs + item, separator * sizeof(Symbol));
        memcpy(turned + 1 + separator, one->rhs, item * sizeof(Symbol));
        return true;
    }
    return false;
}

/* Without its last rule, a nonterminal would pass for a terminal. */
static bool drop_rule(GrammarBuilder *builder, int rule) {
    Rule *dropped = &builder->rules.items[rule - 1];
    if (--builder->symbols.items[dropped->lhs].rule_count == 0)
        return false;
    memmove(dropped, dropped + 1, (builder->rules.count-- - (size_t)rule) * sizeof *dropped);
    return true;
}

static bool split_terminal(GrammarBuilder *builder, Symbol terminal, bool at_end) {
    int twin = builder_fresh_symbol(builder, builder->symbols.items[terminal].name, "'");
    builder->symbols.items[twin].precedence = builder->symbols.items[terminal].precedence;
    bool is_used = false;
    for (int rule = 1; rule <= (int)builder->rules.count; rule++) {
        int length = builder->rules.items[rule - 1].length, at = at_end ? length - 1 : 0;
        if (length > 0 && right_side(builder, rule)[at] == terminal) {
            right_side(builder, rule)[at] = twin;
            is_used = true;
        }
    }
    return is_used;
}

/* Makes room for a new line of declarations on either side of each, and returns a level above all.
 */
static int spread_levels(GrammarBuilder *builder) {
    int highest = 0;
    for (size_t i = 0; i < builder->symbols.count; i++) {
        int level = builder->symbols.items[i].precedence.level *= 2;
        highest = level > highest ? level : highest;
    }
    return highest + 2;
}

/* Only adds to what is declared, or turns a %precedence into %left or %right. */
static bool rank(GrammarBuilder *builder, Edit edit) {
    if (edit.lender == NO_SYMBOL)
        edit.lender = builder->rules.items[edit.rule - 1].prec =
            builder_fresh_symbol(builder, "RULE", "");
    int top = spread_levels(builder), step = edit.choice == PREFER_SHIFT ? 1 : -1;
    Precedence *next = &builder->symbols.items[edit.symbol].precedence;
    Precedence *own = &builder->symbols.items[edit.lender].precedence;
    if (next == own && next->associativity == ASSOC_UNSPECIFIED) {
        *next = (Precedence){next->level ? next->level : top, step > 0 ? ASSOC_RIGHT : ASSOC_LEFT};
        return true;
    }
    if (next->level && own->level)
        return false;
    if (!own->level)
        *own = (Precedence){next->level ? next->level - step : top, ASSOC_LEFT};
    if (!next->level)
        *next = (Precedence){own->level + step, ASSOC_LEFT};
    return true;
}

static bool declare(GrammarBuilder *builder, Edit edit) {
    int top = spread_levels(builder);
    builder->symbols.items[edit.symbol].precedence =
        (Precedence){edit.choice == PREFER_SHIFT ? top : 1, ASSOC_LEFT};
    return true;
}

static bool rank_operators_of(GrammarBuilder *builder, const Grammar *grammar, Symbol name) {
    const SymbolInfo *info = &grammar->symbols[name];
    int top = spread_levels(builder);
    bool has_ranked = false;
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        for (int at = 0; at < rule->length; at++) {
            Precedence *precedence = &builder->symbols.items[rule->rhs[at]].precedence;
            if (!is_terminal(grammar, rule->rhs[at]) || precedence->level)
                continue;
            *precedence = (Precedence){top, ASSOC_LEFT};
            has_ranked = true;
        }
    }
    return has_ranked;
}

static Rewritten edit_by_hand(const Grammar *grammar, Edit edit) {
    GrammarBuilder builder = editable_copy(grammar);
    bool is_made;
    switch (edit.kind) {
    case EDIT_TURN_LIST: is_made = turn_list(&builder, grammar, edit.symbol); break;
    case EDIT_DROP_RULE: is_made = drop_rule(&builder, edit.rule); break;
    case EDIT_RANK: is_made = edit.symbol != grammar->end && rank(&builder, edit); break;
    case EDIT_DECLARE: is_made = edit.symbol != grammar->end && declare(&builder, edit); break;
    case EDIT_RANK_OPERATORS: is_made = rank_operators_of(&builder, grammar, edit.symbol); break;
    default: is_made = split_terminal(&builder, edit.symbol, edit.kind == EDIT_SPLIT_END); break;
    }
    if (is_made)
        return (Rewritten){.grammar = builder_finish(&builder)};
    builder_free(&builder);
    return (Rewritten){0};
}

static Rewritten apply_edit(const Grammar *grammar, const Grammar *original, Edit edit,
                            Budget *budget) {
    edit.symbol = grammar_find(grammar, symbol_name(original, edit.symbol));
    switch (edit.kind) {
    case EDIT_LEFT_RECURSION: return remove_left_recursion(grammar, budget);
    case EDIT_LEFT_FACTOR: return left_factor(grammar, budget);
    case EDIT_LAYERS: return layer_operators(grammar, budget);
    case EDIT_EPSILON: return remove_epsilon_rules(grammar, budget);
    default: break;
    }
    if (edit.symbol == NO_SYMBOL)
        return (Rewritten){0};
    return edit.kind == EDIT_INLINE ? inline_nonterminal(grammar, edit.symbol, budget)
                                    : edit_by_hand(grammar, edit);
}

Grammar *apply_remedy(const Grammar *grammar, const Remedy *remedy, Budget budget) {
    Grammar *result = NULL;
    for (int i = 0; i < count_edits(remedy) && (i == 0 || result); i++) {
        Rewritten next = apply_edit(result ? result : grammar, grammar, remedy->edits[i], &budget);
        free(next.refusal);
        grammar_free(result);
        result = next.grammar;
    }
    return result;
}
