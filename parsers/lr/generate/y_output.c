/* The description of a parser that `yacc -v` writes. Its numbers are those of the parser's trace.
 */
#include <stdlib.h>

#include "parsers/lr/generate/generate.h"

typedef struct {
    Text *text;
    const ResolvedTable *resolved;
    const Emitter *emitter;
} Description;

static const char *spelling(const Description *work, Symbol symbol) {
    return symbol == work->resolved->grammar->end
               ? "$end"
               : work->emitter->kinds.items[work->emitter->kind_of[symbol]].spelling;
}

/* With a dot, unless that is negative. */
static void describe_rule(const Description *work, int number, int dot) {
    const Rule *rule = &work->resolved->grammar->rules[number];
    text_format(work->text, "%5d %s:", number, spelling(work, rule->lhs));
    for (int i = 0; i < rule->length; i++)
        text_format(work->text, "%s %s", i == dot ? " ." : "", spelling(work, rule->rhs[i]));
    text_format(work->text, "%s%s%s\n", rule->length ? "" : " %empty",
                dot == rule->length ? " ." : "", number ? "" : " $end");
}

static void describe_action(const Description *work, const char *symbol, LrAction action,
                            bool has_lost) {
    text_format(work->text, "    %-16s %s", symbol, has_lost ? "[" : "");
    if (action.kind == LR_SHIFT)
        text_format(work->text, "shift, and go to state %d", action.value);
    else if (action.kind == LR_REDUCE)
        text_format(work->text, "reduce using rule %d (%s)", action.value,
                    spelling(work, work->resolved->grammar->rules[action.value].lhs));
    else
        text_add(work->text, action.kind == LR_ACCEPT ? "accept" : "error (nonassociative)");
    text_add(work->text, has_lost ? "]\n" : "\n");
}

/* The reductions that lost a conflict. */
static void describe_losers(const Description *work, const ResolvedState *state) {
    LrCell cell = {0};
    for (Symbol terminal = 0; terminal < work->resolved->grammar->terminal_count; terminal++) {
        lr_cell(work->resolved->table, state->origin, terminal, &cell);
        for (size_t i = cell.shift.kind == LR_ERROR; i < cell.rules.count; i++)
            describe_action(work, spelling(work, terminal),
                            (LrAction){LR_REDUCE, cell.rules.items[i]}, true);
    }
    free(cell.rules.items);
}

static void describe_state(const Description *work, size_t number) {
    const ResolvedState *state = &work->resolved->states.items[number];
    const LrState *items = state->items;
    text_format(work->text, "\n\nState %zu\n\n", number);
    for (int i = 0; i < items->kernel_count; i++)
        describe_rule(work, items->kernel[i].rule, items->kernel[i].dot);
    for (int i = 0; i < items->reduction_count; i++)
        if (work->resolved->grammar->rules[items->reductions[i]].length == 0)
            describe_rule(work, items->reductions[i], 0);
    text_add(work->text, "\n");
    for (int i = 0; i < state->entry_count; i++)
        describe_action(work, spelling(work, state->entries[i].terminal), state->entries[i].action,
                        false);
    if (state->default_rule)
        describe_action(work, "$default", (LrAction){LR_REDUCE, state->default_rule}, false);
    if (state->shift_reduce + state->reduce_reduce > 0)
        describe_losers(work, state);
    for (int i = 0; i < state->goto_count; i++)
        text_format(work->text, "%s    %-16s go to state %d\n", i ? "" : "\n",
                    spelling(work, state->gotos[i].symbol), state->gotos[i].target);
}

static void describe_conflicts(const Description *work) {
    for (size_t number = 0; number < work->resolved->states.count; number++) {
        const ResolvedState *state = &work->resolved->states.items[number];
        if (state->shift_reduce + state->reduce_reduce == 0)
            continue;
        text_format(work->text, "State %zu conflicts:", number);
        if (state->shift_reduce)
            text_format(work->text, " %zu shift/reduce%s", state->shift_reduce,
                        state->reduce_reduce ? "," : "");
        if (state->reduce_reduce)
            text_format(work->text, " %zu reduce/reduce", state->reduce_reduce);
        text_add(work->text, "\n");
    }
}

void describe_states(Text *text, const ResolvedTable *resolved, const Emitter *emitter) {
    Description work = {text, resolved, emitter};
    describe_conflicts(&work);
    text_format(text, "%sGrammar\n\n", text->length ? "\n\n" : "");
    for (int rule = 0; rule < resolved->grammar->rule_count; rule++)
        describe_rule(&work, rule, -1);
    text_add(text, "\n\nTerminals, with their token numbers\n\n");
    for (int kind = 0; kind < emitter->token_count; kind++)
        text_format(text, "    %s (%d)\n", emitter->kinds.items[kind].spelling,
                    emitter->kinds.items[kind].code);
    for (size_t number = 0; number < resolved->states.count; number++)
        describe_state(&work, number);
    text_format(text,
                "\n\n%s: %d rules, %zu states, %zu shift/reduce and %zu reduce/reduce conflicts\n",
                resolved->title, resolved->grammar->rule_count, resolved->states.count,
                resolved->shift_reduce, resolved->reduce_reduce);
}
