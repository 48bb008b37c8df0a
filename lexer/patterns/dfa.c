#include "lexer/patterns/dfa.h"

#include <stdlib.h>
#include <string.h>

enum { DFA_BYTES = 32 << 20, SPARE_THREADS = 200000 };

static const Thread *thread_at(const Dfa *dfa, int number) {
    return dfa->threads.keys.items[number].bytes;
}

const Thread *dfa_thread(const Dfa *dfa, int state, size_t index) {
    const Key *key = &dfa->states.keys.items[state];
    return index < key->size / sizeof(int) ? thread_at(dfa, ((const int *)key->bytes)[index])
                                           : NULL;
}

static int number_thread(Dfa *dfa, Thread thread) {
    int number = intern(&dfa->threads, &thread, sizeof thread);
    if ((size_t)number == dfa->visits.count)
        LIST_PUSH(dfa->visits, 0);
    return number;
}

static void send(Dfa *dfa, Thread thread, int state) {
    thread.state = state;
    LIST_PUSH(dfa->pending, number_thread(dfa, thread));
}

static void call(Dfa *dfa, Thread thread, const NfaState *at) {
    int start = dfa->nfa.fragment_starts.items[at->other];
    Thread caller = {at->next, thread.rule, thread.caller, thread.depth, false};
    thread.caller = number_thread(dfa, caller);
    if (++thread.depth > DEEPEST_CALL)
        dfa->is_overwhelmed = true;
    if (start >= 0)
        send(dfa, thread, start);
}

/* Whether the match that a preferred thread has just made puts an end to this one. */
static bool is_outranked(const Dfa *dfa, Thread thread) {
    switch (dfa->lexicon->policy) {
    case LONGEST_MATCH: return thread.rule == dfa->accepted && thread.is_lazy;
    case LONGEST_OF_FIRST_MATCHES: return thread.rule == dfa->accepted;
    default: return dfa->accepted != NO_MATCH;
    }
}

/* The ε-closure: adds to `found` all that a thread reaches without reading, the preferred first. */
static void close_over(Dfa *dfa, Thread first, int state, bool at_end) {
    dfa->pending.count = 0;
    send(dfa, first, state);
    for (size_t steps = 0; dfa->pending.count > 0 && !dfa->is_overwhelmed; steps++) {
        int number = dfa->pending.items[--dfa->pending.count];
        Thread thread = *thread_at(dfa, number);
        if (dfa->visits.items[number] == dfa->round || is_outranked(dfa, thread))
            continue;
        dfa->visits.items[number] = dfa->round;
        dfa->is_overwhelmed = steps + dfa->found.count > 4 * dfa->nfa.states.count + SPARE_THREADS;
        const NfaState *at = &dfa->nfa.states.items[thread.state];
        if (at->move == NFA_FORK) {
            thread.is_lazy |= at->is_lazy;
            send(dfa, thread, at->other);
            send(dfa, thread, at->next);
        } else if (at->move == NFA_CALL) {
            call(dfa, thread, at);
        } else if (at->move == NFA_RETURN) {
            Thread caller = *thread_at(dfa, thread.caller);
            caller.is_lazy = thread.is_lazy;
            send(dfa, caller, caller.state);
        } else if (at->move == NFA_READ_END && at_end) {
            send(dfa, thread, at->next);
        } else {
            LIST_PUSH(dfa->found, number);
            if (at->move == NFA_ACCEPT)
                dfa->accepted = thread.rule;
        }
    }
}

static void begin_state(Dfa *dfa) {
    dfa->round++;
    dfa->found.count = 0;
    dfa->accepted = NO_MATCH;
    dfa->is_overwhelmed = false;
}

static int add_state(Dfa *dfa, const int *threads, size_t count) {
    int state = intern(&dfa->states, threads, count * sizeof *threads), rule = NO_MATCH;
    if ((size_t)state < dfa->accepts.count)
        return state;
    for (size_t i = 0; i < count; i++) {
        const Thread *thread = thread_at(dfa, threads[i]);
        if (dfa->nfa.states.items[thread->state].move == NFA_ACCEPT &&
            (rule == NO_MATCH || thread->rule < rule))
            rule = thread->rule;
    }
    LIST_PUSH(dfa->accepts, rule);
    for (int column = 0; column < dfa->alphabet.count; column++)
        LIST_PUSH(dfa->moves, -1);
    return state;
}

