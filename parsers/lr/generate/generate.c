#include "parsers/lr/generate/generate.h"

#include <stdlib.h>

static void emit_expected_tokens(Emitter *emitter, const ResolvedTable *resolved) {
    Symbols *lists = allocate(resolved->states.count, sizeof *lists);
    for (size_t number = 0; number < resolved->states.count; number++) {
        /* A state that bypass.c has added finds only the errors of the one that it was made from.
         */
        const ResolvedState *state =
            &resolved->states.items[resolved->numbers[resolved->states.items[number].origin]];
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
        Section section = open_section(out, "lr-kinds");
        copy_to_hole(&section, "kinds");
        emit_array(out, "yystos", numbers, count);
        close_section(&section);
    }
    free(numbers);
    if (names_expected(emitter))
        emit_expected_tokens(emitter, resolved);
}

void emit_user_cases(Emitter *emitter) {
    Writer *out = &emitter->out;
    Ints rules = {0};
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++)
        if (emitter->actions[rule].code.text)
            LIST_PUSH(rules, rule);
    bool is_grouped = rules.count > MOST_CASES_UNGROUPED;
    if (is_grouped)
        emit_section(out, "lr-join");
    for (size_t i = 0; i < rules.count; i++) {
        size_t group = i / CASES_PER_GROUP;
        emit(out, "            case %d: ", rules.items[i]);
        emit_rule_comment(out, emitter->grammar, rules.items[i], -1);
        emit(out, "\n");
        emit_action_code(emitter, &emitter->actions[rules.items[i]], 16);
        emit(out, is_grouped ? "%16sgoto yyjoin_%zu;\n" : "%16sbreak;\n", "", group);
        if (is_grouped && (i + 1 == rules.count || (i + 1) % CASES_PER_GROUP == 0))
            emit(out, "%12syyjoin_%zu:\n%16sYY_JOIN(%zu);\n%16sbreak;\n", "", group, "", group, "");
    }
    free(rules.items);
}

bool emit_lr_parser(Emitter *emitter, const ResolvedTable *resolved, BackEnd back_end) {
    back_end.title = resolved->title;
    back_end.states =
        (StateStack){(int)resolved->states.count, resolved, emit_shared_tables, "lr-recovery"};
    return emit_parser(emitter, &back_end);
}
