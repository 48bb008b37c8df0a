#include "parsers/workbench/plan.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/lr/fit/resolved.h"

static bool may_have_conflicts(const Plan *plan) {
    const Fit *fit = &plan->fit;
    if (!is_lr_method(plan->method))
        return fit->yielding.count > 0;
    return (fit->original->expected_shift_reduce.is_declared || plan->table.resolved_count > 0) &&
           has_expected_conflicts(analysis_lr(plan->analysis, lr_method_of(plan->method)),
                                  fit->original);
}

/* Refuses unless the grammar, as it now stands, suits the method. */
static void require_verdict(Plan *plan, bool resolves) {
    Fit *fit = &plan->fit;
    Verdict verdict = methods[plan->method].family->verdict(plan->analysis, plan->method);
    bool has_conflicts = verdict.answer == ANSWER_NO && plan->table.conflict_count > 0;
    plan->is_refused_for_conflicts = has_conflicts && !resolves && !may_have_conflicts(plan);
    if (plan->is_refused_for_conflicts || (verdict.answer != ANSWER_YES && !has_conflicts))
        fit->refusal = fit->rewrite
                           ? format_string("even with %s, %s", fit->rewrite, verdict.reason)
                           : format_string("%s", verdict.reason);
    free(verdict.reason);
}

static Plan *plan_new(const Planner *planner, Method method, bool drops_useless) {
    const Analysis *written = planner->analysis;
    const Grammar *grammar = written->grammar;
    const MethodFamily *family = methods[method].family;
    FitOptions options = {.keeps_marks = planner->keeps_marks,
                          .resolves = planner->resolves || grammar->expected_shift_reduce.count > 0,
                          .may_backtrack = !planner->avoids_backtracking,
                          .knows_signs = planner->knows_signs,
                          .drops_useless = drops_useless};
    Plan *plan = allocate(1, sizeof *plan);
    *plan =
        (Plan){method, fit_new(grammar, options, written->budget), .analysis = planner->analysis};
    if (!plan->fit.refusal)
        family->fit(&plan->fit);
    if (plan->fit.grammar != grammar) {
        plan->analysis = allocate(1, sizeof *plan->analysis);
        *plan->analysis = analysis_new(plan->fit.grammar, plan->fit.budget);
        plan->analysis->fit = &plan->fit;
    }
    plan->table = family->summary(plan->analysis, method);
    if (!plan->fit.refusal)
        require_verdict(plan, planner->resolves);
    return plan;
}

static void plan_free(Plan *plan) {
    if (!plan)
        return;
    if (plan->analysis->fit == &plan->fit) {
        analysis_free(plan->analysis);
        free(plan->analysis);
    }
    fit_free(&plan->fit);
    free(plan);
}

static bool is_clean(const Plan *plan) {
    return !plan->fit.refusal && !plan->fit.objection.text;
}

/* Useless symbols stay in the grammar, as the user wrote it, unless they are what is in the way. */
const Plan *plan_for(Planner *planner, Method method) {
    if (planner->plans[method])
        return planner->plans[method];
    Plan *plan = plan_new(planner, method, false);
    if (!is_clean(plan) && has_useless_symbol(planner->analysis->grammar)) {
        Plan *trimmed = plan_new(planner, method, true);
        bool is_better = is_clean(trimmed);
        plan_free(is_better ? plan : trimmed);
        plan = is_better ? trimmed : plan;
    }
    return planner->plans[method] = plan;
}

const Plan *simplest_lr_plan(Planner *planner) {
    for (Method method = METHOD_SLR; method <= METHOD_LR1; method++) {
        const Plan *plan = plan_for(planner, method);
        if (!plan->fit.refusal && !plan_has_defaults(plan))
            return plan;
    }
    const Plan *lalr = plan_for(planner, METHOD_LALR);
    return planner->resolves && plan_has_defaults(lalr) ? lalr : NULL;
}

void planner_free(Planner *planner) {
    for (Method method = 0; method < METHOD_COUNT; method++)
        plan_free(planner->plans[method]);
}

static Run run_with(const Plan *plan, const Sentence *sentence, TokenStream tokens,
                    RunLimits limits, bool wants_tree) {
    Run run;
    Stepper stepper = stepper_start(&run, &plan->fit, tokens, limits, wants_tree);
    run.sentence = sentence;
    methods[plan->method].family->parse(&stepper, plan->analysis, plan->method);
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
