/* Headings, paragraphs and tables, one after another, as text, Markdown, a whole LaTeX file, or a
 * fragment of HTML. CSV keeps only the headings and tables. */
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
