/* Fits the scanner to a generated parser: its numbers for tokens, its names and its arguments. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/emit.h"
#include "parsers/emit/scanner/parts.h"

static int *token_codes(const Emitter *emitter, int undefined_code) {
    const Grammar *grammar = emitter->specification->scanned;
    int *codes = filled_ints((size_t)grammar->end, undefined_code);
    for (Symbol symbol = 0; symbol < grammar->end; symbol++) {
        Symbol own = grammar_find(emitter->grammar, symbol_name(grammar, symbol));
        int kind = !emitter->specification->is_yacc
                       ? emitter->symbol_kinds[symbol + YACC_PREDEFINED]
                   : own != NO_SYMBOL ? emitter->kind_of[own]
                                      : -1;
        if (kind >= 0)
            codes[symbol] = emitter->kinds.items[kind].code;
    }
    return codes;
}

static bool source_has(const Emitter *emitter, const char *words) {
    Span source = {emitter->messages->source, emitter->messages->length};
    return emitter->specification->is_yacc && span_find(source, 0, words) < source.length;
}

/* A pure parser passes pointers, under the names that they have in flex. */
static void name_parameters(const Emitter *emitter, Text *declared, Text *used) {
    const char *api = variable_value(&emitter->out, "API");
    Parameters more = emitter->settings->lex_parameters;
    if (emitter->settings->purity != PURE_FALSE) {
        text_format(declared, "%sSTYPE *yylval", api);
        text_add(used, emitter->has_locations ? "(void)yylval, (void)yylloc" : "(void)yylval");
        if (emitter->has_locations)
            text_format(declared, ", %sLTYPE *yylloc", api);
    }
    for (size_t i = 0; i < more.count; i++) {
        text_join(declared, ", ", more.items[i].declaration);
        text_format(used, "%s(void)%s", used->length ? ", " : "", more.items[i].name);
    }
}

/* If not, the scanner's statements that set yylval serve nothing, and may not even compile. */
static bool may_use_values(const Emitter *emitter) {
    bool has_action = false;
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++)
        has_action |= emitter->actions[rule].code.text != NULL;
    return has_action || emitter->has_tags;
}

/* Warns if an action uses the value of a token that no statement gives one. */
static void check_values(const Emitter *emitter) {
    const Grammar *grammar = emitter->specification->scanned;
    TextScanner *scanner = grammar_scanner(grammar);
    bool *lacks_value = allocate((size_t)grammar->name_count, sizeof(bool));
    for (size_t i = 0; i < scanner->lexicon->rules.count; i++) {
        const TokenRule *rule = &scanner->lexicon->rules.items[i];
        if (scanner->kinds[i] >= 0 && !rule->value_code &&
            (rule->loses_value || !is_one_character(rule->pattern)))
            lacks_value[scanner->kinds[i]] = true;
    }
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++) {
        const Action *action = &emitter->actions[rule];
        const Rule *written = &emitter->grammar->rules[rule];
        for (int i = 0; i < written->length; i++) {
            const char *name = symbol_name(emitter->grammar, written->rhs[i]);
            Symbol token = grammar_find(grammar, name);
            bool is_read = has_int(&action->reads, i + 1 - written->length) ||
                           (i == 0 && !action->code.text && emitter->has_tags &&
                            emitter->kinds.items[emitter->kind_of[written->rhs[i]]].symbol->tag);
            if (token == NO_SYMBOL || !lacks_value[token] || !is_read)
                continue;
            lacks_value[token] = false;
            add_message(emitter->messages, MESSAGE_WARNING, written->offset,
                        "the scanner gives '%s' no value; define YY_ON_TOKEN(code) to set yylval "
                        "from yytext",
                        name);
        }
    }
    free(lacks_value);
    text_scanner_free(scanner);
}

void emit_parsers_scanner(Emitter *emitter) {
    const Settings *settings = emitter->settings;
    Text declared = {0}, used = {0};
    name_parameters(emitter, &declared, &used);
    char *prefix = format_string("%s", variable_value(&emitter->out, "yy"));
    const char *header = emitter->options.header_path;
    bool has_places = emitter->has_locations && !settings->location_type &&
                      !source_has(emitter, "define YYLTYPE");
    int undefined_code = emitter->kinds.items[YACC_UNDEFINED].code;
    int *codes = token_codes(emitter, undefined_code);
    ScannerPlan plan = {emitter->specification->scanned,
                        codes,
                        undefined_code,
                        .is_fast = emitter->options.style == PARSER_FAST,
                        .prefix = strcmp(prefix, "yy") != 0 ? prefix : NULL,
                        .parameters = declared.bytes,
                        .use_parameters = used.bytes,
                        .location = !has_places                      ? NULL
                                    : settings->purity == PURE_FALSE ? "yylloc."
                                                                     : "yylloc->",
                        .header = header ? base_name(header) : NULL,
                        .counts_lines =
                            source_has(emitter, "lineno") || source_has(emitter, "yylocate"),
                        .sets_values = emitter->specification->is_yacc && may_use_values(emitter) &&
                                       !emitter->specification->main.write_prologue};
    Writer flex = {0};
    if (!emitter->options.flex_path)
        emit_yylex(&emitter->out, plan, emitter->messages);
    else if (emit_flex_scanner(&flex, plan, emitter->messages))
        text_add(&emitter->flex, flex.text.bytes);
    if (emitter->options.flex_path)
        emit(&emitter->out, "int yylex(%s);\n", declared.bytes ? declared.bytes : "void");
    if (plan.sets_values && !source_has(emitter, "YY_ON_TOKEN"))
        check_values(emitter);
    writer_free(&flex);
    free(declared.bytes);
    free(used.bytes);
    free(prefix);
    free(codes);
}
