#include "parsers/emit/specification.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/write/bison.h"

static void check_defined(YaccFile *file, Messages *messages, bool is_strict) {
    for (size_t i = 0; i < file->rules.count; i++) {
        const YaccRule *rule = &file->rules.items[i];
        for (int at = 0; at < rule->length; at++) {
            YaccSymbol *symbol = &file->symbols.items[rule->rhs[at].symbol];
            if (symbol->is_token || symbol->is_nonterminal)
                continue;
            if (is_strict)
                add_error(messages, symbol->offset, "'%s' has no rules and no %%token",
                          symbol->name);
            else
                add_message(messages, MESSAGE_WARNING, symbol->offset,
                            "'%s' has no rules and no %%token, so it is read as a terminal",
                            symbol->name);
            symbol->is_token = true;
        }
    }
}

bool read_specification(Specification *specification, Messages *messages, Definitions overrides,
                        bool is_strict) {
    *specification = (Specification){.is_yacc = true};
    YaccFile *file = &specification->file;
    if (!read_yacc_file(file, messages) ||
        !read_settings(&specification->settings, file, overrides, messages))
        return false;
    if (file->obstacle)
        return add_error(messages, file->obstacle_offset, "%s", file->obstacle);
    check_defined(file, messages, is_strict);
    return !messages->has_error;
}

static int character_code(const char *written) {
    Text bytes = {0};
    decode_literal(string_span(written), LITERAL_BYTES, &bytes);
    int code = (unsigned char)bytes.bytes[0];
    free(bytes.bytes);
    return code;
}

static YaccSymbol symbol_of(YaccFile *file, const Grammar *grammar, YaccSpellings spellings,
                            Symbol symbol) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    const char *written = spellings.written[symbol], *identifier = spellings.identifiers[symbol];
    if (!written) /* $ and S', which only keep their places */
        return (YaccSymbol){.kind = KIND_STRING, .name = "", .spelling = "", .code = NO_CODE};
    /* Outside Yacc, error is a word like any other. */
    if (identifier && strcmp(identifier, "error") == 0)
        identifier = "TOKEN_error";
    return (YaccSymbol){.name = arena_string(&file->arena, info->name),
                        .spelling = arena_string(&file->arena, written),
                        .identifier = identifier ? arena_string(&file->arena, identifier) : NULL,
                        .code = info->is_end_of_file ? 0
                                : identifier         ? NO_CODE
                                                     : character_code(written),
                        .precedence = info->precedence,
                        .is_token = info->rule_count == 0,
                        .is_nonterminal = info->rule_count > 0,
                        .rule_count = info->rule_count,
                        .offset = info->offset,
                        .rank = (size_t)symbol};
}

static void add_rule(YaccFile *file, const Rule *rule) {
    YaccUse *rhs = arena_allocate(&file->arena, (size_t)rule->length, sizeof *rhs);
    for (int i = 0; i < rule->length; i++)
        rhs[i].symbol = rule->rhs[i] + YACC_PREDEFINED;
    int number = (int)file->rules.count;
    LIST_PUSH(file->rules,
              (YaccRule){.lhs = {rule->lhs + YACC_PREDEFINED, NULL},
                         .rhs = rhs,
                         .length = rule->length,
                         .prec = rule->prec == NO_SYMBOL ? NO_SYMBOL : rule->prec + YACC_PREDEFINED,
                         .host = number,
                         .position = rule->length,
                         .offset = rule->offset});
}

Specification specification_of_grammar(const Grammar *grammar) {
    YaccFile file = yacc_file_new();
    /* Of another kind, these cannot take a name from the grammar's symbols. */
    for (int symbol = 0; symbol < YACC_PREDEFINED; symbol++)
        file.symbols.items[symbol].kind = KIND_STRING;
    YaccSpellings spellings = yacc_spellings(grammar);
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        YaccSymbol made = symbol_of(&file, grammar, spellings, symbol);
        LIST_PUSH(file.symbols, made);
    }
    yacc_spellings_free(grammar, &spellings);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        add_rule(&file, &grammar->rules[rule]);
    file.start = grammar->start + YACC_PREDEFINED;
    file.only_explicit_precedence = grammar->only_explicit_precedence;
    return (Specification){.file = file};
}

void number_end_of_file(Specification *specification) {
    YaccFile *file = &specification->file;
    for (size_t i = YACC_PREDEFINED; i < file->symbols.count; i++)
        if (file->symbols.items[i].code == 0)
            file->symbols.items[i].code = NO_CODE;
}

void specification_free(Specification *specification) {
    settings_free(&specification->settings);
    yacc_file_free(&specification->file);
}

void set_action(Specification *specification, int rule, char *code) {
    YaccFile *file = &specification->file;
    file->rules.items[rule].action =
        (Code){arena_string(&file->arena, code), strlen(code), NOT_IN_SOURCE};
    free(code);
}
