#include "parsers/common/run.h"

#include <stdlib.h>

#include "parsers/common/machine.h"

Run run_plan(const Plan *plan, const Sentence *sentence, RunLimits limits) {
    Run run = {.plan = plan,
               .sentence = sentence,
               .ending = RUN_REJECTED,
               .tree = {.grammar = plan->grammar}};
    Machine machine = {
        .run = &run, .plan = plan, .grammar = plan->grammar, .tree = &run.tree, .limits = limits};
    switch (plan->method) {
    case METHOD_RD: run_descent(&machine); break;
    case METHOD_LL1: run_predictive(&machine); break;
    case METHOD_OP: run_precedence(&machine); break;
    default: run_shift_reduce(&machine); break;
    }
    free(machine.stack.items);
    free(machine.answers.items);
    interner_free(&machine.questions);
    return run;
}

void run_free(Run *run) {
    free(run->tree.nodes.items);
    free(run->steps.items);
    free(run->errors.items);
    interner_free(&run->meanings);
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

const int *meaning_rules(const Run *run, int meaning, size_t *count) {
    Key key = run->meanings.keys.items[meaning];
    *count = key.size / sizeof(int);
    return key.bytes;
}