static void drop_states(Dfa *dfa) {
    interner_free(&dfa->states);
    dfa->accepts.count = dfa->moves.count = 0;
    free(dfa->starts);
    dfa->starts = filled_ints((size_t)head_entry(dfa->lexicon, (int)dfa->lexicon->rules.count), -1);
    add_state(dfa, NULL, 0); /* DEAD_STATE */
    dfa->era++;
}

/* Makes a state of what was found, and records it at `known` unless the old states had to go. */
static int finish_state(Dfa *dfa, int *known) {
    if (dfa->is_overwhelmed || dfa->found.count == 0)
        return dfa->is_overwhelmed ? DEAD_STATE : (*known = DEAD_STATE);
    /* Where no thread can outrank another, their order would only make more states. */
    if (dfa->lexicon->policy == LONGEST_MATCH && !dfa->nfa.has_lazy_repeats)
        sort_ints(dfa->found.items, dfa->found.count);
    int state = interner_find(&dfa->states, dfa->found.items, dfa->found.count * sizeof(int));
    if (state >= 0)
        return *known = state;
    if (dfa->accepts.count >= dfa->most_states ||
        interner_bytes(&dfa->states) + dfa->moves.count * sizeof(int) > dfa->most_bytes)
        drop_states(dfa);
    else
        *known = (int)dfa->accepts.count;
    return add_state(dfa, dfa->found.items, dfa->found.count);
}

bool starts_at(const TokenRule *rule, int entry) {
    for (int i = 0; i < rule->mode_count; i++)
        if (entry == mode_entry(rule->modes[i], true) ||
            entry == mode_entry(rule->modes[i], rule->at_line_start))
            return true;
    return false;
}

int dfa_start(Dfa *dfa, int entry) {
    if (dfa->starts[entry] >= 0)
        return dfa->starts[entry];
    begin_state(dfa);
    for (int rule = 0; rule < (int)dfa->lexicon->rules.count; rule++) {
        Thread thread = {.rule = rule, .caller = -1};
        if (starts_at(&dfa->lexicon->rules.items[rule], entry))
            close_over(dfa, thread, dfa->nfa.rule_starts.items[rule], false);
        else if (entry == head_entry(dfa->lexicon, rule))
            close_over(dfa, thread, dfa->nfa.head_starts.items[rule], false);
    }
    return finish_state(dfa, &dfa->starts[entry]);
}

static bool reads(const Dfa *dfa, const NfaState *state, int column) {
    if (column == END_CLASS)
        return state->move == NFA_READ_END;
    return state->set && set_has(state->set, (uint32_t)dfa->alphabet.samples.items[column]);
}

int dfa_move(Dfa *dfa, int state, int column) {
    int *known = &dfa->moves.items[(size_t)state * (size_t)dfa->alphabet.count + (size_t)column];
    if (*known >= 0)
        return *known;
    begin_state(dfa);
    const Thread *thread;
    for (size_t i = 0; (thread = dfa_thread(dfa, state, i)); i++) {
        const NfaState *at = &dfa->nfa.states.items[thread->state];
        if (reads(dfa, at, column))
            close_over(dfa, *thread, at->next, column == END_CLASS);
    }
    return finish_state(dfa, known);
}

size_t dfa_match(Dfa *dfa, int entry, const char *text, size_t length, int *rule) {
    size_t longest = 0, at = 0;
    *rule = NO_MATCH;
    for (int state = dfa_start(dfa, entry); state != DEAD_STATE;) {
        if (dfa->accepts.items[state] != NO_MATCH) {
            *rule = dfa->accepts.items[state];
            longest = at;
        }
        if (at == length)
            break;
        Letter letter = alphabet_read(&dfa->alphabet, text + at, length - at);
        state = dfa_move(dfa, state, letter.column);
        at += letter.size;
    }
    return longest;
}

Dfa *dfa_new(const Lexicon *lexicon) {
    Dfa *dfa = allocate(1, sizeof *dfa);
    dfa->lexicon = lexicon;
    dfa->nfa = nfa_new(lexicon);
    dfa->alphabet = alphabet_new(&dfa->nfa, lexicon->reads_bytes);
    dfa->most_states = MOST_DFA_STATES;
    dfa->most_bytes = DFA_BYTES;
    drop_states(dfa);
    return dfa;
}

void dfa_free(Dfa *dfa) {
    if (!dfa)
        return;
    nfa_free(&dfa->nfa);
    alphabet_free(&dfa->alphabet);
    interner_free(&dfa->threads);
    interner_free(&dfa->states);
    free(dfa->accepts.items);
    free(dfa->moves.items);
    free(dfa->starts);
    free(dfa->pending.items);
    free(dfa->found.items);
    free(dfa->visits.items);
    free(dfa);
}
