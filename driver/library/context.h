/* The embeddable library: exprlab.h, its manual, over driver/eval and driver/compiler.
 *
 * Text such as "x + 1" is either evaluated by the context's Calculator (calculate.c), or given to
 * its Compiler, whose Program the caller can then run for any x (programs.c). This header has the
 * inside of a context, and what every public function does on its way in and out. */
#pragma once

#include "driver/compiler/compiler.h"
#include "driver/compiler/native/native.h"
#include "driver/library/exprlab.h"

struct exprlab {
    Calculator calculator;
    Compiler compiler;
    exprlab_engine engine;
    NativeCompiler native;
    bool expression_only;
    Warnings warnings; /* about the latest text */
    bool busy; /* a C function may be running, with the calculator's buffers in use below it */

    /* Apart from the calculator's, so that a call from such a function disturbs nothing. */
    exprlab_error last_error;
    char message[sizeof((Error *)0)->message];
    NameBuffer name;

    Bindings listed; /* by exprlab_list_names() */
    const char **listed_names;
};

exprlab_status status_of(ErrorKind kind);

/* Runs a text as exprlab_eval() does. `warnings` may be NULL. After an error, which is the
 * calculator's, `line` has the number of its line. */
bool evaluate_text(Calculator *calculator, const char *text, Warnings *warnings, double *value,
                   size_t *line);

/* As exprlab_compile(). With `borrowed`, as in a Formula, the program checks for errors. */
exprlab_status compile_text(exprlab *lab, const char *text, const char *const names[], size_t count,
                            Bindings *borrowed, Program **program);

bool has_columns(const double *const columns[], size_t count);

/* Whether a text is one expression. If not, records the error. */
bool check_expression_only(exprlab *lab, const char *text);

/* The first step with any text: forgets the last one's warnings, and refuses what the mode does. */
static inline bool admit_text(exprlab *lab, const char *text) {
    lab->warnings.count = 0;
    return !lab->expression_only || check_expression_only(lab, text);
}

/* These record the outcome of a call and return its status. A `line` of 0 means no place. */
exprlab_status succeed(exprlab *lab);
exprlab_status report(exprlab *lab, const Error *error, size_t line);
exprlab_status refuse(exprlab *lab, const char *message);
exprlab_status report_no_memory(exprlab *lab);

/* Whether a call may go ahead. If not, records a usage error: `requirement` if it is not `met`. */
static inline bool may_enter(exprlab *lab, bool met, const char *requirement) {
    if (lab && !lab->busy && met)
        return true;
    refuse(lab, met ? "a function cannot use the context that is calling it" : requirement);
    return false;
}
