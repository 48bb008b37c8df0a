/* The LR automaton as DOT: all of it if that is legible, or else one state and its successors. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/grammar/tables.h"
#include "driver/commands/playground/queries.h"
#include "parsers/lr/item_set.h"

enum { MOST_STATES = 100, MOST_TRANSITIONS = 150, MOST_SUCCESSORS = 40 };

/* What a state's box has room for. Whatever takes part in a conflict is shown besides. */
typedef struct {
    int items, lookaheads;
} Room;

static const Room for_centre = {40, 16}, for_successor = {12, 6};

static bool is_legible(const Automaton *automaton) {
    size_t transitions = 0;
    for (size_t state = 0; state < automaton->states.count; state++)
        transitions += (size_t)automaton->states.items[state].transition_count;
    return automaton->states.count <= MOST_STATES && transitions <= MOST_TRANSITIONS;
}

/* The terminals on which the state has a conflict, for the caller to free. */
static Bits *contested_terminals(const LrTable *lr, int state) {
    Bits *contested = allocate(lr->sets->width, sizeof *contested);
    for (Symbol terminal = 0; terminal < lr->grammar->terminal_count; terminal++)
        if (lr_has_conflict(lr, state, terminal))
            bits_add(contested, terminal);
    return contested;
}

/* Those of an item, or under SLR(1) those of a complete item; or NULL. */
static const Bits *lookaheads_of(ItemSet *set, size_t index) {
    const LrTable *lr = set->table;
    Item item = set->closure.items.items[index];
    if (lr->method != LR_SLR)
        return item_lookaheads(set, index);
    return item_symbol(lr->grammar, item) == NO_SYMBOL
               ? follow_set(lr->sets, lr->grammar->rules[item.rule].lhs)
               : NULL;
}

/* The contested ones go first. */
static void add_lookaheads(Text *body, const LrTable *lr, const Bits *set, const Bits *contested,
                           int room) {
    int count = 0;
    text_add(body, "  {");
    for (int is_contested = 1; is_contested >= 0; is_contested--)
        FOR_EACH_BIT (terminal, set, lr->sets->width)
            if (bits_has(contested, terminal) == is_contested && count++ < room)
                text_format(body, " %s", symbol_name(lr->grammar, terminal));
    if (count > room)
        text_format(body, " … %d more", count - room);
    text_add(body, " }");
}

/* Each complete item, an item that shifts each contested terminal, and the kernel as far as it
 * fits.
 */
static char *chosen_items(ItemSet *set, const Bits *contested, Room room) {
    const LrTable *lr = set->table;
    size_t kernel = (size_t)lr->automaton->states.items[set->state].kernel_count;
    Bits *shifted = allocate(bits_width((size_t)lr->grammar->symbol_count), sizeof *shifted);
    Text body = {0};
    int left_out = 0;
    for (size_t i = 0; i < set->closure.items.count; i++) {
        Item item = set->closure.items.items[i];
        Symbol next = item_symbol(lr->grammar, item);
        bool is_due = next == NO_SYMBOL || (is_terminal(lr->grammar, next) &&
                                            bits_has(contested, next) && !bits_has(shifted, next));
        if (!is_due && (i >= kernel || i >= (size_t)room.items)) {
            left_out += i < kernel;
            continue;
        }
        if (next != NO_SYMBOL)
            bits_add(shifted, next);
        text_add_owned(&body, item_text(lr->grammar, item.rule, item.dot));
        const Bits *lookaheads = lookaheads_of(set, i);
        if (lookaheads)
            add_lookaheads(&body, lr, lookaheads, contested, room.lookaheads);
        text_add(&body, "\n");
    }
    if (left_out > 0)
        text_format(&body, "… and %d more\n", left_out);
    free(shifted);
    return text_take(&body);
}

static void add_state(Graph *graph, const LrTable *lr, int state, Room room) {
    ItemSet set = {0};
    item_set_load(&set, lr, state);
    Bits *contested = contested_terminals(lr, state);
    char *title = format_string("I%d", state), *body = chosen_items(&set, contested, room);
    GraphNode *node = graph_node(graph, title, body);
    node->is_final = state == lr->automaton->accepting;
    if (bits_count(contested, lr->sets->width) > 0)
        node->style = STYLE_BAD;
    free(title);
    free(body);
    free(contested);
    item_set_free(&set);
}

/* Transitions on nonterminals come first, as they say the most. */
static Graph neighbourhood(const LrTable *lr, int state) {
    const LrState *centre = &lr->automaton->states.items[state];
    Graph graph = {0};
    add_state(&graph, lr, state, for_centre);
    for (int i = centre->transition_count; i-- > 0 && graph.edges.count < MOST_SUCCESSORS;) {
        Transition transition = centre->transitions[i];
        size_t node = transition.target == state ? 0 : graph.nodes.count;
        if (node > 0)
            add_state(&graph, lr, transition.target, for_successor);
        graph_edge(&graph, 0, node, symbol_name(lr->grammar, transition.symbol));
    }
    return graph;
}

/* 30, or I30 as the drawing has it. */
static size_t chosen_state(const Arguments *arguments, size_t count) {
    const char *typed = option_given(arguments, "state") ? option_value(arguments, "state") : "";
    const char *number = typed + strspn(typed, " ");
    if (!*number)
        return 0;
    number += *number == 'I' || *number == 'i';
    char *end;
    size_t state = strtoul(number, &end, 10);
    if (!isdigit((unsigned char)*number) || end[strspn(end, " ")] || state >= count)
        fail("'%s' is no state: they are I0 to I%zu", typed, count - 1);
    return state;
}

static void json_predecessors(Json *json, const Automaton *automaton, int state) {
    Symbol symbol = automaton->states.items[state].symbol;
    json_open_array(json, "predecessors");
    for (int from = 0; state > 0 && from < (int)automaton->states.count; from++)
        if (automaton_goto(automaton, from, symbol) == state)
            json_put_integer(json, NULL, from);
    json_close(json);
}

static void answer(Query *query) {
    const LrTable *lr = queried_lr_table(query);
    size_t count = lr->automaton->states.count;
    bool is_whole = is_legible(lr->automaton);
    size_t state = is_whole ? 0 : chosen_state(query->arguments, count);
    Graph graph = is_whole ? automaton_graph(lr) : neighbourhood(lr, (int)state);
    Text dot = {0};
    FILE *out = open_string_stream(&dot.bytes, &dot.length);
    write_dot(out, &graph);
    close_string_stream(out);

    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    json_put_integer(&json, "states", (long long)count);
    if (!is_whole) {
        json_put_integer(&json, "centre", (long long)state);
        json_put_integer(&json, "leftOut",
                         lr->automaton->states.items[state].transition_count -
                             (int)graph.edges.count);
        json_predecessors(&json, lr->automaton, (int)state);
    }
    json_put_owned_string(&json, "dot", dot.bytes);
    json_close(&json);
    graph_free(&graph);
}

static ExitStatus run(const Arguments *arguments) {
    return answer_query(arguments, answer);
}

static const Option options[] = {
    {"state", 0, "N", "the state to show of a large automaton"}, QUERY_OPTIONS, {0}};

const Command automaton_query = {"automaton", .options = options, .run = run};
