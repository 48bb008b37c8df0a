#include "parsers/common/run.h"

#include <stdlib.h>

void run_free(Run *run) {
    free(run->tree.nodes.items);
    free(run->steps.items);
    free(run->errors.items);
    free(run->defaults.items);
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

int step_node(const Run *run, const Step *step) {
    return is_top_down(run) ? step->node : step->node_count;
}

const int *candidate_rules(const Run *run, int candidates, size_t *count) {
    Key key = run->rule_lists.keys.items[candidates];
    *count = key.size / sizeof(int);
    return key.bytes;
}
