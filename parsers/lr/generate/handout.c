/* The tables of the LR handout, whose loop is in handout.skeleton. */
#include <stdlib.h>

#include "parsers/emit/program/program.h"
#include "parsers/lr/generate/generate.h"
#include "parsers/lr/generate/grid.h"

static void write_method(Standalone *program, const void *context) {
    const ResolvedTable *resolved = context;
    describe_grids(program->out, resolved);
    Section method = open_section(program->out, "lr-handout");
    copy_to_hole(&method, "nonterminals");
    emit_nonterminal_enum(program, resolved->grammar->accept, "0", "NONTERMINALS");
    copy_to_hole(&method, "rules");
    emit_rule_table(program, true);
    fill_grids(&method, resolved, true);
    close_section(&method);
}

bool write_lr_handout(Emitter *emitter, const ResolvedTable *resolved) {
    char *title = format_string("An %s", resolved->title);
    emit_handout(emitter, &(Handout){title, resolved->grammar, resolved->grammar->accept, false,
                                     write_method, resolved, NULL});
    free(title);
    return true;
}
