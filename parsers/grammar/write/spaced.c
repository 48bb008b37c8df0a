/* The reader itself is asked which spellings it takes back, so the two cannot drift apart. */
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/bnf/split.h"
#include "parsers/grammar/read/reader.h"
#include "parsers/grammar/write/common.h"

enum { LINE_WIDTH = 80, DEEPEST_INDENT = 24 };

/* Whether the spelling is scanned as one lexeme for `name`, on each side where it can stand. */
static bool reads_back(const char *spelling, const char *name, bool is_nonterminal) {
    /* The last lexeme would close a < that the spelling leaves open. */
    char *line =
        format_string("%s -> %s %s x>", is_nonterminal ? spelling : "S", spelling, spelling);
    Messages messages = {.source = line, .length = strlen(line)};
    Lexemes lexemes = scan_bnf(&messages, false, NULL);
    Text text = {0};
    bool does = !messages.has_error && lexemes.list.count == 6 &&
                lexemes.list.items[1].kind == LEXEME_ARROW;
    for (size_t i = is_nonterminal ? 0 : 2; does && i < 4; i += i ? 1 : 2)
        does = is_symbol_lexeme(lexemes.list.items[i]) &&
               strcmp(lexeme_text(&lexemes, lexemes.list.items[i], &text), name) == 0;
    free(text.bytes);
    free(lexemes.list.items);
    messages_free(&messages);
    free(line);
    return does;
}

/* Takes the kind of quote that does not come first in the name, as a doubled quote there would look
 * like the reader's short form for a quote on its own. */
static char *quoted(const char *name) {
    char quote = name[strcspn(name, "'\"")] == '\'' ? '"' : '\'';
    Text text = {0};
    text_add_bytes(&text, &quote, 1);
    for (const char *at = name; *at; at++)
        text_format(&text, *at == quote ? "%c%c" : "%c", *at, *at);
    text_add_bytes(&text, &quote, 1);
    return text_take(&text);
}

/* A terminal that is quoted to tell it from $ or a nonterminal gets its quotes back on reading. */
static bool is_namesake(const Grammar *grammar, const SymbolInfo *info) {
    Symbol other = grammar_find(grammar, info->text);
    if (strcmp(info->name, info->text) == 0 || info->name[0] != '\'' ||
        strlen(info->name) != strlen(info->text) + 2)
        return false;
    return other == grammar->end || (other >= grammar->terminal_count && other < grammar->accept &&
                                     reads_back(info->text, info->text, true));
}

static bool is_reserved(const char *name) {
    return spells_epsilon(name) || (name[0] == '%' && name[1]) || name[0] == '#' ||
           strncmp(name, "//", 2) == 0 || strcmp(name, "||") == 0;
}

static char *spelling_of(const Grammar *grammar, Symbol symbol) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    bool is_nonterminal = info->rule_count > 0;
    if (is_namesake(grammar, info) && !is_reserved(info->text))
        return quoted(info->text);
    if (!is_reserved(info->name) && reads_back(info->name, info->name, is_nonterminal))
        return format_string("%s", info->name);
    char *angled = format_string("<%s>", info->name);
    if (is_nonterminal && reads_back(angled, info->name, true))
        return angled;
    free(angled);
    return quoted(info->name);
}

static void add_rules(Text *text, const Grammar *grammar, Symbol lhs, char *const *spellings,
                      const char *separator) {
    const SymbolInfo *info = &grammar->symbols[lhs];
    text_format(text, "%s ->", spellings[lhs]);
    for (int i = 0; i < info->rule_count; i++) {
        text_add(text, i ? separator : "");
        add_right_side(text, &grammar->rules[info->rules[i]], spellings, "ε");
    }
    text_add(text, "\n");
}

/* On one line if that fits, and otherwise an alternative a line. */
static void add_nonterminal(Text *text, const Grammar *grammar, Symbol lhs,
                            char *const *spellings) {
    size_t start = text->length;
    add_rules(text, grammar, lhs, spellings, " |");
    if (utf8_count(text->bytes + start, text->length - start) <= LINE_WIDTH)
        return;
    size_t indent = utf8_count(spellings[lhs], strlen(spellings[lhs])) + 2;
    char *separator = format_string("\n%*s|", indent < DEEPEST_INDENT ? (int)indent : 4, "");
    text->length = start;
    add_rules(text, grammar, lhs, spellings, separator);
    free(separator);
}

static bool invites_a_guess(const Text *text, const char *path) {
    Reading reading = read_grammar_with(text->bytes, text->length, (ReadOptions){.path = path});
    bool does = reading.notation != NOTATION_SPACED ||
                reading.messages.hints > reading.messages.faint_hints;
    for (size_t i = 0; i < reading.messages.list.count; i++)
        does |= !reading.messages.list.items[i].is_hint;
    reading_free(&reading);
    return does;
}

static char **spell_symbols(const Grammar *grammar, bool only_with_precedence) {
    char **spellings = allocate((size_t)grammar->name_count, sizeof(char *));
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        if (!only_with_precedence || grammar->symbols[symbol].precedence.level)
            spellings[symbol] = spelling_of(grammar, symbol);
    return spellings;
}

char *precedence_source(const Grammar *grammar) {
    char **spellings = spell_symbols(grammar, true);
    Text text = {0};
    add_precedence_lines(&text, grammar, spellings);
    spellings_free(grammar, spellings);
    return text_take(&text);
}

char *spaced_file_source(const Grammar *grammar, const char *path) {
    char **spellings = spell_symbols(grammar, false);
    Text text = {0};
    add_pattern_lines(&text, grammar, spellings, "");
    add_precedence_lines(&text, grammar, spellings);
    if (grammar->start != grammar->terminal_count)
        text_format(&text, "%%start %s\n", spellings[grammar->start]);
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept; lhs++)
        add_nonterminal(&text, grammar, lhs, spellings);
    spellings_free(grammar, spellings);
    char *source =
        format_string("%s%s", invites_a_guess(&text, path) ? "%notation spaced\n" : "", text.bytes);
    free(text.bytes);
    return source;
}

char *spaced_source(const Grammar *grammar) {
    return spaced_file_source(grammar, NULL);
}
