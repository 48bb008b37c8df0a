/* Compiles the entrants of `bench -g`, and links them with harness/.
 *
 * Where a loop falls within a cache line can move a parser's speed by several percent. So the same
 * objects are linked into LAYOUTS programs, in each of which every parser starts 16 bytes further
 * into its line, and the rounds take those in turn. */
#pragma once

#include "benchmarks/grammar/entrants.h"

enum { LAYOUTS = 4 };

/* Makes as many layouts as so many rounds will use, and fills in the sizes and times. Gives up if a
 * tool fails. The progress bar goes from `from` to `to`. */
void build_programs(Builds *builds, const Toolchain *tools, size_t rounds, double from, double to);

/* A job that runs one layout of the harness on the file of tokens. The caller adds the rest. */
Job harness_job(const Toolchain *tools, size_t layout, const char *label);
#define TOKEN_FILE "tokens"
