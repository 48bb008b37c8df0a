#include "parsers/lr/generate/twins.h"

#include <string.h>

/* The rule that an entry leads to by default, if it shifts the only symbol of a rule with code. */
static const Action *leaf_action(const ResolvedTable *resolved, const Emitter *emitter,
                                 ResolvedEntry entry) {
    int rule =
        entry.action.kind == LR_SHIFT ? resolved->states.items[entry.action.value].default_rule : 0;
    const Rule *leaf = &resolved->grammar->rules[rule];
    bool is_leaf = rule > 0 && leaf->length == 1 && leaf->rhs[0] == entry.terminal;
    return is_leaf && emitter->actions[rule].code.text ? &emitter->actions[rule] : NULL;
}

static bool do_the_same(const Grammar *grammar, const Action *one, const Action *other) {
    return one && other && grammar->rules[one->number].lhs == grammar->rules[other->number].lhs &&
           strcmp(one->code.text, other->code.text) == 0;
}

static bool leads_to_choice(const ResolvedTable *resolved, ResolvedEntry entry) {
    return needs_lookahead(&resolved->states.items[entry.action.value]);
}

static void join_twin(ResolvedTable *resolved, const Emitter *emitter, const ResolvedState *state,
                      ResolvedEntry *entry, bool *has_twin) {
    const Action *own = leaf_action(resolved, emitter, *entry);
    for (int i = 0; own && i < state->entry_count && !leads_to_choice(resolved, *entry); i++) {
        const Action *other = leaf_action(resolved, emitter, state->entries[i]);
        if (do_the_same(resolved->grammar, own, other) &&
            leads_to_choice(resolved, state->entries[i])) {
            entry->action = state->entries[i].action;
            has_twin[other->number] = true;
        }
    }
}

bool *join_twins(ResolvedTable *resolved, const Emitter *emitter) {
    bool *has_twin = allocate((size_t)resolved->grammar->rule_count, sizeof *has_twin);
    for (size_t number = 0; emitter->specification->function && number < resolved->states.count;
         number++) {
        const ResolvedState *state = &resolved->states.items[number];
        for (int i = 0; i < state->entry_count; i++)
            join_twin(resolved, emitter, state, &state->entries[i], has_twin);
    }
    return has_twin;
}
