/* A back end's own numbers for the symbols, and the way to them from the scanner's codes. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/token.h"
#include "lexer/utf8.h"
#include "parsers/emit/parts.h"

static const char *punctuation_name(char c) {
    static const char punctuation[] = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
    static const char *const names[] = {
        "BANG",   "QUOTE",    "HASH",      "DOLLAR",   "PERCENT", "AMPERSAND", "PRIME",
        "LPAREN", "RPAREN",   "STAR",      "PLUS",     "COMMA",   "MINUS",     "DOT",
        "SLASH",  "COLON",    "SEMICOLON", "LESS",     "EQUAL",   "GREATER",   "QUESTION",
        "AT",     "LBRACKET", "BACKSLASH", "RBRACKET", "CARET",   "BACKQUOTE", "LBRACE",
        "BAR",    "RBRACE",   "TILDE"};
    const char *found = strchr(punctuation, c);
    return found ? names[found - punctuation] : NULL;
}

char *spell_in_letters(const char *name) {
    Text text = {0};
    bool is_in_word = false;
    for (size_t at = 0, length = strlen(name); at < length;) {
        Utf8Char next = utf8_decode(name + at, length - at);
        bool is_letter = next.code < 0x80 && (isalnum((int)next.code) || next.code == '_');
        const char *gap = text.length > 0 && !(is_letter && is_in_word) ? "_" : "";
        if (is_letter)
            text_format(&text, "%s%c", gap, name[at]);
        else if (next.code >= 0x80)
            text_format(&text, "%sU%04X", gap, (unsigned)next.code);
        else if (punctuation_name(name[at]))
            text_format(&text, "%s%s", gap, punctuation_name(name[at]));
        is_in_word = is_letter;
        at += next.size;
    }
    return text_take(&text);
}

static void name_symbol(Emitter *emitter, const Grammar *grammar, Symbol symbol) {
    int kind = symbol_kind(emitter, grammar, symbol);
    const YaccSymbol *written = kind >= 0 ? emitter->kinds.items[kind].symbol : NULL;
    bool has_own_name = written && written->identifier && emitter->specification->is_yacc;
    Text name = {0};
    text_add(&name, is_terminal(grammar, symbol) ? "YYT_" : "YYN_");
    text_add_owned(&name, spell_in_letters(symbol == grammar->end ? "END"
                                           : has_own_name         ? written->identifier
                                                                  : symbol_name(grammar, symbol)));
    while (name.length == strlen("YYT_") || strcmp(name.bytes, "YYT_OTHER") == 0 ||
           interner_find(&emitter->constants, name.bytes, name.length) >= 0)
        text_format(&name, "_%d", symbol);
    intern(&emitter->constants, name.bytes, name.length);
    free(name.bytes);
}

const char *symbol_constant(const Emitter *emitter, Symbol symbol) {
    return emitter->constants.keys.items[symbol].bytes;
}

static void emit_constants(Emitter *emitter, Symbol first, Symbol limit, const char *last) {
    enum { WIDTH = 80 };
    Writer *out = &emitter->out;
    emit(out, "enum {");
    size_t line_start = 0;
    for (Symbol symbol = first; symbol < limit; symbol++) {
        if (out->text.length - line_start > WIDTH || symbol == first) {
            line_start = out->text.length;
            emit(out, "\n   ");
        }
        emit(out, " %s,", symbol_constant(emitter, symbol));
    }
    emit(out, "\n    %s\n};\n", last);
}

/* By name, but for a Yacc file, whose own code may have taken the name for something else. */
static void emit_case(Emitter *emitter, int kind, const char *column) {
    Writer *out = &emitter->out;
    int code = emitter->kinds.items[kind].code;
    bool is_named = !emitter->specification->is_yacc && !emitter->specification->function;
    char *constant = is_named ? token_constant(emitter, out, kind) : NULL;
    if (emitter->specification->function)
        emit(out, "    case TOKEN_%s:", token_kind_name((TokenKind)code));
    else if (code >= ' ' && code <= '~' && !emitter->settings->has_raw_tokens)
        emit(out, code == '\'' || code == '\\' ? "    case '\\%c':" : "    case '%c':", code);
    else if (constant)
        emit(out, "    case %s:", constant);
    else
        emit(out, "    case %d:", code);
    emit(out, " return %s;\n", column);
    free(constant);
}

