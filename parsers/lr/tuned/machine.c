#include "parsers/lr/tuned/machine.h"

#include <stdlib.h>

/* So many reductions in a row that leave the stack no lower are taken to go on for ever. */
enum { PATIENCE = 1 << 17 };
enum { MOST_QUICK_REDUCTIONS = 64 };

/* A state on a stack that exists only in an attempt. */
typedef struct {
    int row;
    Configuration below;
} Twig;

/* The top state is kept apart from the stack. Then a reduction writes nothing there, unless its
 * rule is empty, and when a terminal proves wrong the reductions made for it cost nothing to undo.
 *
 * Attempts share the stack as a cactus does its trunk. A configuration below `depth` is the stack
 * up to that place, `depth` is all of it with the top state, and the rest are twigs. */
typedef struct {
    Recogniser base;
    DenseTable table;
    size_t most_bytes;
    int row; /* of the top state */
    int *stack;
    size_t depth, capacity;
    Ints overwritten; /* places of the stack, each with what it held before this terminal */

    ParseTree tree;
    Ints nodes; /* for each state but the lowest */
    int words;

    Interner twigs;
    Ints pushed; /* rows, in the attempt under way */
} Machine;

static bool has_room(Machine *machine) {
    size_t bytes = machine->capacity * sizeof(int) + machine->tree.nodes.count * sizeof(ParseNode);
    machine->base.is_too_big = bytes > machine->most_bytes;
    return !machine->base.is_too_big;
}

static bool grow_stack(Machine *machine) {
    MAKE_ROOM(machine->stack, machine->capacity, machine->capacity + 1);
    return has_room(machine);
}

static void add_node(Machine *machine, Symbol symbol, int rule, int children) {
    int node = add_leaf(&machine->tree, symbol, rule == NO_RULE ? machine->words++ : NO_WORD);
    machine->tree.nodes.items[node].rule = rule;
    for (; children > 0; children--)
        adopt_first(&machine->tree, node, machine->nodes.items[--machine->nodes.count]);
    LIST_PUSH(machine->nodes, node);
}

static bool take_quickly(Recogniser *base, Symbol terminal);

static bool refuse(Machine *machine) {
    for (Ints *log = &machine->overwritten; log->count > 0; log->count -= 2)
        machine->stack[log->items[log->count - 2]] = log->items[log->count - 1];
    machine->base.take = take_quickly; /* there will be no tree */
    return false;
}

/* The whole loop: it also takes empty rules, makes room, and builds the tree. */
static bool take_fully(Machine *machine, Symbol terminal, bool builds) {
    const int *cells = machine->table.cells;
    size_t depth = machine->depth, lowest = SIZE_MAX, patience = PATIENCE;
    int row = machine->row, action;
    machine->overwritten.count = 0;
    for (;;) {
        if (depth == machine->capacity && !grow_stack(machine))
            return refuse(machine);
        if ((action = cells[row + terminal]) >= 0)
            break;
        Reduction reduction = machine->table.reductions[-action];
        if (reduction.length == 0 && depth < machine->depth) {
            LIST_PUSH(machine->overwritten, (int)depth);
            LIST_PUSH(machine->overwritten, machine->stack[depth]);
        }
        if (reduction.length == 0)
            machine->stack[depth] = row;
        depth = depth + 1 - (size_t)reduction.length;
        row = cells[machine->stack[depth - 1] + reduction.lhs];
        if (builds)
            add_node(machine, reduction.lhs, -action, reduction.length);
        patience = depth < lowest ? PATIENCE : patience - machine->table.may_go_round;
        lowest = depth < lowest ? depth : lowest;
        if (patience == 0 || (builds && !has_room(machine)))
            return refuse(machine);
    }
    if (action == 0)
        return refuse(machine);
    if (builds)
        add_node(machine, terminal, NO_RULE, 0);
    machine->stack[depth] = row;
    machine->depth = depth + 1;
    machine->row = action;
    return true;
}

static bool take_building(Recogniser *base, Symbol terminal) {
    return take_fully((Machine *)base, terminal, true);
}

