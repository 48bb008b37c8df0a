#include "benchmarks/grammar/re2c.h"

#include "parsers/grammar/scanner.h"

static const char opening[] = "static const unsigned char *yyscan_next, *yyscan_limit;\n"
                              "#define yyleng (YYCURSOR - yyfirst)\n"
                              "#define YYSCAN_GIVE(yycode) { yyscan_next = YYCURSOR; "
                              "YY_ON_TOKEN((yycode)); return (yycode); }\n\n"
                              "static void yyscan_start(void) {\n"
                              "    size_t yylength;\n"
                              "    yyscan_next = (const unsigned char *)yyrace_text(&yylength);\n"
                              "    yyscan_limit = yyscan_next + yylength;\n"
                              "}\n\n";

static void emit_character(Writer *out, uint32_t code) {
    emit(out, code < 0x100 ? "\\x%02X" : "\\U%08X", code);
}

static void emit_set(Writer *out, const Pattern *set, uint32_t highest) {
    emit(out, "[");
    for (const CharRange *range = set->ranges;
         range < set->ranges + set->count && range->first <= highest; range++) {
        emit_character(out, range->first);
        emit(out, "-");
        emit_character(out, range->last < highest ? range->last : highest);
    }
    emit(out, "]");
}

/* False for what re2c has no syntax for. Text is decoded before it is raced on, so the stand-in for
 * a bad byte, which is the last character, is left out. */
static bool emit_pattern(Writer *out, const Lexicon *lexicon, const Pattern *pattern) {
    if (pattern->kind == PATTERN_SET) {
        emit_set(out, pattern, lexicon->reads_bytes ? 0xFF : LAST_CHARACTER - 1);
        return true;
    }
    bool can = pattern->kind != PATTERN_CALL && pattern->kind != PATTERN_END && !pattern->is_lazy;
    bool is_choice = pattern->kind == PATTERN_CHOICE;
    emit(out, pattern->count > 0 ? "(" : is_choice ? "([]" : "(\"\"");
    for (int i = 0; can && i < pattern->count; i++) {
        emit(out, i == 0 ? "" : is_choice ? "|" : " ");
        can = emit_pattern(out, lexicon, pattern->parts[i]);
    }
    emit(out, ")");
    if (pattern->kind == PATTERN_REPEAT)
        emit(out, pattern->most == UNBOUNDED ? "{%d,}" : "{%d,%d}", pattern->least, pattern->most);
    return can;
}

static int code_of(ScannerPlan plan, int kind) {
    return kind < 0 ? plan.undefined_code : kind == plan.grammar->end ? 0 : plan.codes[kind];
}

static bool emit_rule(Writer *out, ScannerPlan plan, const TextScanner *scanner, size_t number) {
    const TokenRule *rule = &scanner->lexicon->rules.items[number];
    emit(out, "    ");
    if (!emit_pattern(out, scanner->lexicon, rule->pattern) || rule->trailing ||
        rule->at_line_start || rule->is_cut)
        return false;
    switch (rule->yield) {
    case YIELD_TOKEN:
        emit(out, " { YYSCAN_GIVE(%d) }\n", code_of(plan, scanner->kinds[number]));
        return true;
    case YIELD_CHARACTER: emit(out, " { YYSCAN_GIVE(yyscan_characters[*yyfirst]) }\n"); return true;
    case YIELD_NOTHING:
    case YIELD_HIDDEN: emit(out, " { goto yytoken; }\n"); return true;
    case YIELD_ERROR: emit(out, " { YYSCAN_GIVE(%d) }\n", plan.undefined_code); return true;
    default: return false;
    }
}

bool emit_re2c_scanner(Writer *out, ScannerPlan plan, Messages *messages) {
    if (plan.location)
        return add_error(messages, 0, "re2c's scanner is not made to keep locations");
    TextScanner *scanner = grammar_scanner(plan.grammar);
    const Lexicon *lexicon = scanner->lexicon;
    int characters[COUNT_OF(scanner->character_kinds)];
    for (size_t i = 0; i < COUNT_OF(characters); i++)
        characters[i] = code_of(plan, scanner->character_kinds[i]);
    emit_array(out, "yyscan_characters", characters, COUNT_OF(characters));
    emit(out, "%sint yylex(%s) {\n", opening, plan.parameters);
    emit(out,
         "    const unsigned char *YYCURSOR = yyscan_next, *YYMARKER = 0, *yyfirst;\n"
         "    (void)YYMARKER, (void)yyscan_characters;\n"
         "yytoken:\n    yyfirst = YYCURSOR;\n/*!re2c\n"
         "    re2c:define:YYCTYPE = \"unsigned char\";\n    re2c:define:YYLIMIT = yyscan_limit;\n"
         "    re2c:yyfill:enable = 0;\n    re2c:eof = 0;\n    re2c:flags:utf-8 = %d;\n",
         !lexicon->reads_bytes);
    bool can = lexicon->policy == LONGEST_MATCH && lexicon_mode_count(lexicon) == 1;
    for (size_t rule = 0; can && rule < lexicon->rules.count; rule++)
        can = emit_rule(out, plan, scanner, rule);
    emit(out, "    $ { return 0; }\n    * { YYSCAN_GIVE(%d) }\n*/\n}\n", plan.undefined_code);
    text_scanner_free(scanner);
    return can ||
           add_error(messages, 0, "re2c's scanner is made only of plain patterns, in one mode");
}
