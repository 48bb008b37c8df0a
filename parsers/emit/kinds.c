/* Symbols and tokens, numbered as Bison numbers them, and the code that goes with each symbol. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"

/* Codes index a table. This is room for every Unicode character and the names after them. */
enum { HIGHEST_CODE = 0x120000, FIRST_FREE_CODE = 256 };

static int compare_ranks(const void *left, const void *right) {
    const YaccSymbol *a = ((const SymbolKindInfo *)left)->symbol,
                     *b = ((const SymbolKindInfo *)right)->symbol;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank) : (a > b) - (a < b);
}

static void add_kind(Emitter *emitter, const YaccSymbol *symbol) {
    LIST_PUSH(
        emitter->kinds,
        (SymbolKindInfo){.symbol = symbol, .spelling = symbol->spelling, .code = symbol->code});
}

static void sort_kinds_from(Emitter *emitter, size_t first) {
    qsort(emitter->kinds.items + first, emitter->kinds.count - first, sizeof(SymbolKindInfo),
          compare_ranks);
}

/* A token that the file numbers 0 takes the place of YYEOF. */
static void list_tokens(Emitter *emitter) {
    const YaccFile *file = &emitter->specification->file;
    const YaccSymbol *symbols = file->symbols.items, *end = &symbols[YACC_EOF];
    for (size_t i = file->symbols.count; i-- > YACC_PREDEFINED;)
        end = symbols[i].is_token && symbols[i].code == 0 ? &symbols[i] : end;
    add_kind(emitter, end);
    for (size_t i = YACC_ERROR; i < file->symbols.count; i++)
        if (symbols[i].is_token && &symbols[i] != end)
            add_kind(emitter, &symbols[i]);
    sort_kinds_from(emitter, YACC_PREDEFINED);
    emitter->token_count = (int)emitter->kinds.count;
}

static void list_nonterminals(Emitter *emitter, const bool *kept) {
    static const YaccSymbol accept = {
        .spelling = "$accept", .identifier = "YYACCEPT", .code = NO_CODE};
    const YaccFile *file = &emitter->specification->file;
    bool *is_listed = allocate(file->symbols.count, sizeof *is_listed);
    add_kind(emitter, &accept);
    for (size_t i = 0; i < file->rules.count; i++) {
        int lhs = file->rules.items[i].lhs.symbol;
        if (kept[i] && !is_listed[lhs])
            add_kind(emitter, &file->symbols.items[lhs]);
        is_listed[lhs] |= kept[i];
    }
    free(is_listed);
    sort_kinds_from(emitter, (size_t)emitter->token_count + 1);
}

static bool check_given_code(Emitter *emitter, Interner *codes, const SymbolKindInfo *token) {
    size_t known = codes->keys.count, offset = token->symbol->offset;
    if (token->code > HIGHEST_CODE)
        return add_error(emitter->messages, offset, "the number of %s is over the limit of %d",
                         token->spelling, HIGHEST_CODE);
    if (token->code > 0 && emitter->settings->has_raw_tokens)
        return add_error(emitter->messages, offset,
                         "under api.token.raw, %s can be neither a character nor numbered",
                         token->spelling);
    if ((size_t)intern(codes, &token->code, sizeof token->code) < known)
        return add_error(emitter->messages, offset, "%s has the number %d, which another token has",
                         token->spelling, token->code);
    return true;
}

/* `error` is 256 if that is free. The rest count up from 256, or from the highest given. */
static bool assign_codes(Emitter *emitter) {
    SymbolKindInfo *tokens = emitter->kinds.items;
    Interner codes = {0};
    int highest = FIRST_FREE_CODE;
    for (int kind = 0; kind < emitter->token_count; kind++)
        if (tokens[kind].code != NO_CODE && check_given_code(emitter, &codes, &tokens[kind]))
            highest = tokens[kind].code > highest ? tokens[kind].code : highest;
    if (tokens[YACC_ERROR].code == NO_CODE &&
        interner_find(&codes, &(int){FIRST_FREE_CODE}, sizeof(int)) < 0)
        tokens[YACC_ERROR].code = FIRST_FREE_CODE;
    interner_free(&codes);
    for (int kind = 0; kind < emitter->token_count; kind++) {
        if (emitter->settings->has_raw_tokens)
            tokens[kind].code = kind;
        else if (tokens[kind].code == NO_CODE)
            tokens[kind].code = ++highest;
    }
    return !emitter->messages->has_error;
}

