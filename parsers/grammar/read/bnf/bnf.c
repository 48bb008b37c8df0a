#include "parsers/grammar/read/bnf/bnf.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/spelling.h"

typedef struct {
    Outline outline;
    const Lexemes *lexemes;
    Messages *messages;
    const Lexeme *at;
    const Lexeme *lhs; /* of the rule that a continuation line would extend, or NULL */
    int levels;
    Text text;
} BnfParser;

static const char *text_of(BnfParser *parser, const Lexeme *lexeme) {
    return lexeme_text(parser->lexemes, *lexeme, &parser->text);
}

static const Lexeme *next_line(const Lexeme *lexeme) {
    do
        lexeme++;
    while (!lexeme->starts_line);
    return lexeme;
}

/* The arrow on a line, or opening the next after a lone left side; NULL if there is none. */
static const Lexeme *find_arrow(const Lexeme *line) {
    for (const Lexeme *lexeme = line; lexeme == line || !lexeme->starts_line; lexeme++)
        if (lexeme->kind == LEXEME_ARROW)
            return lexeme;
    return is_symbol_lexeme(*line) && line[1].kind == LEXEME_ARROW ? line + 1 : NULL;
}

static bool is_directive(const Lexemes *lexemes, const Lexeme *lexeme) {
    return !lexemes->has_stops && lexeme->kind == LEXEME_BARE && lexeme->length > 1 &&
           lexemes->source[lexeme->offset] == '%';
}

/* A line with no arrow goes on with the alternative above if it is indented or follows a bar. */
static bool is_wrapped_line(const BnfParser *parser, const Lexeme *line) {
    return is_symbol_lexeme(*line) && !is_directive(parser->lexemes, line) && !find_arrow(line) &&
           (line->indent > parser->lhs->indent || line[-1].kind == LEXEME_BAR ||
            line[-1].kind == LEXEME_ARROW);
}

static bool is_mark(const BnfParser *parser, const Lexeme *lexeme) {
    const char *text = parser->lexemes->source + lexeme->offset;
    return parser->outline.has_marks && lexeme->kind == LEXEME_BARE && lexeme->length > 2 &&
           text[0] == '{' && text[lexeme->length - 1] == '}';
}

static bool read_alternative(BnfParser *parser) {
    Production production = {.lhs = parser->lhs, .first = parser->at};
    while (is_symbol_lexeme(*parser->at) &&
           (!parser->at->starts_line || is_wrapped_line(parser, parser->at)))
        parser->at++;
    production.end = parser->at;
    if (production.end > production.first && is_mark(parser, production.end - 1))
        production.mark = --production.end;
    if (production.end - production.first >= 2 &&
        lexeme_is(parser->lexemes, production.end[-2], "%prec")) {
        production.prec = production.end - 1;
        production.end -= 2;
    }
    for (const Lexeme *lexeme = production.first; lexeme < production.end; lexeme++) {
        if (lexeme_is(parser->lexemes, *lexeme, "%prec"))
            return add_error(parser->messages, lexeme->offset,
                             "%%prec takes one symbol, at the end of an alternative");
        if (is_mark(parser, lexeme))
            return add_error(parser->messages, lexeme->offset, "a mark must end its alternative");
    }
    LIST_PUSH(parser->outline.productions, production);
    return true;
}

/* Starts at an arrow or a bar. */
static bool read_alternatives(BnfParser *parser) {
    do {
        parser->at++;
        /* A bar at the end of one line and the start of the next is one bar. */
        if (parser->at->kind == LEXEME_BAR && parser->at->starts_line &&
            parser->at[-1].kind == LEXEME_BAR)
            parser->at++;
        if (!read_alternative(parser))
            return false;
    } while (parser->at->kind == LEXEME_BAR);
    if (!parser->lexemes->has_stops)
        return true;
    if (parser->at->kind != LEXEME_STOP) {
        const Lexeme *last = parser->at - (parser->at->kind == LEXEME_ARROW ? 2 : 1);
        return add_error(parser->messages, last->offset + last->length,
                         "expected '.' to end the rule");
    }
    parser->at++;
    parser->lhs = NULL;
    return true;
}

