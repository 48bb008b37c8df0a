/* The plain path: one record at a time, with each step run by the calculator itself. Its values,
 * errors and warnings are therefore those of `eval`. Only one thread is here at once. */
#pragma once

#include "driver/table/rows/groups.h"
#include "driver/table/write/writer.h"

enum { ERRORS_ON_A_TERMINAL = 20 };

typedef struct StepState StepState;

typedef struct {
    const Plan *plan;
    const Evaluation *evaluation;
    Writer *writer;
    const Source *source;
    size_t line; /* where the record starts; 0 for a group */
    size_t error_count, repeated_warnings;

    Record record;
    Quantity *quantities, *remembered; /* for each slot */
    bool *is_known;                    /* for each slot, in this row */
    StepState *states;
    OutputCell *output;
    Interner warnings; /* given already */
    Text scratch, literal, key;
} Rows;

Rows rows_new(const Plan *plan, Writer *writer);
void rows_free(Rows *rows);

/* Takes the first record off `text`, and writes its row or adds it to its group. `position` grows
 * through the input. */
void run_record(Rows *rows, Span *text, Groups *groups, uint64_t position);
/* Writes a row for each group. */
void run_groups(Rows *rows, const Groups *groups);
