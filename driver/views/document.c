#include "driver/views/document.h"

#include <stdlib.h>
#include <string.h>

#include "driver/views/escape.h"
#include "driver/views/latex.h"
#include "driver/views/wrap.h"
#include "lexer/base/text.h"

typedef struct {
    const char *before, *after;
} Wrapping;

typedef struct {
    Escape escape;
    Wrapping heading, paragraph, lines, line;
} Markup;

static const Markup *markup_for(Format format) {
    static const Markup text = {ESCAPE_TERMINAL, {"", "\n"}, {"", "\n"}, {"", ""}, {"", "\n"}};
    static const Markup csv = {ESCAPE_CSV, {"", "\n"}, {"", "\n"}, {"", ""}, {"", "\n"}};
    static const Markup markdown = {
        ESCAPE_MARKDOWN, {"## ", "\n"}, {"", "\n"}, {"", ""}, {"    ", "\n"}};
    static const Markup latex = {ESCAPE_LATEX,
                                 {"\\subsection*{", "}\n"},
                                 {"", "\n"},
                                 {"{\\small\\ttfamily\\def\\ensuremath#1{\\makebox[.525em]{$#1$}}"
                                  "\\obeyspaces\\parskip0pt%\n",
                                  "}\n"},
                                 {"\\mbox{", "}\\par\n"}};
    static const Markup html = {
        ESCAPE_HTML, {"<h3>", "</h3>\n"}, {"<p>", "</p>\n"}, {"<pre>", "</pre>\n"}, {"", "\n"}};
    switch (format) {
    case FORMAT_MARKDOWN: return &markdown;
    case FORMAT_LATEX: return &latex;
    case FORMAT_HTML: return &html;
    case FORMAT_CSV: return &csv;
    default: return &text;
    }
}

Document document_begin(FILE *out, Format format) {
    if (format == FORMAT_LATEX)
        fputs(latex_preamble, out);
    return (Document){out, format, false};
}

void document_end(Document *document) {
    if (document->format == FORMAT_LATEX)
        fputs("\n\\end{document}\n", document->out);
}

static void begin_block(Document *document) {
    if (document->needs_gap)
        fputc('\n', document->out);
    document->needs_gap = true;
}

static void write_block(Document *document, Wrapping wrapping, Style wanted, const char *format,
                        va_list arguments) {
    FILE *out = document->out;
    bool is_styled = document->format == FORMAT_TEXT && wanted != STYLE_PLAIN;
    Text text = {0};
    text_format_list(&text, format, arguments);
    begin_block(document);
    fputs(is_styled ? style(out, wanted) : wrapping.before, out);
    if (document->format == FORMAT_TEXT)
        write_wrapped(out, text.bytes, 0);
    else
        write_escaped(out, markup_for(document->format)->escape, text.bytes);
    fprintf(out, "%s%s", is_styled ? style(out, STYLE_PLAIN) : "", wrapping.after);
    free(text.bytes);
}

void document_heading(Document *document, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_block(document, markup_for(document->format)->heading, STYLE_NOTE, format, arguments);
    va_end(arguments);
    document->needs_gap = document->format == FORMAT_MARKDOWN;
}

void document_paragraph(Document *document, const char *format, ...) {
    if (document->format == FORMAT_CSV)
        return;
    va_list arguments;
    va_start(arguments, format);
    write_block(document, markup_for(document->format)->paragraph, STYLE_PLAIN, format, arguments);
    va_end(arguments);
}

void document_lines(Document *document, const char *lines) {
    if (document->format == FORMAT_CSV)
        return;
    const Markup *markup = markup_for(document->format);
    /* Markdown takes an indented block as it stands. */
    Escape escape = markup->escape == ESCAPE_MARKDOWN ? ESCAPE_TERMINAL : markup->escape;
    begin_block(document);
    fputs(markup->lines.before, document->out);
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        fputs(markup->line.before, document->out);
        write_escaped_bytes(document->out, escape, lines, length);
        fputs(markup->line.after, document->out);
        lines += length + (lines[length] == '\n');
    }
    fputs(markup->lines.after, document->out);
}

void document_table(Document *document, Table *table) {
    begin_block(document);
    write_table(document->out, table, document->format);
    table_free(table);
}
