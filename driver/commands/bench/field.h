/* The entrants of `bench -g`: generated, compiled, and linked with benchmarks/harness/.
 *
 * Where a loop falls within a cache line can move a parser's speed by several percent. So the same
 * objects are linked into LAYOUTS programs, in each of which every parser starts 16 bytes further
 * into its line, and the rounds take those in turn. */
#pragma once

#include "driver/commands/bench/course.h"
#include "driver/commands/bench/race.h"
#include "driver/commands/bench/toolchain.h"

enum { LAYOUTS = 4 };

typedef struct {
    Parser parser;   /* only its name and title */
    char *left_out;  /* why, or NULL */
    bool may_differ; /* from Bison, by settling the grammar's conflicts otherwise */
    ParserSize size;
    double generate_seconds, compile_seconds; /* of processor time */
} Contender;

/* Bison is the last. A parser's number in the harness is its place here. */
typedef struct {
    Contender contenders[MOST_ENTRANTS];
    size_t count;
    int layouts; /* as many as the rounds will use */
    Arena arena;
} Field;

/* Exits if Bison's parser cannot be built, or one that we generated. The progress bar goes from 0
 * to `share`. */
Field build_field(const Course *course, const Toolchain *tools, const RaceSettings *settings,
                  double share);
void field_free(Field *field);

/* A job that runs one layout of the harness on the file of tokens. The caller adds the rest. */
Job harness_job(const Toolchain *tools, size_t layout, const char *label);
#define TOKEN_FILE "tokens"
