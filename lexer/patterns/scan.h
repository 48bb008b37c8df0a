/* Cutting a stream of UTF-8 into tokens, in memory that grows only with the longest of them:
 *
 *     Scan scan = scan_text(scanner, "x = 1", 5);
 *     while (scan_next(&scan) != scanner->end_kind)
 *         use(scan.text, scan.length, scan_position(&scan, scan_offset(&scan)));
 *     scan_free(&scan);
 */
#pragma once

#include "lexer/base/ints.h"
#include "lexer/patterns/lexicon.h"

/* Kinds of token are the caller's own numbers from 0, or one of these. */
enum {
    KIND_UNKNOWN = -1, /* a rule gave a token that the caller has no number for */
    KIND_FAULT = -2,   /* text that no rule matches, or that one forbids; see scan_complaint() */
    KIND_HIDDEN = -3,  /* on another channel; only if the scan `shows_hidden` */
};

/* A lexicon that is ready to run. Its DFA grows as it is used, and serves one scan after another.
 */
typedef struct {
    Lexicon *lexicon;
    struct Dfa *dfa;
    int *kinds;               /* for each rule that yields a token; KIND_UNKNOWN until set */
    int character_kinds[256]; /* for YIELD_CHARACTER, by the first byte; likewise */
    int end_kind;
} TextScanner;

/* Shares the lexicon, which must not change any more. */
TextScanner *text_scanner_new(Lexicon *lexicon, int end_kind) __attribute__((returns_nonnull));
void text_scanner_free(TextScanner *scanner);

/* Puts at most SCAN_BLOCK bytes at `out`, and returns how many: 0 only at the end. */
typedef size_t ReadText(void *source, char *out);
enum { SCAN_BLOCK = 64 << 10 };

typedef struct {
    size_t line, column; /* from 1; columns count characters, and a bad byte is one */
} TextPosition;

typedef struct {
    /* The last token. Its text is not NUL-terminated, and lasts until the next scan_next(). */
    const char *text;
    size_t length;
    int rule; /* that matched, or -1 */

    /* The caller may set these at any time. */
    bool shows_hidden;
    bool is_plain;    /* use only the textbook's loop */
    size_t keep_from; /* text from this offset on stays at hand; SIZE_MAX at first */

    /* The rest is private. */
    TextScanner *scanner;
    ReadText *read;
    void *source;
    const char *unread; /* for scan_text() */
    size_t unread_length;
    char *buffer, *next, *limit;
    size_t capacity, buffer_offset;
    bool is_drained, has_ended;
    int mode;
    Ints mode_stack;
    const char *complaint;
    size_t empty_offset; /* of the last empty match */
    int empty_mode, empty_count;
    Interner dead_ends; /* states and offsets from which no match can be reached */
    size_t dead_ends_until, dead_ends_era;
    size_t counted_offset; /* the last that scan_position() was asked for */
    TextPosition counted, buffer_position;
} Scan;

Scan scan_stream(TextScanner *scanner, ReadText *read, void *source);
/* The text must outlast the scan. A token starts at `text + scan_offset()`. */
Scan scan_text(TextScanner *scanner, const char *text, size_t length);
void scan_free(Scan *scan);

/* The kind of the next token. From the end of the input on, that is `end_kind`, with no text. */
int scan_next(Scan *scan);

/* Of the last token, in bytes from the start of the input. */
static inline size_t scan_offset(const Scan *scan) {
    return scan->buffer_offset + (size_t)(scan->text - scan->buffer);
}

/* These take an offset that is at hand: in the last token, or from `keep_from` up to there. Lines
 * are counted only when asked for, and quickest when offsets rise. A line ends with LF. */
TextPosition scan_position(Scan *scan, size_t offset);

typedef struct {
    const char *text; /* lasts until the scan is next used */
    size_t length;
    size_t before; /* how many of its bytes come before the offset */
} Excerpt;

/* The line around an offset, without its end, and at most SCAN_CONTEXT bytes each way. It may read
 * on, which moves `scan->text`. */
Excerpt scan_excerpt(Scan *scan, size_t offset);
enum { SCAN_CONTEXT = 1024 };

/* After KIND_FAULT, what is wrong, such as "no token matches '@'". The caller frees it. */
char *scan_complaint(const Scan *scan);
