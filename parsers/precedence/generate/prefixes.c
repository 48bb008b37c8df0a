#include "parsers/precedence/generate/prefixes.h"

#include <stdlib.h>

#include "parsers/grammar/rewrite/marks.h"
#include "parsers/lr/automaton.h"

enum { NO_CHAIN = -1 };

typedef struct {
    Prefixes *prefixes;
    const Grammar *marked, *bare;
    Symbol first_mark;
    Interner item_lists;  /* of each prefix, in the rules of `marked` */
    int *operand_numbers; /* for each symbol */
    /* For each operand and symbol: the last unit rule on the way from one to the other, 0 if they
     * are the same, or NO_CHAIN. */
    int *chains;
    Items items;
    Symbols steps;
} Finder;

static bool is_unit_rule(const Grammar *bare, int rule) {
    return bare->rules[rule].length == 1 && !is_terminal(bare, bare->rules[rule].rhs[0]);
}

static void object(Finder *finder, int rule, int other, const char *what) {
    if (finder->prefixes->objection.text)
        return;
    Text text = {0};
    text_format(&text, "%s ", what);
    text_add_owned(&text, rule_text(finder->bare, rule));
    if (other) {
        text_add(&text, " or ");
        text_add_owned(&text, rule_text(finder->bare, other));
    }
    finder->prefixes->objection = (Objection){text_take(&text), finder->bare->rules[rule].offset};
}

static void object_to_early_action(Finder *finder, int rule) {
    object(finder, rule, 0, "cannot know in time to run the action before an operand of");
}

static int *chains_from(const Finder *finder, int operand) {
    return finder->chains + (size_t)operand * (size_t)finder->bare->symbol_count;
}

static void find_chains(Finder *finder) {
    const Grammar *bare = finder->bare;
    const Symbols *operands = &finder->prefixes->operands;
    Arcs arcs = {0};
    for (int rule = 1; rule < bare->rule_count; rule++)
        if (is_unit_rule(bare, rule))
            LIST_PUSH(arcs, (Arc){bare->rules[rule].rhs[0], rule});
    Digraph users = digraph_new(bare->symbol_count, &arcs);
    finder->chains = filled_ints(operands->count * (size_t)bare->symbol_count, NO_CHAIN);
    Symbols pending = {0};
    for (int operand = 1; operand < (int)operands->count; operand++) {
        int *chains = chains_from(finder, operand);
        chains[operands->items[operand]] = 0;
        LIST_PUSH(pending, operands->items[operand]);
        while (pending.count > 0) {
            Symbol symbol = pending.items[--pending.count];
            for (int at = users.starts[symbol]; at < users.starts[symbol + 1]; at++) {
                Symbol lhs = bare->rules[users.targets[at]].lhs;
                if (chains[lhs] != NO_CHAIN)
                    continue;
                chains[lhs] = users.targets[at];
                LIST_PUSH(pending, lhs);
            }
        }
    }
    free(pending.items);
    digraph_free(&users);
}

/* Adds the marks of the unit rules that make the operand a `wanted`. False if none do. */
static bool pass_chain(Finder *finder, int operand, Symbol wanted) {
    const int *chains = chains_from(finder, operand);
    if (chains[wanted] == NO_CHAIN)
        return false;
    Symbols marks = {0};
    for (int number; (number = chains[wanted]); wanted = finder->bare->rules[number].rhs[0]) {
        const Rule *rule = &finder->marked->rules[number];
        if (rule->rhs[0] >= finder->first_mark)
            object_to_early_action(finder, number);
        for (int i = rule->length - 1; rule->rhs[i] >= finder->first_mark; i--)
            LIST_PUSH(marks, rule->rhs[i]);
    }
    while (marks.count > 0)
        LIST_PUSH(finder->steps, marks.items[--marks.count]);
    free(marks.items);
    return true;
}

static int after_marks(const Finder *finder, Item item) {
    while (item_symbol(finder->marked, item) >= finder->first_mark)
        item.dot++;
    return item.dot;
}

static Symbol next_symbol(const Finder *finder, Item item) {
    return item_symbol(finder->marked, (Item){item.rule, after_marks(finder, item)});
}

static void pass_marks(Finder *finder, Item *item) {
    for (int end = after_marks(finder, *item); item->dot < end; item->dot++)
        LIST_PUSH(finder->steps, item_symbol(finder->marked, *item));
}

/* Moves the item over the operand, if there is one, and up to `terminal` or for NO_SYMBOL its end.
 * The marks on the way replace the finder's steps. False if the rule does not go on so. */
