/* The tokens of a Yacc file. A piece of C is one token. */
#pragma once

#include <stdint.h>

#include "lexer/base/text.h"
#include "lexer/token.h"
#include "parsers/grammar/read/common/code.h"
#include "parsers/grammar/read/common/literal.h"
#include "parsers/grammar/read/common/messages.h"

typedef enum {
    YACC_NAME,
    YACC_CHARACTER, /* 'a' */
    YACC_STRING,    /* "a" */
    YACC_LEFT_SIDE, /* a name that has a colon after it */
    YACC_NUMBER,
    YACC_DIRECTIVE,
    YACC_SECTION,     /* %% */
    YACC_TAG,         /* <type> */
    YACC_CODE,        /* { ... } and %?{ ... } */
    YACC_PROLOGUE,    /* %{ ... %} */
    YACC_LABEL,       /* [name] */
    YACC_PUNCTUATION, /* one of | ; = , */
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
    Span file; /* with its quotes; of no length if none so far has named one */
} LineDirective;

typedef struct {
    const char *source;
    size_t length;
    LIST(YaccToken) tokens; /* those before the second %%, or before an error, and then YACC_END */
    LIST(LineDirective) line_directives;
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
