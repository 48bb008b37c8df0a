/* The tokens of a Yacc file. Its C code is only skipped, minding strings and comments. */
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/bnf_scan.h"
#include "parsers/grammar/read/yacc.h"

typedef struct {
    const char *source;
    size_t length, at;
    Messages *messages;
    YaccTokens tokens;
} Scanner;

static char peek(const Scanner *scanner, size_t ahead) {
    return scanner->at + ahead < scanner->length ? scanner->source[scanner->at + ahead] : '\0';
}

static bool is_at(const Scanner *scanner, const char *text) {
    size_t length = strlen(text);
    return length <= scanner->length - scanner->at &&
           memcmp(scanner->source + scanner->at, text, length) == 0;
}

static bool accept(Scanner *scanner, const char *text) {
    bool is_there = is_at(scanner, text);
    scanner->at += is_there ? strlen(text) : 0;
    return is_there;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == '.';
}

static bool skip_comment(Scanner *scanner) {
    size_t start = scanner->at;
    if (accept(scanner, "//")) {
        while (scanner->at < scanner->length && peek(scanner, 0) != '\n')
            scanner->at++;
    } else if (accept(scanner, "/*")) {
        while (scanner->at < scanner->length && !is_at(scanner, "*/"))
            scanner->at++;
        if (!accept(scanner, "*/"))
            add_error(scanner->messages, start, "this comment is not closed");
    }
    return scanner->at > start;
}

static void skip_space(Scanner *scanner) {
    while (scanner->at < scanner->length) {
        Utf8Char next = utf8_decode(scanner->source + scanner->at, scanner->length - scanner->at);
        if (next.code == '\n' || is_blank(next.code))
            scanner->at += next.size;
        else if (!skip_comment(scanner))
            return;
    }
}

/* False, at the end of the line, if the quote is not closed. */
static bool skip_quoted(Scanner *scanner) {
    char quote = scanner->source[scanner->at++];
    while (scanner->at < scanner->length && peek(scanner, 0) != '\n') {
        char c = scanner->source[scanner->at++];
        if (c == quote)
            return true;
        scanner->at += c == '\\' && scanner->at < scanner->length;
    }
    return false;
}

/* The ' in 1'000 separates digits and opens nothing. */
static void skip_code_piece(Scanner *scanner) {
    char c = peek(scanner, 0);
    if (c == '"' || c == '\'') {
        skip_quoted(scanner);
    } else if (is_letter(c) || is_digit(c)) {
        while (is_letter(peek(scanner, 0)) || is_digit(peek(scanner, 0)) ||
               (is_digit(c) && peek(scanner, 0) == '\''))
            scanner->at++;
    } else if (c != '/' || !skip_comment(scanner)) {
        scanner->at++;
    }
}

static bool skip_braces(Scanner *scanner) {
    for (size_t depth = 0; scanner->at < scanner->length;) {
        char c = peek(scanner, 0);
        skip_code_piece(scanner);
        depth += c == '{';
        if (c == '}' && --depth == 0)
            return true;
    }
    return false;
}

static bool skip_prologue(Scanner *scanner) {
    while (scanner->at < scanner->length && !is_at(scanner, "%}"))
        skip_code_piece(scanner);
    return accept(scanner, "%}");
}

/* C++ types nest: <std::vector<int>>. */
static bool skip_tag(Scanner *scanner) {
    for (size_t depth = 0; scanner->at < scanner->length;) {
        if (accept(scanner, "->"))
            continue;
        char c = scanner->source[scanner->at++];
        depth += c == '<';
        if (c == '>' && --depth == 0)
            return true;
    }
    return false;
}

static void skip_name(Scanner *scanner) {
    while (is_letter(peek(scanner, 0)) || is_digit(peek(scanner, 0)) || peek(scanner, 0) == '-')
        scanner->at++;
}

static bool skip_reference(Scanner *scanner) {
    scanner->at++;
    skip_space(scanner);
    skip_name(scanner);
    skip_space(scanner);
    return accept(scanner, "]");
}

static YaccKind closed(Scanner *scanner, size_t start, bool is_closed, YaccKind kind) {
    if (!is_closed)
        add_error(scanner->messages, start, "this %.*s is not closed",
                  scanner->source[start] == '%' ? 2 : 1, scanner->source + start);
    return kind;
}

static YaccKind scan_percent(Scanner *scanner, size_t start) {
    if (accept(scanner, "%%"))
        return YACC_SECTION;
    if (accept(scanner, "%{"))
        return closed(scanner, start, skip_prologue(scanner), YACC_PROLOGUE);
    if (accept(scanner, "%?"))
        return closed(scanner, start, skip_braces(scanner), YACC_CODE);
    scanner->at++;
    skip_name(scanner);
    return YACC_DIRECTIVE;
}

