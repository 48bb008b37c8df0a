#include "tests/support/methods.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/write/write.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"

void check_verdict(const char *text, GrammarClass which, Answer answer, const char *reason) {
    Grammar *grammar = grammar_from(text);
    Analysis analysis = analysis_new(grammar, default_budget());
    Verdict verdict = class_verdict(&analysis, which);
    CHECK(verdict.answer == answer, "%s: %s", text, verdict.reason);
    CHECK_CONTAINS(verdict.reason, reason);
    free(verdict.reason);
    analysis_free(&analysis);
    grammar_free(grammar);
}

Fitted *fitted_new(Grammar *grammar, Method method) {
    Fitted *fitted = allocate(1, sizeof *fitted);
    fitted->grammar = grammar;
    fitted->analysis = analysis_new(grammar, default_budget());
    fitted->planner.analysis = &fitted->analysis;
    fitted->plan = plan_for(&fitted->planner, method);
    return fitted;
}

void fitted_free(Fitted *fitted) {
    planner_free(&fitted->planner);
    analysis_free(&fitted->analysis);
    grammar_free(fitted->grammar);
    free(fitted);
}

void check_fit(const char *text, Method method, const char *rules) {
    Fitted *fitted = fitted_new(grammar_from(text), method);
    const Fit *fit = &fitted->plan->fit;
    char *source = spaced_source(fit->grammar);
    CHECK_TEXT(fit->refusal ? fit->refusal : source, rules);
    free(source);
    fitted_free(fitted);
}

void check_steps(const char *text, Method method, const char *input, const char *steps) {
    Fitted *fitted = fitted_new(grammar_from(text), method);
    char *names = format_string("%s", input), *rest;
    Sentence sentence = {0};
    for (char *name = strtok_r(names, " ", &rest); name; name = strtok_r(NULL, " ", &rest))
        LIST_PUSH(sentence, (Word){.symbol = grammar_find(fitted->grammar, name)});
    Run run = run_plan(fitted->plan, &sentence, (RunLimits){100, 100, 1 << 20, 5});
    Text kinds = {0};
    for (size_t i = 0; i < run.steps.count; i++)
        text_join(&kinds, " ", step_key(run.steps.items[i].kind));
    CHECK_TEXT(kinds.bytes, steps);
    free(kinds.bytes);
    run_free(&run);
    free(sentence.items);
    free(names);
    fitted_free(fitted);
}