bool number_symbols(Emitter *emitter, const bool *kept) {
    const YaccFile *file = &emitter->specification->file;
    list_tokens(emitter);
    list_nonterminals(emitter, kept);
    emitter->symbol_kinds = filled_ints(file->symbols.count, -1);
    emitter->symbol_kinds[YACC_EOF] = YACC_EOF;
    for (int kind = 0; kind < (int)emitter->kinds.count; kind++)
        if (kind != emitter->token_count)
            emitter->symbol_kinds[emitter->kinds.items[kind].symbol - file->symbols.items] = kind;
    return assign_codes(emitter);
}

/* How closely an argument of %destructor or %printer names a symbol. The closest wins. */
typedef enum { FITS_NOT, FITS_BY_DEFAULT, FITS_BY_TAG, FITS_BY_NAME } Closeness;

static Closeness closeness_of(const Emitter *emitter, const YaccToken *token,
                              const SymbolKindInfo *kind) {
    const YaccFile *file = &emitter->specification->file;
    const YaccSymbol *symbol = kind->symbol, *symbols = file->symbols.items;
    if (token->kind != YACC_TAG)
        return token->symbol >= 0 && &symbols[token->symbol] == symbol ? FITS_BY_NAME : FITS_NOT;
    if (symbol->tag && token->length == strlen(symbol->tag) + 2 &&
        memcmp(file->scan.source + token->offset + 1, symbol->tag, token->length - 2) == 0)
        return FITS_BY_TAG;
    bool is_users = *kind->spelling != '$' && symbol >= symbols + YACC_PREDEFINED;
    return is_users && yacc_token_is(&file->scan, token, symbol->tag ? "<*>" : "<>")
               ? FITS_BY_DEFAULT
               : FITS_NOT;
}

static Code code_for(Emitter *emitter, const YaccDirective *directives, size_t count,
                     const SymbolKindInfo *kind) {
    const YaccToken *best = NULL;
    Closeness closest = FITS_NOT;
    for (const YaccDirective *directive = directives; count-- > 0; directive++) {
        for (int i = 2; i <= directive->argument_count; i++) {
            Closeness fit = closeness_of(emitter, directive->name + i, kind);
            if (fit == closest && fit != FITS_NOT)
                add_error(emitter->messages, directive->name[i].offset, "%s already has such code",
                          kind->spelling);
            best = fit > closest ? directive->name + 1 : best;
            closest = fit > closest ? fit : closest;
        }
    }
    if (!best)
        return (Code){0};
    Code code = {emitter->specification->file.scan.source + best->offset, best->length,
                 best->offset};
    return translate_symbol_code(emitter, code, kind->symbol, "(*yyvaluep)", "(*yylocationp)");
}

bool attach_symbol_code(Emitter *emitter) {
    const Settings *settings = emitter->settings;
    for (size_t i = 0; i < emitter->kinds.count; i++) {
        SymbolKindInfo *kind = &emitter->kinds.items[i];
        kind->destructor =
            code_for(emitter, settings->destructors.items, settings->destructors.count, kind);
        kind->printer = code_for(emitter, settings->printers.items, settings->printers.count, kind);
        emitter->has_destructors |= kind->destructor.text != NULL;
    }
    return !emitter->messages->has_error;
}

int symbol_kind(const Emitter *emitter, const Grammar *grammar, Symbol symbol) {
    if (symbol == grammar->end)
        return YACC_EOF;
    if (symbol == grammar->accept)
        return emitter->token_count;
    if (grammar != emitter->grammar)
        symbol = grammar_find(emitter->grammar, symbol_name(grammar, symbol));
    /* A rewrite's E' may have the name that the added start symbol had. */
    return symbol == NO_SYMBOL || symbol >= emitter->grammar->accept ? -1
                                                                     : emitter->kind_of[symbol];
}

int terminal_code(const Emitter *emitter, const Grammar *grammar, Symbol terminal) {
    int kind = symbol_kind(emitter, grammar, terminal);
    return kind < 0 ? NO_CODE : emitter->kinds.items[kind].code;
}

bool is_in_some_rule(const Emitter *emitter, int token_kind) {
    for (Symbol terminal = 0; terminal < emitter->grammar->end; terminal++)
        if (emitter->kind_of[terminal] == token_kind)
            return true;
    return false;
}
