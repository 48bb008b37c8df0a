/* `exprlab bench -g`: reads the grammar and the inputs, has them raced, and writes the results. */
#pragma once

#include "benchmarks/race.h"
#include "driver/io/options.h"
#include "driver/io/terminal.h"

/* `tokens` and `seed` are for random sentences, which serve when the user gives no input. */
ExitStatus bench_grammar(const Arguments *arguments, RaceSettings *settings, size_t tokens,
                         uint64_t seed);
