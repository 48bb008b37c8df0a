/* LALR(1) lookaheads by the method of DeRemer and Pennello (1982). A "goto" (p, A) is a transition
 * from state p on nonterminal A, and Follow(p, A) is what can come next once it is taken:
 *
 *     Read(q)       the terminals shifted in q, or in states reached from q over nullable symbols
 *     Follow(p, A)  Read(goto(p, A)), and Follow(p', B) if B -> β A γ, γ is nullable and β leads
 *                   from p' to p
 *     an item A -> α • β of state q has Follow(p, A) for each p from which α leads to q
 */
#include <stdlib.h>

#include "parsers/lr/lookaheads.h"

typedef struct {
    LrTable *table;
    const LrState *states;
    int state_count;
    int *goto_end;   /* for each state, the number of gotos in it and the earlier states */
    int *first_item; /* for each state, the number of kernel items in the earlier states */
    BitMatrix follow, items;
    Arcs includes;
    size_t steps; /* taken in walking all the rules from all their gotos */
} Lalr;

/* Gotos are the last of a state's transitions. */
static int goto_number(const Lalr *lalr, int state, const Transition *transition) {
    const LrState *from = &lalr->states[state];
    return lalr->goto_end[state] - (int)(from->transitions + from->transition_count - transition);
}

static void for_each_goto(Lalr *lalr, void (*visit)(Lalr *, int state, const Transition *)) {
    for (int state = 0; state < lalr->state_count; state++) {
        const LrState *from = &lalr->states[state];
        int count = lalr->goto_end[state] - (state ? lalr->goto_end[state - 1] : 0);
        for (int i = from->transition_count - count; i < from->transition_count; i++)
            visit(lalr, state, &from->transitions[i]);
    }
}

static void number_gotos_and_items(Lalr *lalr) {
    lalr->goto_end = allocate((size_t)lalr->state_count, sizeof(int));
    lalr->first_item = allocate((size_t)lalr->state_count + 1, sizeof(int));
    for (int state = 0, gotos = 0; state < lalr->state_count; state++) {
        const LrState *from = &lalr->states[state];
        for (int i = 0; i < from->transition_count; i++)
            gotos += !is_terminal(lalr->table->grammar, from->transitions[i].symbol);
        lalr->goto_end[state] = gotos;
        lalr->first_item[state + 1] = lalr->first_item[state] + from->kernel_count;
    }
}

static void count_steps(Lalr *lalr, int state, const Transition *transition) {
    (void)state;
    const Grammar *grammar = lalr->table->grammar;
    const SymbolInfo *info = &grammar->symbols[transition->symbol];
    for (int i = 0; i < info->rule_count; i++)
        lalr->steps += (size_t)grammar->rules[info->rules[i]].length;
}

static BitMatrix compute_read(const Lalr *lalr) {
    const Grammar *grammar = lalr->table->grammar;
    BitMatrix read = matrix_new(lalr->state_count, grammar->terminal_count);
    Arcs reads = {0};
    bits_add(matrix_row(read, lalr->table->automaton->accepting), grammar->end);
    for (int state = 0; state < lalr->state_count; state++) {
        for (int i = 0; i < lalr->states[state].transition_count; i++) {
            Transition next = lalr->states[state].transitions[i];
            if (is_terminal(grammar, next.symbol))
                bits_add(matrix_row(read, state), next.symbol);
            else if (lalr->table->sets->nullable[next.symbol])
                LIST_PUSH(reads, (Arc){state, next.target});
        }
    }
    propagate_sets(lalr->state_count, &reads, read);
    return read;
}

static void start_follow_with_read(Lalr *lalr) {
    BitMatrix read = compute_read(lalr);
    for (int state = 0; state < lalr->state_count; state++) {
        for (int i = 0; i < lalr->states[state].transition_count; i++) {
            const Transition *next = &lalr->states[state].transitions[i];
            if (!is_terminal(lalr->table->grammar, next->symbol))
                bits_unite(matrix_row(lalr->follow, goto_number(lalr, state, next)),
                           matrix_row(read, next->target), read.width);
        }
    }
    free(read.bits);
}

