/* The declarations and rules of a Yacc file, understood as Bison understands them. */
#include "parsers/grammar/read/yacc.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/spelling.h"
#include "parsers/grammar/builder.h"

typedef struct {
    const char *source;
    Messages *messages;
    const YaccToken *at;
    GrammarBuilder builder;
    Ints meanings; /* for each symbol, itself or its alias */
    const YaccToken *start;
    int levels, mid_rule_actions;
    Symbols rhs;
    Text text;
} Parser;

static bool token_is(const Parser *parser, const YaccToken *token, const char *text) {
    return token->length == strlen(text) &&
           memcmp(parser->source + token->offset, text, token->length) == 0;
}

static bool is_symbol(const YaccToken *token) {
    return token->kind <= YACC_STRING;
}

static bool unexpected(Parser *parser, const char *wanted) {
    const YaccToken *found = parser->at;
    if (found->kind == YACC_END)
        return add_error(parser->messages, found->offset, "expected %s, found the end", wanted);
    return add_error(parser->messages, found->offset, "expected %s, found '%.*s'", wanted,
                     found->kind == YACC_CODE || found->kind == YACC_PROLOGUE ? 1 : found->length,
                     parser->source + found->offset);
}

static SymbolInfo *info_of(const Parser *parser, int symbol) {
    return &parser->builder.symbols.items[symbol];
}

static int add_symbol(Parser *parser, SymbolKind kind, size_t offset) {
    const Text *name = &parser->text;
    check_name_length(parser->messages, offset, name->length);
    int symbol = builder_symbol_of_kind(&parser->builder, kind, name->bytes, name->length);
    if ((size_t)symbol == parser->meanings.count) {
        LIST_PUSH(parser->meanings, symbol);
        info_of(parser, symbol)->offset = offset;
        info_of(parser, symbol)->is_declared = kind != KIND_NAME || !strcmp(name->bytes, "error") ||
                                               !strcmp(name->bytes, "YYEOF") ||
                                               !strcmp(name->bytes, "YYerror");
    }
    return parser->meanings.items[symbol];
}

static int symbol_for(Parser *parser, const YaccToken *token) {
    if (token->kind == YACC_NAME || token->kind == YACC_LEFT_SIDE) {
        parser->text.length = 0;
        text_add_bytes(&parser->text, parser->source + token->offset, token->length);
        return add_symbol(parser, KIND_NAME, token->offset);
    }
    yacc_literal_text(parser->source, *token, &parser->text);
    if (parser->text.length == 0)
        add_error(parser->messages, token->offset, "a literal cannot be empty; write %%empty");
    return add_symbol(parser, token->kind == YACC_STRING ? KIND_STRING : KIND_LITERAL,
                      token->offset);
}

static bool is_token_directive(const Parser *parser, const YaccToken *token) {
    return token_is(parser, token, "%token") || token_is(parser, token, "%term");
}

/* An alias may be used before its %token, so all are gathered first. */
static void gather_aliases(Parser *parser) {
    bool in_token_list = false;
    for (const YaccToken *token = parser->at; token->kind != YACC_END; token++) {
        if (!is_symbol(token) && token->kind != YACC_NUMBER && token->kind != YACC_TAG &&
            !token_is(parser, token, ","))
            in_token_list = is_token_directive(parser, token);
        const YaccToken *alias = token + 1 + (token[1].kind == YACC_NUMBER);
        if (!in_token_list || token->kind > YACC_CHARACTER || alias->kind != YACC_STRING)
            continue;
        int symbol = symbol_for(parser, token), string = symbol_for(parser, alias);
        /* As in Bison, a token goes by its alias, and neither can be paired twice. */
        if (info_of(parser, string)->offset == alias->offset &&
            parser->source[info_of(parser, symbol)->offset] != '"')
            parser->meanings.items[symbol] = string;
    }
}

