#include "parsers/precedence/handles.h"

#include <stdlib.h>

static int intern_ints(Interner *interner, const Ints *ints) {
    return intern(interner, ints->items, ints->count * sizeof(int));
}

static void add_to_shape(HandleChecker *checker, Symbol symbol) {
    LIST_PUSH(checker->key, is_terminal(checker->grammar, symbol) ? symbol : NO_SYMBOL);
}

HandleChecker handle_checker_new(const Grammar *grammar, Interner *rule_lists) {
    HandleChecker checker = {.grammar = grammar, .rule_lists = rule_lists};
    Arcs shaped = {0}, units = {0};
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        checker.key.count = 0;
        for (int i = 0; i < rule->length; i++)
            add_to_shape(&checker, rule->rhs[i]);
        if (rule->length == 1 && !is_terminal(grammar, rule->rhs[0]))
            LIST_PUSH(units, (Arc){rule->rhs[0], rule->lhs});
        else
            LIST_PUSH(shaped, (Arc){intern_ints(&checker.shapes, &checker.key), number});
    }
    checker.rules_by_shape = digraph_new(grammar->rule_count, &shaped);
    checker.unit_parents = digraph_new(grammar->symbol_count, &units);
    return checker;
}

void handle_checker_free(HandleChecker *checker) {
    interner_free(&checker->shapes);
    interner_free(&checker->phrases);
    digraph_free(&checker->rules_by_shape);
    digraph_free(&checker->unit_parents);
    free(checker->stands_for.items);
    free(checker->matches.items);
    free(checker->node_candidates.items);
    free(checker->key.items);
    arena_free(&checker->arena);
}

size_t handle_checker_bytes(const HandleChecker *checker) {
    return checker->arena.used + interner_bytes(&checker->phrases) +
           interner_bytes(checker->rule_lists);
}

static Bits *symbols_above(HandleChecker *checker, const int *rules, size_t count) {
    const Grammar *grammar = checker->grammar;
    const Digraph *parents = &checker->unit_parents;
    Bits *set = arena_allocate(&checker->arena, bits_width(grammar->symbol_count), sizeof *set);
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

static int number_candidates(HandleChecker *checker, const int *rules, size_t count) {
    int candidates = intern(checker->rule_lists, rules, count * sizeof *rules);
    if ((size_t)candidates == checker->stands_for.count)
        LIST_PUSH(checker->stands_for, symbols_above(checker, rules, count));
    return candidates;
}

bool stands_for(const HandleChecker *checker, int candidates, Symbol nonterminal) {
    return candidates != NO_CANDIDATES &&
           bits_has(checker->stands_for.items[candidates], nonterminal);
}

/* As stands_for(), for a handle whose one candidate is `rule`. */
static bool rule_stands_for(HandleChecker *checker, int rule, Symbol nonterminal) {
    return stands_for(checker, number_candidates(checker, &rule, 1), nonterminal);
}

/* The first candidate by which a handle stands for the nonterminal, as it must. */
static int rule_standing_for(HandleChecker *checker, int candidates, Symbol nonterminal) {
    Key list = checker->rule_lists->keys.items[candidates];
    const int *rule = list.bytes, *last = rule + list.size / sizeof *rule - 1;
    while (rule < last && !rule_stands_for(checker, *rule, nonterminal))
        rule++;
    return *rule;
}

/* The first nonterminal of a rule that its slot in the phrase cannot stand for, or NO_SYMBOL. */
static Symbol first_misfit(const HandleChecker *checker, int rule, const Slot *phrase) {
    const Grammar *grammar = checker->grammar;
    const Rule *tried = &grammar->rules[rule];
    for (int i = 0; i < tried->length; i++)
        if (!is_terminal(grammar, tried->rhs[i]) &&
            !stands_for(checker, phrase[i].candidates, tried->rhs[i]))
            return tried->rhs[i];
    return NO_SYMBOL;
}

static HandleMatch match_shape(HandleChecker *checker, int shape, const Slot *phrase) {
    const Digraph *shaped = &checker->rules_by_shape;
    Ints fitting = {0};
    for (int arc = shaped->starts[shape]; arc < shaped->starts[shape + 1]; arc++)
        if (first_misfit(checker, shaped->targets[arc], phrase) == NO_SYMBOL)
            LIST_PUSH(fitting, shaped->targets[arc]);
    int first = shaped->targets[shaped->starts[shape]];
    HandleMatch match = {NO_CANDIDATES, FAULT_WRONG_PHRASE, first,
                         first_misfit(checker, first, phrase)};
    if (fitting.count > 0)
        match = (HandleMatch){number_candidates(checker, fitting.items, fitting.count), FAULT_NONE,
                              fitting.items[0], NO_SYMBOL};
    free(fitting.items);
    return match;
}

int find_shape(HandleChecker *checker, const Slot *phrase, int length) {
    checker->key.count = 0;
    for (int i = 0; i < length; i++)
        add_to_shape(checker, phrase[i].symbol);
    return interner_find(&checker->shapes, checker->key.items, checker->key.count * sizeof(int));
}

HandleMatch match_phrase(HandleChecker *checker, const Slot *phrase, int length) {
    Ints *key = &checker->key;
    int shape = find_shape(checker, phrase, length);
    if (shape < 0)
        return (HandleMatch){NO_CANDIDATES, FAULT_NO_SHAPE, NO_RULE, NO_SYMBOL};

    /* Many rules may share a shape, so the answer for each phrase is kept. */
    for (int i = 0; i < length; i++)
        if (!is_terminal(checker->grammar, phrase[i].symbol))
            key->items[i] = NO_CANDIDATES - 1 - phrase[i].candidates;
    int seen = intern_ints(&checker->phrases, key);
    if ((size_t)seen == checker->matches.count) {
        HandleMatch match = match_shape(checker, shape, phrase);
        LIST_PUSH(checker->matches, match);
    }
    return checker->matches.items[seen];
}

void keep_candidates(HandleChecker *checker, const Slot *reduced) {
    while ((int)checker->node_candidates.count < reduced->node)
        LIST_PUSH(checker->node_candidates, NO_CANDIDATES);
    if (reduced->node != NO_NODE)
        LIST_PUSH(checker->node_candidates, reduced->candidates);
}

/* Parents come after their children, so each node is told what it must stand for before it is
 * reached. */
void settle_rules(HandleChecker *checker, ParseTree *tree) {
    if (!tree)
        return;
    ParseNode *nodes = tree->nodes.items;
    nodes[tree->root].symbol = tree->grammar->start;
    for (size_t i = checker->node_candidates.count; i-- > 0;) {
        int candidates = checker->node_candidates.items[i];
        if (candidates == NO_CANDIDATES)
            continue;
        nodes[i].rule = rule_standing_for(checker, candidates, nodes[i].symbol);
        const Rule *rule = &tree->grammar->rules[nodes[i].rule];
        nodes[i].symbol = rule->lhs;
        for (int child = nodes[i].child, at = 0; child != NO_NODE; child = nodes[child].sibling)
            nodes[child].symbol = rule->rhs[at++];
    }
}
