/* The tables of the operator-precedence handout, whose loop is in handout.skeleton. There, prefixes
 * count from PREFIX_BOTTOM. */
#include <stdlib.h>

#include "parsers/emit/program/program.h"
#include "parsers/precedence/generate/generate.h"

static void emit_prefixes(const Standalone *program, const Prefixes *prefixes) {
    for (int number = PREFIX_BOTTOM; number < (int)prefixes->list.count; number++) {
        const Prefix *prefix = &prefixes->list.items[number];
        char *text = prefix_text(prefixes, number);
        emit(program->out, "    /* %2d */ {%s, %d}, ", number - PREFIX_BOTTOM,
             program->names[prefix->last], prefix->is_whole);
        emit_comment(program->out, "%s", text);
        emit(program->out, "\n");
        free(text);
    }
}

static const char *name_or_none(const void *program, Symbol symbol) {
    return symbol == NO_SYMBOL ? "NONE" : ((const Standalone *)program)->names[symbol];
}

static void emit_move_from(const Standalone *program, const Relations *relations, int from,
                           const HandleMove *move) {
    emit(program->out, from == PREFIX_NONE ? "    {NEW, " : "    {%d, ", from - PREFIX_BOTTOM);
    emit_move(relations, move, (MoveWords){name_or_none, program, "SHIFT"});
}

static void emit_signs(const Standalone *program, const Relations *relations) {
    for (Symbol terminal = 0; terminal < relations->grammar->end; terminal++) {
        if (relations->signs[terminal] == NO_SYMBOL)
            continue;
        set_variable(program->out, "token", "%s", program->names[terminal]);
        set_variable(program->out, "sign", "%s", program->names[relations->signs[terminal]]);
        emit_section(program->out, "precedence-handout-sign");
    }
}

static void write_method(Standalone *program, const void *context) {
    const Relations *relations = context;
    const Prefixes *prefixes = &relations->prefixes;
    size_steps(relations);
    Section method = open_section(program->out, "precedence-handout");
    copy_to_hole(&method, "rules");
    emit_rule_table(program, false);
    copy_to_hole(&method, "relations");
    emit_symbol_table(program->out, shown_relations(relations));
    copy_to_hole(&method, "prefixes");
    emit_prefixes(program, prefixes);
    copy_to_hole(&method, "nonterminals");
    emit_nonterminal_enum(program, relations->grammar->accept, "TOKENS", "NONE");
    copy_to_hole(&method, "moves");
    for (int from = 0; from < (int)prefixes->list.count; from++)
        for (size_t i = 0; i < prefixes->list.items[from].moves.count; i++)
            emit_move_from(program, relations, from, &prefixes->list.items[from].moves.items[i]);
    copy_to_hole(&method, "signs");
    emit_signs(program, relations);
    close_section(&method);
}

bool write_precedence_handout(const Relations *relations) {
    return check_table_size(relations->emitter, shown_relations(relations)) &&
           emit_handout(relations->emitter, &(Handout){"An operator-precedence", relations->grammar,
                                                       relations->grammar->accept, false,
                                                       write_method, relations, &relations->fit});
}
