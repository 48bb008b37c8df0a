/* Once two parsers have rejoined, any way into their stack and any way on to acceptance make a
 * whole sentence with two trees. */
#include "parsers/lr/errors/ambiguity.h"

#include <stdlib.h>

#include "parsers/lr/errors/fork.h"

enum { LARGEST_TREE = 1000, MOST_PAIRS = 8 };

typedef struct {
    const Routes *routes;
    const Grammar *grammar;
    Symbols sentence;
    Ints actions[2]; /* of each parser, which are its tree in postorder */
    bool is_too_large;
} Builder;

static void add_to_both(Builder *builder, int action) {
    for (int side = 0; side < 2; side++)
        LIST_PUSH(builder->actions[side], action);
    builder->is_too_large |= builder->actions[0].count > LARGEST_TREE;
}

/* Adds the shortest tree for a symbol to both sides. On the work list, ~r stands for reducing r. */
static void add_subtree(Builder *builder, Symbol symbol) {
    Ints pending = {0};
    LIST_PUSH(pending, symbol);
    while (pending.count > 0 && !builder->is_too_large) {
        int next = pending.items[--pending.count];
        if (next < 0) {
            add_to_both(builder, ~next);
        } else if (is_terminal(builder->grammar, next)) {
            add_to_both(builder, SHIFTED);
            LIST_PUSH(builder->sentence, next);
        } else {
            int rule = builder->routes->shortest->rule[next];
            LIST_PUSH(pending, ~rule);
            for (int i = builder->grammar->rules[rule].length - 1; i >= 0; i--)
                LIST_PUSH(pending, builder->grammar->rules[rule].rhs[i]);
        }
    }
    free(pending.items);
}

static void enter_state(Builder *builder, int state) {
    if (state != 0)
        add_subtree(builder, builder->routes->automaton->states.items[state].symbol);
}

/* The states that were put under the stacks come first in the sentence, the last of them first. */
static void replay(Builder *builder, const Moves *moves, int conflict_state) {
    for (size_t i = moves->count; i-- > 0;)
        if (moves->items[i].kind == MOVE_DEEPEN)
            enter_state(builder, moves->items[i].a);
    enter_state(builder, conflict_state);
    for (size_t i = 0; i < moves->count; i++) {
        Move move = moves->items[i];
        if (move.kind == MOVE_SHIFT)
            add_subtree(builder, move.a);
        else if (move.kind == MOVE_REDUCE)
            LIST_PUSH(builder->actions[move.b], move.a);
    }
}

/* A key is how many of the stack's states are left, and the state on top of those. A move finishes
 * one kernel item. */
static void offer_endings(const Builder *builder, Search *search, const Ints *stack) {
    const Automaton *automaton = builder->routes->automaton;
    const LrState *top = &automaton->states.items[search->key[1]];
    for (int i = 0; i < top->kernel_count; i++) {
        Item item = top->kernel[i];
        const Rule *rule = &builder->grammar->rules[item.rule];
        Cost rest = shortest_length(builder->routes->shortest, rule->rhs + item.dot,
                                    rule->length - item.dot);
        int left = search->key[0] + 1 - item.dot;
        int target =
            item.rule ? automaton_goto(automaton, stack->items[left - 1], rule->lhs) : NO_STATE;
        if (rest != NO_STRING)
            search_offer(search, (int[]){left, target}, 2, add_lengths(search->cost, rest),
                         (Move){.a = item.rule, .b = item.dot});
    }
}

/* False if every way on to acceptance needs an unproductive symbol. */
static bool add_ending(Builder *builder, const Ints *stack) {
    Search search = {0};
    Moves path = {0};
    search_offer(&search, (int[]){(int)stack->count - 1, stack->items[stack->count - 1]}, 2, 0,
                 (Move){0});
    while (path.count == 0 && search_next(&search)) {
        if (search.key[1] == NO_STATE)
            path = search_path(&search, search.node);
        else
            offer_endings(builder, &search, stack);
    }
    for (size_t i = 1; i + 1 < path.count; i++) {
        const Rule *rule = &builder->grammar->rules[path.items[i].a];
        for (int at = path.items[i].b; at < rule->length; at++)
            add_subtree(builder, rule->rhs[at]);
        add_to_both(builder, path.items[i].a);
    }
    search_free(&search);
    free(path.items);
    return path.count > 0;
}