void emit_symbols(Emitter *emitter, const Grammar *grammar) {
    Writer *out = &emitter->out;
    for (Symbol symbol = 0; symbol < grammar->accept; symbol++)
        name_symbol(emitter, grammar, symbol);
    emit(out, "\n/* The terminals, and any other token. */\n");
    emit_constants(emitter, 0, grammar->terminal_count, "YYT_OTHER, YY_COLUMNS");
    emit(out, "\n/* The nonterminals. */\n");
    emit_constants(emitter, grammar->terminal_count, grammar->accept, "YY_NONTERMINALS");
    emit(out, "\nstatic int yycolumn_of(int yycode) {\n    switch (yycode) {\n");
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
        if (terminal_code(emitter, grammar, terminal) != NO_CODE)
            emit_case(emitter, symbol_kind(emitter, grammar, terminal),
                      symbol_constant(emitter, terminal));
    }
    emit(out, "    default: return YYT_OTHER;\n    }\n}\n#define YY_COLUMN yycolumn_of(YY_CODE)\n");
}

int emit_code_table(Emitter *emitter, const char *name, const int *values) {
    int highest = emitter->specification->function ? TOKEN_KIND_COUNT - 1 : 0;
    for (int kind = 0; kind < emitter->token_count; kind++)
        highest =
            emitter->kinds.items[kind].code > highest ? emitter->kinds.items[kind].code : highest;
    int *table = filled_ints((size_t)highest + 1, values[YACC_UNDEFINED]);
    for (int kind = 0; kind < emitter->token_count; kind++)
        table[emitter->kinds.items[kind].code] = values[kind];
    emit_array(&emitter->out, name, table, (size_t)highest + 1);
    free(table);
    return highest;
}

void emit_columns(Emitter *emitter, const Grammar *grammar, const int *columns, int other) {
    int *by_kind = filled_ints((size_t)emitter->token_count, other);
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (symbol_kind(emitter, grammar, terminal) >= 0)
            by_kind[symbol_kind(emitter, grammar, terminal)] = columns[terminal];
    int highest = emit_code_table(emitter, "yycolumns", by_kind);
    free(by_kind);
    if (emitter->specification->function)
        emit(&emitter->out, "#define YY_COLUMN yycolumns[YY_CODE]\n");
    else
        emit(&emitter->out,
             "#define YY_COLUMN ((unsigned)YY_CODE <= %d ? yycolumns[YY_CODE] : %d)\n", highest,
             other);
}

void emit_rule_comment(Writer *out, const Grammar *grammar, int rule, int dot) {
    char *text = dot < 0 ? rule_text(grammar, rule) : item_text(grammar, rule, dot);
    emit_comment(out, "%s", text);
    free(text);
}

bool names_expected(const Emitter *emitter) {
    return emitter->settings->errors != ERRORS_SIMPLE;
}

/* The kinds in order, without `error`, and then -1. A message names four at most, or else none, so
 * a longer list is needed only if it is part of another, or the user's code may ask for it. */
static void list_kinds(const Emitter *emitter, const Grammar *grammar, Symbols terminals,
                       Ints *kinds) {
    enum { MOST_NAMED = 4 };
    kinds->count = 0;
    for (size_t i = 0; i < terminals.count; i++) {
        Symbol listed = terminals.items[i];
        int kind = symbol_kind(emitter, grammar, listed < 0 ? barred(listed) : listed);
        if (kind >= 0 && kind != YACC_ERROR)
            LIST_PUSH(*kinds, listed < 0 ? barred(kind) : kind);
    }
    if (kinds->count > MOST_NAMED && emitter->settings->errors != ERRORS_CUSTOM &&
        !variable_value(&emitter->out, "tries"))
        kinds->count = 0;
    sort_ints(kinds->items, kinds->count);
    LIST_PUSH(*kinds, -1);
}

void emit_expected(Emitter *emitter, const Grammar *grammar, const Symbols *lists, int count) {
    Interner distinct = {0};
    Ints kinds = {0}, all = {0}, starts = {0};
    int *places = allocate((size_t)count, sizeof *places); /* in `all`, of each distinct list */
    size_t distinct_count = 0;
    for (int state = 0; state < count; state++) {
        list_kinds(emitter, grammar, lists[state], &kinds);
        size_t number = (size_t)intern(&distinct, kinds.items, kinds.count * sizeof(int));
        if (number == distinct_count) {
            places[distinct_count++] = (int)all.count;
            for (size_t i = 0; i < kinds.count; i++)
                LIST_PUSH(all, kinds.items[i]);
        }
        LIST_PUSH(starts, places[number]);
    }
    emit(&emitter->out,
         "\n/* The tokens that each state expects: where its list starts, and the lists. */\n");
    emit_array(&emitter->out, "yyexpected_at", starts.items, starts.count);
    emit_array(&emitter->out, "yyexpected", all.items, all.count);
    interner_free(&distinct);
    free(kinds.items);
    free(all.items);
    free(places);
    free(starts.items);
}
