#include "parsers/workbench/plan.h"

#include <stdlib.h>

/* Refuses unless the grammar, as it now stands, suits the method. */
static void require_verdict(Plan *plan, bool resolves) {
    Fit *fit = &plan->fit;
    const MethodFamily *family = methods[plan->method].family;
    Verdict verdict = family->verdict(plan->analysis, plan->method);
    bool has_conflicts = verdict.answer == ANSWER_NO &&
                         family->summary(plan->analysis, plan->method).conflict_count > 0;
    plan->is_refused_for_conflicts = has_conflicts && !resolves;
    if (verdict.answer != ANSWER_YES && !(has_conflicts && resolves))
        fit->refusal = fit->rewrite
                           ? format_string("even with %s, %s", fit->rewrite, verdict.reason)
                           : format_string("%s", verdict.reason);
    free(verdict.reason);
}

const Plan *plan_for(Planner *planner, Method method) {
    if (planner->plans[method])
        return planner->plans[method];
    const MethodFamily *family = methods[method].family;
    Plan *plan = planner->plans[method] = allocate(1, sizeof *plan);
    *plan = (Plan){method, fit_new(planner->analysis->grammar, planner->analysis->budget),
                   .analysis = planner->analysis};
    plan->fit.knows_signs = planner->knows_signs;
    if (family->fits_only_its_class)
        require_verdict(plan, planner->resolves);
    if (!plan->fit.refusal)
        family->fit(&plan->fit);
    if (plan->fit.rewrite) {
        plan->analysis = allocate(1, sizeof *plan->analysis);
        *plan->analysis = analysis_new(plan->fit.grammar, plan->fit.budget);
    }
    if (!plan->fit.refusal)
        require_verdict(plan, planner->resolves);
    plan->table = family->summary(plan->analysis, method);
    return plan;
}

const Plan *simplest_lr_plan(Planner *planner) {
    for (Method method = METHOD_SLR; method <= METHOD_LR1; method++) {
        const Plan *plan = plan_for(planner, method);
        if (!plan->fit.refusal && !plan_has_defaults(plan))
            return plan;
    }
    return plan_has_defaults(plan_for(planner, METHOD_LALR)) ? plan_for(planner, METHOD_LALR)
                                                             : NULL;
}

void planner_free(Planner *planner) {
    for (Method method = 0; method < METHOD_COUNT; method++) {
        Plan *plan = planner->plans[method];
        if (!plan)
            continue;
        if (plan->analysis != planner->analysis) {
            analysis_free(plan->analysis);
            free(plan->analysis);
        }
        fit_free(&plan->fit);
        free(plan);
    }
}

static Run run_with(const Plan *plan, const Sentence *sentence, TokenStream tokens,
                    RunLimits limits, bool wants_tree) {
    Run run;
    Stepper stepper = stepper_start(&run, &plan->fit, tokens, limits, wants_tree);
    run.sentence = sentence;
    methods[plan->method].family->step(&stepper, plan->analysis, plan->method);
    stepper_free(&stepper);
    return run;
}

Run run_plan_on(const Plan *plan, TokenStream tokens, RunLimits limits, bool wants_tree) {
    return run_with(plan, NULL, tokens, limits, wants_tree);
}

typedef struct {
    const Sentence *sentence;
    size_t read;
    Symbol end;
} SentenceReader;

static Symbol next_word(void *context) {
    SentenceReader *reader = context;
    return reader->read < reader->sentence->count ? reader->sentence->items[reader->read++].symbol
                                                  : reader->end;
}

Run run_plan(const Plan *plan, const Sentence *sentence, RunLimits limits) {
    SentenceReader reader = {sentence, 0, plan->fit.original->end};
    return run_with(plan, sentence, (TokenStream){next_word, &reader}, limits, true);
}
