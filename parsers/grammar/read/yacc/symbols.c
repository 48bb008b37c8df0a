/* The symbols of a Yacc file. One symbol may be written in two ways, as LE and as "<=". */
#include <ctype.h>

#include "parsers/grammar/read/yacc/reader.h"

/* The number of a way to write a symbol, in `spellings`. A new one has NO_SYMBOL in `spelled`. */
static int number_spelling(YaccReader *reader, SymbolKind kind) {
    text_add_bytes(&reader->text, &(char){(char)kind}, 1);
    int number = intern(&reader->spellings, reader->text.bytes, reader->text.length);
    if ((size_t)number == reader->spelled.count)
        LIST_PUSH(reader->spelled, NO_SYMBOL);
    return number;
}

static SymbolKind kind_of(const YaccToken *token) {
    return token->kind == YACC_STRING      ? KIND_STRING
           : token->kind == YACC_CHARACTER ? KIND_LITERAL
                                           : KIND_NAME;
}

static int spelling_of(YaccReader *reader, const YaccToken *token) {
    reader->text.length = 0;
    if (kind_of(token) == KIND_NAME)
        text_add_bytes(&reader->text, reader->file->scan.source + token->offset, token->length);
    else
        decode_literal(yacc_token_text(&reader->file->scan, token), LITERAL_DISTINCT,
                       &reader->text);
    if (reader->text.length == 0)
        add_error(reader->messages, token->offset, "a literal cannot be empty; write %%empty");
    check_name_length(reader->messages, token->offset, reader->text.length);
    return number_spelling(reader, kind_of(token));
}

static const char *literal(YaccReader *reader, const YaccToken *token, LiteralForm form) {
    decode_literal(yacc_token_text(&reader->file->scan, token), form, &reader->text);
    return arena_copy(&reader->file->arena, reader->text.bytes, reader->text.length);
}

static void name_after(YaccReader *reader, YaccSymbol *symbol, const YaccToken *token) {
    symbol->kind = kind_of(token);
    symbol->offset = token->offset;
    symbol->spelling =
        arena_copy(&reader->file->arena, reader->file->scan.source + token->offset, token->length);
    if (symbol->kind == KIND_NAME)
        symbol->name = symbol->identifier = symbol->spelling;
    else
        symbol->name = literal(reader, token, LITERAL_PRINTABLE);
    symbol->is_token = symbol->kind != KIND_NAME;
}

/* A character is its own token number, and is shown in one way however it was written. */
static void number_character(YaccReader *reader, YaccSymbol *symbol, const YaccToken *token) {
    int code = (unsigned char)*literal(reader, token, LITERAL_BYTES);
    if (has_unknown_escape(yacc_token_text(&reader->file->scan, token))) {
        note_obstacle(reader, token->offset, "%s has an escape that C does not", symbol->spelling);
        return;
    }
    if (reader->text.length != 1 || code == 0) {
        note_obstacle(reader, token->offset,
                      "%s is not one nonzero byte; declare a %%token with a string as its alias",
                      symbol->spelling);
        return;
    }
    symbol->code = code;
    reader->text.length = 0;
    if (code >= '\a' && code <= '\r')
        text_format(&reader->text, "'%s'", symbol->name);
    else if (code < ' ' || code > '~')
        text_format(&reader->text, "'\\%03o'", code);
    else
        text_format(&reader->text, code == '\'' || code == '\\' ? "'\\%c'" : "'%c'", code);
    symbol->spelling = arena_copy(&reader->file->arena, reader->text.bytes, reader->text.length);
}

static int add_symbol(YaccReader *reader, YaccSymbol symbol) {
    LIST_PUSH(reader->file->symbols, symbol);
    return (int)reader->file->symbols.count - 1;
}

static int find_or_add(YaccReader *reader, const YaccToken *token) {
    int spelling = spelling_of(reader, token);
    if (reader->spelled.items[spelling] == NO_SYMBOL) {
        YaccSymbol symbol = {.code = NO_CODE, .rank = NOT_IN_SOURCE};
        name_after(reader, &symbol, token);
        if (token->kind == YACC_CHARACTER)
            number_character(reader, &symbol, token);
        reader->spelled.items[spelling] = add_symbol(reader, symbol);
    }
    return reader->spelled.items[spelling];
}

int symbol_for(YaccReader *reader, YaccToken *token) {
    token->symbol = find_or_add(reader, token);
    YaccSymbol *symbol = symbol_at(reader, token->symbol);
    if (symbol->offset == NOT_IN_SOURCE)
        symbol->offset = token->offset;
    /* A token with an alias takes its rank from that, or from its %token. */
    if (symbol->rank == NOT_IN_SOURCE && symbol->kind == kind_of(token))
        symbol->rank = token->offset;
    return token->symbol;
}

int mid_rule_symbol(YaccReader *reader, size_t offset) {
    reader->text.length = 0;
    text_format(&reader->text, "$@%d", ++reader->mid_rule_actions);
    const char *name = arena_copy(&reader->file->arena, reader->text.bytes, reader->text.length);
    return add_symbol(reader, (YaccSymbol){.name = name,
                                           .spelling = name,
                                           .code = NO_CODE,
                                           .is_nonterminal = true,
                                           .offset = offset,
                                           .rank = offset});
}

const char *token_contents(YaccReader *reader, const YaccToken *token) {
    const char *start = reader->file->scan.source + token->offset + 1;
    const char *end = start + token->length - 2;
    while (start < end && isspace((unsigned char)*start))
        start++;
    while (start < end && isspace((unsigned char)end[-1]))
        end--;
    return arena_copy(&reader->file->arena, start, (size_t)(end - start));
}

/* As in Bison, a token goes by its alias, and neither can be paired twice. */
static void pair_with_alias(YaccReader *reader, const YaccToken *token, const YaccToken *alias) {
    int symbol = find_or_add(reader, token), spelling = spelling_of(reader, alias);
    if (reader->spelled.items[spelling] != NO_SYMBOL ||
        symbol_at(reader, symbol)->kind == KIND_STRING)
        return;
    reader->spelled.items[spelling] = symbol;
    name_after(reader, symbol_at(reader, symbol), alias);
    symbol_at(reader, symbol)->is_translatable =
        reader->file->scan.source[alias->offset - 1] == '(';
}

/* An alias may be used before its %token, so all are gathered first. */
static void gather_aliases(YaccReader *reader) {
    bool in_token_list = false;
    for (const YaccToken *token = reader->at; token->kind != YACC_END; token++) {
        if (!is_symbol(token) && token->kind != YACC_NUMBER && token->kind != YACC_TAG &&
            !token_is(reader, token, ","))
            in_token_list = token_is(reader, token, "%token") || token_is(reader, token, "%term");
        const YaccToken *alias = token + 1 + (token[1].kind == YACC_NUMBER);
        if (in_token_list && token->kind <= YACC_CHARACTER && alias->kind == YACC_STRING)
            pair_with_alias(reader, token, alias);
    }
}

static void learn_name(YaccReader *reader, const char *name, int symbol) {
    reader->text.length = 0;
    text_add(&reader->text, name);
    int spelling = number_spelling(reader, KIND_NAME);
    reader->spelled.items[spelling] = symbol;
}

void start_symbols(YaccReader *reader) {
    for (int symbol = 0; symbol < YACC_PREDEFINED; symbol++)
        learn_name(reader, symbol_at(reader, symbol)->identifier, symbol);
    learn_name(reader, "error", YACC_ERROR);
    gather_aliases(reader);
}
