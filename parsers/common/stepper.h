/* The state of a parse under way, and the recording of its steps: what each step.c shares. */
#pragma once

#include "parsers/common/run.h"

typedef struct {
    Run *run;
    const Grammar *grammar;
    ParseTree *tree;
    RunLimits limits;

    LIST(Slot) stack;
    size_t unlisted;     /* slots that lie under those in `stack` */
    size_t position;     /* of the next word */
    size_t own_bytes;    /* whatever else the method holds */
    bool is_panicking;   /* no word has been accepted since the last error */
    bool is_at_conflict; /* the method sets it when its next step goes by default */
    bool is_done;
} Stepper;

/* Starts `run`, which is rejected until a step says otherwise. The caller frees `stack.items`. */
Stepper stepper_start(Run *run, const Fit *fit, const Sentence *sentence, RunLimits limits);

/* The next terminal, the end marker, or NO_SYMBOL. */
Symbol lookahead(const Stepper *stepper);
/* Whether the run goes on. It ends here if it has passed a limit. */
bool is_running(Stepper *stepper);

/* Notes a step before it is carried out, filling in the configuration, and returns it. */
Step record(Stepper *stepper, Step step);
/* Records an error, and ends the run unless it may recover. */
void record_error(Stepper *stepper, Step step);
/* Ends the run at the end of the input: it accepts unless there were errors. */
void record_end(Stepper *stepper, int row, int root);

/* Moves past a word that fits. */
void advance(Stepper *stepper);
/* Moves past a word that does not. */
void skip_word(Stepper *stepper);
/* Moves past a word that fits, and pushes `slot` with a new leaf for it. */
void shift_word(Stepper *stepper, Slot slot);
/* Replaces the top `length` slots by `slot`, whose new node has theirs as children. */
void reduce_slots(Stepper *stepper, int length, int rule, Slot slot);

static inline Slot *top_slot(const Stepper *stepper) {
    return &stepper->stack.items[stepper->stack.count - 1];
}

static inline bool is_recording(const Stepper *stepper) {
    return stepper->run->counts.steps < stepper->limits.most_recorded;
}
