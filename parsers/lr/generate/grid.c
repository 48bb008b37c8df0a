#include "parsers/lr/generate/grid.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

/* Nobody reads a larger table, and a compiler takes long over it: it is written in few bytes. */
enum { MOST_LAID_OUT_CELLS = 100000 };

typedef struct {
    Writer *out;
    const ResolvedTable *resolved;
    bool is_laid_out, is_whole;
    int accept;          /* the numbers in the table for ACC and ERR */
    Symbol first, limit; /* the columns of the table being written */
    int *cells, *widths; /* by symbol */
} Tabulator;

static void fill_actions(Tabulator *work, const ResolvedState *state) {
    const LrTable *table = work->resolved->table;
    const LrState *items = state->items;
    for (int i = 0; (work->is_laid_out || work->is_whole) && i < items->reduction_count; i++)
        if (items->reductions[i] == state->default_rule)
            FOR_EACH_BIT (terminal, lr_lookahead(table, state->origin, i), table->sets->width)
                work->cells[terminal] = -state->default_rule;
    for (int i = 0; i < state->entry_count; i++) {
        LrAction action = state->entries[i].action;
        work->cells[state->entries[i].terminal] = action.kind == LR_SHIFT    ? action.value
                                                  : action.kind == LR_REDUCE ? -action.value
                                                  : action.kind == LR_ACCEPT ? work->accept
                                                  : work->is_whole           ? 0
                                                                             : work->accept + 1;
    }
}

static void fill_row(Tabulator *work, const ResolvedState *state) {
    memset(work->cells + work->first, 0, (size_t)(work->limit - work->first) * sizeof(int));
    if (work->first == 0)
        fill_actions(work, state);
    else
        for (int i = 0; i < state->goto_count; i++)
            work->cells[state->gotos[i].symbol] = state->gotos[i].target;
}

enum { CELL_SIZE = 16 };

static int format_cell(const Tabulator *work, Symbol symbol, char text[CELL_SIZE]) {
    int cell = work->cells[symbol];
    if (cell == 0 || work->first > 0 || !work->is_laid_out)
        return snprintf(text, CELL_SIZE, "%d", cell);
    if (cell >= work->accept)
        return snprintf(text, CELL_SIZE, cell == work->accept ? "ACC" : "ERR");
    return snprintf(text, CELL_SIZE, cell > 0 ? "S(%d)" : "R(%d)", abs(cell));
}

/* Sets the columns' widths, and names them. */
static void emit_headings(Tabulator *work) {
    const Grammar *grammar = work->resolved->grammar;
    for (size_t state = 0; state < work->resolved->states.count; state++) {
        fill_row(work, &work->resolved->states.items[state]);
        for (Symbol symbol = work->first; symbol < work->limit; symbol++) {
            int width = format_cell(work, symbol, (char[CELL_SIZE]){0});
            work->widths[symbol] = width > work->widths[symbol] ? width : work->widths[symbol];
        }
    }
    Text line = {0};
    text_add(&line, "state ");
    for (Symbol symbol = work->first; symbol < work->limit; symbol++) {
        const char *name = symbol_name(grammar, symbol);
        int width = (int)utf8_count(name, strlen(name));
        work->widths[symbol] = width > work->widths[symbol] ? width : work->widths[symbol];
        text_format(&line, "  %*s%s", work->widths[symbol] - width, "", name);
    }
    emit(work->out, "    ");
    emit_comment(work->out, "%s", line.bytes);
    emit(work->out, "\n");
    free(line.bytes);
}

static void emit_row(Tabulator *work, size_t state) {
    Writer *out = work->out;
    Symbol limit = work->limit;
    while (!work->is_laid_out && limit > work->first + 1 && work->cells[limit - 1] == 0)
        limit--;
    emit(out, "    /* %3zu */ {", state);
    for (Symbol symbol = work->first; symbol < limit; symbol++) {
        char text[CELL_SIZE] = "0";
        if (work->cells[symbol])
            format_cell(work, symbol, text);
        if (work->is_laid_out)
            emit(out, "%*s", work->widths[symbol] + (symbol > work->first), text);
        else
            text_add(&out->text, text);
        text_add(&out->text, symbol + 1 < limit ? "," : "},\n");
    }
}

static void emit_grid(Tabulator *work, Symbol first, Symbol limit) {
    work->first = first;
    work->limit = limit;
    if (work->is_laid_out)
        emit_headings(work);
    for (size_t state = 0; state < work->resolved->states.count; state++) {
        fill_row(work, &work->resolved->states.items[state]);
        emit_row(work, state);
    }
}

static bool is_laid_out(const ResolvedTable *resolved) {
    return resolved->states.count * resolved->grammar->symbol_count <= MOST_LAID_OUT_CELLS;
}

static bool has_forbidden_cell(const ResolvedTable *resolved) {
    for (size_t number = 0; number < resolved->states.count; number++)
        for (int i = 0; i < resolved->states.items[number].entry_count; i++)
            if (resolved->states.items[number].entries[i].action.kind == LR_ERROR)
                return true;
    return false;
}

void describe_grids(Writer *out, const ResolvedTable *resolved) {
    int states = (int)resolved->states.count;
    set_variable(out, "states", "%d", states);
    set_variable(out, "cell_type", "%s",
                 narrowest_type(-resolved->grammar->rule_count, states + 1));
    set_flag(out, "forbids", has_forbidden_cell(resolved));
    set_flag(out, "laid_out", is_laid_out(resolved));
}

void fill_grids(Section *section, const ResolvedTable *resolved, bool is_whole) {
    const Grammar *grammar = resolved->grammar;
    Tabulator work = {.out = section->out,
                      .resolved = resolved,
                      .is_laid_out = is_laid_out(resolved),
                      .is_whole = is_whole,
                      .accept = (int)resolved->states.count,
                      .cells = allocate((size_t)grammar->symbol_count, sizeof(int)),
                      .widths = allocate((size_t)grammar->symbol_count, sizeof(int))};
    copy_to_hole(section, "action");
    emit_grid(&work, 0, grammar->terminal_count);
    copy_to_hole(section, "goto");
    emit_grid(&work, grammar->terminal_count, grammar->accept);
    free(work.cells);
    free(work.widths);
}