static YaccKind scan_token(Scanner *scanner) {
    size_t start = scanner->at;
    char c = peek(scanner, 0);
    switch (c) {
    case '%': return scan_percent(scanner, start);
    case '{': return closed(scanner, start, skip_braces(scanner), YACC_CODE);
    case '<': return closed(scanner, start, skip_tag(scanner), YACC_TAG);
    case '[': return closed(scanner, start, skip_reference(scanner), YACC_REFERENCE);
    case '\'': return closed(scanner, start, skip_quoted(scanner), YACC_CHARACTER);
    case '"': return closed(scanner, start, skip_quoted(scanner), YACC_STRING);
    case '|':
    case ';':
    case '=':
    case ',': scanner->at++; return YACC_MARK;
    default: break;
    }
    if (is_letter(c) || is_digit(c)) {
        skip_name(scanner);
        return is_digit(c) ? YACC_NUMBER : YACC_NAME;
    }
    add_error(scanner->messages, start, "unexpected character; in Yacc an operator needs quotes");
    return YACC_END;
}

/* A colon makes a left side of the name before it, which may have a [reference]. */
static void scan_colon(Scanner *scanner) {
    YaccTokens *tokens = &scanner->tokens;
    if (tokens->count > 0 && tokens->items[tokens->count - 1].kind == YACC_REFERENCE)
        tokens->count--;
    if (tokens->count > 0 && tokens->items[tokens->count - 1].kind == YACC_NAME)
        tokens->items[tokens->count - 1].kind = YACC_LEFT_SIDE;
    else
        add_error(scanner->messages, scanner->at, "expected a name before ':'");
    scanner->at++;
}

YaccTokens scan_yacc(Messages *messages) {
    Scanner scanner = {messages->source, messages->length, 0, messages, {0}};
    int sections = 0;
    for (skip_space(&scanner); scanner.at < scanner.length && !messages->has_error;
         skip_space(&scanner)) {
        if (peek(&scanner, 0) == ':') {
            scan_colon(&scanner);
            continue;
        }
        bool is_translated = is_at(&scanner, "_(\"") && accept(&scanner, "_(");
        size_t start = scanner.at;
        YaccKind kind = scan_token(&scanner);
        if (kind == YACC_SECTION && ++sections == 2)
            break;
        LIST_PUSH(scanner.tokens, (YaccToken){kind, start, scanner.at - start});
        if (is_translated && !accept(&scanner, ")"))
            add_error(messages, scanner.at, "expected ')' after the translatable string");
    }
    LIST_PUSH(scanner.tokens, (YaccToken){YACC_END, scanner.at, 0});
    return scanner.tokens;
}

static const char escape_letters[] = "abfnrtv", escaped[] = "\a\b\f\n\r\t\v";

/* `at` is just after a backslash, and before the closing quote. */
static uint32_t read_escape(const char **at, const char *end) {
    const char *letter = **at ? strchr(escape_letters, **at) : NULL;
    bool is_octal = **at >= '0' && **at <= '7';
    if (!is_octal && **at != 'x' && **at != 'u' && **at != 'U') {
        unsigned char itself = (unsigned char)*(*at)++;
        return letter ? (unsigned char)escaped[letter - escape_letters] : itself;
    }
    size_t most = is_octal ? 3 : **at == 'x' ? 2 : **at == 'u' ? 4 : 8;
    char digits[9] = {0}, *stop;
    *at += !is_octal;
    memcpy(digits, *at, most < (size_t)(end - *at) ? most : (size_t)(end - *at));
    uint32_t code = (uint32_t)strtoul(digits, &stop, is_octal ? 8 : 16);
    *at += stop - digits;
    return code;
}

static void add_printable(Text *text, uint32_t code) {
    char bytes[UTF8_MAX_BYTES];
    const char *control = code && code < ' ' ? strchr(escaped, (int)code) : NULL;
    if (control)
        text_format(text, "\\%c", escape_letters[control - escaped]);
    else if (code >= UTF8_INVALID || (code >= 0xD800 && code < 0xE000) ||
             is_control_character(code))
        text_format(text, code < 0x100 ? "\\x%02X" : "\\u%04X", code);
    else
        text_add_bytes(text, bytes, utf8_encode(code, bytes));
}

void yacc_literal_text(const char *source, YaccToken token, Text *text) {
    const char *at = source + token.offset + 1, *end = source + token.offset + token.length - 1;
    text->length = 0;
    text_add(text, "");
    while (at < end) {
        Utf8Char character = utf8_decode(at, (size_t)(end - at));
        at += character.size;
        if (character.code == UTF8_INVALID)
            text_format(text, "\\x%02X", (unsigned char)at[-1]);
        else
            add_printable(text, character.code == '\\' ? read_escape(&at, end) : character.code);
    }
}
