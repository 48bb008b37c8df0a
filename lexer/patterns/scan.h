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
#include "lexer/patterns/window.h"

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
    LIST(struct Shortcut) shortcuts; /* scan.c's own, for each state of the DFA */
    size_t era;                      /* of the DFA, when those were made */
} TextScanner;

/* Shares the lexicon, which must not change any more. */
TextScanner *text_scanner_new(Lexicon *lexicon, int end_kind) __attribute__((returns_nonnull));
void text_scanner_free(TextScanner *scanner);

typedef struct {
    /* The last token. Its text is not NUL-terminated, and lasts until the next scan_next(). */
    const char *text;
    size_t length;
    int rule; /* that matched, or -1 */

    /* The caller may set these: the first two before the first token, the last at any time. */
    bool shows_hidden;
    bool is_plain;    /* use only the textbook's loop */
    size_t keep_from; /* text from this offset on stays at hand; SIZE_MAX at first */

    /* The rest is private. */
    TextScanner *scanner;
    TextWindow window;
    int quick_start;  /* the state from which the next token may take the shortcut, or 0 */
    bool minds_lines; /* but not at the start of a line */
    int mode;
    Ints mode_stack;
    bool has_ended;
    const char *complaint;
    size_t blameless;    /* the bytes of a bad quotation after the place where it went wrong */
    size_t empty_offset; /* of the furthest empty match */
    int empty_count;     /* how many there have been since */
    Interner dead_ends;  /* states and offsets from which no match can be reached */
    size_t dead_ends_until, dead_ends_expiry, dead_ends_era;
} Scan;

Scan scan_stream(TextScanner *scanner, ReadText *read, void *source);
/* The text must outlast the scan. A token starts at `text + scan_offset()`. */
Scan scan_text(TextScanner *scanner, const char *text, size_t length);
void scan_free(Scan *scan);

/* The kind of the next token. From the end of the input on, that is `end_kind`, with no text. */
int scan_next(Scan *scan);

/* Of the last token, in bytes from the start of the input. */
static inline size_t scan_offset(const Scan *scan) {
    return window_offset(&scan->window, scan->text);
}

/* These take an offset that is at hand: in the last token, or from `keep_from` up to there. Lines
 * are counted only when asked for, and quickest when offsets rise. A line ends with LF. */
TextPosition scan_position(Scan *scan, size_t offset);

/* The line around an offset, without its end, and at most SCAN_CONTEXT bytes each way. It may read
 * on, which moves `scan->text`. */
LineExcerpt scan_excerpt(Scan *scan, size_t offset);

/* After KIND_FAULT, what is wrong, such as "no token matches '@'". The caller frees it. */
char *scan_complaint(const Scan *scan);
