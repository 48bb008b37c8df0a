/* What a scanner in C and one for flex have in common: their interface, and their actions. */
#include <stdlib.h>

#include "lexer/patterns/syntax.h"
#include "parsers/emit/scanner/parts.h"

static void set_rule_flags(Writer *out, const Lexicon *lexicon) {
    bool has_trailing = false, has_cuts = false, has_stack = false, has_more = false;
    bool has_modes = lexicon_mode_count(lexicon) > 1, has_characters = false;
    for (const TokenRule *rule = lexicon->rules.items;
         rule < lexicon->rules.items + lexicon->rules.count; rule++) {
        has_trailing |= rule->trailing != NULL;
        has_cuts |= rule->is_cut;
        has_more |= rule->yield == YIELD_MORE;
        has_characters |= rule->yield == YIELD_CHARACTER;
        has_modes |= rule->change_count > 0;
        for (int i = 0; i < rule->change_count; i++)
            has_stack |= rule->changes[i].verb != MODE_BEGIN;
    }
    set_flag(out, "scan_trailing", has_trailing);
    set_flag(out, "scan_cuts", has_cuts);
    set_flag(out, "scan_modes", has_modes);
    set_flag(out, "scan_stack", has_stack);
    set_flag(out, "scan_more", has_more);
    set_flag(out, "scan_characters", has_characters);
    set_flag(out, "scan_line_starts", lexicon->minds_line_starts);
    set_flag(out, "scan_bytes", lexicon->reads_bytes);
    set_flag(out, "scan_end_rules", lexicon->origin != WRITTEN_FOR_ANTLR);
}

ScannerWriter scanner_writer_open(Writer *out, ScannerPlan plan) {
    TextScanner *scanner = grammar_scanner(plan.grammar);
    set_rule_flags(out, scanner->lexicon);
    set_optional(out, "scan_prefix", plan.prefix);
    set_variable(out, "scan_parameters", "%s", plan.parameters ? plan.parameters : "void");
    set_optional(out, "scan_use_parameters", plan.use_parameters);
    set_optional(out, "scan_location", plan.location);
    set_optional(out, "scan_header", plan.header);
    set_flag(out, "scan_counts", plan.counts_lines || plan.location);
    bool has_values = false;
    for (size_t i = 0; i < scanner->lexicon->rules.count; i++)
        has_values |= plan.sets_values && scanner->lexicon->rules.items[i].value_code;
    set_flag(out, "scan_values", has_values);
    set_variable(out, "scan_undefined", "%d", plan.undefined_code);
    return (ScannerWriter){out, plan, scanner, scanner->lexicon, {0}};
}

void scanner_writer_close(ScannerWriter *writer) {
    minimal_dfa_free(&writer->minimal);
    text_scanner_free(writer->scanner);
}

static int code_of(const ScannerWriter *writer, int kind) {
    if (kind == writer->scanner->end_kind)
        return 0;
    return kind < 0 ? writer->plan.undefined_code : writer->plan.codes[kind];
}

void emit_character_codes(const ScannerWriter *writer) {
    int codes[256];
    for (size_t byte = 0; byte < COUNT_OF(codes); byte++)
        codes[byte] = code_of(writer, writer->scanner->character_kinds[byte]);
    emit_array(writer->out, "yyscan_code_of", codes, COUNT_OF(codes));
}

char *rule_description(const ScannerWriter *writer, int number) {
    const TokenRule *rule = &writer->lexicon->rules.items[number];
    int kind = writer->scanner->kinds[number];
    Text text = {0};
    text_add(&text, "the rule");
    if (kind >= 0 || rule->token)
        text_format(&text, " for %s",
                    kind >= 0 ? symbol_name(writer->plan.grammar, kind) : rule->token);
    if (rule->line)
        text_format(&text, " on line %zu%s%s", rule->line, writer->lexicon->path ? " of " : "",
                    writer->lexicon->path ? writer->lexicon->path : "");
    return text_take(&text);
}

void emit_rule_action(const ScannerWriter *writer, int number) {
    static const char *const verbs[] = {[MODE_BEGIN] = "BEGIN", [MODE_PUSH] = "PUSH"};
    const TokenRule *rule = &writer->lexicon->rules.items[number];
    Writer *out = writer->out;
    int kind = writer->scanner->kinds[number];
    for (const ModeChange *change = rule->changes; change < rule->changes + rule->change_count;
         change++) {
        if (change->verb == MODE_POP)
            emit(out, "YYSCAN_POP(); ");
        else
            emit(out, "YYSCAN_%s(%d); ", verbs[change->verb], change->mode);
    }
    if (rule->yield == YIELD_NOTHING || rule->yield == YIELD_HIDDEN || rule->yield == YIELD_MORE) {
        emit(out, rule->yield == YIELD_MORE ? "YYSCAN_MORE();" : "YYSCAN_SKIP();");
        return;
    }
    emit(out, "YYSCAN_TAKE(); %s",
         writer->plan.sets_values && rule->value_code ? rule->value_code : "");
    if (rule->yield == YIELD_CHARACTER)
        emit(out, "YYSCAN_GIVE(yyscan_code_of[(unsigned char)*yytext]);");
    else
        emit(out, "YYSCAN_GIVE(%d);",
             rule->yield == YIELD_END
                 ? 0
                 : code_of(writer, rule->yield == YIELD_TOKEN ? kind : KIND_FAULT));
    if (rule->yield == YIELD_TOKEN && kind >= 0) {
        emit(out, " ");
        emit_comment(out, "%s", symbol_name(writer->plan.grammar, kind));
    }
}
