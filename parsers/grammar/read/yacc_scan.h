/* The tokens of a Yacc file. A piece of C is one token. */
#pragma once

#include <stdint.h>

#include "lexer/base/text.h"
#include "lexer/token.h"
#include "parsers/grammar/read/messages.h"

typedef enum {
    YACC_NAME,
    YACC_CHARACTER, /* 'a' */
    YACC_STRING,    /* "a" */
    YACC_LEFT_SIDE, /* a name that has a colon after it */
    YACC_NUMBER,
    YACC_DIRECTIVE,
    YACC_SECTION,  /* %% */
    YACC_TAG,      /* <type> */
    YACC_CODE,     /* { ... } and %?{ ... } */
    YACC_PROLOGUE, /* %{ ... %} */
    YACC_LABEL,    /* [name] */
    YACC_MARK,     /* one of | ; = , */
    YACC_END,
} YaccKind;

typedef struct {
    YaccKind kind;
    uint32_t offset, length;
    int symbol; /* for the reader to fill in */
} YaccToken;

/* A line `#line 12 "file"`, which says where the text after it came from. */
typedef struct {
    size_t offset; /* of the next line */
    size_t line;
    Span file; /* with its quotes; of no length if no mark so far has named one */
} LineMark;

typedef struct {
    const char *source;
    size_t length;
    LIST(YaccToken) tokens; /* those before the second %%, or before an error, and then YACC_END */
    LIST(LineMark) line_marks;
    bool has_sections;
    size_t epilogue; /* the offset after the second %%, or 0 */
    char *error;     /* why the scan stopped at YACC_END, or NULL */
    size_t error_offset;
} YaccScan;

YaccScan scan_yacc(const char *source, size_t length);
void yacc_scan_free(YaccScan *scan);

static inline Span yacc_token_text(const YaccScan *scan, const YaccToken *token) {
    return (Span){scan->source + token->offset, token->length};
}

/* Whether the token is that text. In a directive, as for Bison, _ may stand for -. */
bool yacc_token_is(const YaccScan *scan, const YaccToken *token, const char *text);
/* A decimal or hexadecimal token's value, or -1 if it is malformed or no int. */
int yacc_number(const YaccScan *scan, const YaccToken *token);

typedef enum {
    LITERAL_BYTES,     /* what it is to a C compiler */
    LITERAL_PRINTABLE, /* the same, but unprintable characters are left as escapes */
    LITERAL_DISTINCT,  /* and so is a backslash, which tells "\n" from "\\n" */
} LiteralForm;

/* Replaces `text` by what is between the quotes of a character or string literal. */
void decode_literal(Span literal, LiteralForm form, Text *text);
/* Such as \q, which decode_literal() takes for q. */
bool has_unknown_escape(Span literal);

/* The length of the comment, literal, word or lone character that some C starts with. */
size_t c_piece_length(const char *code, size_t length);
