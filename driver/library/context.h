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
    bool busy; /* a C function may be running, with the calculator's buffers in use below it */

    /* Apart from the calculator's, so that a call from such a function disturbs nothing. */
    exprlab_error last_error;
    char message[sizeof((Error *)0)->message];
    NameBuffer name;

    Bindings listed; /* by exprlab_list_names() */
    const char **listed_names;
};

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
