/* The scanner in C: fills the holes of scanner.skeleton. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/scanner/parts.h"

/* Past this a compiler would take minutes over the code of the states. */
enum { MOST_CODED_STATES = 3000 };
/* A bound on states times rules: a parser has about a copy of an inlined yylex() for each rule. */
enum { MOST_INLINED_STATES = 700 };

typedef int RuleProperty(const ScannerWriter *writer, const TokenRule *rule);

static void emit_rule_table(const ScannerWriter *writer, const char *name, RuleProperty *property) {
    Ints values = {0};
    for (size_t i = 0; i < writer->lexicon->rules.count; i++)
        LIST_PUSH(values, property(writer, &writer->lexicon->rules.items[i]));
    emit_array(writer->out, name, values.items, values.count);
    free(values.items);
}

static int head_length(const ScannerWriter *writer, const TokenRule *rule) {
    (void)writer;
    return rule->trailing ? rule->pattern->length : VARIABLE_LENGTH;
}

static int trail_length(const ScannerWriter *writer, const TokenRule *rule) {
    (void)writer;
    return rule->trailing ? rule->trailing->length : 0;
}

static int head_state(const ScannerWriter *writer, const TokenRule *rule) {
    return start_state(writer,
                       head_entry(writer->lexicon, (int)(rule - writer->lexicon->rules.items)));
}

static int cut(const ScannerWriter *writer, const TokenRule *rule) {
    (void)writer;
    return rule->is_cut ? rule->kept + (rule->kept >= 0) : 0;
}

static int changes_mode(const ScannerWriter *writer, const TokenRule *rule) {
    (void)writer;
    return rule->change_count == 1 && rule->changes->verb == MODE_POP ? 2 : rule->change_count > 0;
}

static void emit_automaton(const ScannerWriter *writer) {
    const MinimalDfa *minimal = &writer->minimal;
    const Alphabet *alphabet = &writer->scanner->dfa->alphabet;
    Writer *out = writer->out;
    Ints starts = {0}, goes_on = {0};
    for (int entry = 0; entry < head_entry(writer->lexicon, 0); entry++)
        LIST_PUSH(starts, start_state(writer, entry));
    for (int state = 0; state < minimal->state_count; state++)
        LIST_PUSH(goes_on, has_moves(minimal, state));
    emit_array(out, "yyscan_class_of", alphabet->of_byte, alphabet->reads_bytes ? 0x100 : 0x80);
    if (!alphabet->reads_bytes) {
        emit_array(out, "yyscan_run_first", alphabet->firsts.items, alphabet->firsts.count);
        emit_array(out, "yyscan_run_class", alphabet->classes.items, alphabet->classes.count);
    }
    emit_array(out, "yyscan_start", starts.items, starts.count);
    emit_array(out, "yyscan_move", minimal->moves,
               (size_t)minimal->state_count * (size_t)minimal->class_count);
    emit_array(out, "yyscan_accept", minimal->accepts, (size_t)minimal->state_count);
    emit_array(out, "yyscan_goes_on", goes_on.items, goes_on.count);
    free(starts.items);
    free(goes_on.items);
}

static void fill_tables(const ScannerWriter *writer, Section *file) {
    copy_to_hole(file, "automaton");
    emit_automaton(writer);
    if (copy_to_hole(file, "trailing")) {
        emit_rule_table(writer, "yyscan_head_length", head_length);
        emit_rule_table(writer, "yyscan_trail_length", trail_length);
        emit_rule_table(writer, "yyscan_head_state", head_state);
    }
    if (copy_to_hole(file, "cuts"))
        emit_rule_table(writer, "yyscan_cut", cut);
    if (copy_to_hole(file, "changes"))
        emit_rule_table(writer, "yyscan_changes_mode", changes_mode);
    if (copy_to_hole(file, "characters"))
        emit_character_codes(writer);
}

static void emit_cases(const ScannerWriter *writer, const bool *is_used) {
    for (int rule = 0; rule < (int)writer->lexicon->rules.count; rule++) {
        emit(writer->out, "    case %d: ", rule);
        if (is_used && is_used[rule])
            emit(writer->out, "yyrule%d: ", rule);
        emit_rule_action(writer, rule);
        emit(writer->out, "\n");
    }
}

/* GCC refuses to compile a recursive function that must be inlined. */
static bool can_be_inlined(const ScannerWriter *writer) {
    for (size_t i = 0; i < writer->lexicon->rules.count; i++) {
        const char *code = writer->lexicon->rules.items[i].value_code;
        if (code && strstr(code, "yylex"))
            return false;
    }
    return writer->minimal.state_count <= MOST_INLINED_STATES / writer->plan.grammar->rule_count;
}

bool emit_yylex(Writer *out, ScannerPlan plan, Messages *messages) {
    ScannerWriter writer = scanner_writer_open(out, plan);
    if (!dfa_complete(writer.scanner->dfa)) {
        scanner_writer_close(&writer);
        return add_error(messages, 0,
                         "the scanner cannot be written as C: its DFA is too large, or a rule "
                         "refers to itself, as for comments that nest");
    }
    writer.minimal = minimal_dfa(writer.scanner->dfa);
    bool is_coded = plan.is_fast && writer.minimal.state_count <= MOST_CODED_STATES;
    CodedScanner coded = is_coded ? code_scanner(&writer) : (CodedScanner){0};
    set_flag(out, "scan_coded", is_coded);
    set_flag(out, "scan_inlined", is_coded && can_be_inlined(&writer));
    set_flag(out, "scan_sets", coded.sets.keys.count > 0);
    set_variable(out, "scan_classes", "%d", writer.minimal.class_count);
    Section file = open_section(out, "scanner");
    fill_tables(&writer, &file);
    if (copy_to_hole(&file, "sets"))
        emit_byte_sets(out, &coded);
    if (copy_to_hole(&file, "states"))
        emit(out, "%s", coded.code.bytes);
    copy_to_hole(&file, "rules");
    emit_cases(&writer, coded.is_used);
    close_section(&file);
    coded_scanner_free(&coded);
    scanner_writer_close(&writer);
    return true;
}
