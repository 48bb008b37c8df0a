#include "parsers/precedence/handles.h"

#include <stdlib.h>

static const Grammar *grammar_of(const Meanings *meanings) {
    return meanings->run->plan->grammar;
}

static int intern_ints(Interner *interner, const Ints *ints) {
    return intern(interner, ints->items, ints->count * sizeof(int));
}

static void add_to_shape(Meanings *meanings, Symbol symbol) {
    LIST_PUSH(meanings->key, is_terminal(grammar_of(meanings), symbol) ? symbol : NO_SYMBOL);
}

Meanings meanings_new(Run *run) {
    Meanings meanings = {.run = run};
    const Grammar *grammar = run->plan->grammar;
    Arcs shaped = {0}, units = {0};
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        meanings.key.count = 0;
        for (int i = 0; i < rule->length; i++)
            add_to_shape(&meanings, rule->rhs[i]);
        if (rule->length == 1 && !is_terminal(grammar, rule->rhs[0]))
            LIST_PUSH(units, (Arc){rule->rhs[0], rule->lhs});
        else
            LIST_PUSH(shaped, (Arc){intern_ints(&meanings.shapes, &meanings.key), number});
    }
    meanings.rules_by_shape = digraph_new(grammar->rule_count, &shaped);
    meanings.unit_parents = digraph_new(grammar->symbol_count, &units);
    return meanings;
}

void meanings_free(Meanings *meanings) {
    interner_free(&meanings->shapes);
    interner_free(&meanings->phrases);
    digraph_free(&meanings->rules_by_shape);
    digraph_free(&meanings->unit_parents);
    free(meanings->stands_for.items);
    free(meanings->matches.items);
    free(meanings->key.items);
    arena_free(&meanings->arena);
}

size_t meanings_bytes(const Meanings *meanings) {
    return meanings->arena.used + interner_bytes(&meanings->phrases) +
           interner_bytes(&meanings->run->meanings);
}

static Bits *symbols_above(Meanings *meanings, const int *rules, size_t count) {
    const Grammar *grammar = grammar_of(meanings);
    const Digraph *parents = &meanings->unit_parents;
    Bits *set = arena_allocate(&meanings->arena, bits_width(grammar->symbol_count), sizeof *set);
    Symbols pending = {0};
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(pending, grammar->rules[rules[i]].lhs);
    while (pending.count > 0) {
        Symbol symbol = pending.items[--pending.count];
        if (bits_has(set, symbol))
            continue;
        bits_add(set, symbol);
        for (int arc = parents->starts[symbol]; arc < parents->starts[symbol + 1]; arc++)
            LIST_PUSH(pending, parents->targets[arc]);
    }
    free(pending.items);
    return set;
}

static int meaning_of(Meanings *meanings, const int *rules, size_t count) {
    int meaning = intern(&meanings->run->meanings, rules, count * sizeof *rules);
    if ((size_t)meaning == meanings->stands_for.count)
        LIST_PUSH(meanings->stands_for, symbols_above(meanings, rules, count));
    return meaning;
}

bool stands_for(const Meanings *meanings, int meaning, Symbol nonterminal) {
    return meaning != NO_MEANING && bits_has(meanings->stands_for.items[meaning], nonterminal);
}

int rule_standing_for(Meanings *meanings, int meaning, Symbol nonterminal) {
    size_t count, i = 0;
    const int *rules = meaning_rules(meanings->run, meaning, &count);
    while (i + 1 < count && !stands_for(meanings, meaning_of(meanings, &rules[i], 1), nonterminal))
        i++;
    return rules[i];
}

/* The first nonterminal of a rule that its slot in the phrase cannot stand for, or NO_SYMBOL. */
static Symbol first_misfit(const Meanings *meanings, int rule, const Slot *phrase) {
    const Grammar *grammar = grammar_of(meanings);
    const Rule *tried = &grammar->rules[rule];
    for (int i = 0; i < tried->length; i++)
        if (!is_terminal(grammar, tried->rhs[i]) &&
            !stands_for(meanings, phrase[i].meaning, tried->rhs[i]))
            return tried->rhs[i];
    return NO_SYMBOL;
}

static Match match_shape(Meanings *meanings, int shape, const Slot *phrase) {
    const Digraph *shaped = &meanings->rules_by_shape;
    Ints fitting = {0};
    for (int arc = shaped->starts[shape]; arc < shaped->starts[shape + 1]; arc++)
        if (first_misfit(meanings, shaped->targets[arc], phrase) == NO_SYMBOL)
            LIST_PUSH(fitting, shaped->targets[arc]);
    int first = shaped->targets[shaped->starts[shape]];
    Match match = {NO_MEANING, FAULT_WRONG_PHRASE, first, first_misfit(meanings, first, phrase)};
    if (fitting.count > 0)
        match = (Match){meaning_of(meanings, fitting.items, fitting.count), FAULT_NONE,
                        fitting.items[0], NO_SYMBOL};
    free(fitting.items);
    return match;
}

Match match_phrase(Meanings *meanings, const Slot *phrase, int length) {
    Ints *key = &meanings->key;
    key->count = 0;
    for (int i = 0; i < length; i++)
        add_to_shape(meanings, phrase[i].symbol);
    int shape = interner_find(&meanings->shapes, key->items, key->count * sizeof(int));
    if (shape < 0)
        return (Match){NO_MEANING, FAULT_NO_SHAPE, NO_RULE, NO_SYMBOL};

    /* Many rules may share a shape, so the answer for each phrase is kept. */
    for (int i = 0; i < length; i++)
        if (!is_terminal(grammar_of(meanings), phrase[i].symbol))
            key->items[i] = NO_MEANING - 1 - phrase[i].meaning;
    int seen = intern_ints(&meanings->phrases, key);
    if ((size_t)seen == meanings->matches.count) {
        Match match = match_shape(meanings, shape, phrase);
        LIST_PUSH(meanings->matches, match);
    }
    return meanings->matches.items[seen];
}
