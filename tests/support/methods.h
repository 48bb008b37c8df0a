/* Asking one method about one grammar, for the tests of each method's folder. */
#pragma once

#include "parsers/workbench/classes.h"
#include "parsers/workbench/plan.h"

void check_verdict(const char *text, GrammarClass which, Answer answer, const char *reason);

typedef struct {
    Grammar *grammar;
    Analysis analysis;
    Planner planner;
    const Plan *plan;
} Fitted;

/* Takes the grammar. */
Fitted *fitted_new(Grammar *grammar, Method method);
void fitted_free(Fitted *fitted);

/* Checks the rules that the method parses a grammar with, in the spaced notation. */
void check_fit(const char *text, Method method, const char *rules);
/* Checks the kinds of the steps on some terminals, which have blanks between them. */
void check_steps(const char *text, Method method, const char *input, const char *steps);
