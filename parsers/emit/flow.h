/* A parser as jumps within yyparse(), for back ends that turn their table into code.
 *
 * A step is a statement and the step that follows it. Steps are built from the last to the first,
 * and equal ones are one, so moves that end alike share their code. The user's code is written only
 * once: several steps that run one action each note where to resume, and jump to it. */
#pragma once

#include "parsers/emit/emit.h"

/* Follows a statement that never runs off its end. */
enum { NO_STEP = -1 };

/* Start with the emitter and zeros. */
typedef struct {
    Emitter *emitter;
    Interner statements, steps;
    Ints entries; /* for each step, the ways to reach it; a jump counts as two */
} Flow;

void flow_free(Flow *flow);

/* The most steps that a parser may have before it had better be a loop over a table of this many
 * rows: a C compiler's time grows faster than the size of a function. */
size_t most_flow_steps(const Emitter *emitter, int rows);

int flow_statement(Flow *flow, int next, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
int flow_action(Flow *flow, int next, const Action *action);
/* Reports a syntax error, in a state of emit_expected(). */
int flow_reject(Flow *flow, int state);

/* These add a jump to a step, and a switch that goes from each arc's value to its step. */
void add_jump(Text *text, Flow *flow, int step);
void add_switch(Text *text, Flow *flow, const char *subject, Arcs cases, int other);
/* Adds a label, such as yysegment_3, and a comment, which it frees. */
void add_label(Text *text, const char *stem, int number, char *comment);

/* Writes the steps that a jump leads to. They need a variable `int yyback`. */
void emit_flow(Flow *flow);
