/* Leading inputs for the methods that have no automaton. Both walk down a derivation tree from its
 * root, reading the shortest string for all that stands left of the path. */
#include <stdlib.h>

#include "parsers/common/leading_input.h"

/* What is known about the surroundings of the nonterminal that the path has reached. */
typedef enum { ANYWHERE, AFTER_LEFT, BEFORE_RIGHT, ARRIVED } Setting;

typedef struct Walk {
    const Shortest *shortest;
    const Sets *sets;
    Symbol left, right; /* the conflict's row and column */
    Search search;      /* a key is a Setting and a nonterminal */
    Setting setting;
    int rule;
    Cost *before; /* the cost of passing each number of the rule's symbols */
    void (*try_rule)(struct Walk *, const Rule *);
} Walk;

static void go_on(Walk *walk, int position, Setting setting) {
    const Symbol *rhs = walk->shortest->grammar->rules[walk->rule].rhs;
    if (walk->before[position] != NO_STRING)
        search_offer(&walk->search, (int[]){setting, setting == ARRIVED ? 0 : rhs[position]}, 2,
                     walk->before[position], (Move){.a = walk->rule, .b = position});
}

static void try_rules(Walk *walk, const SymbolInfo *nonterminal) {
    for (int i = 0; i < nonterminal->rule_count; i++) {
        walk->rule = nonterminal->rules[i];
        const Rule *rule = &walk->shortest->grammar->rules[walk->rule];
        Cost *before = walk->before = allocate((size_t)rule->length + 1, sizeof(Cost));
        before[0] = walk->search.cost;
        for (int at = 0; at < rule->length; at++)
            before[at + 1] = add_lengths(before[at], walk->shortest->length[rule->rhs[at]]);
        walk->try_rule(walk, rule);
        free(before);
    }
}

static LeadingInput spell_out(const Walk *walk) {
    LeadingInput input = {.length = walk->search.cost};
    Moves path = search_path(&walk->search, walk->search.node);
    for (size_t i = 0; i < path.count && input.length <= LONGEST_EXAMPLE; i++)
        append_shortest(walk->shortest, walk->shortest->grammar->rules[path.items[i].a].rhs,
                        path.items[i].b, &input.terminals);
    free(path.items);
    return input;
}

static LeadingInput walk_down(Walk *walk, Setting at_root, const int goal[2]) {
    const Grammar *grammar = walk->shortest->grammar;
    LeadingInput input = {.length = NO_STRING};
    search_offer(&walk->search, (int[]){ANYWHERE, grammar->start}, 2, 0, (Move){0});
    search_offer(&walk->search, (int[]){at_root, grammar->start}, 2, 0, (Move){0});
    while (input.length == NO_STRING && search_next(&walk->search)) {
        walk->setting = walk->search.key[0];
        if (walk->search.key[0] == goal[0] && walk->search.key[1] == goal[1])
            input = spell_out(walk);
        else
            try_rules(walk, &grammar->symbols[walk->search.key[1]]);
    }
    search_free(&walk->search);
    return input;
}

static bool can_start_with(const Sets *sets, Symbol symbol, Symbol terminal) {
    return is_terminal(sets->grammar, symbol) ? symbol == terminal
                                              : bits_has(first_set(sets, symbol), terminal);
}

static void try_ll1_rule(Walk *walk, const Rule *rule) {
    bool is_followed = walk->setting == BEFORE_RIGHT;
    for (int at = rule->length - 1; at >= 0; at--) {
        Symbol symbol = rule->rhs[at];
        if (!is_terminal(walk->sets->grammar, symbol)) {
            go_on(walk, at, ANYWHERE);
            if (is_followed)
                go_on(walk, at, BEFORE_RIGHT);
        }
        is_followed = can_start_with(walk->sets, symbol, walk->right) ||
                      (is_followed && walk->sets->nullable[symbol]);
    }
}

/* If the nonterminal cannot start with the terminal, it must stand where that can follow it. */
LeadingInput ll1_input(const Shortest *shortest, const Sets *sets, Ll1Conflict conflict) {
    Walk walk = {shortest, sets, conflict.nonterminal, conflict.terminal, .try_rule = try_ll1_rule};
    Setting wanted = can_start_with(sets, walk.left, walk.right) ? ANYWHERE : BEFORE_RIGHT;
    return walk_down(&walk, walk.right == sets->grammar->end ? BEFORE_RIGHT : ANYWHERE,
                     (int[]){wanted, walk.left});
}

static void try_operator_rule(Walk *walk, const Rule *rule) {
    /* The last terminal before each position, and so the one on top of the parser's stack. */
    Symbol top = walk->setting == AFTER_LEFT ? walk->left : NO_SYMBOL;
    for (int at = 0; at < rule->length; at++) {
        Symbol symbol = rule->rhs[at];
        if (symbol == walk->right && top == walk->left)
            go_on(walk, at, ARRIVED);
        if (is_terminal(walk->shortest->grammar, symbol)) {
            top = symbol;
            continue;
        }
        go_on(walk, at, top == walk->left ? AFTER_LEFT : ANYWHERE);
        if (at + 1 < rule->length ? rule->rhs[at + 1] == walk->right
                                  : walk->setting == BEFORE_RIGHT)
            go_on(walk, at, BEFORE_RIGHT);
    }
    if (walk->setting == BEFORE_RIGHT && top == walk->left)
        go_on(walk, rule->length, ARRIVED);
}

LeadingInput operator_input(const Shortest *shortest, PrecedenceConflict conflict) {
    Walk walk = {shortest, NULL, conflict.left, conflict.right, .try_rule = try_operator_rule};
    return walk_down(&walk, ANYWHERE, (int[]){ARRIVED, 0});
}
