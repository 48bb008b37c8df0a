/* The fast LR parser of generate.h: chooses a layout, and writes the tables that it needs. */
#include <stdlib.h>
#include <string.h>

#include "parsers/lr/generate/blocks.h"
#include "parsers/lr/generate/bypass.h"
#include "parsers/lr/generate/generate.h"
#include "parsers/lr/generate/twins.h"

/* These keep `cc -O2` to some seconds. Its time grows faster than the number of blocks. */
enum { MOST_CODED_STATES = 100, MOST_THREADED_BLOCKS = 700 };

/* ---- Tables ---- */

static void pack_tables(FastPlan *plan) {
    const MoveTable *moves = &plan->moves;
    Arcs *rows = allocate(moves->rows.count, sizeof *rows);
    for (size_t row = 0; row < moves->rows.count; row++)
        rows[row] = moves->rows.items[row].moves;
    plan->actions = comb_new(rows, moves->rows.count, plan->resolved.grammar->terminal_count + 1);
    plan->gotos =
        comb_new(moves->gotos, (size_t)nonterminal_count(plan->resolved.grammar), moves->accept);
    free(rows);
}

static void write_state_tables(Writer *out, const FastPlan *plan) {
    size_t count = (size_t)plan->moves.accept;
    int *bases = filled_ints(count, 0), *defaults = filled_ints(count, 0);
    int *looks = filled_ints(count, 0);
    for (int state = 0; state < (int)count; state++) {
        if (plan->moves.row_of[state] < 0)
            continue;
        bases[state] = plan->actions.bases[plan->moves.row_of[state]];
        defaults[state] = state_row(&plan->moves, state)->other;
        looks[state] = looks_ahead(state_row(&plan->moves, state));
    }
    emit_array(out, "yybases", bases, count);
    emit_array(out, "yydefaults", defaults, count);
    emit_array(out, "yylooks", looks, count);
    free(bases);
    free(defaults);
    free(looks);
}

static void write_counts_by_token(Writer *out, const FastPlan *plan) {
    size_t count = plan->bypassed.count;
    int *usual = allocate(count, sizeof *usual);
    Arcs *rows = allocate(count, sizeof *rows);
    for (size_t state = 0; state < count; state++) {
        usual[state] = plan->bypassed.items[state].by_default;
        rows[state] = plan->bypassed.items[state].exceptions;
    }
    Comb comb = comb_new(rows, count, plan->resolved.grammar->terminal_count + 1);
    emit_array(out, "yybypassed_defaults", usual, count);
    emit_array(out, "yybypassed_bases", comb.bases, count);
    emit_array(out, "yybypassed_counts", comb.cells, comb.size);
    emit_array(out, "yybypassed_checks", comb.columns, comb.size);
    comb_free(&comb);
    free(rows);
    free(usual);
}

static void write_bypass_counts(Writer *out, const FastPlan *plan) {
    Section section = open_section(out, "lr-fast-bypassed");
    if (copy_to_hole(&section, "on-entry")) {
        int *counts = allocate(plan->bypassed.count, sizeof *counts);
        for (size_t state = 0; state < plan->bypassed.count; state++)
            counts[state] = plan->bypassed.items[state].on_entry;
        emit_array(out, "yybypassed_on_entry", counts, plan->bypassed.count);
        free(counts);
    }
    if (copy_to_hole(&section, "by-token"))
        write_counts_by_token(out, plan);
    close_section(&section);
}

