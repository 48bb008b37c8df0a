/* The rules of a .mly file as written, between ocamlyacc.c, which reads them, and menhir.c, which
 * makes plain rules of Menhir's parameters and %inline. */
#pragma once

#include "parsers/grammar/read/common/collector.h"

/* A symbol, perhaps with arguments, as in list(expr). */
typedef struct Actual {
    Span name;
    size_t offset;
    const struct Actual *arguments;
    size_t argument_count;
} Actual;

typedef LIST(Actual) Actuals;

typedef struct {
    const Actual *actuals;
    size_t length, offset;
    Actual prec; /* its name is empty if there is none */
} Branch;

typedef struct {
    Actual head; /* its arguments are the parameters */
    bool is_inline;
    LIST(Branch) branches;
} Definition;

typedef struct {
    Collector collector; /* holds the tokens */
    Interner names;
    LIST(Definition) definitions; /* by the number of their name */
    Arena arena;
} Definitions;

/* Gives the collector the rules of each plain nonterminal, and of each use such as list(expr). */
void expand_definitions(Definitions *definitions);
