/* The tables of the LL(1) handout, whose loop is in handout.skeleton. */
#include "parsers/emit/program/program.h"
#include "parsers/ll1/generate/generate.h"

static void emit_production(const Standalone *program, const Predictions *predictions, int number) {
    const Rule *rule = &predictions->grammar->rules[number];
    Writer *out = program->out;
    emit(out, "    /* %2d */ {%d, {%s", number, rule->length, rule->length ? "" : "0");
    for (int i = 0; i < rule->length; i++) {
        const Action *action = symbol_action(predictions, rule->rhs[i]);
        emit(out, "%s", i ? ", " : "");
        if (action)
            emit(out, "BUILD + %d", action->number);
        else
            emit(out, "%s", program->names[rule->rhs[i]]);
    }
    emit(out, "}}, ");
    emit_rule_comment(out, predictions->grammar, number, -1);
    emit(out, "\n");
}

static void write_method(Standalone *program, const void *context) {
    const Predictions *predictions = context;
    const Grammar *grammar = predictions->grammar;
    Writer *out = program->out;
    set_variable(out, "longest", "%d", longest_rule(grammar));
    set_variable(out, "cell_type", "%s", narrowest_type(0, grammar->rule_count));
    set_variable(out, "start", "%s", program->names[grammar->start]);

    Section method = open_section(out, "ll1-handout");
    copy_to_hole(&method, "rules");
    emit_rule_table(program, false);
    copy_to_hole(&method, "nonterminals");
    emit_nonterminal_enum(program, predictions->first_mark, "TOKENS", "BUILD");
    copy_to_hole(&method, "productions");
    for (int rule = 1; rule < grammar->rule_count && !grammar->rules[rule].mark; rule++)
        emit_production(program, predictions, rule);
    copy_to_hole(&method, "table");
    emit_symbol_table(out, ll1_shown_table(predictions));
    close_section(&method);
}

bool write_ll1_handout(const Predictions *predictions) {
    return check_table_size(predictions->emitter, ll1_shown_table(predictions)) &&
           emit_handout(predictions->emitter,
                        &(Handout){"An LL(1)", predictions->grammar, predictions->first_mark, false,
                                   write_method, predictions, &predictions->fit});
}
