/* Which classes a grammar belongs to, and why. */
#pragma once

#include "parsers/workbench/analysis.h"

/* The LR classes are in the order of LrMethod. */
typedef enum {
    CLASS_REGULAR,
    METHOD_LL1,
    METHOD_PRECEDENCE,
    METHOD_LR0,
    METHOD_SLR,
    METHOD_LALR,
    METHOD_LR1,
    CLASS_COUNT
} GrammarClass;

typedef enum { ANSWER_NO, ANSWER_YES, ANSWER_UNDECIDED } Answer;

typedef struct {
    Answer answer;
    char *reason; /* one line, for the caller to free */
} Verdict;

Verdict class_verdict(Analysis *analysis, GrammarClass which);

const char *class_key(GrammarClass which);   /* "slr", as in options and JSON */
const char *class_title(GrammarClass which); /* "SLR(1)" */
const char *answer_text(Answer answer);      /* "no", "yes" or "undecided" */

static inline LrMethod lr_method_of(GrammarClass which) {
    return (LrMethod)(which - METHOD_LR0);
}

static inline GrammarClass method_of_lr(LrMethod method) {
    return (GrammarClass)(METHOD_LR0 + method);
}
