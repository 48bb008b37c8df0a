/* The table for a parser that is to be generated, and what its conflicts mean for that parser. */
#include <stdlib.h>

#include "parsers/lr/generate/generate.h"

static void warn_of_unreduced(const ResolvedTable *resolved, Messages *messages) {
    const Grammar *grammar = resolved->grammar;
    bool *is_reduced = allocate((size_t)grammar->rule_count, sizeof *is_reduced);
    for (size_t number = 0; number < resolved->states.count; number++) {
        const ResolvedState *state = &resolved->states.items[number];
        is_reduced[state->default_rule] = true;
        for (int i = 0; i < state->entry_count; i++)
            if (state->entries[i].action.kind == LR_REDUCE)
                is_reduced[state->entries[i].action.value] = true;
    }
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (!is_reduced[rule])
            add_message(messages, MESSAGE_WARNING, grammar->rules[rule].offset,
                        "this rule is never reduced, because of how conflicts were settled");
    free(is_reduced);
}

static bool refuse_conflict(const ResolvedTable *resolved, Messages *messages) {
    const LrTable *table = resolved->table;
    const LrConflict *conflict = table->conflicts.items;
    while (resolved->numbers[conflict->state] == NO_STATE &&
           conflict + 1 < table->conflicts.items + table->conflicts.count)
        conflict++;
    LrCell cell = {0};
    lr_cell(table, conflict->state, conflict->terminal, &cell);
    char *text = lr_conflict_text(table, *conflict);
    add_error(messages, resolved->grammar->rules[cell.rules.items[0]].offset,
              "not %s: a conflict %s (%zu shift/reduce and %zu reduce/reduce in all); --resolve "
              "settles them as Yacc does",
              resolved->title, text, resolved->shift_reduce, resolved->reduce_reduce);
    free(text);
    free(cell.rules.items);
    return false;
}

static bool check_conflicts(const ResolvedTable *resolved, Emitter *emitter) {
    const Settings *settings = emitter->settings;
    if (!settings->has_expectation) {
        emitter->shift_reduce = resolved->shift_reduce;
        emitter->reduce_reduce = resolved->reduce_reduce;
        return emitter->options.resolves || resolved->shift_reduce + resolved->reduce_reduce == 0 ||
               refuse_conflict(resolved, emitter->messages);
    }
    if (resolved->shift_reduce != settings->expected_conflicts)
        return add_error(emitter->messages, settings->expectation_offset,
                         "shift/reduce conflicts: %zu found, %zu expected", resolved->shift_reduce,
                         settings->expected_conflicts);
    return resolved->reduce_reduce == 0 ||
           add_error(emitter->messages, settings->expectation_offset,
                     "reduce/reduce conflicts: %zu found, 0 expected", resolved->reduce_reduce);
}

static ResolveOptions options_of(const Emitter *emitter, LrMethod method) {
    const Settings *settings = emitter->settings;
    Defaults usual =
        settings->is_canonical && method == LR_LR1 ? DEFAULTS_ACCEPTING : DEFAULTS_MOST;
    Defaults wanted = settings->default_reductions ? settings->default_reductions : usual;
    ResolveOptions options = {.method = method,
                              .error = NO_SYMBOL,
                              .defaults = wanted == DEFAULTS_MOST         ? LR_DEFAULTS_MOST
                                          : wanted == DEFAULTS_CONSISTENT ? LR_DEFAULTS_CONSISTENT
                                                                          : LR_DEFAULTS_NONE,
                              .keeps_unreachable = settings->keeps_unreachable_states};
    for (Symbol terminal = 0; terminal < emitter->grammar->terminal_count; terminal++)
        if (emitter->kind_of[terminal] == YACC_ERROR)
            options.error = terminal;
    return options;
}

bool table_for_emitter(ResolvedTable *resolved, Emitter *emitter, LrMethod method) {
    if (!resolve_table(resolved, emitter->grammar, options_of(emitter, method),
                       &emitter->options.budget))
        return refuse_over_budget(emitter, resolved->title);
    if (emitter->options.wants_report)
        describe_states(&emitter->report, resolved, emitter);
    if (!check_conflicts(resolved, emitter))
        return false;
    warn_of_unreduced(resolved, emitter->messages);
    return true;
}
