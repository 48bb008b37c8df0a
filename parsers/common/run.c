#include "parsers/common/run.h"

#include <stdlib.h>

#include "parsers/common/stepper.h"

Run run_plan(const Plan *plan, const Sentence *sentence, RunLimits limits) {
    Run run = {.plan = plan,
               .sentence = sentence,
               .ending = RUN_REJECTED,
               .tree = {.grammar = plan->fit.grammar}};
    Stepper stepper = {
        .run = &run, .plan = plan, .grammar = plan->fit.grammar, .tree = &run.tree, .limits = limits};
    switch (plan->method) {
    case METHOD_DESCENT: run_descent(&stepper); break;
    case METHOD_LL1: run_predictive(&stepper); break;
    case METHOD_PRECEDENCE: run_precedence(&stepper); break;
    default: run_shift_reduce(&stepper); break;
    }
    free(stepper.stack.items);
    free(stepper.answers.items);
    interner_free(&stepper.questions);
    return run;
}

void run_free(Run *run) {
    free(run->tree.nodes.items);
    free(run->steps.items);
    free(run->errors.items);
    interner_free(&run->rule_lists);
    arena_free(&run->arena);
}

const char *step_key(StepKind kind) {
    static const char *const keys[] = {
#define X(name, key) key,
        STEP_KINDS(X)
#undef X
    };
    return keys[kind];
}

const int *candidate_rules(const Run *run, int candidates, size_t *count) {
    Key key = run->rule_lists.keys.items[candidates];
    *count = key.size / sizeof(int);
    return key.bytes;
}
