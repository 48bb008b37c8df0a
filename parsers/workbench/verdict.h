/* Which classes a grammar belongs to, and why. */
#pragma once

#include "parsers/workbench/analysis.h"

/* The LR classes are in the order of LrMethod. */
typedef enum {
    CLASS_REGULAR,
    CLASS_LL1,
    CLASS_OPERATOR,
    CLASS_LR0,
    CLASS_SLR,
    CLASS_LALR,
    CLASS_LR1,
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

static inline LrMethod class_method(GrammarClass which) {
    return (LrMethod)(which - CLASS_LR0);
}

static inline GrammarClass method_class(LrMethod method) {
    return (GrammarClass)(CLASS_LR0 + method);
}
