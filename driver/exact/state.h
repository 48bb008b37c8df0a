/* The inside of an Exact, which exact.c and audit.c share. */
#pragma once

#include "driver/exact/evaluate.h"
#include "driver/exact/exact.h"

struct Exact {
    Store store;
    NumberStyle style;
    Shown shown;
    Function *unaudited;    /* the statement that gave `ans`, if its audit has been put off */
    size_t unaudited_calls; /* that it made in doubles */
    bool has_guesses;       /* the names' true values are only likely, as are a table's sums */
};

void exact_forget_shown(Exact *exact);

/* Checks a calculator's doubles for printing in `exact->style`, and leaves its remarks in `shown`.
 */
Auditor exact_auditor(Exact *exact);
