/* The scanner for BNF. A lexeme is a stretch of the source, and may hold several symbols. */
#pragma once

#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/messages.h"

typedef enum {
    LEXEME_BARE,
    LEXEME_QUOTED,
    LEXEME_EMPTY, /* the word of --empty, or a comment that says "empty" */
    LEXEME_ANGLED,
    LEXEME_BAR,
    LEXEME_ARROW,
    LEXEME_STOP, /* the . that ends a Grammophone rule */
    LEXEME_END,
} LexemeKind;

typedef struct {
    uint32_t offset, length; /* with any quotes or brackets */
    uint8_t kind;
    uint8_t indent;   /* of its line, up to 255 */
    bool starts_line; /* or, with stops, a rule */
    bool after_blank;
} Lexeme;

typedef struct {
    const char *source;
    size_t length;
    const char *empty; /* one more spelling of ε, or NULL */
    bool has_stops;    /* Grammophone: rules end with a stop, not with their line */
    Lexeme heading;    /* the S of an opening G[S]:, which names the start symbol; or all zeros */
    LIST(Lexeme) list; /* ends with LEXEME_END; the caller frees the items */
} Lexemes;

/* Scans the source of `messages`, stopping at an error. */
Lexemes scan_bnf(Messages *messages, bool has_stops, const char *empty);

/* Replaces `text` by what the lexeme names: no quotes, and look-alikes in a bare one made plain. */
const char *lexeme_text(const Lexemes *lexemes, Lexeme lexeme, Text *text);
bool lexeme_is(const Lexemes *lexemes, Lexeme lexeme, const char *bare);

static inline bool is_symbol_lexeme(Lexeme lexeme) {
    return lexeme.kind <= LEXEME_ANGLED;
}
