#include "parsers/ll1/generate/nesting.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

/* The search for few rules is quadratic. Past this many, each rule that might nest is said to. */
enum { MOST_SEARCHED_RULES = 4000 };

Components find_loops(const Grammar *grammar) {
    Arcs arcs = {0};
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 0)
            LIST_PUSH(arcs, (Arc){rule->lhs, rule->rhs[rule->length - 1]});
    Digraph graph = digraph_new(grammar->symbol_count, &arcs);
    Components loops = digraph_components(&graph);
    digraph_free(&graph);
    return loops;
}

typedef struct {
    const Grammar *grammar;
    Components loops;
    int *followed; /* for each rule, how many of its symbols count as calls so far */
    int *visitor;  /* for each symbol, the last rule whose search has been there */
    Symbols pending;
} CallGraph;

static void visit(CallGraph *graph, Symbol symbol, int number) {
    if (graph->visitor[symbol] != number)
        LIST_PUSH(graph->pending, symbol);
    graph->visitor[symbol] = number;
}

/* Whether the calls of a rule that do not count yet lead back to its left side. */
static bool closes_cycle(CallGraph *graph, int number) {
    const Grammar *grammar = graph->grammar;
    const Rule *rule = &grammar->rules[number];
    for (int i = graph->followed[number]; i < rule->length; i++)
        if (!is_loop_call(&graph->loops, rule, i))
            visit(graph, rule->rhs[i], number);
    while (graph->pending.count > 0) {
        const SymbolInfo *info = &grammar->symbols[graph->pending.items[--graph->pending.count]];
        for (int i = 0; i < info->rule_count; i++) {
            const Rule *next = &grammar->rules[info->rules[i]];
            for (int j = 0; j < next->length; j++)
                if (j < graph->followed[info->rules[i]] || is_loop_call(&graph->loops, next, j))
                    visit(graph, next->rhs[j], number);
        }
    }
    return graph->visitor[rule->lhs] == number;
}

/* Starts with the calls that come before any token is read, which have no cycle. Then it adds the
 * rules from the top of the grammar down, but for those that would close one. */
bool *find_nesting_rules(const Sets *sets) {
    const Grammar *grammar = sets->grammar;
    CallGraph graph = {grammar,
                       find_loops(grammar),
                       filled_ints((size_t)grammar->rule_count, 0),
                       filled_ints((size_t)grammar->symbol_count, 0),
                       {0}};
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        int leading = flagged_prefix(sets->nullable, rule->rhs, rule->length);
        graph.followed[number] = leading + (leading < rule->length);
    }
    bool *nests = allocate((size_t)grammar->rule_count, sizeof *nests);
    for (int number = 1; number < grammar->rule_count; number++) {
        nests[number] = grammar->rule_count > MOST_SEARCHED_RULES || closes_cycle(&graph, number);
        if (!nests[number])
            graph.followed[number] = grammar->rules[number].length;
    }
    components_free(&graph.loops);
    free(graph.followed);
    free(graph.visitor);
    free(graph.pending.items);
    return nests;
}