/* The usual case, which changes nothing until it shifts, and so can hand over at any point. */
static bool take_quickly(Recogniser *base, Symbol terminal) {
    Machine *machine = (Machine *)base;
    const int *cells = machine->table.shortcuts, *column = cells + terminal;
    int *top = machine->stack + machine->depth, row = machine->row, action;
    for (int left = MOST_QUICK_REDUCTIONS; (action = column[row]) < 0 && left > 0; left--) {
        top -= ~action & LENGTH_MASK;
        row = cells[top[-1] + (~action >> LENGTH_BITS)];
    }
    if (action <= 0 || machine->depth == machine->capacity)
        return take_fully(machine, terminal, false);
    *top = row;
    machine->depth = (size_t)(top + 1 - machine->stack);
    machine->row = action;
    return true;
}

static Configuration here(Recogniser *base) {
    Machine *machine = (Machine *)base;
    interner_free(&machine->twigs);
    return (Configuration)machine->depth;
}

static Twig top_of(const Machine *machine, Configuration stack) {
    size_t place = (size_t)stack;
    if (place > machine->depth)
        return *(const Twig *)machine->twigs.keys.items[place - machine->depth - 1].bytes;
    return (Twig){place == machine->depth ? machine->row : machine->stack[place], stack - 1};
}

/* Equal stacks get the same number, so that a search can tell where it has been. */
static Configuration push(Machine *machine, Configuration below, int row) {
    if ((size_t)below < machine->depth && top_of(machine, below + 1).row == row)
        return below + 1;
    machine->base.steps += 8;
    return (Configuration)machine->depth + 1 +
           intern(&machine->twigs, &(Twig){row, below}, sizeof(Twig));
}

static int top_row(const Machine *machine, Configuration below) {
    const Ints *pushed = &machine->pushed;
    return pushed->count ? pushed->items[pushed->count - 1] : top_of(machine, below).row;
}

static Configuration attempt(Recogniser *base, Configuration stack, Symbol terminal) {
    Machine *machine = (Machine *)base;
    const int *cells = machine->table.cells;
    Ints *pushed = &machine->pushed;
    int row = top_of(machine, stack).row, action;
    pushed->count = 0;
    base->steps++;
    for (size_t patience = PATIENCE; (action = cells[row + terminal]) < 0; base->steps++) {
        Reduction reduction = machine->table.reductions[-action];
        for (; reduction.length > 0 && pushed->count > 0; reduction.length--)
            pushed->count--;
        for (; reduction.length > 0; reduction.length--, patience = PATIENCE)
            stack = top_of(machine, stack).below;
        row = cells[top_row(machine, stack) + reduction.lhs];
        LIST_PUSH(*pushed, row);
        if (--patience == 0)
            return STUCK;
    }
    if (action == 0)
        return STUCK;
    for (size_t i = 0; i < pushed->count; i++)
        stack = push(machine, stack, pushed->items[i]);
    return push(machine, stack, action);
}

static int finish(Recogniser *base, ParseTree *tree) {
    Machine *machine = (Machine *)base;
    *tree = machine->tree;
    tree->root = machine->nodes.count ? machine->nodes.items[0] : NO_NODE;
    machine->tree = (ParseTree){0};
    return NO_NODE;
}

static void release(Recogniser *base) {
    Machine *machine = (Machine *)base;
    free(machine->stack);
    free(machine->overwritten.items);
    free(machine->tree.nodes.items);
    free(machine->nodes.items);
    interner_free(&machine->twigs);
    free(machine->pushed.items);
    free(machine);
}

Recogniser *lr_recogniser(const DenseTable *table, bool wants_tree, size_t most_bytes) {
    Machine *machine = allocate(1, sizeof *machine);
    *machine = (Machine){
        {wants_tree ? take_building : take_quickly, here, attempt, finish, .release = release},
        *table,
        most_bytes,
        .tree = {.grammar = table->grammar}};
    grow_stack(machine);
    return &machine->base;
}
