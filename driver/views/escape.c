#include "driver/views/escape.h"

#include <string.h>

#include "driver/io/terminal.h"
#include "driver/views/latex.h"
#include "lexer/utf8.h"

/* Writes a character and returns true, or returns false if it can stand as it is. */
typedef bool (*Escaper)(FILE *out, uint32_t code);

static bool is_one_of(uint32_t code, const char *characters) {
    return code > 0 && code < 0x80 && strchr(characters, (int)code);
}

static bool is_unprintable(uint32_t code) {
    return code < ' ' || code == UTF8_INVALID || code == 0xFFFE || code == 0xFFFF ||
           is_control_character(code);
}

static bool escape_unprintable(FILE *out, uint32_t code) {
    if (!is_unprintable(code))
        return false;
    if (code < ' ')
        write_visible(out, &(char){(char)code}, 1);
    else
        fputs("\uFFFD", out);
    return true;
}

static bool escape_html(FILE *out, uint32_t code) {
    switch (code) {
    case '&': fputs("&amp;", out); return true;
    case '<': fputs("&lt;", out); return true;
    case '>': fputs("&gt;", out); return true;
    case '"': fputs("&quot;", out); return true;
    case '\'': fputs("&#39;", out); return true;
    default: return escape_unprintable(out, code);
    }
}

static bool escape_markdown(FILE *out, uint32_t code) {
    if (is_one_of(code, "&<>"))
        return escape_html(out, code);
    if (!is_one_of(code, "\\`*_[]|~$#"))
        return escape_unprintable(out, code);
    fprintf(out, "\\%c", (char)code);
    return true;
}

static bool escape_csv(FILE *out, uint32_t code) {
    if (code != '"')
        return escape_unprintable(out, code);
    fputs("\"\"", out);
    return true;
}

static bool escape_json(FILE *out, uint32_t code) {
    if (code == '"' || code == '\\')
        fprintf(out, "\\%c", (char)code);
    else if (code == '\n' || code == '\t')
        fputs(code == '\n' ? "\\n" : "\\t", out);
    else if (is_unprintable(code) || code == 0x2028 || code == 0x2029)
        fprintf(out, "\\u%04x", code > 0xFFFF ? 0xFFFD : code);
    else
        return false;
    return true;
}

static bool escape_json_in_html(FILE *out, uint32_t code) {
    if (!is_one_of(code, "<>&"))
        return escape_json(out, code);
    fprintf(out, "\\u%04x", code);
    return true;
}

/* Graphviz expands HTML entities even in plain labels. */
static bool escape_dot(FILE *out, uint32_t code) {
    if (code == '&')
        return escape_html(out, code);
    if (code != '"' && code != '\\')
        return escape_unprintable(out, code);
    fprintf(out, "\\%c", (char)code);
    return true;
}

static void write_with(FILE *out, Escaper escape, const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        Utf8Char character = utf8_decode(text + at, length - at);
        if (!escape(out, character.code))
            for (size_t i = 0; i < character.size; i++)
                putc_unlocked(text[at + i], out);
        at += character.size;
    }
}

/* Octal escapes also break up trigraphs and the two ends of a comment. */
static void write_c(FILE *out, const char *text, size_t length) {
    for (size_t at = 0; at < length; at++) {
        unsigned char byte = (unsigned char)text[at];
        char previous = at > 0 ? text[at - 1] : '\0';
        bool completes_pair = (previous == '?' && byte == '?') ||
                              (previous == '*' && byte == '/') || (previous == '/' && byte == '*');
        if (byte == '"' || byte == '\\')
            fprintf(out, "\\%c", byte);
        else if (byte < ' ' || byte > '~' || completes_pair)
            fprintf(out, "\\%03o", byte);
        else
            fputc(byte, out);
    }
}

static size_t span_of(const char *text, size_t length, const char *characters) {
    size_t span = 0;
    while (span < length && is_one_of((unsigned char)text[span], characters))
        span++;
    return span;
}

/* Digits with at most one point among them, and perhaps an exponent. */
static bool is_unsigned_number(const char *text, size_t length) {
    static const char digits[] = "0123456789";
    size_t whole = span_of(text, length, digits), at = whole;
    size_t point = at < length && text[at] == '.';
    size_t fraction = span_of(text + at + point, length - at - point, digits);
    at += point + fraction;
    if (whole + fraction == 0 || at == length || text[at] != 'e')
        return whole + fraction > 0 && at == length;
    at++;
    at += at < length && is_one_of((unsigned char)text[at], "+-");
    return at < length && at + span_of(text + at, length - at, digits) == length;
}

/* A spreadsheet runs what starts with one of = + - @, unless it is a signed number. */
static bool is_formula(const char *text, size_t length) {
    size_t start = span_of(text, length, " \t");
    if (length - start < 2 || !span_of(text + start, 1, "=+-@"))
        return false;
    return span_of(text + start, 1, "=@") ||
           !is_unsigned_number(text + start + 1, length - start - 1);
}

static void write_csv(FILE *out, const char *text, size_t length) {
    bool needs_quotes = memchr(text, ',', length) || memchr(text, '"', length);
    fputs(needs_quotes ? "\"" : "", out);
    fputs(is_formula(text, length) ? "'" : "", out);
    write_with(out, escape_csv, text, length);
    fputs(needs_quotes ? "\"" : "", out);
}

void write_escaped_bytes(FILE *out, Escape language, const char *text, size_t length) {
    switch (language) {
    case ESCAPE_TERMINAL: write_visible(out, text, length); break;
    case ESCAPE_MARKDOWN: write_with(out, escape_markdown, text, length); break;
    case ESCAPE_LATEX: write_latex_text(out, text, length); break;
    case ESCAPE_CSV: write_csv(out, text, length); break;
    case ESCAPE_JSON: write_with(out, escape_json, text, length); break;
    case ESCAPE_JSON_IN_HTML: write_with(out, escape_json_in_html, text, length); break;
    case ESCAPE_DOT: write_with(out, escape_dot, text, length); break;
    case ESCAPE_HTML: write_with(out, escape_html, text, length); break;
    case ESCAPE_C: write_c(out, text, length); break;
    }
}

void write_escaped(FILE *out, Escape language, const char *text) {
    write_escaped_bytes(out, language, text, strlen(text));
}
