/* The scanner toolkit of the readers that work straight on the text, with no list of tokens, and so
 * meet the earliest error first. A cursor rests at the start of a token: taking one also skips the
 * blanks and comments after it. To look ahead, work on a copy. After an error it sees nothing. */
#pragma once

#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/code.h"
#include "parsers/grammar/read/common/messages.h"

typedef enum {
    COMMENTS_BLOCK = 1,      /* as this one */
    COMMENTS_SLASHES = 2,    /* from two slashes to the end of the line */
    COMMENTS_HASH = 4,       /* likewise from #, but for a character code such as #x20 */
    COMMENTS_WHOLE_LINE = 8, /* those two, but only where they start a line */
    COMMENTS_ISO = 16,       /* (* nested *), but for the operators in (*|/) */
    COMMENTS_OCAML = 32,     /* (* nested, and minding strings *) */
    COMMENTS_C = COMMENTS_BLOCK | COMMENTS_SLASHES,
} CommentStyles;

typedef struct {
    const char *source; /* that of `messages`, or a copy with parts blanked out */
    size_t length;
    Messages *messages;
    unsigned comments;
    size_t at;
    size_t last_end;    /* of the token before */
    bool starts_line;   /* no token comes before this one on its line */
    bool after_comment; /* one lies between the two tokens */
} Cursor;

Cursor cursor_new(const char *source, size_t length, unsigned comments, Messages *messages);

/* Past the end there are NULs. */
char cursor_peek(const Cursor *cursor, size_t ahead);
bool cursor_at_end(const Cursor *cursor);
bool cursor_sees(const Cursor *cursor, const char *text);
/* The length of the name `ahead` bytes on: letters, digits and _, and `inner` ones between them. */
size_t cursor_name_length(const Cursor *cursor, size_t ahead, const char *inner);
/* How far it is to `text`, looking from `ahead` up to the end of a line of sensible length; or 0.
 */
size_t cursor_find_on_line(const Cursor *cursor, size_t ahead, const char *text);

/* Takes `length` bytes as a token. */
Span cursor_advance(Cursor *cursor, size_t length);
void cursor_skip_line(Cursor *cursor);
/* These take the token if it is there. A word is not followed by more of a name. */
bool cursor_take(Cursor *cursor, const char *text);
bool cursor_take_word(Cursor *cursor, const char *word);
Span cursor_take_name(Cursor *cursor, const char *inner); /* empty if there is none */
/* A string or character in quotes, with C's escapes, whose contents replace `text`. */
bool cursor_take_literal(Cursor *cursor, Text *text);

/* Adds the error "expected `what`, found ..." and returns false. */
bool cursor_expected(Cursor *cursor, const char *what);
bool cursor_expect(Cursor *cursor, const char *text);
/* Adds the error that the token at `opening`, of that length, is not closed. Returns false. */
bool cursor_unclosed(Cursor *cursor, size_t opening, size_t length);

/* Skips any code in these brackets, which nest, minding its strings and comments. */
bool cursor_skip_code(Cursor *cursor, const char *opening, const char *closing,
                      CodeLanguage language);
/* Skips any stretch between these delimiters, whatever it holds. */
bool cursor_skip_between(Cursor *cursor, const char *opening, const char *closing);