static void add_includes(Lalr *lalr, int state, const Transition *transition) {
    const Grammar *grammar = lalr->table->grammar;
    const SymbolInfo *info = &grammar->symbols[transition->symbol];
    int outer = goto_number(lalr, state, transition);
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (rule->length == 0 || is_terminal(grammar, rule->rhs[rule->length - 1]))
            continue;
        int last_solid = rule->length - 1;
        while (last_solid > 0 && lalr->table->sets->nullable[rule->rhs[last_solid]])
            last_solid--;
        for (int dot = 0, at = state; dot < rule->length; dot++) {
            const Transition *step = find_transition(&lalr->states[at], rule->rhs[dot]);
            if (dot >= last_solid && !is_terminal(grammar, step->symbol))
                LIST_PUSH(lalr->includes, (Arc){goto_number(lalr, at, step), outer});
            at = step->target;
        }
    }
}

static Bits *item_lookahead(const Lalr *lalr, int state, Item item) {
    int position = kernel_position(&lalr->states[state], item);
    return matrix_row(lalr->items, lalr->first_item[state] + position);
}

/* The "lookback" relation, walked forwards so that it need not be stored. */
static void hand_to_items(Lalr *lalr, int state, const Transition *transition) {
    const Grammar *grammar = lalr->table->grammar;
    const SymbolInfo *info = &grammar->symbols[transition->symbol];
    const Bits *follow = matrix_row(lalr->follow, goto_number(lalr, state, transition));
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        for (int dot = 0, at = state; dot < rule->length; dot++) {
            at = find_transition(&lalr->states[at], rule->rhs[dot])->target;
            bits_unite(item_lookahead(lalr, at, (Item){info->rules[i], dot + 1}), follow,
                       lalr->follow.width);
        }
    }
}

/* An ε rule is in no kernel; its lookaheads are those of the goto on its left side. */
static const Bits *reduction_lookahead(const Lalr *lalr, int state, int number) {
    const Rule *rule = &lalr->table->grammar->rules[number];
    if (rule->length > 0)
        return item_lookahead(lalr, state, (Item){number, rule->length});
    int own = goto_number(lalr, state, find_transition(&lalr->states[state], rule->lhs));
    return arena_copy(&lalr->table->arena, matrix_row(lalr->follow, own),
                      lalr->follow.width * sizeof(Bits));
}

static void fill_table(const Lalr *lalr) {
    LrTable *table = lalr->table;
    bits_add(item_lookahead(lalr, 0, (Item){0, 0}), table->grammar->end);
    bits_add(item_lookahead(lalr, table->automaton->accepting, (Item){0, 1}), table->grammar->end);
    table->lookaheads = allocate((size_t)table->automaton->reduction_count, sizeof(Bits *));
    table->kernel_lookaheads = allocate((size_t)lalr->state_count, sizeof(Bits **));
    for (int number = 0; number < lalr->state_count; number++) {
        const LrState *state = &lalr->states[number];
        const Bits **kernel = arena_allocate(&table->arena, state->kernel_count, sizeof(Bits *));
        for (int i = 0; i < state->kernel_count; i++)
            kernel[i] = matrix_row(lalr->items, lalr->first_item[number] + i);
        table->kernel_lookaheads[number] = kernel;
        for (int i = 0; i < state->reduction_count; i++)
            table->lookaheads[state->first_reduction + i] =
                reduction_lookahead(lalr, number, state->reductions[i]);
    }
}

bool add_lalr_lookaheads(LrTable *table, Budget *budget) {
    const Automaton *lr0 = table->automaton;
    Lalr lalr = {.table = table, .states = lr0->states.items, .state_count = lr0->states.count};
    number_gotos_and_items(&lalr);
    for_each_goto(&lalr, count_steps);
    size_t gotos = lalr.goto_end[lalr.state_count - 1], items = lalr.first_item[lalr.state_count];
    size_t rows = gotos + items + lr0->states.count + (size_t)lr0->reduction_count;
    size_t terminals = (size_t)table->grammar->terminal_count, width = table->sets->width;
    bool fits = budget_allows(budget, LIMIT_MEMORY,
                              matrix_bytes(rows, terminals) + lalr.steps * sizeof(Arc));
    if (fits) {
        lalr.follow = matrix_new(gotos, terminals);
        lalr.items = (BitMatrix){arena_allocate(&table->arena, items * width, sizeof(Bits)), width};
        start_follow_with_read(&lalr);
        for_each_goto(&lalr, add_includes);
        propagate_sets((int)gotos, &lalr.includes, lalr.follow);
        for_each_goto(&lalr, hand_to_items);
        fill_table(&lalr);
    }
    free(lalr.follow.bits);
    free(lalr.goto_end);
    free(lalr.first_item);
    return fits;
}
