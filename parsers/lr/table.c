#include "parsers/lr/table.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/lr/lookaheads.h"

const Bits *lr_lookahead(const LrTable *table, int state, int index) {
    return table->lookaheads[table->automaton->states.items[state].first_reduction + index];
}

static LrAction shift_action(const LrTable *table, int state, Symbol terminal) {
    if (state == table->automaton->accepting && terminal == table->grammar->end)
        return (LrAction){LR_ACCEPT, 0};
    int target = automaton_goto(table->automaton, state, terminal);
    return target == NO_STATE ? (LrAction){LR_ERROR, 0} : (LrAction){LR_SHIFT, target};
}

/* LR(0) and SLR(1) also reduce before terminals that cannot follow in that state. Such a reduction
 * only leads to an error, so no declaration may let it displace another action. */
static bool can_follow(const LrTable *table, LrConflict place, int index) {
    return !table->lalr || bits_has(lr_lookahead(table->lalr, place.state, index), place.terminal);
}

/* As in Bison, the rules meet the shift one by one, for as long as the shift survives. */
static void offer_reduction(const LrTable *table, LrConflict place, int index, LrCell *cell) {
    const Grammar *grammar = table->grammar;
    int rule = table->automaton->states.items[place.state].reductions[index];
    Preference choice = PREFER_UNKNOWN;
    if (cell->shift.kind == LR_SHIFT)
        choice = compare_precedence(grammar->rules[rule].precedence,
                                    grammar->symbols[place.terminal].precedence);
    if (choice != PREFER_SHIFT && !can_follow(table, place, index))
        choice = PREFER_UNKNOWN;
    if (choice == PREFER_REDUCE || choice == PREFER_ERROR)
        cell->shift = (LrAction){LR_ERROR, 0};
    if (choice == PREFER_REDUCE || choice == PREFER_UNKNOWN)
        LIST_PUSH(cell->rules, rule);
    cell->is_resolved |= choice != PREFER_UNKNOWN;
    cell->is_forbidden |= choice == PREFER_ERROR;
}

/* As in Lemon, a rule gives way to any other whose precedence is higher. */
static void rank_reductions(const LrTable *table, LrConflict place, LrCell *cell) {
    const Grammar *grammar = table->grammar;
    const LrState *state = &table->automaton->states.items[place.state];
    int highest = 0;
    size_t kept = 0;
    for (int i = 0; i < state->reduction_count; i++) {
        int level = grammar->rules[state->reductions[i]].precedence.level;
        if (level > highest && has_int(&cell->rules, state->reductions[i]) &&
            can_follow(table, place, i))
            highest = level;
    }
    for (size_t i = 0; i < cell->rules.count; i++) {
        int level = grammar->rules[cell->rules.items[i]].precedence.level;
        if (level == 0 || level >= highest)
            cell->rules.items[kept++] = cell->rules.items[i];
    }
    cell->is_resolved |= kept < cell->rules.count;
    cell->rules.count = kept;
}

size_t lr_cell(const LrTable *table, int state, Symbol terminal, LrCell *cell) {
    const LrState *from = &table->automaton->states.items[state];
    cell->shift = shift_action(table, state, terminal);
    cell->rules.count = 0;
    cell->is_resolved = cell->is_forbidden = false;
    for (int i = 0; i < from->reduction_count; i++)
        if (bits_has(lr_lookahead(table, state, i), terminal))
            offer_reduction(table, (LrConflict){state, terminal}, i, cell);
    if (table->grammar->ranks_reductions)
        rank_reductions(table, (LrConflict){state, terminal}, cell);
    return cell->rules.count + (cell->shift.kind != LR_ERROR);
}

LrAction lr_action(const LrTable *table, int state, Symbol terminal) {
    if (terminal == NO_SYMBOL)
        return (LrAction){LR_ERROR, 0};
    LrCell cell = {0};
    lr_cell(table, state, terminal, &cell);
    LrAction action = cell.shift;
    if (action.kind == LR_ERROR && cell.rules.count > 0 && !cell.is_forbidden)
        action = (LrAction){LR_REDUCE, cell.rules.items[0]};
    free(cell.rules.items);
    return action;
}

bool lr_has_conflict(const LrTable *table, int state, Symbol terminal) {
    if (table->conflict_count == 0 || terminal == NO_SYMBOL)
        return false;
    LrCell cell = {0};
    size_t actions = lr_cell(table, state, terminal, &cell);
    free(cell.rules.items);
    return actions > 1;
}

