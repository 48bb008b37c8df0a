/* This folder shows tables, trees and graphs, and knows nothing of grammars. A command builds one
 * once, and --format picks the writer: the cells "E" and "a, b" become `| E | a, b |` in Markdown
 * and `E,"a, b"` in CSV. escape.c keeps the user's text from turning into markup.
 *
 * A document is headings, paragraphs and tables, one after another, as text, Markdown, a whole
 * LaTeX file, or a fragment of HTML. CSV keeps only the headings and tables. */
#pragma once

#include "driver/views/table.h"

typedef struct {
    FILE *out;
    Format format;
    bool needs_gap; /* before the next block */
} Document;

Document document_begin(FILE *out, Format format);
void document_end(Document *document);

void document_heading(Document *document, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void document_paragraph(Document *document, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Lines, each ended by '\n', whose spacing matters. */
void document_lines(Document *document, const char *lines);
/* Writes the table and frees it. */
void document_table(Document *document, Table *table);
