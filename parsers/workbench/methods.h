/* The one list of parsing methods, through which the commands ask the same question of each. Given
 * E -> E + T | T, T -> T * F | F, F -> ( E ) | id, and LL(1):
 *
 *     analysis.h   builds its table once, and keeps it
 *     classes.h    gives the verdict on the grammar as written: no, 4 conflicts
 *     explain.h    explains each, and adds what other methods know: "...; or use SLR(1)"
 *     advice.h     picks a change that would help (remedy.h), once it has been tried (trial.h)
 *     plan.h       fits the grammar, with left recursion removed, and runs it on sentences
 */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/workbench/analysis.h"

/* In the order of the list and of METHOD_NAMES. The LR methods are in the order of LrMethod. */
typedef enum {
    METHOD_DESCENT,
    METHOD_LL1,
    METHOD_PRECEDENCE,
    METHOD_LR0,
    METHOD_SLR,
    METHOD_LALR,
    METHOD_LR1,
    METHOD_COUNT
} Method;

#define LR_METHOD_NAMES "lr0|slr|lalr|lr1"
#define TABLE_METHOD_NAMES "ll1|op|" LR_METHOD_NAMES
#define METHOD_NAMES "rd|" TABLE_METHOD_NAMES

/* All zeros if there is no table. Recursive descent shows none, and so has no rows. */
typedef struct {
    size_t rows, columns;
    size_t conflict_count;
    size_t resolved_count; /* cells that precedence declarations settled */
    bool backtracks;       /* at its conflicts; or else they go by default */
} TableSummary;

typedef struct Emitter Emitter;
typedef struct Explainer Explainer;

/* Each function fetches the method's own table from the analysis, and hands it to its folder. */
typedef struct {
    void (*fit)(Fit *fit);
    Verdict (*verdict)(Analysis *analysis, Method method);
    TableSummary (*summary)(Analysis *analysis, Method method);
    void (*step)(Stepper *stepper, Analysis *analysis, Method method);
    /* In the emitter's style, from a table for the emitter's own grammar. False after an error. */
    bool (*generate)(Emitter *emitter, Method method);
    /* NULL where a conflict is no fault. `steps` bounds a search for ambiguity. */
    Explanation (*explain)(Explainer *explainer, Method method, size_t index, size_t steps);
    bool is_top_down;
} MethodFamily;

typedef struct {
    const char *key;   /* "slr", as in options and JSON */
    const char *title; /* "SLR(1)" */
    const MethodFamily *family;
} MethodInfo;

extern const MethodInfo methods[METHOD_COUNT];

static inline bool is_lr_method(Method method) {
    return method >= METHOD_LR0 && method <= METHOD_LR1;
}

static inline LrMethod lr_method_of(Method method) {
    return (LrMethod)(method - METHOD_LR0);
}

static inline Method method_of_lr(LrMethod method) {
    return (Method)(METHOD_LR0 + method);
}
