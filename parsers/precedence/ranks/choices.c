#include "parsers/precedence/ranks/choices.h"

#include <stdlib.h>

#include "parsers/lr/errors/losses.h"
#include "parsers/lr/fit/operators.h"

typedef struct {
    LalrChoices *choices;
    const LrTable *table;
    BitMatrix pairs; /* of the state in hand, a row for each */
    LrCell cell;
} Survey;

static void survey_cell(Survey *survey, int state, Symbol terminal) {
    const LrTable *table = survey->table;
    const LrState *items = &table->automaton->states.items[state];
    LrCell *cell = &survey->cell;
    lr_cell(table, state, terminal, cell);
    if (find_transition(items, terminal))
        bits_add(
            matrix_row(survey->pairs, cell->shift.kind == LR_SHIFT ? SHIFT_TAKEN : SHIFT_BARRED),
            terminal);
    for (int i = 0; i < items->reduction_count; i++) {
        if (!bits_has(lr_lookahead(table, state, i), terminal))
            continue;
        const Rule *rule = &table->grammar->rules[items->reductions[i]];
        bool is_unit = rule->length == 1 && !is_terminal(table->grammar, rule->rhs[0]);
        bool reduces = cell->rules.count > 0 && !cell->is_forbidden;
        bool is_taken = reduces && has_int(&cell->rules, items->reductions[i]);
        if (cell->is_resolved && (is_unit || (reduces && !is_taken)))
            survey->choices->unheeded_rule = items->reductions[i];
        if (!is_unit)
            bits_add(matrix_row(survey->pairs, is_taken ? REDUCTION_TAKEN : REDUCTION_BARRED),
                     terminal);
    }
}

/* From each state to the terminals that can be topmost on the stack in it. No two nonterminals are
 * adjacent, so that is the symbol that leads into it or else the one before. */
static Digraph top_terminals(const Automaton *automaton, const bool *is_reached) {
    const Grammar *grammar = automaton->grammar;
    Arcs arcs = {0};
    for (int state = 0; state < (int)automaton->states.count; state++) {
        const LrState *items = &automaton->states.items[state];
        Symbol top = state == 0 ? grammar->end : items->symbol;
        if (!is_reached[state] || !is_terminal(grammar, top))
            continue;
        LIST_PUSH(arcs, (Arc){state, top});
        for (int i = 0; i < items->transition_count; i++)
            if (!is_terminal(grammar, items->transitions[i].symbol))
                LIST_PUSH(arcs, (Arc){items->transitions[i].target, top});
    }
    return digraph_new((int)automaton->states.count, &arcs);
}

static void survey_state(LalrChoices *choices, const LrTable *table, const Digraph *tops,
                         int state) {
    int terminals = table->grammar->terminal_count;
    Survey survey = {choices, table, .pairs = matrix_new(CHOICE_COUNT, (size_t)terminals)};
    for (Symbol terminal = 0; terminal < terminals; terminal++)
        survey_cell(&survey, state, terminal);
    for (int arc = tops->starts[state]; arc < tops->starts[state + 1]; arc++)
        for (int choice_made = 0; choice_made < CHOICE_COUNT; choice_made++)
            bits_unite(matrix_row(choices->pairs[choice_made], tops->targets[arc]),
                       matrix_row(survey.pairs, choice_made), survey.pairs.width);
    free(survey.pairs.bits);
    free(survey.cell.rules.items);
}

static void survey_table(LalrChoices *choices, const LrTable *table) {
    size_t terminals = (size_t)table->grammar->terminal_count;
    for (int choice_made = 0; choice_made < CHOICE_COUNT; choice_made++)
        choices->pairs[choice_made] = matrix_new(terminals, terminals);
    Losses losses = find_losses(table);
    Digraph tops = top_terminals(table->automaton, losses.is_reached);
    for (int state = 0; state < tops.node_count; state++)
        if (losses.is_reached[state])
            survey_state(choices, table, &tops, state);
    digraph_free(&tops);
    losses_free(&losses);
}

bool find_lalr_choices(LalrChoices *choices, const Grammar *grammar, Budget *budget) {
    *choices = (LalrChoices){0};
    if (!has_ranked_rule(grammar))
        return true;
    size_t terminals = (size_t)grammar->terminal_count;
    if (!budget_allows(budget, LIMIT_MEMORY, matrix_bytes(CHOICE_COUNT * terminals, terminals)))
        return false;
    Lalr lalr = lalr_new(grammar, budget);
    bool is_built = lalr.table != NULL;
    if (is_built)
        survey_table(choices, lalr.table);
    lalr_free(&lalr);
    return is_built;
}

void lalr_choices_free(LalrChoices *choices) {
    for (int choice_made = 0; choice_made < CHOICE_COUNT; choice_made++)
        free(choices->pairs[choice_made].bits);
}

bool lalr_agrees(const LalrChoices *choices, Symbol left, Symbol right, Preference choice) {
    BitMatrix shifts = choices->pairs[choice == PREFER_SHIFT ? SHIFT_BARRED : SHIFT_TAKEN];
    BitMatrix reductions =
        choices->pairs[choice == PREFER_REDUCE ? REDUCTION_BARRED : REDUCTION_TAKEN];
    return !bits_has(matrix_row(shifts, left), right) &&
           !bits_has(matrix_row(reductions, left), right);
}
