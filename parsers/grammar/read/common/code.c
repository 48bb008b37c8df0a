#include "parsers/grammar/read/common/code.h"

#include <ctype.h>
#include <string.h>

/* The end of a comment that has none. */
#define UNCLOSED SIZE_MAX

/* Bounding this look ahead keeps a file of one huge line from taking quadratic time. */
enum { LONGEST_REGULAR_EXPRESSION = 400 };

/* Past the end there are line ends. */
static char byte_at(Span text, size_t at) {
    return at < text.length ? text.start[at] : '\n';
}

static bool has_at(Span text, size_t at, const char *wanted) {
    for (; *wanted; wanted++, at++)
        if (at >= text.length || text.start[at] != *wanted)
            return false;
    return true;
}

/* In C, a backslash at the end of a line joins the next to it, wherever it stands. */
static size_t after_splices(Span text, size_t at) {
    while (has_at(text, at, "\\\n") || has_at(text, at, "\\\r\n"))
        at += text.start[at + 1] == '\r' ? 3 : 2;
    return at;
}

size_t quoted_length(Span text, size_t at, bool may_span_lines) {
    bool is_escaped = false;
    for (size_t end = at + 1; (end = after_splices(text, end)) < text.length; end++) {
        char next = text.start[end];
        if (next == text.start[at] && !is_escaped)
            return end + 1 - at;
        if (next == '\n' && !may_span_lines)
            break;
        is_escaped = next == '\\' && !is_escaped;
    }
    return 0;
}

/* Each ..._end() gives the offset after the piece that starts at `at`, or `at` if there is none. */
static size_t c_comment_end(Span text, size_t at) {
    if (text.start[at] != '/')
        return at;
    size_t end = after_splices(text, at + 1);
    if (byte_at(text, end) == '/') {
        while (byte_at(text, end) != '\n')
            end = after_splices(text, end + 1);
        return end;
    }
    if (byte_at(text, end) != '*')
        return at;
    for (end++; end < text.length; end++)
        if (text.start[end] == '*' && byte_at(text, after_splices(text, end + 1)) == '/')
            return after_splices(text, end + 1) + 1;
    return UNCLOSED;
}

/* The ' in 1'000, and in OCaml's x', opens nothing. */
static size_t word_end(Span text, size_t at, bool has_primes) {
    size_t end = at;
    while (isalnum((unsigned char)byte_at(text, end)) || is_one_of(byte_at(text, end), "_.") ||
           (end > at && has_primes && byte_at(text, end) == '\'' && text.start[end - 1] != '.'))
        end++;
    return end;
}

/* A quote that is not closed is a lone character, as in Rust's &'a str. */
static size_t c_piece_end(Span text, size_t at) {
    char first = text.start[at];
    if (first == '"' || first == '\'')
        return at + quoted_length(text, at, false);
    if (first == '\\' && is_one_of(byte_at(text, at + 1), "'\"{}[]<>"))
        return at + 2;
    if (has_at(text, at, "<<%"))
        return at + 3;
    return first == '/' ? c_comment_end(text, at)
                        : word_end(text, at, isdigit((unsigned char)first));
}

static size_t regular_expression_end(Span text, size_t at) {
    bool is_in_class = false;
    for (size_t end = at + 1; end - at < LONGEST_REGULAR_EXPRESSION; end++) {
        char next = byte_at(text, end);
        if (next == '\n')
            break;
        if (next == '/' && !is_in_class)
            return end + 1;
        is_in_class = next == '[' || (is_in_class && next != ']');
        end += next == '\\';
    }
    return at;
}

/* Where an operand is due, a slash starts a regular expression. */
static size_t javascript_piece_end(Span text, size_t at, char previous) {
    size_t end = c_piece_end(text, at);
    if (end == at && text.start[at] == '/' && is_one_of(previous, "(,=:[!&|?{;"))
        return regular_expression_end(text, at);
    return text.start[at] == '`' ? at + quoted_length(text, at, true) : end;
}

/* Any ' but a character's starts a type variable. Comments nest, so the caller sees to them. */
static size_t ocaml_piece_end(Span text, size_t at) {
    if (text.start[at] == '"') {
        size_t length = quoted_length(text, at, true);
        return length ? at + length : text.length;
    }
    if (has_at(text, at, "'\\"))
        return at + quoted_length(text, at, false);
    if (text.start[at] == '\'' && byte_at(text, at + 2) == '\'')
        return at + 3;
    return word_end(text, at, true);
}

static size_t piece_end(Span text, size_t at, CodeLanguage language, char previous) {
    size_t end = language == CODE_C            ? c_piece_end(text, at)
                 : language == CODE_JAVASCRIPT ? javascript_piece_end(text, at, previous)
                                               : ocaml_piece_end(text, at);
    return end > at ? end : at + 1;
}

size_t c_piece_length(const char *code, size_t length) {
    size_t end = length ? piece_end((Span){code, length}, 0, CODE_C, '\0') : 0;
    return end < length ? end : length;
}

CodeEnd find_code_end(Span text, size_t at, const char *opening, const char *closing,
                      CodeLanguage language) {
    bool nests = *opening != '%';
    bool has_digraphs = language == CODE_C && *opening == '{'; /* <% and %> for the braces */
    bool is_ocaml_code = language == CODE_OCAML && *opening != '(';
    char previous = '{';
    for (long depth = 1; at < text.length;) {
        size_t end = at + 2;
        if (is_ocaml_code && has_at(text, at, "(*")) {
            CodeEnd comment = find_code_end(text, end, "(*", "*)", language);
            end = comment.is_closed ? comment.offset : UNCLOSED;
        } else if (is_ocaml_code && has_at(text, at, "{|")) {
            end = span_find(text, end, "|}") + 2;
        } else if (has_at(text, at, closing)) {
            end = at + strlen(closing);
            if (--depth <= 0)
                return (CodeEnd){.is_closed = true, .offset = end};
        } else if (nests && has_at(text, at, opening)) {
            end = at + strlen(opening);
            depth++;
        } else if (has_digraphs && (has_at(text, at, "<%") || has_at(text, at, "%>"))) {
            depth += text.start[at] == '<' ? 1 : -1;
        } else {
            end = piece_end(text, at, language, previous);
        }
        if (end == UNCLOSED)
            return (CodeEnd){.is_in_comment = true, .offset = at};
        if (!isspace((unsigned char)text.start[at]) && c_comment_end(text, at) == at)
            previous = text.start[at];
        at = end;
    }
    return (CodeEnd){0};
}
