/* The LR automaton as DOT: all of it if that is legible, or else one state and its successors. */
#include <stdlib.h>

#include "driver/commands/grammar/tables.h"
#include "driver/commands/playground/queries.h"

enum { MOST_STATES = 100, MOST_TRANSITIONS = 150, MOST_SUCCESSORS = 40, MOST_ITEMS = 12 };

static bool is_legible(const Automaton *automaton) {
    size_t transitions = 0;
    for (size_t state = 0; state < automaton->states.count; state++)
        transitions += (size_t)automaton->states.items[state].transition_count;
    return automaton->states.count <= MOST_STATES && transitions <= MOST_TRANSITIONS;
}

static void add_kernel(Graph *graph, const LrTable *lr, int state) {
    const LrState *items = &lr->automaton->states.items[state];
    Text body = {0};
    for (int i = 0; i < items->kernel_count && i < MOST_ITEMS; i++) {
        text_add_owned(&body, item_text(lr->grammar, items->kernel[i].rule, items->kernel[i].dot));
        text_add(&body, "\n");
    }
    if (items->kernel_count > MOST_ITEMS)
        text_format(&body, "… and %d more\n", items->kernel_count - MOST_ITEMS);
    char *title = format_string("I%d", state);
    GraphNode *node = graph_node(graph, title, body.bytes);
    node->is_final = state == lr->automaton->accepting;
    for (size_t i = 0; i < lr->conflicts.count; i++)
        if (lr->conflicts.items[i].state == state)
            node->style = STYLE_BAD;
    free(title);
    free(body.bytes);
}

/* Transitions on nonterminals come first, as they say the most. */
static Graph neighbourhood(const LrTable *lr, int state) {
    const LrState *centre = &lr->automaton->states.items[state];
    Graph graph = {0};
    add_kernel(&graph, lr, state);
    for (int i = centre->transition_count; i-- > 0 && graph.edges.count < MOST_SUCCESSORS;) {
        Transition transition = centre->transitions[i];
        size_t node = transition.target == state ? 0 : graph.nodes.count;
        if (node > 0)
            add_kernel(&graph, lr, transition.target);
        graph_edge(&graph, 0, node, symbol_name(lr->grammar, transition.symbol));
    }
    return graph;
}

static void answer(Query *query) {
    const LrTable *lr = queried_lr_table(query);
    size_t count = lr->automaton->states.count;
    size_t state = option_number(query->arguments, "state", 0, 0, INT32_MAX);
    state = state < count ? state : 0;
    bool is_whole = is_legible(lr->automaton);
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
