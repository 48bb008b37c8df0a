/* What each method's parse.c works with: a stack, one token of lookahead, and a record of the
 * steps. Tokens are pulled one at a time, and a tree is built only if one is wanted, so a run for
 * the verdict alone needs no more memory than its stack. */
#pragma once

#include "parsers/common/endless.h"
#include "parsers/common/run.h"

typedef struct {
    Run *run;
    const Grammar *grammar;
    ParseTree *tree; /* NULL if none is wanted */
    RunLimits limits;

    TokenStream tokens;
    Symbol next;     /* see lookahead() */
    size_t position; /* of that token */
    bool may_rewind; /* so the tokens are kept in `seen` */
    Symbols seen;

    LIST(Slot) stack;
    size_t unlisted;     /* slots that lie under those in `stack` */
    size_t own_bytes;    /* whatever else the method holds */
    RecentGotos gotos;   /* LR */
    bool is_at_conflict; /* the method sets it when its next step goes by default */
    bool is_stuck;       /* at an error, until recover_from_error() */
    bool is_panicking;   /* no token has been accepted since the last error */
    bool is_done;
} Stepper;

/* Starts `run`, which is rejected until a step says otherwise. */
Stepper stepper_start(Run *run, const Fit *fit, TokenStream tokens, RunLimits limits,
                      bool wants_tree);
void stepper_free(Stepper *stepper);

/* Whether the run goes on. It ends here if it has passed a limit. */
bool is_running(Stepper *stepper);
/* Whether the run has stopped at an error and may go on. If so, it is running again. */
bool recover_from_error(Stepper *stepper);

/* Notes a step before it is carried out, filling in the configuration, and returns it. */
Step record(Stepper *stepper, Step step);
/* Records an error, which stops the run. */
void record_error(Stepper *stepper, Step step);
/* Ends the run at the end of the input: it accepts unless there were errors. */
void record_end(Stepper *stepper, Step step, int root);

/* Moves past a token that fits. */
void advance(Stepper *stepper);
/* Moves past a token that does not. */
void skip_token(Stepper *stepper);
/* From now on, rewind_to() can go back to this token or any later one. Only at the start. */
void allow_rewinding(Stepper *stepper);
void rewind_to(Stepper *stepper, size_t position);

/* Top-down, the tree grows from its root. Without a tree, every node is NO_NODE. */
int new_node(Stepper *stepper, Symbol symbol);
/* Gives a node a child for each symbol of the rule, and returns the first. */
int grow_children(Stepper *stepper, int node, int rule);
/* Moves past a token that fits, which is the leaf `node`. */
void match_token(Stepper *stepper, int node);

/* Bottom-up, it grows from its leaves. This moves past a token, and pushes `slot` for it. */
void shift_token(Stepper *stepper, Slot slot);
/* Replaces the top `length` slots by `slot`, whose new node has theirs as children. */
void reduce_slots(Stepper *stepper, int length, int rule, Slot slot);

/* The next terminal, the end marker, or NO_SYMBOL for a token that the grammar does not have. */
static inline Symbol lookahead(const Stepper *stepper) {
    return stepper->next;
}

static inline int nth_child(int first_child, int n) {
    return first_child == NO_NODE ? NO_NODE : first_child + n;
}

static inline Slot *top_slot(const Stepper *stepper) {
    return &stepper->stack.items[stepper->stack.count - 1];
}

static inline bool is_recording(const Stepper *stepper) {
    return stepper->run->counts.steps < stepper->limits.most_recorded;
}
