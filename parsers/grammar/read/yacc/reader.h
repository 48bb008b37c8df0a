/* What the three parts of the Yacc reader share: symbols.c, declarations.c and yacc.c. */
#pragma once

#include "parsers/grammar/read/yacc/yacc.h"

typedef struct {
    YaccFile *file;
    Messages *messages;
    YaccToken *at;
    Interner spellings; /* a kind and a text for each way to write a symbol */
    Ints spelled;       /* the symbol for each */
    const YaccToken *start;
    int levels, mid_rule_actions;
    Text text;
} YaccReader;

static inline bool token_is(const YaccReader *reader, const YaccToken *token, const char *text) {
    return yacc_token_is(&reader->file->scan, token, text);
}

static inline bool is_symbol(const YaccToken *token) {
    return token->kind <= YACC_STRING;
}

static inline YaccSymbol *symbol_at(const YaccReader *reader, int symbol) {
    return &reader->file->symbols.items[symbol];
}

/* Reports that something else was wanted at the current token. Returns false. */
bool unexpected(YaccReader *reader, const char *wanted);
/* Records what a generator will have to refuse. */
void note_obstacle(YaccReader *reader, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Learns the predefined names, and pairs tokens with their aliases. */
void start_symbols(YaccReader *reader);
/* The symbol that a name or literal stands for, which may be new. Also sets `token->symbol`. */
int symbol_for(YaccReader *reader, YaccToken *token);
/* The new nonterminal, such as $@1, whose empty rule runs a mid-rule action. */
int mid_rule_symbol(YaccReader *reader, size_t offset);
/* What is between a token's first and last characters, without blanks at either end. */
const char *token_contents(YaccReader *reader, const YaccToken *token);

/* Reads the directive or prologue at the current token. */
void read_declaration(YaccReader *reader);