static void write_tables(Emitter *emitter, void *context) {
    const FastPlan *plan = context;
    Writer *out = &emitter->out;
    write_bypass_counts(out, plan);
    emit_section(out, "lr-fast-moves");
    if (plan->layout == LR_CODED)
        return;
    int terminals = plan->resolved.grammar->terminal_count;
    int *columns = allocate((size_t)terminals, sizeof *columns);
    for (Symbol terminal = 0; terminal < terminals; terminal++)
        columns[terminal] = terminal;
    emit(out, "\n");
    emit_columns(emitter, plan->resolved.grammar, columns, terminals);
    free(columns);
    write_state_tables(out, plan);
    emit_array(out, "yymoves", plan->actions.cells, plan->actions.size);
    emit_array(out, "yychecks", plan->actions.columns, plan->actions.size);
    emit_array(out, "yygotos", plan->gotos.cells, plan->gotos.size);
    emit_section(out, "lr-fast-lookup");
}

/* ---- The whole parser ---- */

static void write_locals(Emitter *emitter, void *context) {
    (void)context;
    emit_section(&emitter->out, "lr-fast-locals");
}

/* Anywhere in the file, whose text need not end with a NUL and may hold some. */
static bool mentions(const YaccScan *scan, const char *word) {
    size_t length = strlen(word);
    for (size_t at = 0; at + length <= scan->length; at++)
        if (memcmp(scan->source + at, word, length) == 0)
            return true;
    return false;
}

/* A coded parser has each state's tests in a row anyway, and merging would only repeat them. */
static size_t most_merged_states(const FastPlan *plan, const Emitter *emitter) {
    bool may_back_up = mentions(&emitter->specification->file.scan, "YYBACKUP");
    return plan->layout == LR_CODED || may_back_up ? 0 : 2 * plan->resolved.states.count;
}

static size_t block_count(const FastPlan *plan) {
    size_t count = (size_t)plan->resolved.grammar->rule_count;
    for (size_t row = 0; row < plan->moves.rows.count; row++)
        count += plan->moves.rows.items[row].shifted_count > 0;
    return count;
}

static void plan_parser(FastPlan *plan, Emitter *emitter) {
    size_t states = plan->resolved.states.count;
    bool is_built_in = emitter->specification->function != NULL;
    bool is_small = states <= MOST_CODED_STATES || is_built_in;
    plan->shares_code = actions_share_code(emitter);
    LrLayout forced = plan->shares_code ? LR_COMPACT : emitter->options.lr_layout;
    plan->layout = forced ? forced : is_small ? LR_CODED : LR_THREADED;
    size_t most_merged = most_merged_states(plan, emitter);
    plan->bypassed = bypass_silent_rules(&plan->resolved, emitter, most_merged);
    plan->has_twin = join_twins(&plan->resolved, emitter);
    plan->moves = move_table_new(&plan->resolved);
    if (!forced && !is_small && block_count(plan) > MOST_THREADED_BLOCKS)
        plan->layout = LR_COMPACT;
    if (plan->layout != LR_CODED)
        pack_tables(plan);
    set_flag(&emitter->out, "merges", most_merged > 0 && plan->resolved.states.count > states);
    set_flag(&emitter->out, "counts_bypassed", plan->bypassed.count > 0);
    set_flag(&emitter->out, "tables", plan->layout != LR_CODED);
    set_flag(&emitter->out, "compact", plan->layout == LR_COMPACT);
    set_flag(&emitter->out, "built_in", is_built_in);
    set_variable(&emitter->out, "accept", "%d", plan->moves.accept);
}

bool generate_lr_fast(Emitter *emitter, LrMethod method) {
    FastPlan plan = {0};
    bool is_resolved = table_for_emitter(&plan.resolved, emitter, method);
    if (is_resolved) {
        plan_parser(&plan, emitter);
        emit_lr_parser(
            emitter, &plan.resolved,
            (BackEnd){.context = &plan,
                      .tables = write_tables,
                      .locals = write_locals,
                      .body = plan.layout == LR_COMPACT ? emit_compact_body : emit_blocks});
        move_table_free(&plan.moves, emitter->grammar);
    }
    comb_free(&plan.actions);
    comb_free(&plan.gotos);
    bypassed_free(&plan.bypassed);
    free(plan.has_twin);
    resolved_free(&plan.resolved);
    return is_resolved;
}