/* Fills `twice` with the terminals that call for several actions before precedence is applied. */
static void find_contested(const LrTable *table, int number, Bits *seen, Bits *twice) {
    const LrState *state = &table->automaton->states.items[number];
    size_t width = table->sets->width;
    memset(seen, 0, width * sizeof *seen);
    memset(twice, 0, width * sizeof *twice);
    if (number == table->automaton->accepting)
        bits_add(seen, table->grammar->end);
    for (int i = 0; i < state->transition_count; i++)
        if (is_terminal(table->grammar, state->transitions[i].symbol))
            bits_add(seen, state->transitions[i].symbol);
    for (int i = 0; i < state->reduction_count; i++)
        bits_overlay(seen, twice, lr_lookahead(table, number, i), width);
}

static void count_cell(LrTable *table, LrConflict place, LrCell *cell) {
    size_t actions = lr_cell(table, place.state, place.terminal, cell);
    table->resolved_count += cell->is_resolved;
    if (actions < 2)
        return;
    table->shift_reduce += cell->shift.kind != LR_ERROR;
    table->reduce_reduce += cell->rules.count - 1;
    if (table->conflict_count++ < MOST_LISTED_CONFLICTS)
        LIST_PUSH(table->conflicts, place);
}

static void find_conflicts(LrTable *table) {
    size_t width = table->sets->width;
    Bits *seen = allocate(2 * width, sizeof *seen), *twice = seen + width;
    LrCell cell = {0};
    for (int state = 0; state < (int)table->automaton->states.count; state++) {
        if (table->automaton->states.items[state].reduction_count == 0)
            continue;
        find_contested(table, state, seen, twice);
        FOR_EACH_BIT (terminal, twice, width)
            count_cell(table, (LrConflict){state, terminal}, &cell);
    }
    free(cell.rules.items);
    free(seen);
}

static bool add_lalr_for_declarations(LrTable *table, Budget *budget) {
    if (!has_ranked_rule(table->grammar))
        return true;
    table->lalr = allocate(1, sizeof *table->lalr);
    *table->lalr = (LrTable){LR_LALR, table->grammar, table->sets, .automaton = table->automaton};
    return add_lalr_lookaheads(table->lalr, budget);
}

bool has_ranked_rule(const Grammar *grammar) {
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].precedence.level > 0)
            return true;
    return false;
}

LrTable *lr_table_new(LrMethod method, const Automaton *lr0, const Sets *sets, Budget *budget) {
    LrTable *table = allocate(1, sizeof *table);
    *table = (LrTable){.method = method, .grammar = lr0->grammar, .sets = sets, .automaton = lr0};
    bool is_built = method == LR_LR1    ? add_canonical_lookaheads(table, budget)
                    : method == LR_LALR ? add_lalr_lookaheads(table, budget)
                                        : add_slr_lookaheads(table, budget) &&
                                              add_lalr_for_declarations(table, budget);
    if (!is_built) {
        lr_table_free(table);
        return NULL;
    }
    find_conflicts(table);
    return table;
}

static void free_table(LrTable *table) {
    free(table->conflicts.items);
    free(table->lookaheads);
    free(table->kernel_lookaheads);
    arena_free(&table->arena);
    automaton_free(table->canonical);
    interner_free(&table->canonical_sets);
    free(table);
}

void lr_table_free(LrTable *table) {
    if (table && table->lalr)
        free_table(table->lalr);
    if (table)
        free_table(table);
}

char *lr_conflict_text(const LrTable *table, LrConflict conflict) {
    LrCell cell = {0};
    Text text = {0};
    size_t actions = lr_cell(table, conflict.state, conflict.terminal, &cell), shown = 0;
    text_format(&text, "in state %d on '%s',", conflict.state,
                symbol_name(table->grammar, conflict.terminal));
    if (cell.shift.kind != LR_ERROR) {
        text_add(&text, cell.shift.kind == LR_SHIFT ? " shift" : " accept");
        shown++;
    }
    for (size_t i = 0; i < cell.rules.count && shown < 2; i++) {
        char *rule = rule_text(table->grammar, cell.rules.items[i]);
        text_format(&text, "%s reduce %s", shown++ ? " or" : "", rule);
        free(rule);
    }
    if (actions > shown)
        text_format(&text, " or %zu more", actions - shown);
    free(cell.rules.items);
    return text_take(&text);
}
