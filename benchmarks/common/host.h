/* What a race needs from the program that runs it: a calculator, and a way to talk to the user.
 * They come as callbacks, so that benchmarks/ depends on nothing in driver/. */
#pragma once

#include "parsers/statement/reader.h"

/* What a statement came to: an error, a value, or 0 for a definition. */
typedef struct {
    const char *error; /* or NULL */
    double value;
} Evaluation;

/* A calculator. The race sets its reader's parser and scanner, and may drive that reader itself. */
typedef struct {
    void *calculator; /* for the functions below */
    Reader *reader;
    void (*forget_names)(void *calculator);
    /* Runs the statement that the reader has just parsed. */
    Evaluation (*evaluate)(void *calculator);
    /* From text to printed numbers and worded errors, in memory. Gives the last statement's. */
    Evaluation (*run_line)(void *calculator, Span line);
    void (*close)(void *calculator);
} Engine;

typedef enum { RACE_RESULTS_DIFFER, RACE_CANNOT_RUN } RaceFailure;

typedef struct {
    Engine (*open_engine)(void);
    /* `done` runs from 0 to 1, which ends the display. The label may be "". */
    void (*show_progress)(double done, const char *label);
    /* Ends the program. `log` is what a tool said before it failed, or "". */
    void (*give_up)(RaceFailure failure, const char *log, const char *format, ...)
        __attribute__((noreturn, format(printf, 3, 4)));
} RaceHost;
