/* The plain LR parser: ACTION and GOTO as `exprlab grammar` shows them, and the loop of
 * plain.skeleton. */
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/lr/generate/generate.h"

/* Nobody reads a larger table, and a compiler takes long over it: it is written in few bytes. */
enum { MOST_LAID_OUT_CELLS = 100000 };

typedef struct {
    Emitter *emitter;
    const ResolvedTable *resolved;
    bool is_laid_out;
    int accept;          /* the numbers in the table for ACC and ERR */
    Symbol first, limit; /* the columns of the table being written */
    int *cells, *widths; /* by symbol */
} Tabulator;

static void fill_actions(Tabulator *work, const ResolvedState *state) {
    const LrTable *table = work->resolved->table;
    const LrState *items = state->items;
    for (int i = 0; work->is_laid_out && i < items->reduction_count; i++)
        if (items->reductions[i] == state->default_rule)
            FOR_EACH_BIT (terminal, lr_lookahead(table, state->origin, i), table->sets->width)
                work->cells[terminal] = -state->default_rule;
    for (int i = 0; i < state->entry_count; i++) {
        LrAction action = state->entries[i].action;
        work->cells[state->entries[i].terminal] = action.kind == LR_SHIFT    ? action.value
                                                  : action.kind == LR_REDUCE ? -action.value
                                                  : action.kind == LR_ACCEPT ? work->accept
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
    emit(&work->emitter->out, "    ");
    emit_comment(&work->emitter->out, "%s", line.bytes);
    emit(&work->emitter->out, "\n");
    free(line.bytes);
}

static void emit_row(Tabulator *work, size_t state) {
    Writer *out = &work->emitter->out;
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

static void emit_rules(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    for (int number = 0; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        emit(&emitter->out, "    /* %3d */ {%s, %d}, ", number,
             number ? symbol_constant(emitter, rule->lhs) : "0", rule->length);
        emit_rule_comment(&emitter->out, grammar, number, -1);
        emit(&emitter->out, "\n");
    }
}

static void fill_defaults(Section *tables, const ResolvedTable *resolved) {
    size_t count = resolved->states.count;
    int *numbers = allocate(count, sizeof *numbers);
    for (size_t state = 0; state < count; state++)
        numbers[state] = resolved->states.items[state].default_rule;
    copy_to_hole(tables, "defaults");
    emit_array(tables->out, "yydefault", numbers, count);
    for (size_t state = 0; state < count; state++)
        numbers[state] = needs_lookahead(&resolved->states.items[state]);
    copy_to_hole(tables, "looks");
    emit_array(tables->out, "yylooks", numbers, count);
    free(numbers);
}

static void write_tables(Emitter *emitter, void *context) {
    const ResolvedTable *resolved = context;
    const Grammar *grammar = resolved->grammar;
    Writer *out = &emitter->out;
    Tabulator work = {.emitter = emitter,
                      .resolved = resolved,
                      .is_laid_out =
                          resolved->states.count * grammar->symbol_count <= MOST_LAID_OUT_CELLS,
                      .accept = (int)resolved->states.count,
                      .cells = allocate((size_t)grammar->symbol_count, sizeof(int)),
                      .widths = allocate((size_t)grammar->symbol_count, sizeof(int))};
    set_variable(out, "states", "%d", work.accept);
    set_variable(out, "cell_type", "%s", narrowest_type(-grammar->rule_count, work.accept + 1));
    set_flag(out, "laid_out", work.is_laid_out);
    emit_symbols(emitter, grammar);
    Section tables = open_section(out, "lr-plain-tables");
    copy_to_hole(&tables, "rules");
    emit_rules(emitter);
    copy_to_hole(&tables, "action");
    emit_grid(&work, 0, grammar->terminal_count);
    copy_to_hole(&tables, "goto");
    emit_grid(&work, grammar->terminal_count, grammar->accept);
    fill_defaults(&tables, resolved);
    close_section(&tables);
    free(work.cells);
    free(work.widths);
}

static void write_locals(Emitter *emitter, void *context) {
    (void)context;
    emit_section(&emitter->out, "lr-plain-locals");
}

static void write_loop(Emitter *emitter, void *context) {
    (void)context;
    Section loop = open_section(&emitter->out, "lr-plain-loop");
    copy_to_hole(&loop, "actions");
    emit_user_cases(emitter);
    close_section(&loop);
}

bool generate_lr_plain(Emitter *emitter, LrMethod method) {
    ResolvedTable resolved;
    BackEnd back_end = {
        .context = &resolved, .tables = write_tables, .locals = write_locals, .body = write_loop};
    bool is_done = table_for_emitter(&resolved, emitter, method) &&
                   emit_lr_parser(emitter, &resolved, back_end);
    resolved_free(&resolved);
    return is_done;
}
