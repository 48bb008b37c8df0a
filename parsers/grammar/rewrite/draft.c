#include "parsers/grammar/rewrite/draft.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/derives.h"

Draft draft_new(const Grammar *grammar, Budget *budget) {
    Draft draft = {.original = grammar, .first = grammar->terminal_count, .budget = budget};
    builder_copy_symbols(&draft.builder, grammar);
    bool *nullable = find_nullable(grammar);
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        LIST_PUSH(draft.symbols,
                  (DraftSymbol){.next = symbol + 1 < grammar->accept ? symbol + 1 : NO_SYMBOL,
                                .youngest = symbol,
                                .nonempty = NO_SYMBOL,
                                .is_nullable = symbol < grammar->accept && nullable[symbol]});
    free(nullable);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        draft_add(&draft, grammar->rules[rule].lhs, grammar->rules[rule]);
    return draft;
}

Symbol draft_fresh(Draft *draft, Symbol origin, const char *suffix) {
    const char *stem = draft->builder.symbols.items[origin].name;
    Symbol fresh = builder_fresh_symbol(&draft->builder, stem, suffix);
    draft_spend(draft, strlen(stem) / sizeof(Symbol));
    Symbol before = draft->symbols.items[origin].youngest;
    Symbol after = draft->symbols.items[before].next;
    LIST_PUSH(draft->symbols,
              (DraftSymbol){.next = after, .youngest = fresh, .nonempty = NO_SYMBOL});
    draft->symbols.items[before].next = draft->symbols.items[origin].youngest = fresh;
    return fresh;
}

Alternatives draft_take(Draft *draft, Symbol nonterminal) {
    Alternatives taken = draft->symbols.items[nonterminal].alternatives;
    draft->symbols.items[nonterminal].alternatives = (Alternatives){0};
    return taken;
}

void draft_add(Draft *draft, Symbol nonterminal, Rule rule) {
    LIST_PUSH(draft->symbols.items[nonterminal].alternatives, rule);
}

bool draft_spend(Draft *draft, size_t symbols) {
    draft->written += symbols;
    draft->is_over_budget = !budget_allows(draft->budget, LIMIT_SIZE, draft->written);
    return !draft->is_over_budget;
}

Rule empty_rule(void) {
    static const Symbol nothing[1];
    return (Rule){.rhs = nothing, .prec = NO_SYMBOL};
}

Rule rule_part(Rule rule, int from, int to) {
    rule.rhs += from;
    rule.length = to - from;
    return rule;
}

Rule draft_splice(Draft *draft, Rule outer, int from, int to, const Symbol *symbols, int count) {
    int length = outer.length - (to - from) + count;
    if (!draft_spend(draft, (size_t)length + 1))
        return empty_rule();
    Symbol *rhs = arena_allocate(&draft->arena, (size_t)length, sizeof *rhs);
    memcpy(rhs, outer.rhs, (size_t)from * sizeof *rhs);
    memcpy(rhs + from, symbols, (size_t)count * sizeof *rhs);
    memcpy(rhs + from + count, outer.rhs + to, (size_t)(outer.length - to) * sizeof *rhs);
    outer.rhs = rhs;
    outer.length = length;
    return outer;
}

Rule unit_rule(Draft *draft, Symbol symbol) {
    return draft_splice(draft, empty_rule(), 0, 0, &symbol, 1);
}

static void copy_rule(GrammarBuilder *builder, Symbol lhs, const Rule *rule) {
    Rule *copy = builder_rule(builder, lhs, rule->rhs, rule->length);
    copy->prec = rule->prec;
    copy->mark = rule->mark;
    copy->offset = rule->offset;
}

static void write_alternatives(Draft *draft, Symbol lhs) {
    const Alternatives *alternatives = &draft->symbols.items[lhs].alternatives;
    Interner seen = {0};
    for (size_t i = 0; i < alternatives->count; i++) {
        const Rule *rule = &alternatives->items[i];
        size_t known = seen.keys.count;
        if ((size_t)intern(&seen, rule->rhs, (size_t)rule->length * sizeof(Symbol)) == known)
            copy_rule(&draft->builder, lhs, rule);
    }
    interner_free(&seen);
}

Rewritten draft_finish(Draft *draft) {
    Rewritten result = {0};
    if (draft->is_over_budget) {
        result.refusal = budget_complaint(draft->budget);
        builder_free(&draft->builder);
    } else {
        for (Symbol lhs = draft->first; lhs != NO_SYMBOL; lhs = draft->symbols.items[lhs].next)
            write_alternatives(draft, lhs);
        result.grammar = builder_finish(&draft->builder);
    }
    for (size_t symbol = 0; symbol < draft->symbols.count; symbol++)
        free(draft->symbols.items[symbol].alternatives.items);
    free(draft->symbols.items);
    free(draft->awaiting_nonempty.items);
    arena_free(&draft->arena);
    return result;
}

static void keep_unreachable(const Grammar *grammar, const Grammar *original, bool *kept) {
    bool *reachable = find_reachable(original);
    for (Symbol old = original->terminal_count; old < original->accept; old++) {
        Symbol symbol = grammar_find(grammar, symbol_name(original, old));
        if (!reachable[old] && symbol != NO_SYMBOL)
            kept[symbol] = true;
    }
    free(reachable);
}

/* Keeps the productive rules that the start symbol can reach; with an `original`, also those of
 * nonterminals that were out of reach there already. */
static Rewritten trim_grammar(const Grammar *grammar, const Grammar *original) {
    bool *productive = find_productive(grammar);
    if (!productive[grammar->start]) {
        free(productive);
        return (Rewritten){.refusal = format_string("would leave no rules: %s derives no sentence",
                                                    symbol_name(grammar, grammar->start))};
    }
    bool *kept = allocate((size_t)grammar->symbol_count, sizeof *kept);
    kept[grammar->start] = true;
    if (original)
        keep_unreachable(grammar, original, kept);
    spread_reachable(grammar, productive, kept);

    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, grammar);
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        if (kept[rule->lhs] && flagged_prefix(productive, rule->rhs, rule->length) == rule->length)
            copy_rule(&builder, rule->lhs, rule);
    }
    free(productive);
    free(kept);
    return (Rewritten){.grammar = builder_finish(&builder)};
}

Rewritten draft_finish_trimmed(Draft *draft) {
    /* A symbol with no rule would pass for a terminal. A -> A keeps it what it is: unproductive. */
    for (Symbol lhs = draft->first; lhs != NO_SYMBOL; lhs = draft->symbols.items[lhs].next)
        if (draft->symbols.items[lhs].alternatives.count == 0)
            draft_add(draft, lhs, unit_rule(draft, lhs));
    const Grammar *original = draft->original;
    Rewritten whole = draft_finish(draft);
    if (!whole.grammar)
        return whole;
    Rewritten trimmed = trim_grammar(whole.grammar, original);
    grammar_free(whole.grammar);
    return trimmed;
}

Rewritten remove_useless(const Grammar *grammar, Budget *budget) {
    (void)budget;
    return trim_grammar(grammar, NULL);
}

void rewritten_free(Rewritten *rewritten) {
    grammar_free(rewritten->grammar);
    free(rewritten->refusal);
}
