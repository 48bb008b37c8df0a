/* The subset construction. A state of the DFA is the set of states that the NFA may be in. For the
 * rules "if" and [a-z]+, with a dot for each of those:
 *     {•if, •[a-z]+}  --i->  {i•f, [a-z]+•}  --f->  {if•, [a-z]+•}, which accepts the first rule
 * There can be exponentially many sets, so each is made when a text first leads to it. If they
 * outgrow their memory, all are dropped and made again as needed. */
#pragma once

#include "lexer/patterns/alphabet.h"

enum { DEAD_STATE = 0, NO_MATCH = -1 };

/* One of the ways that a match may be going. */
typedef struct {
    int state; /* of the NFA */
    int rule;
    int caller;  /* the thread that goes on when this fragment returns, or -1 */
    int depth;   /* of calls */
    int is_lazy; /* it has passed a lazy repeat */
} Thread;

typedef struct Dfa {
    const Lexicon *lexicon;
    Nfa nfa;
    Alphabet alphabet;
    Interner threads;
    Interner states; /* each a list of threads, in order of preference */
    Ints accepts;    /* the rule of each state, or NO_MATCH */
    Ints moves;      /* a row for each state and a column for each class; -1 until known */
    int *starts;     /* likewise, for each entry */

    size_t most_states, most_bytes; /* the caller may change these */
    size_t era;          /* how often the states were dropped, and their numbers reused */
    bool is_overwhelmed; /* a rule called itself too deeply, and the move was given up */

    /* For the state that is being made. */
    Ints pending, found;
    LIST(size_t) visits; /* for each thread, the last `round` that met it */
    size_t round;
    int accepted;
} Dfa;

enum { MOST_DFA_STATES = 30000, DEEPEST_CALL = 1000 };

/* It points into the lexicon. */
Dfa *dfa_new(const Lexicon *lexicon) __attribute__((returns_nonnull));
void dfa_free(Dfa *dfa);

/* A match starts at an entry. Each mode has two, and each rule that needs_second_look() has one. */
static inline int mode_entry(int mode, bool at_line_start) {
    return 2 * mode + at_line_start;
}

static inline int head_entry(const Lexicon *lexicon, int rule) {
    return 2 * lexicon_mode_count(lexicon) + rule;
}

bool starts_at(const TokenRule *rule, int entry);

/* These may begin a new era, in which only the state that they return is known. */
int dfa_start(Dfa *dfa, int entry);
int dfa_move(Dfa *dfa, int state, int column);

/* The longest match at the start of a text, in bytes, and its rule. */
size_t dfa_match(Dfa *dfa, int entry, const char *text, size_t length, int *rule);

/* The threads of a state: the one at `index`, or NULL past the last. */
const Thread *dfa_thread(const Dfa *dfa, int state, size_t index);
