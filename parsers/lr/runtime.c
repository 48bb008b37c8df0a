#include "parsers/lr/runtime.h"

#include <stdlib.h>

bool reads_state_stack(const Emitter *emitter) {
    return emitter->has_recovery || emitter->has_destructors || names_expected(emitter) ||
           emitter->settings->traces;
}

static void emit_expected_tokens(Emitter *emitter, const ResolvedTable *resolved) {
    Symbols *lists = allocate(resolved->states.count, sizeof *lists);
    for (size_t number = 0; number < resolved->states.count; number++) {
        const ResolvedState *state = &resolved->states.items[number];
        for (int i = 0; i < state->entry_count; i++)
            if (state->entries[i].action.kind != LR_ERROR)
                LIST_PUSH(lists[number], state->entries[i].terminal);
    }
    emit_expected(emitter, resolved->grammar, lists, (int)resolved->states.count);
    for (size_t number = 0; number < resolved->states.count; number++)
        free(lists[number].items);
    free(lists);
}

static void emit_shared_tables(Emitter *emitter, const void *context) {
    const ResolvedTable *resolved = context;
    Writer *out = &emitter->out;
    size_t count = resolved->states.count;
    int *numbers = allocate(count, sizeof *numbers);
    emit_section(out, "lr-moves");
    if (emitter->has_recovery) {
        for (size_t state = 0; state < count; state++)
            numbers[state] = resolved->states.items[state].error_target;
        emit(out, "\n/* Where each state shifts the token `error` to, or 0. */\n");
        emit_array(out, "yyerror_target", numbers, count);
    }
    if (emitter->has_destructors || (emitter->has_recovery && emitter->specification->is_yacc)) {
        for (size_t state = 1; state < count; state++)
            numbers[state] = emitter->kind_of[resolved->states.items[state].items->symbol];
        numbers[0] = 0;
        emit_section(out, "lr-kinds");
        emit_array(out, "yystos", numbers, count);
        emit_section(out, "lr-kinds-end");
    }
    free(numbers);
    if (names_expected(emitter))
        emit_expected_tokens(emitter, resolved);
}

bool emit_lr_parser(Emitter *emitter, const ResolvedTable *resolved, BackEnd back_end) {
    back_end.title = resolved->title;
    back_end.states =
        (StateStack){(int)resolved->states.count, resolved, emit_shared_tables, "lr-recovery"};
    return emit_parser(emitter, &back_end);
}