static bool advance(Finder *finder, Item *item, int operand, Symbol terminal) {
    finder->steps.count = 0;
    Symbol wanted = next_symbol(finder, *item);
    if ((wanted >= finder->marked->terminal_count) != (operand != OPERAND_NONE))
        return false;
    if (operand != OPERAND_NONE) {
        if (item_symbol(finder->marked, *item) != wanted)
            object_to_early_action(finder, item->rule);
        if (!pass_chain(finder, operand, wanted))
            return false;
        item->dot = after_marks(finder, *item) + 1;
    }
    pass_marks(finder, item);
    return item_symbol(finder->marked, *item) == terminal;
}

static int steps_number(Finder *finder) {
    return intern(&finder->prefixes->steps,
                  finder->steps.count ? finder->steps.items : &(Symbol){0},
                  finder->steps.count * sizeof(Symbol));
}

/* The marks that all the items have next, and that do not end their rules, are passed at once: an
 * operand may follow, whose actions must come later. */
static void pass_common_marks(Finder *finder) {
    Items *items = &finder->items;
    for (;;) {
        Symbol mark = item_symbol(finder->marked, items->items[0]);
        for (size_t i = 0; i < items->count; i++)
            if (mark < finder->first_mark || item_symbol(finder->marked, items->items[i]) != mark ||
                next_symbol(finder, items->items[i]) == NO_SYMBOL)
                return;
        LIST_PUSH(finder->steps, mark);
        for (size_t i = 0; i < items->count; i++)
            items->items[i].dot++;
    }
}

/* The number of the prefix that has the finder's items. */
static int prefix_number(Finder *finder, Symbol last) {
    const Items *items = &finder->items;
    size_t number = (size_t)intern(&finder->item_lists, items->items, items->count * sizeof(Item));
    if (number < finder->prefixes->list.count)
        return (int)number;
    Prefix prefix = {.last = last, .rule = items->items[0].rule, .is_whole = true};
    for (int i = 0; i < items->items[0].dot; i++)
        prefix.dot += finder->marked->rules[prefix.rule].rhs[i] < finder->first_mark;
    for (size_t i = 0; i < items->count; i++) {
        prefix.is_whole &= next_symbol(finder, items->items[i]) == NO_SYMBOL;
        prefix.wants_operand |=
            next_symbol(finder, items->items[i]) >= finder->marked->terminal_count;
    }
    LIST_PUSH(finder->prefixes->list, prefix);
    return (int)number;
}

/* Completes a move whose terminal is next in all the finder's items. */
static void take_terminal(Finder *finder, HandleMove *move) {
    size_t count;
    const Symbol *before = move_steps(finder->prefixes, move->steps, &count);
    finder->steps.count = 0;
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(finder->steps, before[i]);
    LIST_PUSH(finder->steps, TAKE_TOKEN);
    for (size_t i = 0; i < finder->items.count; i++)
        finder->items.items[i].dot++;
    pass_common_marks(finder);
    move->steps = steps_number(finder);
    move->to = prefix_number(finder, move->terminal);
}

static void add_move(Finder *finder, int from, const Item *items, size_t count, HandleMove move) {
    finder->items.count = 0;
    for (size_t i = 0; i < count; i++) {
        Item item = items[i];
        if (!advance(finder, &item, move.operand, move.terminal))
            continue;
        if (finder->items.count == 0) {
            move.rule = item.rule;
            move.steps = steps_number(finder);
        } else if (move.terminal == NO_SYMBOL) {
            object(finder, move.rule, item.rule, "cannot tell whether a handle is");
        } else if (steps_number(finder) != move.steps) {
            object(finder, move.rule, item.rule,
                   "must run actions before it can tell whether it is in");
        }
        LIST_PUSH(finder->items, item);
    }
    if (finder->items.count == 0)
        return;
    if (move.terminal == NO_SYMBOL)
        move.to = finder->operand_numbers[finder->bare->rules[move.rule].lhs];
    else
        take_terminal(finder, &move);
    LIST_PUSH(finder->prefixes->list.items[from].moves, move);
}

static void add_moves(Finder *finder, int from, const Item *items, size_t count, Symbol terminal) {
    for (int operand = 0; count > 0 && operand < (int)finder->prefixes->operands.count; operand++)
        add_move(finder, from, items, count,
                 (HandleMove){.terminal = terminal, .operand = operand});
}

static void add_openings(Finder *finder) {
    const Grammar *bare = finder->bare;
    Items items = {0};
    for (Symbol terminal = 0; terminal < bare->end; terminal++) {
        items.count = 0;
        for (int rule = 1; rule < bare->rule_count; rule++) {
            const Symbol *rhs = bare->rules[rule].rhs;
            if (!is_unit_rule(bare, rule) && rhs[!is_terminal(bare, rhs[0])] == terminal)
                LIST_PUSH(items, (Item){rule, 0});
        }
        add_moves(finder, PREFIX_NONE, items.items, items.count, terminal);
    }
    free(items.items);
}

