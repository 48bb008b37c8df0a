/* A scanner for any language, made from patterns as a textbook makes it. For the two rules
 * "if" and [a-z]+, on the text "iffy if":
 *     syntax.c    reads each pattern into a tree     sequence(i, f) and repeat([a-z], 1, ∞)
 *     lexicon.c   lists the rules, and what a match of each one does
 *     nfa.c       joins the trees into one NFA       Thompson's construction
 *     alphabet.c  groups letters that behave alike   {i} {f} {the rest of a-z} {all else}
 *     dfa.c       makes a state of each set of NFA states that the text leads to
 *     minimal.c   merges states that no text can tell apart
 *     scan.c      runs the DFA as far as it goes     "iffy" by rule 2; "if" by both, so by rule 1
 * Nothing here knows of grammars.
 *
 * This file has the trees. They live in an arena, never change, and may share their parts. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lexer/base/arena.h"
#include "lexer/base/memory.h"
#include "lexer/utf8.h"

/* A byte that is not UTF-8 counts as one more character, so that [^"] and . take it. */
enum { LAST_CHARACTER = UTF8_INVALID };

typedef struct {
    uint32_t first, last; /* both included */
} CharRange;

/* A set being put together, in any order. Release it with free(set.items). */
typedef LIST(CharRange) CharSet;

void charset_add(CharSet *set, uint32_t first, uint32_t last);
/* Sorts the ranges, and joins those that touch. */
void charset_tidy(CharSet *set);
void charset_invert(CharSet *set);
/* Adds the other case of each Latin, Greek, Cyrillic or Armenian letter up to `last`. To ignore
 * case in [^a], do this before inverting. */
void charset_add_other_case(CharSet *set, uint32_t last);

/* Adds the characters that have a Unicode property: a category (L, Lu, Letter), a script (Greek),
 * a block (InArrows) or another (XID_Start). False if there is none of that name. */
bool charset_add_property(CharSet *set, const char *name, size_t length);

typedef enum {
    PATTERN_SET,      /* one character out of `ranges` */
    PATTERN_SEQUENCE, /* with no parts, the empty text */
    PATTERN_CHOICE,
    PATTERN_REPEAT, /* of its one part */
    PATTERN_CALL,   /* of a lexicon's fragment, which may be the one that calls */
    PATTERN_END,    /* the end of the input, which counts as one more character */
} PatternKind;

enum { UNBOUNDED = -1, VARIABLE_LENGTH = -1 };

typedef struct Pattern Pattern;
struct Pattern {
    PatternKind kind;
    int count;               /* of ranges or of parts */
    const CharRange *ranges; /* tidy */
    const Pattern *const *parts;
    int least, most; /* repeats; `most` may be UNBOUNDED */
    bool is_lazy;    /* as few repeats as will do, as in .*? */
    int fragment;

    int length;      /* in characters, if all its matches have the same; or VARIABLE_LENGTH */
    int depth, size; /* of the tree with its repeats written out; `size` stops at INT_MAX / 2 */
};

typedef LIST(const Pattern *) Patterns;

/* Uses up the set. */
const Pattern *pattern_set(Arena *arena, CharSet *set);
const Pattern *pattern_range(Arena *arena, uint32_t first, uint32_t last);
/* Exactly this UTF-8 text. */
const Pattern *pattern_text(Arena *arena, const char *text, size_t length);
/* These copy the array. Of one part they make that part. */
const Pattern *pattern_sequence(Arena *arena, const Pattern *const *parts, size_t count);
const Pattern *pattern_choice(Arena *arena, const Pattern *const *parts, size_t count);
const Pattern *pattern_repeat(Arena *arena, const Pattern *part, int least, int most, bool is_lazy);
const Pattern *pattern_call(Arena *arena, int fragment);
const Pattern *pattern_end(Arena *arena);

bool set_has(const Pattern *set, uint32_t code);

static inline bool is_one_character(const Pattern *pattern) {
    return pattern->kind == PATTERN_SET && pattern->count == 1 &&
           pattern->ranges->first == pattern->ranges->last;
}
