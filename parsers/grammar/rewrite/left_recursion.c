/* Removing left recursion: first bring the hidden kind into the open, then apply Paull's algorithm
 * to each group of nonterminals that are left-recursive through one another. */
#include <stdlib.h>

#include "parsers/grammar/recursion.h"
#include "parsers/grammar/rewrite/nonempty.h"

/* Makes every rule of a group with hidden recursion start with a symbol that is not nullable. A
 * nullable member X hands its rules to X_nonempty and keeps X -> X_nonempty | ε. */
static Rewritten expose_hidden(const LeftCorners *corners, Budget *budget) {
    const Grammar *grammar = corners->grammar;
    Draft draft = draft_new(grammar, budget);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        if (corners->kinds[symbol] != RECURSION_HIDDEN || nonempty_symbol(&draft, symbol) != symbol)
            continue;
        Alternatives old = draft_take(&draft, symbol);
        for (size_t i = 0; i < old.count; i++)
            add_nonempty_forms(&draft, symbol, old.items[i]);
        free(old.items);
    }
    define_nonempty(&draft);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        if (corners->kinds[symbol] != RECURSION_HIDDEN || !corners->nullable[symbol])
            continue;
        Symbol nonempty = nonempty_symbol(&draft, symbol);
        free(draft_take(&draft, symbol).items);
        draft_add(&draft, symbol, unit_rule(&draft, nonempty));
        draft_add(&draft, symbol, empty_rule());
    }
    return draft_finish_trimmed(&draft);
}

static bool starts_with_earlier(const LeftCorners *corners, Symbol lhs, Rule rule) {
    return rule.length > 0 && rule.rhs[0] < lhs &&
           corners->components.of[rule.rhs[0]] == corners->components.of[lhs];
}

/* Expands leading members of the group that come before `lhs`, until no rule starts with one. */
static void substitute_earlier(Draft *draft, const LeftCorners *corners, Symbol lhs) {
    Alternatives old = draft_take(draft, lhs), pending = {0};
    for (size_t i = old.count; i-- > 0;)
        LIST_PUSH(pending, old.items[i]);
    while (pending.count > 0 && !draft->is_over_budget) {
        Rule rule = pending.items[--pending.count];
        if (!starts_with_earlier(corners, lhs, rule)) {
            draft_add(draft, lhs, rule);
            continue;
        }
        Alternatives inner = draft->symbols.items[rule.rhs[0]].alternatives;
        for (size_t i = inner.count; i-- > 0;)
            LIST_PUSH(pending,
                      draft_splice(draft, rule, 0, 1, inner.items[i].rhs, inner.items[i].length));
    }
    free(old.items);
    free(pending.items);
}

static bool starts_with(Rule rule, Symbol symbol) {
    return rule.length > 0 && rule.rhs[0] == symbol;
}

static bool is_nullable_rule(const Draft *draft, Rule rule) {
    for (int i = 0; i < rule.length; i++)
        if (!draft->symbols.items[rule.rhs[i]].is_nullable)
            return false;
    return true;
}

/* A' -> α A' | ε. Where α is nullable, that would be left-recursive again, so ε is split off. */
static Symbol make_tail(Draft *draft, Symbol lhs, const Alternatives *old) {
    Symbol tail = draft_fresh(draft, lhs, "'");
    draft->symbols.items[tail].is_nullable = true;
    for (size_t i = 0; i < old->count; i++) {
        if (!starts_with(old->items[i], lhs))
            continue;
        Rule rest = rule_part(old->items[i], 1, old->items[i].length);
        if (is_nullable_rule(draft, rest))
            add_nonempty_forms(draft, tail, rest);
        else
            draft_add(draft, tail, rest);
    }
    Alternatives *loops = &draft->symbols.items[tail].alternatives;
    for (size_t i = 0; i < loops->count; i++) {
        Rule *rule = &loops->items[i];
        *rule = draft_splice(draft, *rule, rule->length, rule->length, &tail, 1);
    }
    draft_add(draft, tail, empty_rule());
    return tail;
}

/* A -> A α | β becomes A -> β A'. A rule A -> A adds nothing and just goes. */
static void remove_direct(Draft *draft, Symbol lhs) {
    Alternatives old = draft_take(draft, lhs);
    bool needs_tail = false;
    for (size_t i = 0; i < old.count; i++)
        needs_tail |= starts_with(old.items[i], lhs) && old.items[i].length > 1;
    Symbol tail = needs_tail ? make_tail(draft, lhs, &old) : NO_SYMBOL;
    for (size_t i = 0; i < old.count; i++) {
        Rule rule = old.items[i];
        if (!starts_with(rule, lhs))
            draft_add(draft, lhs,
                      draft_splice(draft, rule, rule.length, rule.length, &tail, needs_tail));
    }
    free(old.items);
}

static Rewritten remove_open_recursion(const Grammar *grammar, Budget *budget) {
    LeftCorners corners = left_corners_new(grammar);
    Draft draft = draft_new(grammar, budget);
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept; lhs++) {
        if (corners.kinds[lhs] == RECURSION_NONE)
            continue;
        substitute_earlier(&draft, &corners, lhs);
        remove_direct(&draft, lhs);
    }
    define_nonempty(&draft);
    bool was_recursive = first_recursive(&corners) != NO_SYMBOL;
    left_corners_free(&corners);
    return was_recursive ? draft_finish_trimmed(&draft) : draft_finish(&draft);
}

Rewritten remove_left_recursion(const Grammar *grammar, Budget *budget) {
    LeftCorners corners = left_corners_new(grammar);
    bool is_hidden = false;
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        is_hidden |= corners.kinds[symbol] == RECURSION_HIDDEN;
    Rewritten exposed = is_hidden ? expose_hidden(&corners, budget) : (Rewritten){0};
    left_corners_free(&corners);
    if (exposed.refusal)
        return exposed;
    Rewritten result = remove_open_recursion(is_hidden ? exposed.grammar : grammar, budget);
    grammar_free(exposed.grammar);
    return result;
}
