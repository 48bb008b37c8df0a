/* The texts that are raced on. The same seed gives the same text on every machine. */
#pragma once

#include "benchmarks/calc/expressions.h"
#include "benchmarks/common/host.h"

typedef struct Workload {
    const char *name;
    const char *description;
    void (*write_line)(ExpressionWriter *writer, const struct Workload *workload);
    size_t size;          /* of a line, where the workload has such a setting */
    const RaceHost *host; /* only where lines are evaluated as they are written */
} Workload;

#define WORKLOAD_NAMES "mixed|short|flat|deep|calls|errors"
enum { WORKLOAD_COUNT = 6, DEFAULT_SEED = 1 };

/* In the order of WORKLOAD_NAMES. */
extern const Workload workloads[WORKLOAD_COUNT];

/* For the scaling runs: lines of about so many tokens, and lines nested so many levels deep. */
Workload workload_of_length(const RaceHost *host, size_t tokens);
Workload workload_of_depth(size_t levels);

/* Whole lines, to at least that many tokens. */
Text write_workload(const Workload *workload, size_t tokens, uint64_t seed);

void set_workload_variables(const Engine *engine);
