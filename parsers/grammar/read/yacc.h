/* Yacc and Bison files. */
#pragma once

#include <stdint.h>

#include "parsers/grammar/grammar.h"
#include "parsers/grammar/read/messages.h"

/* Reads the source of `messages`. NULL after an error. */
Grammar *read_yacc(Messages *messages);

typedef enum {
    YACC_NAME,
    YACC_CHARACTER, /* 'a' */
    YACC_STRING,    /* "a" */
    YACC_LEFT_SIDE, /* a name that has a colon after it */
    YACC_NUMBER,
    YACC_DIRECTIVE,
    YACC_SECTION,   /* %% */
    YACC_TAG,       /* <type> */
    YACC_CODE,      /* { ... } and %?{ ... } */
    YACC_PROLOGUE,  /* %{ ... %} */
    YACC_REFERENCE, /* [name] */
    YACC_MARK,      /* one of | ; = , */
    YACC_END,
} YaccKind;

typedef struct {
    YaccKind kind;
    uint32_t offset, length;
} YaccToken;

typedef LIST(YaccToken) YaccTokens;

/* The tokens before the second %%, or before an error, and then YACC_END. */
YaccTokens scan_yacc(Messages *messages);
/* Replaces `text` by a literal's contents. Escapes are undone, but for unprintable characters. */
void yacc_literal_text(const char *source, YaccToken token, Text *text);