static bool declare_tokens(Parser *parser, Precedence precedence) {
    for (; is_symbol(parser->at) || parser->at->kind == YACC_NUMBER ||
           parser->at->kind == YACC_TAG || token_is(parser, parser->at, ",");
         parser->at++) {
        if (!is_symbol(parser->at))
            continue;
        SymbolInfo *info = info_of(parser, symbol_for(parser, parser->at));
        if (info->rule_count > 0)
            return add_error(parser->messages, parser->at->offset,
                             "'%s' has rules, so it cannot be a token", info->name);
        if (precedence.level && info->precedence.level)
            return add_error(parser->messages, parser->at->offset, "'%s' already has a precedence",
                             info->name);
        info->is_declared = true;
        if (precedence.level)
            info->precedence = precedence;
    }
    return true;
}

static bool declare_start(Parser *parser) {
    if (parser->at->kind != YACC_NAME)
        return unexpected(parser, "the start symbol");
    for (; parser->at->kind == YACC_NAME; parser->at++) {
        if (parser->start)
            add_message(parser->messages, MESSAGE_WARNING, parser->at->offset,
                        "only the first start symbol is analysed");
        else
            parser->start = parser->at;
    }
    return true;
}

/* Bison has dozens that leave the grammar alone, so only a near miss of these is suspect. */
static void check_spelling(Parser *parser, const YaccToken *directive) {
    static const char *const that_matter[] = {"%token",    "%left",       "%right",
                                              "%nonassoc", "%precedence", "%start"};
    Suggestion nearest = {.typed = parser->source + directive->offset,
                          .typed_length = directive->length};
    for (size_t i = 0; i < COUNT_OF(that_matter); i++)
        suggestion_offer(&nearest, that_matter[i], strlen(that_matter[i]));
    if (nearest.best)
        add_error(parser->messages, directive->offset,
                  "unknown directive '%.*s'; did you mean '%s'?", (int)directive->length,
                  nearest.typed, nearest.best);
}

static bool read_declaration(Parser *parser) {
    static const char *const by_associativity[] = {"%precedence", "%left", "%right", "%nonassoc"};
    const YaccToken *directive = parser->at++;
    for (Associativity kind = ASSOC_UNSPECIFIED; kind <= ASSOC_NONE; kind++)
        if (token_is(parser, directive, by_associativity[kind]) ||
            (kind == ASSOC_NONE && token_is(parser, directive, "%binary")))
            return declare_tokens(parser, (Precedence){++parser->levels, kind});
    if (is_token_directive(parser, directive))
        return declare_tokens(parser, (Precedence){0});
    if (token_is(parser, directive, "%start"))
        return declare_start(parser);
    if (token_is(parser, directive, "%no-default-prec") ||
        token_is(parser, directive, "%default-prec"))
        parser->builder.only_explicit_precedence = parser->source[directive->offset + 1] == 'n';
    check_spelling(parser, directive);
    while (parser->at->kind != YACC_DIRECTIVE && parser->at->kind != YACC_SECTION &&
           parser->at->kind != YACC_LEFT_SIDE && parser->at->kind != YACC_END &&
           !token_is(parser, parser->at, ";"))
        parser->at++;
    return true;
}

/* An action with more after it runs mid-rule, as the reduction of a new, empty nonterminal. */
static void add_mid_rule_action(Parser *parser, const YaccToken *action) {
    parser->text.length = 0;
    text_format(&parser->text, "$@%d", ++parser->mid_rule_actions);
    int symbol = add_symbol(parser, KIND_NAME, action->offset);
    builder_rule(&parser->builder, symbol, NULL, 0)->offset = action->offset;
    LIST_PUSH(parser->rhs, symbol);
}

