/* Reading trees off the chart. A tree is fixed by the entries picked where a list has several, and
 * the picks are counted through as an odometer does. */
#include "parsers/earley/earley.h"

#include <stdlib.h>

#include "parsers/earley/chart.h"

typedef struct {
    int entry, next; /* of a list of items or of links */
} Pick;

/* A node that has yet to get its word or its children. */
typedef struct {
    int node;
    int item;    /* the first complete one for it, or NO_ENTRY for a word */
    int skipped; /* how many steps of a leap lie between the node and that item */
} OpenNode;

typedef struct {
    const Chart *chart;
    LIST(Pick) picks;
    size_t picks_used;
    LIST(OpenNode) open_nodes;
    Ints waiters; /* of the steps that open nodes have skipped, the next one on top */
    size_t bytes_left;
} Picker;

typedef int Successor(const Chart *chart, int entry);

static int next_rival(const Chart *chart, int item) {
    return chart->items.items[item].next_rival;
}

static int next_link(const Chart *chart, int link) {
    return chart->links.items[link].next;
}

/* The entry picked for the last tree, where the odometer still holds one, and else the first. */
static int pick(Picker *picker, int first, Successor *successor) {
    if (successor(picker->chart, first) == NO_ENTRY)
        return first;
    if (picker->picks_used == picker->picks.count)
        LIST_PUSH(picker->picks, (Pick){first, NO_ENTRY});
    Pick *picked = &picker->picks.items[picker->picks_used++];
    picked->next = successor(picker->chart, picked->entry);
    return picked->entry;
}

static bool turn_odometer(Picker *picker) {
    while (picker->picks.count > 0 && picker->picks.items[picker->picks.count - 1].next == NO_ENTRY)
        picker->picks.count--;
    picker->picks_used = 0;
    if (picker->picks.count == 0)
        return false;
    Pick *last = &picker->picks.items[picker->picks.count - 1];
    last->entry = last->next;
    return true;
}

/* Stacks the waiters of a leap's steps but the last, and returns how many they are. */
static int retrace_leap(Picker *picker, int leap) {
    const Leap *leaps = picker->chart->leaps.items;
    int count = 0;
    for (; leap != NO_ENTRY && leaps[leap].above != NO_ENTRY; leap = leaps[leap].above, count++)
        LIST_PUSH(picker->waiters, leaps[leap].waiter);
    return count;
}

/* Links lead from right to left, which leaves the leftmost child on top. A node that a leap skipped
 * has no item of its own: it is a waiter, and as its last child the rest of the leap. */
static void expand_open_node(Picker *picker, ParseTree *tree, OpenNode open) {
    const ChartItem *items = picker->chart->items.items;
    int item = open.skipped ? picker->waiters.items[--picker->waiters.count]
                            : pick(picker, open.item, next_rival);
    expand_node(tree, open.node, items[item].rule);
    int child = (int)tree->nodes.count - 1;
    if (open.skipped)
        LIST_PUSH(picker->open_nodes, (OpenNode){child--, open.item, open.skipped - 1});
    for (; items[item].dot > 0; child--) {
        ChartLink link = picker->chart->links.items[pick(picker, items[item].link, next_link)];
        int skipped = retrace_leap(picker, link.leap);
        LIST_PUSH(picker->open_nodes, (OpenNode){child, link.over, skipped});
        item = link.before;
    }
}

/* False past the budget: a nullable symbol can have a tree exponentially larger than the chart. */
static bool build_tree(Picker *picker, ParseTree *tree) {
    int top = add_leaf(tree, tree->grammar->accept, NO_WORD), words = 0;
    LIST_PUSH(picker->open_nodes, (OpenNode){top, picker->chart->accepting, 0});
    while (picker->open_nodes.count > 0) {
        OpenNode open = picker->open_nodes.items[--picker->open_nodes.count];
        if (open.item == NO_ENTRY)
            tree->nodes.items[open.node].word = words++;
        else
            expand_open_node(picker, tree, open);
        if (tree->nodes.count * sizeof(ParseNode) > picker->bytes_left)
            return false;
    }
    picker->bytes_left -= tree->nodes.count * sizeof(ParseNode);
    tree->root = tree->nodes.items[top].child;
    return true;
}

static void gather_trees(Forest *forest, const Grammar *grammar, Picker *picker, size_t most) {
    for (forest->has_more = true; forest->has_more && forest->trees.count < most;) {
        ParseTree tree = {.grammar = grammar};
        if (!build_tree(picker, &tree)) {
            free(tree.nodes.items);
            break;
        }
        LIST_PUSH(forest->trees, tree);
        forest->has_more = turn_odometer(picker);
    }
    forest->ending = forest->trees.count > 0 || most == 0 ? RUN_ACCEPTED : RUN_OUT_OF_MEMORY;
    free(picker->picks.items);
    free(picker->open_nodes.items);
    free(picker->waiters.items);
}

static Symbols awaited_terminals(const Grammar *grammar, const Chart *chart) {
    bool *is_awaited = allocate((size_t)grammar->symbol_count, sizeof *is_awaited);
    for (size_t i = chart->last_set; i < chart->items.count; i++) {
        ChartItem item = chart->items.items[i];
        const Rule *rule = &grammar->rules[item.rule];
        if (item.dot < rule->length)
            is_awaited[rule->rhs[item.dot]] = true;
    }
    is_awaited[grammar->end] = chart->accepting != NO_ENTRY;
    Symbols terminals = {0};
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (is_awaited[terminal])
            LIST_PUSH(terminals, terminal);
    free(is_awaited);
    return terminals;
}

static Forest find_forest(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                          size_t most_bytes, bool leaps) {
    Chart chart = fill_chart(grammar, sentence, most_bytes, leaps);
    Forest forest = {.ending = RUN_REJECTED, .failed_at = chart.words_read};
    if (chart.is_too_big)
        forest.ending = RUN_OUT_OF_MEMORY;
    else if (chart.words_read == sentence->count && chart.accepting != NO_ENTRY)
        gather_trees(&forest, grammar, &(Picker){&chart, .bytes_left = most_bytes}, most_trees);
    else
        forest.expected = awaited_terminals(grammar, &chart);
    chart_free(&chart);
    return forest;
}

Forest parse_all(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                 size_t most_bytes) {
    return find_forest(grammar, sentence, most_trees, most_bytes, true);
}

Forest parse_all_plainly(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                         size_t most_bytes) {
    return find_forest(grammar, sentence, most_trees, most_bytes, false);
}

void forest_free(Forest *forest) {
    for (size_t i = 0; i < forest->trees.count; i++)
        free(forest->trees.items[i].nodes.items);
    free(forest->trees.items);
    free(forest->expected.items);
}
