#include "parsers/workbench/restore.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/earley/earley.h"
#include "parsers/grammar/rewrite/marks.h"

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

static Symbol *original_symbols(const Fit *fit) {
    const Grammar *grammar = fit->grammar, *original = fit->original;
    Symbol *symbols = allocate((size_t)grammar->symbol_count, sizeof *symbols);
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++) {
        Symbol found = grammar_find(original, symbol_name(grammar, symbol));
        symbols[symbol] = found < original->accept ? found : NO_SYMBOL;
    }
    for (Symbol token = 0; fit->signs && token < grammar->end; token++)
        if (fit->signs[token] != NO_SYMBOL)
            symbols[fit->signs[token]] = symbols[token];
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

static bool restore_by_parsing(ParseTree *restored, const ParseTree *tree, const Fit *fit,
                               size_t most_bytes) {
    const Grammar *original = fit->original;
    Restorer restorer = {tree, restored, *original, original_symbols(fit),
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

/* A node of the method's tree, and how far its rule has been read, marks and all. */
typedef struct {
    int rule, dot;
} RulePoint;

/* Puts a node for a rule of the original grammar over the last of the `finished` ones. */
static void pass_mark(ParseTree *restored, Ints *finished, int number) {
    const Rule *rule = &restored->grammar->rules[number];
    int node = add_leaf(restored, rule->lhs, NO_WORD);
    restored->nodes.items[node].rule = number;
    for (int i = 0; i < rule->length; i++)
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): its children are finished */
        adopt_first(restored, node, finished->items[--finished->count]);
    LIST_PUSH(*finished, node);
}

static void pass_marks(ParseTree *restored, Ints *finished, const Grammar *marked, RulePoint *at) {
    const Rule *rule = &marked->rules[at->rule];
    for (; at->dot < rule->length && mark_word(marked, rule->rhs[at->dot]); at->dot++)
        pass_mark(restored, finished, (int)strtol(mark_word(marked, rule->rhs[at->dot]), NULL, 10));
    at->dot++;
}

/* Tokens and marks come in postfix order, so the tree is built as an LR parser builds it. */
static void restore_by_marks(ParseTree *restored, const ParseTree *tree, const Fit *fit) {
    Symbol *original = original_symbols(fit);
    LIST(RulePoint) points = {0};
    Ints finished = {0};
    LIST_PUSH(points, (RulePoint){0});
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        const ParseNode *node = &tree->nodes.items[walk.node];
        if (walk.is_leaving && node->rule == NO_RULE)
            continue;
        pass_marks(restored, &finished, fit->marked, &points.items[points.count - 1]);
        if (walk.is_leaving)
            points.count--;
        else if (node->rule != NO_RULE)
            LIST_PUSH(points, (RulePoint){node->rule, 0});
        else
            LIST_PUSH(finished, add_leaf(restored, original[node->symbol], node->word));
    }
    restored->root = (int)restored->nodes.count - 1;
    free(finished.items);
    free(points.items);
    free(original);
}

bool restore_tree(ParseTree *restored, const Run *run, size_t most_bytes) {
    *restored = (ParseTree){.grammar = run->fit->original};
    if (!run->fit->has_rule_numbers)
        return restore_by_parsing(restored, &run->tree, run->fit, most_bytes);
    restore_by_marks(restored, &run->tree, run->fit);
    return restored->nodes.count * sizeof(ParseNode) <= most_bytes;
}