/* Steps over a directive that belongs to an alternative. False if there is none. */
static bool read_annotation(Parser *parser, int *prec) {
    const YaccToken *token = parser->at;
    bool has_number = token_is(parser, token, "%dprec") || token_is(parser, token, "%expect") ||
                      token_is(parser, token, "%expect-rr");
    if (token_is(parser, token, "%prec")) {
        if (!is_symbol(++parser->at))
            return unexpected(parser, "a token after %prec");
        *prec = symbol_for(parser, parser->at);
        if (info_of(parser, *prec)->rule_count > 0)
            return unexpected(parser, "a token after %prec");
        info_of(parser, *prec)->is_declared = true;
    } else if (has_number && token[1].kind == YACC_NUMBER) {
        parser->at++;
    } else if (!token_is(parser, token, "%empty") && !token_is(parser, token, "%merge") &&
               token->kind != YACC_TAG && token->kind != YACC_REFERENCE &&
               !(token_is(parser, token, "=") && token[1].kind == YACC_CODE)) {
        return false;
    }
    parser->at++;
    return true;
}

static void read_alternative(Parser *parser, int lhs) {
    const YaccToken *action = NULL;
    size_t offset = parser->at[is_symbol(parser->at) ? 0 : -1].offset;
    int prec = NO_SYMBOL;
    parser->rhs.count = 0;
    do {
        for (; is_symbol(parser->at) || parser->at->kind == YACC_CODE; parser->at++) {
            if (action)
                add_mid_rule_action(parser, action);
            action = parser->at->kind == YACC_CODE ? parser->at : NULL;
            if (!action)
                LIST_PUSH(parser->rhs, symbol_for(parser, parser->at));
        }
    } while (read_annotation(parser, &prec));
    Rule *rule = builder_rule(&parser->builder, lhs, parser->rhs.items, (int)parser->rhs.count);
    rule->prec = prec;
    rule->offset = offset;
}

static void read_rule(Parser *parser) {
    int lhs = symbol_for(parser, parser->at);
    SymbolInfo *info = info_of(parser, lhs);
    if (info->rule_count == 0)
        info->offset = parser->at->offset;
    if (!parser->builder.has_start)
        parser->builder.start = lhs;
    parser->builder.has_start = true;
    const YaccToken *name = parser->at;
    do {
        parser->at++;
        read_alternative(parser, lhs);
        while (token_is(parser, parser->at, ";"))
            parser->at++;
    } while (token_is(parser, parser->at, "|"));
    if (info_of(parser, lhs)->is_declared)
        add_error(parser->messages, name->offset, "'%s' is a token, so it cannot have rules",
                  info_of(parser, lhs)->name);
}

static void read_item(Parser *parser) {
    YaccKind kind = parser->at->kind;
    if (kind == YACC_LEFT_SIDE)
        read_rule(parser);
    else if (kind == YACC_DIRECTIVE)
        read_declaration(parser);
    else if (kind == YACC_SECTION || kind == YACC_PROLOGUE || token_is(parser, parser->at, ";"))
        parser->at++;
    else if (is_symbol(parser->at) && parser->at[1].kind == YACC_LEFT_SIDE)
        add_error(parser->messages, parser->at[1].offset,
                  "a left side of several symbols is not context-free");
    else if (kind == YACC_NAME && parser->at++)
        unexpected(parser, "':' after the left side");
    else
        unexpected(parser, "a rule or a declaration");
}

static void settle_start(Parser *parser) {
    if (parser->builder.rules.count == 0)
        unexpected(parser, "a rule");
    if (!parser->start)
        return;
    parser->builder.start = symbol_for(parser, parser->start);
    if (info_of(parser, parser->builder.start)->rule_count == 0)
        add_error(parser->messages, parser->start->offset, "the start symbol '%s' has no rules",
                  parser->text.bytes);
}

Grammar *read_yacc(Messages *messages) {
    YaccTokens tokens = scan_yacc(messages);
    Parser parser = {.source = messages->source, .messages = messages, .at = tokens.items};
    if (!messages->has_error)
        gather_aliases(&parser);
    while (!messages->has_error && parser.at->kind != YACC_END)
        read_item(&parser);
    settle_start(&parser);
    Grammar *grammar = messages->has_error ? NULL : builder_finish(&parser.builder);
    builder_free(&parser.builder);
    free(parser.meanings.items);
    free(parser.rhs.items);
    free(parser.text.bytes);
    free(tokens.items);
    return grammar;
}
