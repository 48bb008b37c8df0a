/* Reading trees off the chart. A tree is fixed by the entries picked where a list has several, and
 * the picks are counted through as an odometer does. */
#include "parsers/earley/earley.h"

#include <stdlib.h>

#include "parsers/earley/chart.h"

typedef struct {
    int entry, next; /* of a list of items or of links */
} Pick;

enum { VOID_NODE = -2 };

/* A node that has yet to get its word or its children. */
typedef struct {
    int node;
    int item;    /* the first complete one for it, NO_ENTRY for a word, or VOID_NODE */
    int skipped; /* how many steps of a leap lie between the node and that item */
} OpenNode;

typedef struct {
    const Chart *chart;
    int end; /* the goal for the end marker */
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

static void expand_void_node(Picker *picker, ParseTree *tree, int node) {
    size_t child = tree->nodes.count;
    expand_node(tree, node, tree->grammar->symbols[tree->nodes.items[node].symbol].rules[0]);
    for (; child < tree->nodes.count; child++)
        LIST_PUSH(picker->open_nodes, (OpenNode){(int)child, VOID_NODE, 0});
}

/* Links lead from right to left, which leaves the leftmost child on top. A node that a leap skipped
 * has no item of its own: it is a waiter, then the rest of the leap, then any void symbols. */
static void expand_open_node(Picker *picker, ParseTree *tree, OpenNode open) {
    const ChartItem *items = picker->chart->items.items;
    int item = open.skipped ? picker->waiters.items[--picker->waiters.count]
                            : pick(picker, open.item, next_rival);
    expand_node(tree, open.node, items[item].rule);
    int child = (int)tree->nodes.count - 1;
    if (open.skipped) {
        for (int at = tree->grammar->rules[items[item].rule].length - 1; at > items[item].dot; at--)
            LIST_PUSH(picker->open_nodes, (OpenNode){child--, VOID_NODE, 0});
        LIST_PUSH(picker->open_nodes, (OpenNode){child--, open.item, open.skipped - 1});
    }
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
    int accepting = picker->chart->goals.items[picker->end].first_waiting;
    LIST_PUSH(picker->open_nodes, (OpenNode){top, accepting, 0});
    while (picker->open_nodes.count > 0) {
        OpenNode open = picker->open_nodes.items[--picker->open_nodes.count];
        if (open.item == NO_ENTRY)
            tree->nodes.items[open.node].word = words++;
        else if (open.item == VOID_NODE)
            expand_void_node(picker, tree, open.node);
        else
            expand_open_node(picker, tree, open);
        if (tree->nodes.count * sizeof(ParseNode) > picker->bytes_left)
            return false;
    }
    picker->bytes_left -= tree->nodes.count * sizeof(ParseNode);
    tree->root = tree->nodes.items[top].child;
    return true;
}

static void picker_free(Picker *picker) {
    free(picker->picks.items);
    free(picker->open_nodes.items);
    free(picker->waiters.items);
}

/* For each node, how many words lie up to its end. */
static int *find_ends(const ParseTree *tree) {
    int *ends = allocate(tree->nodes.count, sizeof *ends), words = 0;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        words += !walk.is_leaving && tree->nodes.items[walk.node].word != NO_WORD;
        ends[walk.node] = words;
    }
    return ends;
}

/* The lowest node of `one` that has the same words in both trees, and holds their first difference.
 */
static int parting_node(const ParseTree *one, const ParseTree *other) {
    Walk left = walk_from(one), right = walk_from(other);
    for (; one->nodes.items[left.node].rule == other->nodes.items[right.node].rule; walk_on(&right))
        walk_on(&left);
    int *left_ends = find_ends(one), *right_ends = find_ends(other);
    while (left_ends[left.node] != right_ends[right.node]) {
        left.node = one->nodes.items[left.node].parent;
        right.node = other->nodes.items[right.node].parent;
    }
    free(left_ends);
    free(right_ends);
    return left.node;
}

bool read_first_tree(const Chart *chart, int end, ParseTree *tree, int *ambiguous) {
    Picker picker = {chart, end, .bytes_left = chart->options.most_bytes};
    ParseTree other = *tree = (ParseTree){.grammar = chart->grammar};
    bool fits = build_tree(&picker, tree);
    *ambiguous = NO_NODE;
    if (fits && picker.picks.count > 0) {
        picker.picks.count = 1;
        turn_odometer(&picker);
        *ambiguous = build_tree(&picker, &other) ? parting_node(tree, &other) : tree->root;
    }
    free(other.nodes.items);
    picker_free(&picker);
    return fits;
}

static void gather_trees(Forest *forest, const Chart *chart, int end, size_t most) {
    Picker picker = {chart, end, .bytes_left = chart->options.most_bytes};
    for (forest->has_more = true; forest->has_more && forest->trees.count < most;) {
        ParseTree tree = {.grammar = chart->grammar};
        if (!build_tree(&picker, &tree)) {
            free(tree.nodes.items);
            break;
        }
        LIST_PUSH(forest->trees, tree);
        forest->has_more = turn_odometer(&picker);
    }
    forest->ending = forest->trees.count > 0 || most == 0 ? RUN_ACCEPTED : RUN_OUT_OF_MEMORY;
    picker_free(&picker);
}

static Symbols fitting_terminals(Chart *chart, int last) {
    ChartSize size = chart_size(chart);
    Symbols terminals = {0};
    for (Symbol terminal = 0; terminal < chart->grammar->terminal_count; terminal++) {
        if (chart_read(chart, last, terminal) != NO_ENTRY)
            LIST_PUSH(terminals, terminal);
        chart_cut(chart, size);
    }
    return terminals;
}

static Forest find_forest(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                          ChartOptions options) {
    options.takes_forms = has_nonterminal(grammar, sentence);
    Chart chart = chart_new(grammar, options);
    Forest forest = {.ending = RUN_REJECTED};
    int last = CHART_START, goal;
    for (;; forest.failed_at++, last = goal) {
        bool is_end = forest.failed_at == sentence->count;
        goal = chart_read(&chart, last,
                          is_end ? grammar->end : sentence->items[forest.failed_at].symbol);
        if (is_end || goal == NO_ENTRY)
            break;
    }
    if (chart.is_too_big)
        forest.ending = RUN_OUT_OF_MEMORY;
    else if (goal != NO_ENTRY)
        gather_trees(&forest, &chart, goal, most_trees);
    else
        forest.expected = fitting_terminals(&chart, last);
    chart_free(&chart);
    return forest;
}

Forest parse_all(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                 size_t most_bytes) {
    return find_forest(grammar, sentence, most_trees, (ChartOptions){.most_bytes = most_bytes});
}

Forest parse_all_plainly(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                         size_t most_bytes) {
    return find_forest(grammar, sentence, most_trees, (ChartOptions){most_bytes, .is_plain = true});
}

void forest_free(Forest *forest) {
    for (size_t i = 0; i < forest->trees.count; i++)
        free(forest->trees.items[i].nodes.items);
    free(forest->trees.items);
    free(forest->expected.items);
}
