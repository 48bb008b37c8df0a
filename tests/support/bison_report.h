/* The counts in the report that `bison -v` writes, to check ours against. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Bison drops the states that precedence cuts off, unless it is given this. */
#define BISON_KEEP_STATES "-Dlr.keep-unreachable-state=true"

typedef struct {
    size_t states; /* without the one that Bison adds for shifting the end marker */
    size_t shift_reduce, reduce_reduce;
} LrCounts;

/* All zeros if the file cannot be read. */
LrCounts read_bison_report(const char *path);

static inline bool counts_equal(LrCounts a, LrCounts b) {
    return a.states == b.states && a.shift_reduce == b.shift_reduce &&
           a.reduce_reduce == b.reduce_reduce;
}
