/* The plain LL(1) parser: the table as `exprlab grammar` shows it, and the loop of
 * generate.skeleton. */
#include <stdlib.h>

#include "parsers/emit/program/program.h"
#include "parsers/ll1/generate/generate.h"
#include "parsers/ll1/generate/predictions.h"

/* Where empty cells have a default, one that is barred is -1. */
static void add_cell(Text *text, const void *context, Symbol row, Symbol terminal) {
    const Predictions *predictions = context;
    bool is_shown_barred =
        names_expected(predictions->emitter) && is_barred(predictions->table, row, terminal);
    text_format(text, "%d", is_shown_barred ? -1 : ll1_rule(predictions->table, row, terminal));
}

SymbolTable ll1_shown_table(const Predictions *predictions) {
    const Grammar *grammar = predictions->grammar;
    return (SymbolTable){grammar, grammar->terminal_count, predictions->first_mark, add_cell,
                         predictions};
}

static void emit_rule(const Predictions *predictions, int number) {
    const Grammar *grammar = predictions->grammar;
    const Rule *rule = &grammar->rules[number];
    Writer *out = &predictions->emitter->out;
    emit(out, "    /* %3d */ {%d", number, rule->length);
    for (int i = 0; i < rule->length; i++) {
        const Action *action = symbol_action(predictions, rule->rhs[i]);
        if (action)
            emit(out, ", YY_A(%d)", action->number);
        else
            emit(out, is_terminal(grammar, rule->rhs[i]) ? ", %s" : ", YY_N(%s)",
                 symbol_constant(predictions->emitter, rule->rhs[i]));
    }
    emit(out, "}, ");
    emit_rule_comment(out, grammar, number, -1);
    emit(out, "\n");
}

static void emit_rule_array(const Predictions *predictions, const char *name,
                            int (*rule_of)(const Predictions *, Symbol)) {
    const Grammar *grammar = predictions->grammar;
    Ints rules = {0};
    for (Symbol symbol = grammar->terminal_count; symbol < predictions->first_mark; symbol++)
        LIST_PUSH(rules, rule_of(predictions, symbol));
    emit_array(&predictions->emitter->out, name, rules.items, rules.count);
    free(rules.items);
}

static void write_tables(Emitter *emitter, void *context) {
    const Predictions *predictions = context;
    const Grammar *grammar = predictions->grammar;
    Writer *out = &emitter->out;
    emit_predicted_symbols(predictions);
    set_variable(out, "longest", "%d", longest_rule(grammar));
    set_variable(out, "cell_type", "%s",
                 narrowest_type(-names_expected(emitter), grammar->rule_count));
    set_variable(out, "start", "%s", symbol_constant(emitter, grammar->start));
    set_variable(out, "end", "%s", symbol_constant(emitter, grammar->end));
    Section tables = open_section(out, "ll1-plain-tables");
    copy_to_hole(&tables, "rules");
    for (int rule = 1; rule < grammar->rule_count && !grammar->rules[rule].mark; rule++)
        emit_rule(predictions, rule);
    copy_to_hole(&tables, "table");
    emit_symbol_table(out, ll1_shown_table(predictions));
    copy_to_hole(&tables, "only-rules");
    emit_rule_array(predictions, "yyonly_rule", only_rule);
    if (copy_to_hole(&tables, "default-rules"))
        emit_rule_array(predictions, "yydefault_rule", default_rule);
    close_section(&tables);
    emit_expectations(predictions);
}

static void write_loop(Emitter *emitter, void *context) {
    (void)context;
    Section loop = open_section(&emitter->out, "ll1-plain-loop");
    copy_to_hole(&loop, "actions");
    emit_action_cases(emitter, 12);
    close_section(&loop);
}

bool write_ll1_loop(Predictions *predictions) {
    Emitter *emitter = predictions->emitter;
    bool is_small = predictions->grammar->size + emitter->grammar->size < INT16_MAX / 2;
    BackEnd back_end = {LL1_TITLE,
                        predictions,
                        .fit = &predictions->fit,
                        .tables = write_tables,
                        .body = write_loop,
                        .stack_type = is_small ? "short" : "int",
                        .tried_states = predictions->first_mark};
    return check_table_size(emitter, ll1_shown_table(predictions)) &&
           emit_parser(emitter, &back_end);
}

bool generate_ll1_plain(Emitter *emitter) {
    Predictions predictions;
    bool is_done =
        predictions_open(&predictions, emitter, LL1_TITLE) &&
        (wants_handout(emitter) ? write_ll1_handout(&predictions) : write_ll1_loop(&predictions));
    predictions_free(&predictions);
    return is_done;
}
