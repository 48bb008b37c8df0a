/* The rules of a scanner: for each, a pattern, where it applies, and what a match of it does.
 *
 *     Lexicon *lexicon = lexicon_new(WRITTEN_FOR_FLEX);
 *     const Pattern *digit = pattern_range(&lexicon->arena, '0', '9');
 *     const Pattern *digits = pattern_repeat(&lexicon->arena, digit, 1, UNBOUNDED, false);
 *     lexicon_add(lexicon, (TokenRule){.pattern = digits, .token = "NUM"});
 *
 * Patterns must live in the lexicon's arena. lexicon_add() copies all else. */
#pragma once

#include "lexer/base/interner.h"
#include "lexer/patterns/pattern.h"

typedef enum {
    YIELD_TOKEN,     /* the one named by `token` or spelled as `literal` */
    YIELD_CHARACTER, /* the token that is spelled as the match's first character */
    YIELD_NOTHING,   /* skip it */
    YIELD_HIDDEN,    /* a token for another channel than the parser's */
    YIELD_MORE,      /* the text becomes the start of the next match's */
    YIELD_ERROR,     /* `complaint` says what is wrong */
    YIELD_END,       /* the input ends here */
} Yield;

/* Modes are flex's start conditions. Scanning begins in mode 0. */
typedef struct {
    enum { MODE_BEGIN, MODE_PUSH, MODE_POP } verb;
    int mode; /* but for MODE_POP */
} ModeChange;

typedef struct {
    const Pattern *pattern;  /* if it is just PATTERN_END, this is flex's <<EOF>> */
    const Pattern *trailing; /* must follow, but is left for the next match; or NULL */
    bool at_line_start;      /* ^ */
    const int *modes;        /* where the rule applies; with none, in mode 0 */
    int mode_count;

    Yield yield;
    const char *token;   /* a terminal's name, or NULL */
    const char *literal; /* its spelling, for a grammar that has no such name; or NULL */
    const char *complaint;
    const ModeChange *changes; /* made in order */
    int change_count;
    bool
        is_cut; /* flex's yyless: keep only `kept` bytes, or if that is negative, all but so many */
    int kept;

    const char *value_code; /* C that sets yylval, for a generated scanner; or NULL */
    bool loses_value;       /* the action sets yylval in a way that cannot be copied */
    const char *source;     /* the pattern as it was written, or NULL */
    size_t line;            /* where, from 1; 0 for a rule that nobody wrote */
} TokenRule;

/* Which match wins. */
typedef enum {
    /* flex and ANTLR: the longest, and then the earlier rule's. Once a rule has matched, its lazy
     * repeats go no further. */
    LONGEST_MATCH,
    /* Jison: that of the first rule that has one. Within a rule too the first choice that works is
     * taken, as by a matcher that backtracks. */
    FIRST_MATCH,
    /* lrlex, and Jison's %options flex: each rule matches as above, and then the longest wins. */
    LONGEST_OF_FIRST_MATCHES,
} MatchPolicy;

typedef enum {
    WRITTEN_AS_PATTERNS, /* %pattern and %skip, beside which other terminals stand for themselves */
    WRITTEN_FOR_FLEX,
    WRITTEN_FOR_ANTLR,
    WRITTEN_FOR_JISON,
    WRITTEN_FOR_LRLEX, /* of grmtools, whose .l files have Rust's regular expressions */
    WRITTEN_FOR_CALC,  /* a mark with no rules: calc_lexicon() makes them for a scanner */
} LexiconOrigin;

/* A %pattern line that others use by its {name}. */
typedef struct {
    const char *name, *source;
} NamedPattern;

typedef struct Lexicon {
    LIST(TokenRule) rules;
    LIST(NamedPattern) named;
    LexiconOrigin origin;
    MatchPolicy policy;
    bool reads_bytes; /* a character is a byte, as in flex, and not one of Unicode's */
    const char *path; /* of the file that the rules' lines are in, if it is not the grammar's */

    Interner modes;          /* their names; the first to be asked for is mode 0 */
    Interner fragment_names; /* for each of `fragments` */
    Patterns fragments;      /* what a PATTERN_CALL calls; one that is NULL matches nothing */
    size_t size;             /* of all the patterns */
    bool minds_line_starts;  /* some rule does */
    struct Lexicon *base; /* another that it owns a share of, since it uses its patterns; or NULL */
    int owners;
    Arena arena;
} Lexicon;

Lexicon *lexicon_new(LexiconOrigin origin) __attribute__((returns_nonnull));
/* A lexicon is freed when its last owner releases it. Both take NULL. */
Lexicon *lexicon_share(Lexicon *lexicon);
void lexicon_release(Lexicon *lexicon);

/* The number for a name, which is added if it is new. */
int lexicon_mode(Lexicon *lexicon, const char *name, size_t length);
int lexicon_fragment(Lexicon *lexicon, const char *name, size_t length);

/* These refuse a pattern that is too deep, or makes the lexicon too large. */
bool lexicon_add(Lexicon *lexicon, TokenRule rule);
bool lexicon_define(Lexicon *lexicon, int fragment, const Pattern *pattern);
#define PATTERN_TOO_LARGE "this pattern is too large, or nests too deeply"
enum { DEEPEST_PATTERN = 500, LARGEST_LEXICON = 2000000 };

static inline int lexicon_mode_count(const Lexicon *lexicon) {
    return lexicon->modes.keys.count ? (int)lexicon->modes.keys.count : 1;
}

const char *lexicon_mode_name(const Lexicon *lexicon, int mode);
