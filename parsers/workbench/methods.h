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

/* X(NAME, key, title, family): those that have a class of grammars, for which their table has no
 * conflict. The LR methods are in the order of LrMethod. */
#define TABLE_METHODS(X)                                                                           \
    X(LL1, "ll1", "LL(1)", ll1)                                                                    \
    X(PRECEDENCE, "op", "operator precedence", precedence)                                         \
    LR_METHODS(X)
#define LR_METHODS(X)                                                                              \
    X(LR0, "lr0", "LR(0)", lr)                                                                     \
    X(SLR, "slr", "SLR(1)", lr)                                                                    \
    X(LALR, "lalr", "LALR(1)", lr)                                                                 \
    X(LR1, "lr1", "LR(1)", lr)
#define METHODS(X) X(DESCENT, "rd", "recursive descent", descent) TABLE_METHODS(X)

typedef enum {
#define X(name, key, title, family) METHOD_##name,
    METHODS(X)
#undef X
        METHOD_COUNT,
    NO_METHOD = METHOD_COUNT
} Method;

/* The choices of an option: "rd|ll1|op|...". */
#define BAR_AND_KEY(name, key, title, family) "|" key
#define METHOD_NAMES "rd" TABLE_METHODS(BAR_AND_KEY)
#define LR_METHOD_NAMES (&LR_METHODS(BAR_AND_KEY)[1])

/* Whatever shows or studies a table has a switch on this with no default, so the compiler names
 * each place that a new kind must be added to. */
typedef enum {
    NO_TABLE,           /* to show; recursive descent borrows that of LL(1) */
    TABLE_OF_RULES,     /* LL(1) */
    TABLE_OF_RELATIONS, /* operator precedence */
    TABLE_OF_ACTIONS,   /* LR */
} TableKind;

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
    void (*parse)(Stepper *stepper, Analysis *analysis, Method method);
    /* In the emitter's style, from a table for the emitter's own grammar. False after an error.
     * NULL for a method that writes no C. */
    bool (*generate)(Emitter *emitter, Method method);
    /* `steps` bounds a search for ambiguity. NULL if conflicts are only to be counted. */
    Explanation (*explain)(Explainer *explainer, Method method, size_t index, size_t steps);
    TableKind table_kind;
    bool is_top_down;
    bool recovers;              /* from errors, in panic mode */
    const char *default_choice; /* where a conflict goes by default: "the shift" */
} MethodFamily;

typedef struct {
    const char *key;   /* "slr", as in options and JSON */
    const char *title; /* "SLR(1)" */
    const MethodFamily *family;
} MethodInfo;

extern const MethodInfo methods[METHOD_COUNT];

/* NO_METHOD if there is none. */
Method find_method(const char *key);

static inline TableKind table_kind(Method method) {
    return method == NO_METHOD ? NO_TABLE : methods[method].family->table_kind;
}

static inline bool is_lr_method(Method method) {
    return table_kind(method) == TABLE_OF_ACTIONS;
}

static inline LrMethod lr_method_of(Method method) {
    return (LrMethod)(method - METHOD_LR0);
}

static inline Method method_of_lr(LrMethod method) {
    return (Method)(METHOD_LR0 + method);
}
