/* The declarations of a Yacc file. Those of symbols are understood here; the rest are kept. */
#include <string.h>

#include "lexer/spelling.h"
#include "parsers/grammar/read/yacc/reader.h"

typedef enum { DECLARE_TOKEN, DECLARE_PRECEDENCE, DECLARE_NONTERMINAL, DECLARE_TYPE } Declaring;

static void declare_token(YaccReader *reader, YaccSymbol *symbol, Precedence precedence) {
    size_t offset = reader->at->offset;
    if (symbol->rule_count > 0)
        add_error(reader->messages, offset, "'%s' has rules, so it cannot be a token",
                  symbol->name);
    if (precedence.level && symbol->precedence.level)
        add_error(reader->messages, offset, "'%s' already has a precedence", symbol->name);
    symbol->is_token = true;
    if (precedence.level)
        symbol->precedence = precedence;
}

/* The first %token of a symbol ranks it, unless its alias came earlier. */
static void rank_token(YaccSymbol *symbol, const YaccToken *token) {
    if (!symbol->is_in_token_list && (symbol->kind != KIND_STRING || symbol->rank == NOT_IN_SOURCE))
        symbol->rank = token->offset;
    symbol->is_in_token_list = true;
}

static void declare_code(YaccReader *reader, YaccSymbol *symbol) {
    int code = yacc_number(&reader->file->scan, reader->at);
    if (code < 0)
        note_obstacle(reader, reader->at->offset, "this is no token number");
    else if (symbol->code != NO_CODE && symbol->code != code)
        note_obstacle(reader, reader->at->offset, "%s already has the number %d", symbol->spelling,
                      symbol->code);
    else
        symbol->code = code;
}

static void declare_tag(YaccReader *reader, YaccSymbol *symbol, const char *tag) {
    if (symbol->tag && strcmp(symbol->tag, tag) != 0)
        note_obstacle(reader, reader->at->offset, "%s already has the type <%s>", symbol->spelling,
                      symbol->tag);
    symbol->tag = tag;
}

/* Such as: <tag> NAME 300 "alias" OTHER. */
static void declare_symbols(YaccReader *reader, Declaring declaring, Precedence precedence) {
    const char *tag = NULL;
    for (YaccSymbol *symbol = NULL;; reader->at++) {
        if (reader->at->kind == YACC_TAG) {
            tag = token_contents(reader, reader->at);
        } else if (reader->at->kind == YACC_NUMBER) {
            if (symbol && declaring <= DECLARE_PRECEDENCE)
                declare_code(reader, symbol);
        } else if (is_symbol(reader->at)) {
            symbol = symbol_at(reader, symbol_for(reader, reader->at));
            if (declaring <= DECLARE_PRECEDENCE)
                declare_token(reader, symbol, precedence);
            if (declaring == DECLARE_TOKEN)
                rank_token(symbol, reader->at);
            symbol->is_nonterminal |= declaring == DECLARE_NONTERMINAL;
            if (symbol->is_nonterminal && symbol->is_token)
                add_error(reader->messages, reader->at->offset,
                          "'%s' cannot be both a token and a nonterminal", symbol->name);
            if (tag)
                declare_tag(reader, symbol, tag);
        } else if (!token_is(reader, reader->at, ",")) {
            return;
        }
    }
}

static void declare_start(YaccReader *reader) {
    if (reader->at->kind != YACC_NAME)
        unexpected(reader, "the start symbol");
    for (; reader->at->kind == YACC_NAME; reader->at++) {
        int symbol = symbol_for(reader, reader->at);
        if (!reader->start) {
            reader->start = reader->at;
        } else if (symbol != reader->start->symbol) {
            add_message(reader->messages, MESSAGE_WARNING, reader->at->offset,
                        "only the first start symbol is analysed");
            note_obstacle(reader, reader->at->offset,
                          "%%start with several symbols is not supported");
        }
    }
}

/* Bison has dozens that leave the grammar alone, so only a near miss of these is suspect. */
static void check_spelling(YaccReader *reader, const YaccToken *directive) {
    static const char *const that_matter[] = {"%token",    "%left",       "%right",
                                              "%nonassoc", "%precedence", "%start"};
    Suggestion nearest = {.typed = reader->file->scan.source + directive->offset,
                          .typed_length = directive->length};
    for (size_t i = 0; i < COUNT_OF(that_matter); i++)
        suggestion_offer(&nearest, that_matter[i], strlen(that_matter[i]));
    if (nearest.best)
        add_error(reader->messages, directive->offset,
                  "unknown directive '%.*s'; did you mean '%s'?", (int)directive->length,
                  nearest.typed, nearest.best);
}

static bool is_argument(const YaccReader *reader, const YaccToken *token) {
    return token->kind != YACC_DIRECTIVE && token->kind != YACC_SECTION &&
           token->kind != YACC_PROLOGUE && token->kind != YACC_LEFT_SIDE &&
           token->kind != YACC_END && !token_is(reader, token, ";");
}

static void keep_directive(YaccReader *reader, const YaccToken *name) {
    bool names_symbols =
        token_is(reader, name, "%destructor") || token_is(reader, name, "%printer");
    for (; name->kind == YACC_DIRECTIVE && is_argument(reader, reader->at); reader->at++)
        if (names_symbols && is_symbol(reader->at))
            symbol_for(reader, reader->at);
    LIST_PUSH(reader->file->directives, (YaccDirective){name, (int)(reader->at - name) - 1});
}

void read_declaration(YaccReader *reader) {
    static const struct {
        const char *name;
        Declaring declaring;
        Associativity associativity;
    } lists[] = {{"%token", DECLARE_TOKEN, 0},
                 {"%term", DECLARE_TOKEN, 0},
                 {"%nterm", DECLARE_NONTERMINAL, 0},
                 {"%type", DECLARE_TYPE, 0},
                 {"%precedence", DECLARE_PRECEDENCE, ASSOC_UNSPECIFIED},
                 {"%left", DECLARE_PRECEDENCE, ASSOC_LEFT},
                 {"%right", DECLARE_PRECEDENCE, ASSOC_RIGHT},
                 {"%nonassoc", DECLARE_PRECEDENCE, ASSOC_NONE},
                 {"%binary", DECLARE_PRECEDENCE, ASSOC_NONE}};
    const YaccToken *name = reader->at++;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (token_is(reader, name, lists[i].name)) {
            int level = lists[i].declaring == DECLARE_PRECEDENCE ? ++reader->levels : 0;
            declare_symbols(reader, lists[i].declaring,
                            (Precedence){level, lists[i].associativity});
            return;
        }
    }
    if (token_is(reader, name, "%start")) {
        declare_start(reader);
    } else if (token_is(reader, name, "%no-default-prec") ||
               token_is(reader, name, "%default-prec")) {
        reader->file->only_explicit_precedence = !token_is(reader, name, "%default-prec");
    } else {
        if (name->kind == YACC_DIRECTIVE)
            check_spelling(reader, name);
        keep_directive(reader, name);
    }
}
