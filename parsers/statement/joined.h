/* Lines as they were written, and one line made by joining several.
 *
 *     3 | total = 1200  # rent
 *     4 |   + 300 \                         total = 1200   + 300 * 2  # twice
 *     5 | * 2  # twice                      ^3           ^4      ^5
 *
 * The reader takes the joined line as it would any other. Where each part came from is kept, so
 * that a message can name the line and column that the user sees. */
#pragma once

#include "lexer/base/list.h"
#include "lexer/token.h"

/* For `SourceLine.following`. A byte that has not arrived yet could be a blank, so it counts as
 * one. */
enum { NO_MORE_LINES = -1, NOT_YET_KNOWN = ' ' };

typedef struct {
    Span text;     /* without its end */
    size_t number; /* from 1 */
    int following; /* the first byte of the next line */
    bool after_cr; /* the line before ended in a CR with no LF */
    bool guessed;  /* its encoding was */
    Span ahead;    /* what has arrived of the lines after it; may be left empty */
} SourceLine;

typedef struct {
    size_t number;
    uint32_t offset, characters; /* before it in the joined line */
    bool guessed;
} JoinedPart;

/* All zeros is an empty one. */
typedef struct {
    LIST(char) text;
    LIST(JoinedPart) parts;
    size_t code_end; /* where the last part's `\` or comment starts */
} JoinedLine;

/* Adds a line, of which `code` bytes come before any `\` or comment. Those stay until the next part
 * comes, or joined_trim(). Text is kept only until there are more than `limit` bytes. False when
 * out of memory. */
bool joined_add(JoinedLine *joined, const SourceLine *line, size_t code, size_t limit);
void joined_trim(JoinedLine *joined);
void joined_free(JoinedLine *joined);

/* The part that holds an offset in the joined line. */
const JoinedPart *joined_part_at(const JoinedLine *joined, size_t offset);
/* The part that has this line number, as a line again. */
SourceLine joined_line_numbered(const JoinedLine *joined, size_t number);
