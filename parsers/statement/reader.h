/* From a line of text to parsed statements, with any of the parsers.
 *
 *     line       2 × (3 + 4); 5
 *     folded     2 * (3 + 4); 5                          lookalikes become ASCII
 *     tokens     NUMBER MUL LPAR NUMBER ADD NUMBER RPAR  one statement; nesting.c bounds its depth
 *     nodes      2 3 4 + *                               postfix, from the parser
 *
 * A parser that rejects a statement does not say why. syntax_error.c and hints.c word the message,
 * which is thus the same for all parsers, and its column is counted in the line as given.
 *
 * Buffers are kept from line to line, so reading allocates only for a line longer than any before.
 */
#pragma once

#include "lexer/scanner.h"
#include "parsers/parser.h"
#include "parsers/statement/error.h"
#include "parsers/statement/joined.h"

enum { LINE_LIMIT = 64 << 20 };

/* One place in a line, as given and as folded. */
typedef struct {
    size_t given, folded;
    size_t characters; /* before it */
} LinePosition;

typedef enum { NAME_IS_UNKNOWN, NAME_IS_VALUE, NAME_IS_FUNCTION } NameRole;

typedef struct Reader {
    const Parser *parser; /* both may be changed between statements */
    Language language;
    /* Is offered each line before flex. NULL, as in a new reader, leaves them all to flex. */
    const VectorScanner *vector_scanner;
    /* For hints: `pi r` lacks a `*`, and `sin r` parentheses. NULL if no names are known. */
    NameRole (*role_of)(const struct Reader *reader, Span name);

    /* The current statement. */
    Tokens tokens;
    Node *nodes;
    size_t node_count;

    Span given;
    JoinedLine joined; /* a Script builds it here, and may then give it as the line */
    char *folded;
    size_t folded_length;
    size_t next_statement;
    bool has_tokens_ready; /* the vector scanner has already taken the line's first statement */
    bool was_cut_in_parentheses; /* the current statement is bad, and a `;` there ended it */
    bool has_lone_parenthesis;   /* a `(` in this line was found never to close */
    LinePosition counted;        /* so that many errors on one long line take linear time */
    uint32_t *stack;
    size_t folded_capacity, node_capacity, stack_capacity;
} Reader;

typedef enum { READ_STATEMENT, READ_ERROR, READ_DONE } ReadStatus;

Reader reader_new(const Parser *parser, Language language);
void reader_free(Reader *reader);

/* Those that this processor can run, the fastest first, and then NULL. There may be none. */
const VectorScanner *const *vector_scanners(void);

/* `text` holds no line end, and must last until the line's statements have been read. On failure
 * the error is located, and the line has no statements. */
bool reader_start_line(Reader *reader, const char *text, size_t length, Error *error);

/* Scans and parses the line's next statement, skipping empty ones. Its error is located. */
ReadStatus reader_next(Reader *reader, Error *error);

/* The two halves of reader_next(), for callers that want the tokens of a bad statement too. */
ReadStatus reader_scan(Reader *reader, Error *error);
bool reader_parse(Reader *reader, Error *error);

/* The current statement's tokens, with room for any parser to work on them. */
static inline ParseJob reader_job(const Reader *reader) {
    return (ParseJob){reader->tokens.kinds, reader->tokens.count, reader->nodes, reader->stack};
}

/* Whether the line is made of several. */
static inline bool reader_has_joined_line(const Reader *reader) {
    return reader->joined.parts.count > 1 && reader->given.start == reader->joined.text.items;
}

/* Moves a position forward to an offset in the folded line. */
LinePosition reader_advance(const Reader *reader, LinePosition at, size_t folded_offset);
LinePosition reader_token_position(Reader *reader, size_t token);
/* A token of the current statement as the user wrote it. */
Span reader_token_text(Reader *reader, size_t token);
/* The same for the tokens from `first` to `last`, with what lies between them. */
Span reader_tokens_text(Reader *reader, size_t first, size_t last);
/* Fills in the place of an error at a token of the current statement, or at a position. */
void locate_error(Reader *reader, Error *error);
void locate_position(const Reader *reader, LinePosition position, Error *error);

/* Splits the first line off `text`. A line ends at LF, CRLF or a lone CR. */
Span take_line(Span *text);
