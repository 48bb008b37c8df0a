#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/write/common.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

typedef struct {
    const Grammar *grammar;
    Interner taken; /* identifiers */
    char **spellings;
    Text tokens; /* the %token lines */
} Export;

static bool is_identifier(const char *name) {
    return !name[strspn(name, NAME_CHARACTERS)] && (name[0] < '0' || name[0] > '9');
}

/* A token's name becomes a C identifier, and Bison keeps some names for itself. */
static bool is_usable(const SymbolInfo *info) {
    static const char keywords[] =
        " auto break case char const continue default do double else enum extern float for goto if"
        " inline int long register restrict return short signed sizeof static struct switch typedef"
        " union unsigned void volatile while bool true false NULL EOF ";
    char *word = format_string(" %s ", info->name);
    bool is_kept = strncmp(info->name, "YY", 2) == 0 ||
                   (info->rule_count ? strcmp(info->name, "error") == 0 : !!strstr(keywords, word));
    free(word);
    return is_identifier(info->name) && !is_kept;
}

static char *new_identifier(Export *file, const char *prefix, const char *name) {
    Text text = {0};
    text_add(&text, prefix);
    for (const char *at = name; *at; at++) {
        if (strchr(NAME_CHARACTERS, *at))
            text_add_bytes(&text, at, 1);
        else if (*at == '\'')
            text_add(&text, "_prime");
        else if (text.length == 0 || text.bytes[text.length - 1] != '_')
            text_add(&text, "_");
    }
    while (interner_find(&file->taken, text.bytes, text.length) >= 0 || !strcmp(text.bytes, prefix))
        text_format(&text, "%zu", file->taken.keys.count);
    intern(&file->taken, text.bytes, text.length);
    return text_take(&text);
}

static char *literal(const char *name, char quote) {
    Text text = {0};
    text_add_bytes(&text, &quote, 1);
    for (const char *at = name; *at; at++)
        text_format(&text, *at == quote || *at == '\\' ? "\\%c" : "%c", *at);
    text_add_bytes(&text, &quote, 1);
    return text_take(&text);
}

static char *spell_terminal(Export *file, const SymbolInfo *info) {
    Symbol namesake = grammar_find(file->grammar, info->text);
    bool is_quoted_character = info->name[0] == '\'' && strlen(info->name) == 3 &&
                               namesake != NO_SYMBOL && info->name[1] == info->text[0] &&
                               (namesake == file->grammar->end || is_identifier(info->text));
    if (is_usable(info)) {
        if (strcmp(info->name, "error") != 0)
            text_format(&file->tokens, "%%token %s\n", info->name);
        return format_string("%s", info->name);
    }
    if (strlen(info->name) == 1 || is_quoted_character)
        return literal(is_quoted_character ? info->text : info->name, '\'');
    if (strlen(info->name) == 2 && info->name[0] == '\\' && strchr("abfnrtv", info->name[1]))
        return format_string("'%s'", info->name);
    char *identifier = new_identifier(file, "TOKEN_", info->name),
         *alias = literal(info->name, '"');
    text_format(&file->tokens, "%%token %s %s\n", identifier, alias);
    free(identifier);
    return alias;
}

static char *spell_nonterminal(Export *file, const SymbolInfo *info) {
    if (is_usable(info))
        return format_string("%s", info->name);
    bool starts_well = is_identifier((char[]){info->name[0], '\0'}) && info->name[0] != 'Y';
    return new_identifier(file, starts_well ? "" : "rule_", info->name);
}

static void spell_symbols(Export *file) {
    const Grammar *grammar = file->grammar;
    intern(&file->taken, "error", strlen("error"));
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        intern(&file->taken, symbol_name(grammar, symbol), strlen(symbol_name(grammar, symbol)));
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        const SymbolInfo *info = &grammar->symbols[symbol];
        if (symbol != grammar->end && symbol != grammar->accept)
            file->spellings[symbol] =
                info->rule_count ? spell_nonterminal(file, info) : spell_terminal(file, info);
    }
}

char *yacc_source(const Grammar *grammar) {
    Export file = {.grammar = grammar,
                   .spellings = allocate((size_t)grammar->name_count, sizeof(char *))};
    spell_symbols(&file);
    Text text = file.tokens;
    add_precedence_lines(&text, grammar, file.spellings);
    text_format(&text, "%%start %s\n\n%%%%\n", file.spellings[grammar->start]);
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept; lhs++) {
        const SymbolInfo *info = &grammar->symbols[lhs];
        text_format(&text, "\n%s", file.spellings[lhs]);
        for (int i = 0; i < info->rule_count; i++) {
            text_add(&text, i ? "\n    |" : "\n    :");
            add_right_side(&text, &grammar->rules[info->rules[i]], file.spellings, "%empty");
        }
        text_add(&text, "\n    ;\n");
    }
    spellings_free(grammar, file.spellings);
    interner_free(&file.taken);
    return text_take(&text);
}
