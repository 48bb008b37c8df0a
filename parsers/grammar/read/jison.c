/* Jison. It looks like Yacc, but its %lex part is a scanner, its actions are JavaScript and add no
 * rules, 'x' and x are one symbol, and with %ebnf it has EBNF's operators. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/desugar.h"
#include "parsers/grammar/read/common/notations.h"
#include "parsers/grammar/read/scanners/scanners.h"

typedef struct {
    Desugarer desugarer;
    int prec; /* of the alternative being read */
    Symbols quoted;
    Text text;
} JisonParser;

/* NO_SYMBOL if there is none, or it is "". */
static int take_symbol(JisonParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    size_t offset = cursor->at;
    bool is_quoted = cursor_take_literal(cursor, &parser->text);
    Span name =
        is_quoted ? (Span){parser->text.bytes, parser->text.length} : cursor_take_name(cursor, "-");
    if (name.length == 0)
        return NO_SYMBOL;
    int symbol = collect_symbol(&parser->desugarer.collector, KIND_NAME, name, offset);
    if (is_quoted)
        LIST_PUSH(parser->quoted, symbol);
    return symbol;
}

static bool skip_action(Cursor *cursor) {
    if (!cursor_sees(cursor, "->"))
        return cursor_skip_between(cursor, "%{", "%}") ||
               cursor_skip_code(cursor, "{", "}", CODE_JAVASCRIPT);
    cursor_skip_line(cursor);
    return true;
}

static bool sees_left_side(Cursor ahead) {
    return cursor_take_name(&ahead, "-").length && cursor_sees(&ahead, ":");
}

static bool read_item(void *reader) {
    JisonParser *parser = reader;
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    size_t start = desugarer->stack.count, offset = cursor->at;
    if (skip_action(cursor) || cursor_take_word(cursor, "%empty") ||
        cursor_take_word(cursor, "%epsilon") || cursor_take_word(cursor, "ε"))
        return true;
    if (cursor_take_word(cursor, "%prec"))
        return (parser->prec = take_symbol(parser)) != NO_SYMBOL ||
               cursor_expected(cursor, "a token after %prec");
    if (cursor_sees(cursor, "(")) {
        desugar_read_group(desugarer, ")");
        desugar_fold(desugarer, start, EXACTLY_ONCE, offset);
    } else if (!sees_left_side(*cursor)) {
        int symbol = take_symbol(parser);
        if (symbol != NO_SYMBOL)
            desugar_push(desugarer, symbol);
    }
    if (cursor->at == offset)
        return false;
    desugar_read_operator(desugarer, start, offset);
    cursor_skip_between(cursor, "[", "]"); /* a name for its value */
    return true;
}

static void read_rule(JisonParser *parser) {
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    size_t offset = cursor->at;
    Span name = cursor_take_name(cursor, "-");
    if (name.length == 0)
        cursor_expected(cursor, "a rule");
    if (!cursor_expect(cursor, ":"))
        return;
    desugarer->lhs = collect_left_side(&desugarer->collector, name, offset);
    do {
        offset = cursor->at;
        parser->prec = NO_SYMBOL;
        desugar_read_sequence(desugarer);
        desugar_add_rules(desugarer, parser->prec, offset);
    } while (cursor_take(cursor, "|"));
    cursor_take(cursor, ";");
}

/* It is read last, when the tokens are known. */
static void skip_scanner(Cursor *cursor, size_t *lex_start, size_t *lex_end) {
    Span rest = {cursor->source + cursor->at, cursor->length - cursor->at};
    size_t end = find_line_starting(rest, "/lex");
    *lex_start = cursor->at + strlen("%lex");
    *lex_end = cursor->at + end;
    if (end == rest.length)
        add_error(cursor->messages, cursor->at, "this %%lex has no /lex line to close it");
    else
        cursor_advance(cursor, end + sizeof "/lex" - 1);
}

/* Jison passes over types and commas, as it does over a token's number. */
static void skip_decorations(Cursor *cursor) {
    for (size_t start = SIZE_MAX; start != cursor->at;) {
        start = cursor->at;
        cursor_take(cursor, ",");
        cursor_skip_between(cursor, "<", ">");
        if (isdigit((unsigned char)cursor_peek(cursor, 0)))
            cursor_take_name(cursor, "");
    }
}

static void read_ranked_tokens(JisonParser *parser, Precedence precedence) {
    Cursor *cursor = &parser->desugarer.cursor;
    for (;;) {
        skip_decorations(cursor);
        size_t offset = cursor->at;
        int symbol = take_symbol(parser);
        if (symbol == NO_SYMBOL)
            return;
        collect_token(&parser->desugarer.collector, symbol, precedence, offset);
    }
}

static void read_declaration(JisonParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor, before = *cursor;
    Collector *collector = &parser->desugarer.collector;
    if (!cursor_take(cursor, "%")) {
        cursor_expected(cursor, "a declaration or %%");
        return;
    }
    Span directive = cursor_take_name(cursor, "-");
    Precedence precedence = collect_level(collector, directive);
    size_t offset = cursor->at;
    if (precedence.level) {
        read_ranked_tokens(parser, precedence);
        return;
    }
    if (span_is_listed("token start", directive)) {
        for (int symbol; skip_decorations(cursor), (symbol = take_symbol(parser)) != NO_SYMBOL;)
            if (span_is(directive, "start"))
                collect_start(collector, symbol, offset);
    } else if (!span_is_listed("ebnf options option parse-param parser-type type debug expect "
                               "expect-rr define locations error-verbose",
                               directive)) {
        add_message(cursor->messages, MESSAGE_WARNING, before.at,
                    "Jison has no %%%.*s, and ignores this line", (int)directive.length,
                    directive.start);
    }
    if (!cursor->starts_line && !cursor_sees(cursor, "%") && !cursor_at_end(cursor))
        cursor_skip_line(cursor);
}

Grammar *read_jison(Reading *reading) {
    Messages *messages = &reading->messages;
    JisonParser parser = {
        .desugarer = {.cursor =
                          cursor_new(messages->source, messages->length, COMMENTS_C, messages),
                      .collector = {.messages = messages, .uses_first_precedence = true},
                      .recurses_left = true,
                      .read_item = read_item,
                      .reader = &parser}};
    Cursor *cursor = &parser.desugarer.cursor;
    size_t lex_start = 0, lex_end = 0;
    while (!cursor_at_end(cursor) && !cursor_take(cursor, "%%")) {
        if (cursor_sees(cursor, "%lex"))
            skip_scanner(cursor, &lex_start, &lex_end);
        else if (!skip_action(cursor))
            read_declaration(&parser);
    }
    while (!cursor_at_end(cursor) && !cursor_sees(cursor, "%%"))
        if (!skip_action(cursor))
            read_rule(&parser);
    for (size_t i = 0; i < parser.quoted.count; i++) {
        SymbolInfo *info = collected_info(&parser.desugarer.collector, parser.quoted.items[i]);
        info->is_declared = info->rule_count == 0;
    }
    free(parser.quoted.items);
    free(parser.text.bytes);
    Grammar *grammar = desugar_finish(&parser.desugarer);
    if (grammar && lex_end > lex_start)
        read_jison_scanner(messages, lex_start, lex_end, grammar);
    return grammar;
}
