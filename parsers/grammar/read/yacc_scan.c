#include "parsers/grammar/read/yacc_scan.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/characters.h"

typedef struct {
    const char *source;
    size_t length, at;
    YaccScan *scan; /* NULL where C is skipped for its own sake */
} Scanner;

/* Takes the message. */
static void stop(Scanner *scanner, size_t offset, char *message) {
    if (!scanner->scan || scanner->scan->error) {
        free(message);
        return;
    }
    scanner->scan->error = message;
    scanner->scan->error_offset = offset;
}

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

/* In C, a backslash at the end of a line joins the next to it, wherever it stands. */
static void skip_splices(Scanner *scanner) {
    while (accept(scanner, "\\\n") || accept(scanner, "\\\r\n"))
        ;
}

/* The two characters that open or close a comment. */
static bool accept_pair(Scanner *scanner, const char *pair, bool is_in_c) {
    size_t start = scanner->at;
    if (peek(scanner, 0) != pair[0])
        return false;
    scanner->at++;
    if (is_in_c)
        skip_splices(scanner);
    bool is_there = peek(scanner, 0) == pair[1];
    scanner->at = is_there ? scanner->at + 1 : start;
    return is_there;
}

static bool skip_comment(Scanner *scanner, bool is_in_c) {
    size_t start = scanner->at;
    if (accept_pair(scanner, "//", is_in_c)) {
        for (;; scanner->at++) {
            if (is_in_c)
                skip_splices(scanner);
            if (scanner->at == scanner->length || peek(scanner, 0) == '\n')
                return true;
        }
    }
    if (!accept_pair(scanner, "/*", is_in_c))
        return false;
    for (; scanner->at < scanner->length; scanner->at++)
        if (accept_pair(scanner, "*/", is_in_c))
            return true;
    stop(scanner, start, format_string("this comment is not closed"));
    return true;
}

static void skip_space(Scanner *scanner) {
    while (scanner->at < scanner->length) {
        Utf8Char next = utf8_decode(scanner->source + scanner->at, scanner->length - scanner->at);
        if (next.code == '\n' || is_blank(next.code))
            scanner->at += next.size;
        else if (!skip_comment(scanner, false))
            return;
    }
}

/* False, at the end of the line, if the quote is not closed. */
static bool skip_quoted(Scanner *scanner) {
    char quote = scanner->source[scanner->at++];
    for (bool is_escaped = false;;) {
        skip_splices(scanner);
        if (scanner->at == scanner->length || peek(scanner, 0) == '\n')
            return false;
        char c = scanner->source[scanner->at++];
        if (c == quote && !is_escaped)
            return true;
        is_escaped = c == '\\' && !is_escaped;
    }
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
    } else if (c != '/' || !skip_comment(scanner, true)) {
        scanner->at++;
    }
}

size_t c_piece_length(const char *code, size_t length) {
    Scanner scanner = {.source = code, .length = length};
    skip_code_piece(&scanner);
    return scanner.at;
}

