/* The plain LL(1) parser: the table as `exprlab grammar` shows it, and the loop of
 * generate.skeleton. */
#include <stdlib.h>

#include "parsers/emit/program/program.h"
#include "parsers/ll1/generate/generate.h"
#include "parsers/ll1/generate/predictions.h"

static void add_cell(Text *text, const void *table, Symbol row, Symbol terminal) {
    text_format(text, "%d", ll1_rule(table, row, terminal));
}

SymbolTable ll1_shown_table(const Predictions *predictions) {
    const Grammar *grammar = predictions->grammar;
    return (SymbolTable){grammar, grammar->terminal_count, predictions->first_mark, add_cell,
                         predictions->table};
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

static void emit_only_rules(const Predictions *predictions) {
    const Grammar *grammar = predictions->grammar;
    Ints rules = {0};
    for (Symbol symbol = grammar->terminal_count; symbol < predictions->first_mark; symbol++)
        LIST_PUSH(rules, only_rule(predictions, symbol));
    emit_array(&predictions->emitter->out, "yyonly_rule", rules.items, rules.count);
    free(rules.items);
}

static void write_tables(Emitter *emitter, void *context) {
    const Predictions *predictions = context;
    const Grammar *grammar = predictions->grammar;
    Writer *out = &emitter->out;
    emit_predicted_symbols(predictions);
    set_variable(out, "longest", "%d", longest_rule(grammar));
    set_variable(out, "cell_type", "%s", narrowest_type(0, grammar->rule_count));
    set_variable(out, "start", "%s", symbol_constant(emitter, grammar->start));
    set_variable(out, "end", "%s", symbol_constant(emitter, grammar->end));
    Section tables = open_section(out, "ll1-plain-tables");
    copy_to_hole(&tables, "rules");
    for (int rule = 1; rule < grammar->rule_count && !grammar->rules[rule].mark; rule++)
        emit_rule(predictions, rule);
    copy_to_hole(&tables, "table");
    emit_symbol_table(out, ll1_shown_table(predictions));
    copy_to_hole(&tables, "only-rules");
    emit_only_rules(predictions);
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
    BackEnd back_end = {LL1_TITLE, predictions, .tables = write_tables, .body = write_loop,
                        .stack_type = is_small ? "short" : "int"};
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
