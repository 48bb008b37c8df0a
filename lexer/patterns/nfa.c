#include "lexer/patterns/nfa.h"

#include <stdlib.h>

static int add_state(Nfa *nfa, NfaState state) {
    LIST_PUSH(nfa->states, state);
    return (int)nfa->states.count - 1;
}

static int build(Nfa *nfa, const Pattern *pattern, int next);

static NfaState repeat_or_leave(const Pattern *repeat, int again, int leave) {
    return repeat->is_lazy ? (NfaState){NFA_FORK, leave, again, true, NULL}
                           : (NfaState){NFA_FORK, again, leave, false, NULL};
}

/* x{2,4} is built as xx(xx?)?, and x{2,} as xx+. */
static int build_repeat(Nfa *nfa, const Pattern *repeat, int leave) {
    int next = leave, required = repeat->least;
    nfa->has_lazy_repeats |= repeat->is_lazy;
    if (repeat->most == UNBOUNDED) {
        int fork = add_state(nfa, (NfaState){0});
        int body = build(nfa, repeat->parts[0], fork);
        nfa->states.items[fork] = repeat_or_leave(repeat, body, leave);
        next = required-- > 0 ? body : fork;
    }
    for (int i = repeat->least; i < repeat->most; i++)
        next = add_state(nfa, repeat_or_leave(repeat, build(nfa, repeat->parts[0], next), leave));
    while (required-- > 0)
        next = build(nfa, repeat->parts[0], next);
    return next;
}

static int build_choice(Nfa *nfa, const Pattern *choice, int next) {
    int rest = build(nfa, choice->parts[choice->count - 1], next);
    for (int i = choice->count - 1; i-- > 0;) {
        int first = build(nfa, choice->parts[i], next);
        rest = add_state(nfa, (NfaState){.move = NFA_FORK, .next = first, .other = rest});
    }
    return rest;
}

/* Returns a state that matches the pattern and goes on to `next`. Building from the end backwards
 * leaves no edges to be patched. */
static int build(Nfa *nfa, const Pattern *pattern, int next) {
    switch (pattern->kind) {
    case PATTERN_SET:
        return add_state(nfa, (NfaState){.move = NFA_READ, .next = next, .set = pattern});
    case PATTERN_END: return add_state(nfa, (NfaState){.move = NFA_READ_END, .next = next});
    case PATTERN_CALL:
        return add_state(nfa,
                         (NfaState){.move = NFA_CALL, .next = next, .other = pattern->fragment});
    case PATTERN_CHOICE: return build_choice(nfa, pattern, next);
    case PATTERN_REPEAT: return build_repeat(nfa, pattern, next);
    case PATTERN_SEQUENCE:
        for (int i = pattern->count; i-- > 0;)
            next = build(nfa, pattern->parts[i], next);
    }
    return next;
}

Nfa nfa_new(const Lexicon *lexicon) {
    Nfa nfa = {0};
    for (size_t i = 0; i < lexicon->rules.count; i++) {
        const TokenRule *rule = &lexicon->rules.items[i];
        int accept = add_state(&nfa, (NfaState){.move = NFA_ACCEPT});
        int rest = rule->trailing ? build(&nfa, rule->trailing, accept) : accept;
        LIST_PUSH(nfa.rule_starts, build(&nfa, rule->pattern, rest));
        LIST_PUSH(nfa.head_starts,
                  needs_second_look(rule) ? build(&nfa, rule->pattern, accept) : -1);
    }
    for (size_t i = 0; i < lexicon->fragments.count; i++) {
        const Pattern *body = lexicon->fragments.items[i];
        LIST_PUSH(nfa.fragment_starts,
                  body ? build(&nfa, body, add_state(&nfa, (NfaState){.move = NFA_RETURN})) : -1);
    }
    return nfa;
}

void nfa_free(Nfa *nfa) {
    free(nfa->states.items);
    free(nfa->rule_starts.items);
    free(nfa->head_starts.items);
    free(nfa->fragment_starts.items);
}
