/* The scanner for every notation but Yacc's. */
#pragma once

#include <stdint.h>

#include "parsers/base/text.h"
#include "parsers/grammar/read/messages.h"

typedef enum {
    WORD_BARE,
    WORD_QUOTED,
    WORD_ANGLED,
    WORD_BAR,
    WORD_ARROW,
    WORD_STOP, /* the . that ends a Grammophone rule */
    WORD_END,
} WordKind;

typedef struct {
    uint32_t offset, length; /* with any quotes or brackets */
    uint8_t kind;
    uint8_t indent;   /* of its line, up to 255 */
    bool starts_line; /* or, with stops, a rule */
    bool after_blank;
} Word;

typedef struct {
    const char *source;
    size_t length;
    bool has_stops;  /* Grammophone: rules end with a stop, not with their line */
    Word heading;    /* the S of an opening G[S]:, which names the start symbol; or all zeros */
    LIST(Word) list; /* ends with WORD_END; the caller frees the items */
} Words;

/* Scans the source of `messages`, stopping at an error. */
Words scan_words(Messages *messages, bool has_stops);

/* Replaces `text` by what the word names: no quotes, and look-alikes in a bare word made plain. */
const char *word_text(const Words *words, Word word, Text *text);
bool word_is(const Words *words, Word word, const char *bare);

static inline bool is_symbol_word(Word word) {
    return word.kind <= WORD_ANGLED;
}

/* Spaces of any width; not a line end. */
bool is_blank(uint32_t code);
