/* The plain LR parser: the tables of grid.h, and the loop of plain.skeleton. */
#include <stdlib.h>

#include "parsers/emit/program/program.h"
#include "parsers/lr/generate/generate.h"
#include "parsers/lr/generate/grid.h"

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
    describe_grids(&emitter->out, resolved);
    emit_symbols(emitter, resolved->grammar);
    Section tables = open_section(&emitter->out, "lr-plain-tables");
    copy_to_hole(&tables, "rules");
    emit_rules(emitter);
    fill_grids(&tables, resolved, false);
    fill_defaults(&tables, resolved);
    close_section(&tables);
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
                   (wants_handout(emitter) ? write_lr_handout(emitter, &resolved)
                                           : emit_lr_parser(emitter, &resolved, back_end));
    resolved_free(&resolved);
    return is_done;
}
