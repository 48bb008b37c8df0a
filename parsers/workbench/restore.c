#include "parsers/workbench/restore.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/earley/earley.h"

/* A node of the restored tree that has yet to get its children, and its twin in the method's. */
typedef struct {
    int node, twin;
} Stub;

typedef struct {
    const ParseTree *tree;
    ParseTree *restored;
    Grammar from;     /* the original, but with whichever start symbol is needed */
    Symbol *original; /* for each symbol of the method's grammar; NO_SYMBOL if a rewrite made it */
    size_t most_bytes;

    LIST(Stub) stubs;
    Ints frontier;        /* the nodes of the form in hand */
    Symbols key;          /* the symbol that derives it, then its own */
    Interner forms;       /* those keys */
    LIST(Forest) forests; /* for each of them */
} Restorer;

static const ParseNode *twin_at(const Restorer *restorer, int node) {
    return &restorer->tree->nodes.items[node];
}

static void find_frontier(Restorer *restorer, int top) {
    ParseTree part = *restorer->tree;
    part.root = top;
    for (Walk walk = walk_from(&part); walk.node != NO_NODE; walk_on(&walk)) {
        if (walk.is_leaving || walk.node == top ||
            restorer->original[twin_at(restorer, walk.node)->symbol] == NO_SYMBOL)
            continue;
        LIST_PUSH(restorer->frontier, walk.node);
        walk.is_leaving = true;
    }
}

/* A tree by which the symbol derives the frontier, or NULL past the budget. */
static const ParseTree *derivation_of_frontier(Restorer *restorer, Symbol symbol) {
    Symbols *key = &restorer->key;
    key->count = 0;
    LIST_PUSH(*key, symbol);
    for (size_t i = 0; i < restorer->frontier.count; i++)
        LIST_PUSH(*key, restorer->original[twin_at(restorer, restorer->frontier.items[i])->symbol]);
    size_t number = (size_t)intern(&restorer->forms, key->items, key->count * sizeof(Symbol));
    if (number == restorer->forests.count) {
        Sentence form = {0};
        for (size_t i = 1; i < key->count; i++)
            LIST_PUSH(form, (Word){.symbol = key->items[i]});
        restorer->from.start = symbol;
        LIST_PUSH(restorer->forests, parse_all(&restorer->from, &form, 1, restorer->most_bytes));
        free(form.items);
    }
    return restorer->forests.items[number].trees.items;
}

static void attach_twin(Restorer *restorer, int node, int twin) {
    restorer->restored->nodes.items[node].word = twin_at(restorer, twin)->word;
    if (twin_at(restorer, twin)->rule != NO_RULE)
        LIST_PUSH(restorer->stubs, (Stub){node, twin});
}

/* Copies a derivation of the frontier under `node`. */
static void graft(Restorer *restorer, int node, const ParseTree *derivation) {
    int *copies = allocate(derivation->nodes.count, sizeof *copies);
    copies[derivation->root] = node;
    for (Walk walk = walk_from(derivation); walk.node != NO_NODE; walk_on(&walk)) {
        const ParseNode *model = &derivation->nodes.items[walk.node];
        if (walk.is_leaving)
            continue;
        if (model->rule == NO_RULE) {
            attach_twin(restorer, copies[walk.node], restorer->frontier.items[model->word]);
            continue;
        }
        int next = (int)restorer->restored->nodes.count;
        expand_node(restorer->restored, copies[walk.node], model->rule);
        for (int child = model->child; child != NO_NODE;
             child = derivation->nodes.items[child].sibling)
            copies[child] = next++;
    }
    free(copies);
}

static bool grow(Restorer *restorer, int node) {
    const ParseTree *derivation =
        derivation_of_frontier(restorer, restorer->restored->nodes.items[node].symbol);
    if (derivation)
        graft(restorer, node, derivation);
    restorer->frontier.count = 0;
    return derivation &&
           restorer->restored->nodes.count * sizeof(ParseNode) <= restorer->most_bytes;
}

static Symbol *original_symbols(const Grammar *grammar, const Grammar *original) {
    Symbol *symbols = allocate((size_t)grammar->symbol_count, sizeof *symbols);
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++) {
        Symbol found = grammar_find(original, symbol_name(grammar, symbol));
        symbols[symbol] = found < original->accept ? found : NO_SYMBOL;
    }
    return symbols;
}

static void restorer_free(Restorer *restorer) {
    for (size_t i = 0; i < restorer->forests.count; i++)
        forest_free(&restorer->forests.items[i]);
    free(restorer->forests.items);
    interner_free(&restorer->forms);
    free(restorer->key.items);
    free(restorer->frontier.items);
    free(restorer->stubs.items);
    free(restorer->original);
    free(restorer->from.rules);
}

bool restore_tree(ParseTree *restored, const ParseTree *tree, const Grammar *original,
                  size_t most_bytes) {
    *restored = (ParseTree){.grammar = original};
    Restorer restorer = {tree, restored, *original, original_symbols(tree->grammar, original),
                         .most_bytes = most_bytes};
    size_t rule_count = (size_t)original->rule_count;
    restorer.from.rules =
        memcpy(allocate(rule_count, sizeof(Rule)), original->rules, rule_count * sizeof(Rule));
    restorer.from.rules[0].rhs = &restorer.from.start;

    /* A rewrite may have added a start symbol, and operator precedence may stop short of it. */
    if (restorer.original[twin_at(&restorer, tree->root)->symbol] == NO_SYMBOL)
        find_frontier(&restorer, tree->root);
    else
        LIST_PUSH(restorer.frontier, tree->root);
    restored->root = add_leaf(restored, original->start, NO_WORD);
    bool fits = grow(&restorer, restored->root);
    while (fits && restorer.stubs.count > 0) {
        Stub stub = restorer.stubs.items[--restorer.stubs.count];
        find_frontier(&restorer, stub.twin);
        fits = grow(&restorer, stub.node);
    }
    restorer_free(&restorer);
    return fits;
}