static void add_acceptance(Finder *finder) {
    for (int operand = 1; operand < (int)finder->prefixes->operands.count; operand++) {
        finder->steps.count = 0;
        if (!pass_chain(finder, operand, finder->bare->start))
            continue;
        HandleMove move = {finder->bare->end, operand, PREFIX_BOTTOM, steps_number(finder), 0};
        LIST_PUSH(finder->prefixes->list.items[PREFIX_BOTTOM].moves, move);
    }
}

static void add_continuations(Finder *finder, int prefix) {
    Key items = finder->item_lists.keys.items[prefix];
    Symbol last = finder->prefixes->list.items[prefix].last;
    for (Symbol terminal = NO_SYMBOL; terminal < finder->bare->end; terminal++)
        if (terminal == NO_SYMBOL ||
            precedence_relation(finder->prefixes->table, last, terminal) == RELATION_EQUAL)
            add_moves(finder, prefix, items.bytes, items.size / sizeof(Item), terminal);
}

static void list_operands(Finder *finder) {
    Symbols *operands = &finder->prefixes->operands;
    finder->operand_numbers = filled_ints((size_t)finder->bare->symbol_count, OPERAND_NONE);
    LIST_PUSH(*operands, NO_SYMBOL);
    for (int rule = 1; rule < finder->bare->rule_count; rule++) {
        Symbol lhs = finder->bare->rules[rule].lhs;
        if (is_unit_rule(finder->bare, rule) || finder->operand_numbers[lhs] != OPERAND_NONE)
            continue;
        finder->operand_numbers[lhs] = (int)operands->count;
        LIST_PUSH(*operands, lhs);
    }
}

static bool fits_budget(Prefixes *prefixes, size_t rows, Budget *budget) {
    if (!prefixes->objection.text &&
        !budget_allows(budget, LIMIT_SIZE, rows * prefixes->operands.count))
        prefixes->objection.text = budget_complaint(budget);
    return !prefixes->objection.text;
}

Prefixes prefixes_new(const Grammar *marked, const PrecedenceTable *table, Budget *budget) {
    Prefixes prefixes = {.table = table};
    Finder finder = {&prefixes, marked, table->grammar, .first_mark = first_mark(marked)};
    list_operands(&finder);
    for (int prefix = PREFIX_NONE; prefix <= PREFIX_BOTTOM; prefix++) {
        intern(&finder.item_lists, &prefix, sizeof prefix);
        LIST_PUSH(prefixes.list, (Prefix){.last = marked->end, .wants_operand = true});
    }
    if (fits_budget(&prefixes, table->grammar->size, budget)) {
        find_chains(&finder);
        add_openings(&finder);
        add_acceptance(&finder);
    }
    for (size_t prefix = PREFIX_BOTTOM + 1;
         prefix < prefixes.list.count && fits_budget(&prefixes, prefix, budget); prefix++)
        add_continuations(&finder, (int)prefix);
    interner_free(&finder.item_lists);
    free(finder.operand_numbers);
    free(finder.chains);
    free(finder.items.items);
    free(finder.steps.items);
    return prefixes;
}

void prefixes_free(Prefixes *prefixes) {
    for (size_t i = 0; i < prefixes->list.count; i++)
        free(prefixes->list.items[i].moves.items);
    free(prefixes->list.items);
    free(prefixes->operands.items);
    interner_free(&prefixes->steps);
    free(prefixes->objection.text);
}

const HandleMove *moves_on(const Prefix *prefix, Symbol terminal, size_t *count) {
    size_t first = 0;
    while (first < prefix->moves.count && prefix->moves.items[first].terminal < terminal)
        first++;
    *count = 0;
    while (first + *count < prefix->moves.count &&
           prefix->moves.items[first + *count].terminal == terminal)
        ++*count;
    return *count ? prefix->moves.items + first : NULL;
}

const HandleMove *find_move(const Prefix *prefix, Symbol terminal, int operand) {
    size_t count;
    const HandleMove *moves = moves_on(prefix, terminal, &count);
    for (size_t i = 0; i < count; i++)
        if (moves[i].operand == operand)
            return &moves[i];
    return NULL;
}

const Symbol *move_steps(const Prefixes *prefixes, int steps, size_t *count) {
    *count = prefixes->steps.keys.items[steps].size / sizeof(Symbol);
    return prefixes->steps.keys.items[steps].bytes;
}

char *prefix_text(const Prefixes *prefixes, int prefix) {
    const Prefix *shown = &prefixes->list.items[prefix];
    if (prefix <= PREFIX_BOTTOM)
        return format_string(prefix == PREFIX_BOTTOM ? "$" : "a new handle");
    return item_text(prefixes->table->grammar, shown->rule, shown->dot);
}
