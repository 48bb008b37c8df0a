/* Every method on one input. On id+id under etf, LL(1) accepts in 13 steps, operator precedence in
 * 7 and SLR(1) in 10, and LR(0) does not apply. compare.c runs them; views.c writes the table. */
#pragma once

#include "driver/commands/stepping/problems.h"
#include "driver/views/document.h"

/* How one method fared. */
typedef struct {
    const char *key, *title;
    const Plan *plan; /* NULL for Bison, whose steps cannot be counted */
    char *reason;     /* why it has no verdict, or NULL */
    bool gave_up;     /* that reason is a limit */
    bool accepts, plain_accepts;
    char *value; /* or NULL */
    RunCounts counts;
    size_t default_count; /* of its steps */
    Rejection rejection;
    size_t failed_column;
} MethodResult;

typedef struct {
    LIST(MethodResult) results;
    bool resolves; /* under --resolve */
    bool antlr_accepts;
    Error error; /* of kind ERROR_NONE if the input has none */
} Comparison;

/* Also runs the statement, if the input is one, so that later inputs see what it defines. */
Comparison compare_methods(Stepping *stepping, const Input *input);
void comparison_free(Comparison *comparison);

/* The syntax error that some methods find in an input, or else one of kind ERROR_NONE. */
Error syntax_verdict(Stepping *stepping, const Input *input, const Plan *const *plans,
                     size_t count);

void write_comparison(Document *document, const Input *input, const Comparison *comparison);
/* What holds for every input: the rewrites, and why some methods do not apply. */
void write_method_notes(Document *document, Planner *planner);
/* One line. */
void write_comparison_json(FILE *out, const Input *input, const Comparison *comparison);
