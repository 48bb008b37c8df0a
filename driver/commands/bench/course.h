/* What all the entrants of `bench -g` are made from: the user's rules and precedence, with none of
 * the user's C. Each rule but a unit rule gets the same small action, which adds its first and last
 * values to its number. For E -> E + T | T, Bison is given:
 *
 *     N4: N4 T0 N5 { YYRACE_ACTION($$, 1 + $1 + $3); };
 *     N4: N5;
 *
 * The symbols are numbered there, so no name of the user's can trouble it. */
#pragma once

#include "driver/commands/common/load.h"
#include "parsers/generator/generate.h"
#include "parsers/lr/generate/generate.h"

typedef struct {
    const LoadedGrammar *loaded;
    Budget budget;
    Specification specification;
    Messages messages;
    Emitter emitter;        /* its grammar has just the useful rules */
    ResolvedTable lalr;     /* with its conflicts settled as Bison settles them */
    const Grammar *grammar; /* the emitter's */
    Symbol error;           /* Yacc's token of that name, or NO_SYMBOL */
    Symbol *terminals; /* for each terminal of the loaded grammar; NO_SYMBOL if it is useless */
} Course;

/* NULL, after a message, if no parser can be made. */
Course *course_new(const LoadedGrammar *loaded, Budget budget);
void course_free(Course *course);

static inline size_t course_conflicts(const Course *course) {
    return course->lalr.shift_reduce + course->lalr.reduce_reduce;
}

/* Bison's input, for the caller to free. */
char *course_for_bison(const Course *course);
