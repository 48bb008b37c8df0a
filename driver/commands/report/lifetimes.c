#include "driver/commands/report/lifetimes.h"

#include <stdlib.h>

typedef struct {
    const Run *run;
    Lifetimes lifetimes;
    Ints living;     /* oldest first */
    int *entered_at; /* for each node, the step that last chose a rule for it */
} Timeline;

static void show_from(Timeline *timeline, int node, int frame) {
    timeline->lifetimes.items[node].born = frame;
    LIST_PUSH(timeline->living, node);
}

static void undo_since(Timeline *timeline, int step, int frame) {
    for (Ints *living = &timeline->living; living->count > 0; living->count--) {
        NodeLifetime *youngest = &timeline->lifetimes.items[living->items[living->count - 1]];
        if (youngest->born <= step)
            return;
        youngest->died = frame;
    }
}

static void follow_step(Timeline *timeline, int index) {
    const Step *step = &timeline->run->steps.items[index];
    bool expands =
        step->kind == STEP_CALL || step->kind == STEP_BACKTRACK || step->kind == STEP_EXPAND;
    if (step->kind == STEP_BACKTRACK)
        undo_since(timeline, timeline->entered_at[step->node], index);
    if (expands)
        timeline->entered_at[step->node] = index;
    if ((size_t)index + 1 == timeline->run->steps.count)
        return;
    for (int node = step->node_count; node < step[1].node_count; node++)
        show_from(timeline, node, index + 1);
    if ((expands || step->kind == STEP_REDUCE) &&
        timeline->run->grammar->rules[step->rule].length == 0) {
        LIST_PUSH(timeline->lifetimes,
                  (NodeLifetime){NO_SYMBOL, expands ? step->node : step->node_count, 0, NEVER});
        show_from(timeline, (int)timeline->lifetimes.count - 1, index + 1);
    }
}

Lifetimes tree_lifetimes(const Run *run) {
    int count = run->steps.count ? run->steps.items[run->steps.count - 1].node_count : 0;
    if (count <= 0)
        return (Lifetimes){0};
    Timeline timeline = {run, .entered_at = allocate((size_t)count, sizeof(int))};
    for (const ParseNode *node = run->tree.nodes.items; (int)timeline.lifetimes.count < count;
         node++)
        LIST_PUSH(
            timeline.lifetimes,
            (NodeLifetime){node->symbol, node->parent < count ? node->parent : NO_NODE, 0, NEVER});
    for (size_t i = 0; i < run->steps.count; i++)
        follow_step(&timeline, (int)i);
    free(timeline.living.items);
    free(timeline.entered_at);
    return timeline.lifetimes;
}