static bool read_rule(BnfParser *parser) {
    const Lexeme *line = parser->at, *arrow = find_arrow(line);
    if (line->kind == LEXEME_BAR || line->kind == LEXEME_ARROW) {
        if (!parser->lhs)
            return add_error(parser->messages, line->offset, "expected a left side before '%s'",
                             text_of(parser, line));
        return read_alternatives(parser);
    }
    if (!arrow || !is_symbol_lexeme(*line))
        return add_error(parser->messages,
                         line[1].starts_line ? line->offset + line->length : line[1].offset,
                         "expected an arrow such as '->' after '%s'", text_of(parser, line));
    if (arrow > line + 1)
        return add_error(parser->messages, line[1].offset,
                         "a left side of several symbols is not context-free");
    parser->lhs = line;
    parser->at = arrow;
    return read_alternatives(parser);
}

/* The first four are in the order of Associativity. */
enum { PRECEDENCE, LEFT, RIGHT, NONASSOC, TOKEN, START, NOTATION, MARKS, NO_DEFAULT_PREC };
static const char *const directives[] = {"%precedence", "%left",  "%right",
                                         "%nonassoc",   "%token", "%start",
                                         "%notation",   "%marks", "%no-default-prec"};

static int find_directive(BnfParser *parser, const Lexeme *lexeme) {
    Suggestion nearest = {.typed = text_of(parser, lexeme)};
    nearest.typed_length = parser->text.length;
    for (int i = 0; i < (int)COUNT_OF(directives); i++) {
        if (strcmp(nearest.typed, directives[i]) == 0)
            return i;
        suggestion_offer(&nearest, directives[i], strlen(directives[i]));
    }
    add_error(parser->messages, lexeme->offset, "unknown directive '%s'%s%s%s", nearest.typed,
              nearest.best ? "; did you mean '" : "", nearest.best ? nearest.best : "",
              nearest.best ? "'?" : "");
    return -1;
}

static bool read_directive(BnfParser *parser) {
    const Lexeme *line = parser->at, *end = next_line(line);
    int directive = find_directive(parser, line);
    parser->at = end;
    parser->lhs = NULL;
    parser->outline.only_explicit_precedence |= directive == NO_DEFAULT_PREC;
    if (directive < 0 || directive >= NOTATION)
        return directive >= NOTATION;
    if (end == line + 1 || (directive == START && end != line + 2))
        return add_error(parser->messages, line->offset, "%s takes %s", directives[directive],
                         directive == START ? "one word" : "one or more terminals");
    if (directive == START) {
        parser->outline.start = line + 1;
        return true;
    }
    Precedence precedence = {0};
    if (directive != TOKEN)
        precedence = (Precedence){++parser->levels, (Associativity)directive};
    for (const Lexeme *lexeme = line + 1; lexeme < end; lexeme++)
        LIST_PUSH(parser->outline.declarations, (Declaration){lexeme, precedence});
    return true;
}

static Outline read_outline(const Lexemes *lexemes, Messages *messages) {
    BnfParser parser = {.outline.lexemes = lexemes,
                        .lexemes = lexemes,
                        .messages = messages,
                        .at = lexemes->list.items};
    if (lexemes->heading.length > 0)
        parser.outline.start = &lexemes->heading;
    for (const Lexeme *lexeme = parser.at; lexeme->kind != LEXEME_END; lexeme++)
        parser.outline.has_marks |= lexeme->starts_line && lexeme_is(lexemes, *lexeme, "%marks");
    while (!messages->has_error && parser.at->kind != LEXEME_END) {
        if (is_directive(lexemes, parser.at))
            read_directive(&parser);
        else
            read_rule(&parser);
    }
    free(parser.text.bytes);
    return parser.outline;
}

Grammar *read_bnf(Reading *reading) {
    Messages *messages = &reading->messages;
    reading->has_applied_empty = true;
    Lexemes lexemes =
        scan_bnf(messages, reading->notation == NOTATION_GRAMMOPHONE, reading->options.empty);
    /* Where the scan stops short, a Grammophone rule only seems to lack its stop. */
    Messages aside = lexemes.has_stops ? (Messages){0} : set_error_aside(messages);
    Outline outline = read_outline(&lexemes, messages);
    keep_earlier_error(messages, &aside);
    reading->is_plain = !outline.has_marks;
    if (outline.productions.count == 0)
        add_error(messages, 0, "there are no rules; write one such as S -> a S b | ε");
    Grammar *grammar = messages->has_error ? NULL : outline_to_grammar(&outline, reading);
    free(outline.productions.items);
    free(outline.declarations.items);
    free(lexemes.list.items);
    return grammar;
}