/* C also spells its braces <% and %>, though not in a<<%b. As in Bison, only } ends the code. */
static bool skip_braces(Scanner *scanner) {
    for (long depth = 0; scanner->at < scanner->length;) {
        if (accept(scanner, "{") || accept(scanner, "<%"))
            depth++;
        else if (accept(scanner, "%>"))
            depth--;
        else if (peek(scanner, 0) == '}' && --depth <= 0)
            return accept(scanner, "}");
        else if (!accept(scanner, "<<"))
            skip_code_piece(scanner);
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

static bool skip_label(Scanner *scanner) {
    scanner->at++;
    skip_space(scanner);
    skip_name(scanner);
    skip_space(scanner);
    return accept(scanner, "]");
}

static YaccKind closed(Scanner *scanner, size_t start, bool is_closed, YaccKind kind) {
    if (!is_closed)
        stop(scanner, start,
             format_string("this %.*s is not closed", scanner->source[start] == '%' ? 2 : 1,
                           scanner->source + start));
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
    case '[': return closed(scanner, start, skip_label(scanner), YACC_LABEL);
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
    stop(scanner, start, format_string("unexpected character; in Yacc an operator needs quotes"));
    return YACC_END;
}

/* A colon makes a left side of the name before it, which may have a [label]. */
static void scan_colon(Scanner *scanner) {
    YaccToken *tokens = scanner->scan->tokens.items;
    size_t count = scanner->scan->tokens.count;
    count -= count > 0 && tokens[count - 1].kind == YACC_LABEL;
    if (count > 0 && tokens[count - 1].kind == YACC_NAME)
        tokens[count - 1].kind = YACC_LEFT_SIDE;
    else
        stop(scanner, scanner->at, format_string("expected a name before ':'"));
    scanner->at++;
}

static YaccToken token_from(const Scanner *scanner, YaccKind kind, size_t start) {
    return (YaccToken){kind, (uint32_t)start, (uint32_t)(scanner->at - start), -1};
}

static bool scan_line_mark(Scanner *scanner) {
    bool starts_line = scanner->at == 0 || scanner->source[scanner->at - 1] == '\n';
    if (!starts_line || !is_at(scanner, "#line ") || !is_digit(peek(scanner, strlen("#line "))))
        return false;
    size_t earlier = scanner->scan->line_marks.count;
    LineMark mark = {.file =
                         earlier ? scanner->scan->line_marks.items[earlier - 1].file : (Span){0}};
    for (accept(scanner, "#line "); is_digit(peek(scanner, 0)); scanner->at++)
        mark.line = (mark.line * 10 + (size_t)(peek(scanner, 0) - '0')) % INT_MAX;
    accept(scanner, " ");
    size_t start = scanner->at;
    if (peek(scanner, 0) == '"' && skip_quoted(scanner))
        mark.file = (Span){scanner->source + start, scanner->at - start};
    while (scanner->at < scanner->length && !accept(scanner, "\n"))
        scanner->at++;
    mark.offset = scanner->at;
    LIST_PUSH(scanner->scan->line_marks, mark);
    return true;
}

static void add_token(Scanner *scanner) {
    YaccScan *scan = scanner->scan;
    bool is_translated = is_at(scanner, "_(\"") && accept(scanner, "_(");
    size_t start = scanner->at;
    YaccKind kind = scan_token(scanner);
    if (kind == YACC_SECTION && scan->has_sections)
        scan->epilogue = scanner->at;
    else if (!scan->error)
        LIST_PUSH(scan->tokens, token_from(scanner, kind, start));
    scan->has_sections |= kind == YACC_SECTION;
    if (is_translated && !accept(scanner, ")"))
        stop(scanner, scanner->at, format_string("expected ')' after the translatable string"));
}

YaccScan scan_yacc(const char *source, size_t length) {
    YaccScan scan = {.source = source, .length = length};
    Scanner scanner = {source, length, 0, &scan};
    while (!scan.error && !scan.epilogue) {
        skip_space(&scanner);
        if (scanner.at == length)
            break;
        if (peek(&scanner, 0) == ':')
            scan_colon(&scanner);
        else if (!scan_line_mark(&scanner))
            add_token(&scanner);
    }
    LIST_PUSH(scan.tokens, token_from(&scanner, YACC_END, scanner.at));
    return scan;
}

void yacc_scan_free(YaccScan *scan) {
    free(scan->tokens.items);
    free(scan->line_marks.items);
    free(scan->error);
}

bool yacc_token_is(const YaccScan *scan, const YaccToken *token, const char *text) {
    const char *typed = scan->source + token->offset;
    for (size_t i = 0; i < token->length; i++) {
        bool is_dash = token->kind == YACC_DIRECTIVE && typed[i] == '_';
        if (!text[i] || text[i] != (is_dash ? '-' : typed[i]))
            return false;
    }
    return !text[token->length];
}

int yacc_number(const YaccScan *scan, const YaccToken *token) {
    char *digits = copy_string(scan->source + token->offset, token->length), *end;
    long long value = strtoll(digits, &end, (digits[1] | 0x20) == 'x' ? 16 : 10);
    bool is_whole = !*end && value <= INT_MAX;
    free(digits);
    return is_whole ? (int)value : -1;
}

static const char escape_letters[] = "abfnrtv", escaped[] = "\a\b\f\n\r\t\v";

static int digit_value(char c) {
    return is_digit(c)                              ? c - '0'
           : (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10
                                                    : 16;
}

/* `at` is just after a backslash, and before the closing quote. As in C, \x takes every
 * hexadecimal digit that follows. */
static uint32_t read_escape(const char **at, const char *end) {
    const char *letter = **at ? strchr(escape_letters, **at) : NULL;
    int base = digit_value(**at) < 8 ? 8 : 16;
    if (base == 16 && **at != 'x' && **at != 'u' && **at != 'U') {
        unsigned char itself = (unsigned char)*(*at)++;
        return letter ? (unsigned char)escaped[letter - escape_letters] : itself;
    }
    int most = base == 8 ? 3 : **at == 'x' ? INT_MAX : **at == 'u' ? 4 : 8;
    uint32_t code = 0;
    for (*at += base == 16; most-- > 0 && *at < end && digit_value(**at) < base; (*at)++)
        code = code < UTF8_INVALID ? code * base + digit_value(**at) : code;
    return code;
}

bool has_unknown_escape(Span literal) {
    for (size_t at = 0; at + 1 < literal.length; at++)
        if (literal.start[at] == '\\' &&
            !is_one_of(literal.start[++at], "abfnrtv01234567xuU\\'\"?"))
            return true;
    return false;
}

static void add_escaped(Text *text, uint32_t code, LiteralForm form) {
    if (form == LITERAL_BYTES && code <= UCHAR_MAX)
        text_add_bytes(text, &(char){(char)code}, 1);
    else if (form == LITERAL_DISTINCT && code == '\\')
        text_add(text, "\\\\");
    else
        add_printable_character(text, code);
}

void decode_literal(Span literal, LiteralForm form, Text *text) {
    const char *at = literal.start + 1, *end = at + literal.length - 2;
    text->length = 0;
    text_add(text, "");
    while (at < end) {
        Utf8Char character = utf8_decode(at, (size_t)(end - at));
        at += character.size;
        if (character.code == '\\')
            add_escaped(text, read_escape(&at, end), form);
        else if (form == LITERAL_BYTES)
            text_add_bytes(text, at - character.size, character.size);
        else if (character.code == UTF8_INVALID)
            text_format(text, "\\x%02X", (unsigned char)at[-1]);
        else
            add_printable_character(text, character.code);
    }
}
