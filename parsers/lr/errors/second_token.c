#include "parsers/lr/errors/second_token.h"

#include <stdlib.h>

#include "parsers/lr/errors/fork.h"

enum { NO_ACTION = -1 };

typedef struct {
    const Routes *routes;
    const LrTable *lalr;
    Symbol terminal;
    int action;     /* the one being followed */
    Ints tops;      /* the states that it can put on top before the terminal is shifted */
    int *state_for; /* for each state, the last action that had it among those */
    int *token_for; /* for each terminal, the last action after which it can come second */
    size_t steps;
    SecondToken result;
} Follower;

static void add_top(Follower *follower, int state) {
    if (follower->state_for[state] != follower->action)
        LIST_PUSH(follower->tops, state);
    follower->state_for[state] = follower->action;
}

/* Pops `length` states in every way that the automaton allows, and then goes to `lhs`. */
static void reduce(Follower *follower, int state, const Rule *rule) {
    const Digraph *into = &follower->routes->predecessors;
    Ints level = {0};
    LIST_PUSH(level, state);
    for (int popped = 0; popped < rule->length; popped++) {
        Interner seen = {0};
        Ints below = {0};
        for (size_t i = 0; i < level.count; i++)
            for (int arc = into->starts[level.items[i]]; arc < into->starts[level.items[i] + 1];
                 arc++, follower->steps++)
                if ((size_t)intern(&seen, &into->targets[arc], sizeof(int)) == below.count)
                    LIST_PUSH(below, into->targets[arc]);
        interner_free(&seen);
        free(level.items);
        level = below;
    }
    for (size_t i = 0; i < level.count; i++)
        add_top(follower, automaton_goto(follower->lalr->automaton, level.items[i], rule->lhs));
    free(level.items);
    if (!has_int(&follower->result.reduced, rule->lhs))
        LIST_PUSH(follower->result.reduced, rule->lhs);
}

static bool has_action(const LrTable *lalr, int state, Symbol terminal) {
    const LrState *items = &lalr->automaton->states.items[state];
    bool has = find_transition(items, terminal) ||
               (state == lalr->automaton->accepting && terminal == lalr->grammar->end);
    for (int i = 0; i < items->reduction_count && !has; i++)
        has = bits_has(lr_lookahead(lalr, state, i), terminal);
    return has;
}

static void shift(Follower *follower, int state) {
    int target = automaton_goto(follower->lalr->automaton, state, follower->terminal);
    for (Symbol next = 0; target != NO_STATE && next < follower->lalr->grammar->terminal_count;
         next++, follower->steps++) {
        int *owner = &follower->token_for[next];
        if (!has_action(follower->lalr, target, next))
            continue;
        follower->result.settles_it &= *owner == NO_ACTION || *owner == follower->action;
        *owner = follower->action;
    }
}

static void follow_reduction(Follower *follower, int state, int rule, size_t steps) {
    const LrTable *lalr = follower->lalr;
    follower->action = rule;
    follower->tops.count = 0;
    reduce(follower, state, &lalr->grammar->rules[rule]);
    for (size_t done = 0; done < follower->tops.count && follower->steps <= steps; done++) {
        int top = follower->tops.items[done];
        const LrState *items = &lalr->automaton->states.items[top];
        shift(follower, top);
        for (int i = 0; i < items->reduction_count; i++)
            if (bits_has(lr_lookahead(lalr, top, i), follower->terminal))
                reduce(follower, top, &lalr->grammar->rules[items->reductions[i]]);
    }
}

SecondToken try_second_token(const Routes *routes, const LrTable *lalr, LrConflict conflict,
                             size_t steps) {
    Follower follower = {.routes = routes,
                         .lalr = lalr,
                         .terminal = conflict.terminal,
                         .action = SHIFTED,
                         .state_for = filled_ints(lalr->automaton->states.count, NO_ACTION),
                         .token_for = filled_ints((size_t)lalr->grammar->terminal_count, NO_ACTION),
                         .result.settles_it = conflict.terminal != lalr->grammar->end};
    LrCell cell = {0};
    lr_cell(lalr, conflict.state, conflict.terminal, &cell);
    if (cell.shift.kind == LR_SHIFT)
        shift(&follower, conflict.state);
    for (size_t i = 0; i < cell.rules.count && follower.steps <= steps; i++)
        follow_reduction(&follower, conflict.state, cell.rules.items[i], steps);
    follower.result.settles_it &= follower.steps <= steps;
    free(cell.rules.items);
    free(follower.tops.items);
    free(follower.state_for);
    free(follower.token_for);
    return follower.result;
}
