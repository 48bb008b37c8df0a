/* Thompson's construction: an automaton with a state for each node of the patterns' trees. It may
 * be in many states at once. The rule a(b|c)* becomes
 *     read a -> 1      1: fork -> 2, 5      2: fork -> 3, 4
 *     3: read b -> 1   4: read c -> 1       5: accept */
#pragma once

#include "lexer/base/ints.h"
#include "lexer/patterns/lexicon.h"

typedef enum {
    NFA_READ,     /* one character of `set` */
    NFA_READ_END, /* the end of the input */
    NFA_FORK,     /* on to `next` and to `other`, reading nothing; `next` is preferred */
    NFA_CALL,     /* to the fragment numbered `other`, and afterwards on to `next` */
    NFA_RETURN,   /* from a fragment */
    NFA_ACCEPT,
} NfaMove;

typedef struct {
    NfaMove move;
    int next, other;
    bool is_lazy; /* the fork of a lazy repeat */
    const Pattern *set;
} NfaState;

typedef struct {
    LIST(NfaState) states;
    Ints rule_starts;     /* for each rule: its pattern, then its trailing context */
    Ints head_starts;     /* the pattern alone, where needs_second_look(); or -1 */
    Ints fragment_starts; /* -1 for one that is not defined */
    bool has_lazy_repeats;
} Nfa;

/* It points into the lexicon. */
Nfa nfa_new(const Lexicon *lexicon);
void nfa_free(Nfa *nfa);

/* Whether only matching the pattern again can tell where the trailing context starts. */
static inline bool needs_second_look(const TokenRule *rule) {
    return rule->trailing && rule->trailing->length == VARIABLE_LENGTH &&
           rule->pattern->length == VARIABLE_LENGTH;
}