static ParseTree tree_of(const Builder *builder, int side) {
    const Ints *actions = &builder->actions[side];
    ParseTree tree = {.grammar = builder->grammar};
    int *stack = allocate(actions->count, sizeof *stack), depth = 0, word = 0;
    for (size_t i = 0; i < actions->count; i++) {
        int action = actions->items[i];
        if (action == SHIFTED) {
            tree.root = add_leaf(&tree, builder->sentence.items[word], word);
            word++;
        } else {
            tree.root = add_leaf(&tree, tree.grammar->rules[action].lhs, NO_WORD);
            tree.nodes.items[tree.root].rule = action;
            for (int left = tree.grammar->rules[action].length; left > 0; left--)
                adopt_first(&tree, tree.root, stack[--depth]);
        }
        stack[depth++] = tree.root;
    }
    free(stack);
    return tree;
}

static Ambiguity *build(const Routes *routes, const Moves *moves, const Ints *joined, int state) {
    Builder builder = {.routes = routes, .grammar = routes->automaton->grammar};
    Ints stack = route_to(routes, joined->items[0]);
    stack.count--;
    for (size_t i = 0; i < stack.count; i++)
        enter_state(&builder, stack.items[i]);
    replay(&builder, moves, state);
    for (size_t i = 0; i < joined->count; i++)
        LIST_PUSH(stack, joined->items[i]);
    bool is_whole = add_ending(&builder, &stack) && builder.actions[0].count <= LARGEST_TREE &&
                    builder.actions[1].count <= LARGEST_TREE;
    free(stack.items);
    Ambiguity *found = is_whole ? allocate(1, sizeof *found) : NULL;
    if (found)
        *found = (Ambiguity){builder.sentence, {tree_of(&builder, 0), tree_of(&builder, 1)}};
    else
        free(builder.sentence.items);
    free(builder.actions[0].items);
    free(builder.actions[1].items);
    return found;
}

/* The wide search finds a shortest example. Where it runs out of steps, a narrow one may not. */
static Ambiguity *follow(Parting parting, bool *gave_up) {
    Reunion reunion = rejoin(&parting);
    bool is_open = reunion.gave_up || reunion.stack.count > 0;
    if (reunion.gave_up) {
        parting.is_narrow = true;
        parting.steps /= 2;
        reunion = rejoin(&parting);
    }
    Ambiguity *found = reunion.stack.count > 0 ? build(parting.routes, &reunion.moves,
                                                       &reunion.stack, parting.conflict.state)
                                               : NULL;
    *gave_up = !found && (*gave_up || is_open);
    free(reunion.moves.items);
    free(reunion.stack.items);
    return found;
}

Ambiguity *find_ambiguity(const Routes *routes, const LrTable *lalr, LrConflict conflict,
                          size_t steps, bool *gave_up) {
    *gave_up = false;
    if (routes->distance[conflict.state] == NO_STRING)
        return NULL;
    LrCell cell = {0};
    lr_cell(lalr, conflict.state, conflict.terminal, &cell);
    Ints *actions = &cell.rules;
    if (cell.shift.kind != LR_ERROR)
        LIST_PUSH(*actions, SHIFTED);
    Ambiguity *found = NULL;
    /* The first action is set against each of the last few. */
    size_t pairs = actions->count > MOST_PAIRS ? MOST_PAIRS : actions->count - (actions->count > 0);
    *gave_up = actions->count > 2; /* the others are not set against each other */
    for (size_t pair = 0; pair < pairs && !found; pair++)
        found = follow((Parting){routes,
                                 lalr,
                                 conflict,
                                 {actions->items[0], actions->items[actions->count - 1 - pair]},
                                 .steps = steps / pairs},
                       gave_up);
    free(actions->items);
    return found;
}
