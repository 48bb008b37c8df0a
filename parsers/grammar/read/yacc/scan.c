#include "parsers/grammar/read/yacc/scan.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/characters.h"

typedef struct {
    const char *source;
    size_t length, at;
    YaccScan *scan;
} Scanner;

/* Takes the message. */
static void stop(Scanner *scanner, size_t offset, char *message) {
    if (scanner->scan->error) {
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

static Span text_of(const Scanner *scanner) {
    return (Span){scanner->source, scanner->length};
}

static bool skip_comment(Scanner *scanner) {
    size_t start = scanner->at;
    if (accept(scanner, "//")) {
        scanner->at = span_find(text_of(scanner), scanner->at, "\n");
    } else if (accept(scanner, "/*")) {
        scanner->at = span_find(text_of(scanner), scanner->at, "*/");
        if (!accept(scanner, "*/"))
            stop(scanner, start, format_string("this comment is not closed"));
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

static bool skip_quoted(Scanner *scanner) {
    size_t length = quoted_length(text_of(scanner), scanner->at, false);
    scanner->at += length;
    return length > 0;
}

/* Starts after the opening bracket. */
static bool skip_c(Scanner *scanner, const char *opening, const char *closing) {
    CodeEnd end = find_code_end(text_of(scanner), scanner->at, opening, closing, CODE_C);
    if (end.is_in_comment)
        stop(scanner, end.offset, format_string("this comment is not closed"));
    scanner->at = end.is_closed ? end.offset : scanner->length;
    return end.is_closed;
}

static bool skip_braces(Scanner *scanner) {
    skip_space(scanner);
    return accept(scanner, "{") && skip_c(scanner, "{", "}");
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
        return closed(scanner, start, skip_c(scanner, "%{", "%}"), YACC_PROLOGUE);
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
    case ',': scanner->at++; return YACC_PUNCTUATION;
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

static bool scan_line_directive(Scanner *scanner) {
    bool starts_line = scanner->at == 0 || scanner->source[scanner->at - 1] == '\n';
    if (!starts_line || !is_at(scanner, "#line ") || !is_digit(peek(scanner, strlen("#line "))))
        return false;
    size_t earlier = scanner->scan->line_directives.count;
    LineDirective directive = {
        .file = earlier ? scanner->scan->line_directives.items[earlier - 1].file : (Span){0}};
    for (accept(scanner, "#line "); is_digit(peek(scanner, 0)); scanner->at++)
        directive.line = (directive.line * 10 + (size_t)(peek(scanner, 0) - '0')) % INT_MAX;
    accept(scanner, " ");
    size_t start = scanner->at;
    if (peek(scanner, 0) == '"' && skip_quoted(scanner))
        directive.file = (Span){scanner->source + start, scanner->at - start};
    while (scanner->at < scanner->length && !accept(scanner, "\n"))
        scanner->at++;
    directive.offset = scanner->at;
    LIST_PUSH(scanner->scan->line_directives, directive);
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
        else if (!scan_line_directive(&scanner))
            add_token(&scanner);
    }
    LIST_PUSH(scan.tokens, token_from(&scanner, YACC_END, scanner.at));
    return scan;
}

void yacc_scan_free(YaccScan *scan) {
    free(scan->tokens.items);
    free(scan->line_directives.items);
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
