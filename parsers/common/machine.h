/* What the four engines behind run_plan() share. */
#pragma once

#include "parsers/common/run.h"

typedef struct {
    Run *run;
    const Plan *plan;
    const Grammar *grammar;
    ParseTree *tree;
    RunLimits limits;

    LIST(Slot) stack;
    size_t unlisted;   /* slots that lie under those in `stack` */
    size_t position;   /* of the next word */
    size_t own_bytes;  /* whatever else the engine holds */
    bool is_panicking; /* no word has been accepted since the last error */
    bool is_done;

    Interner questions; /* put to viable_alternative() about nonterminals with many rules */
    Ints answers;
} Machine;

void run_descent(Machine *machine);
void run_predictive(Machine *machine);
void run_precedence(Machine *machine);
void run_shift_reduce(Machine *machine);

/* The next terminal, the end marker, or NO_SYMBOL. */
Symbol lookahead(const Machine *machine);
/* Top-down: the first of a nonterminal's rules, from its `from`th on, that the next word allows, as
 * a position among them; or -1. */
int viable_alternative(Machine *machine, Symbol nonterminal, int from);
/* Whether the run goes on. It ends here if it has passed a limit. */
bool is_running(Machine *machine);

/* Notes a step before it is carried out, filling in the configuration, and returns it. */
Step record(Machine *machine, Step step);
/* Records an error, and ends the run unless it may recover. */
void record_error(Machine *machine, Step step);
/* Ends the run at the end of the input: it accepts unless there were errors. */
void record_end(Machine *machine, int row, int root);

/* Moves past a word that fits. */
void advance(Machine *machine);
/* Moves past a word that does not. */
void skip_word(Machine *machine);
/* Replaces the top `length` slots by `slot`, whose new node has theirs as children. */
void reduce_slots(Machine *machine, int length, int rule, Slot slot);

static inline Slot *top_slot(const Machine *machine) {
    return &machine->stack.items[machine->stack.count - 1];
}

static inline bool is_recording(const Machine *machine) {
    return machine->run->step_count < machine->limits.most_recorded;
}
