/* Patterns as they are written, in flex's syntax:
 *     choice   = sequence { "|" sequence }         a|b
 *     sequence = { repeat }                        ab
 *     repeat   = atom { "*" | "+" | "?" | count }  a*  a{2,5}
 *     atom     = a  \n  .  "text"  [^a-z]  {name}  (choice)
 * A whole rule may start with ^, and end with $ or with / and its trailing context. The lexicon's
 * origin picks the dialect: %pattern adds \d, \w, \s, \u and \p, and Jison and lrlex also have lazy
 * repeats. */
#pragma once

#include "lexer/base/ints.h"
#include "lexer/base/text.h"
#include "lexer/patterns/lexicon.h"

/* What the names at the two ends of a flex rule's pattern add to the rule. */
typedef struct {
    size_t start;   /* where a name is still the first thing in the pattern */
    int last_names; /* how many of the definitions being read are its last thing */
    bool starts_line, ends_line;
} PatternEdges;

/* Set the first four, and zero the rest. */
typedef struct {
    Lexicon *lexicon;
    const char *text; /* the whole file */
    size_t length;
    bool ignores_case;

    size_t at;
    const char *error, *warning; /* the first of each in the last pattern, or NULL */
    size_t error_at, warning_at;

    Interner names; /* that {name} may use */
    Ints starts;    /* for each, where its pattern is */
    Ints uses;      /* and how often it was used */

    int depth;
    PatternEdges edges;
    bool dot_takes_all, ignores_blanks; /* (?s: ) and (?x: ) */
    bool ends_in_word;                  /* the last thing read was a plain letter or digit */
} PatternReader;

/* False if the name is taken. */
bool define_pattern(PatternReader *reader, const char *name, size_t length, size_t start);
void pattern_reader_free(PatternReader *reader);

/* Reads from `at` into the rule's pattern, trailing, at_line_start and source. False after an
 * error. Where the first match wins, it stops at a | that is in no brackets: each side is then a
 * rule. */
bool read_pattern(PatternReader *reader, TokenRule *rule);

/* ---- Writing them: print.c ---- */

/* Escapes what cannot be printed, and any of `specials`. */
void add_shown_character(Text *text, uint32_t code, const char *specials);
/* The start of some text, for a message. */
void add_shown_text(Text *text, const char *bytes, size_t length);
/* Over bytes, the result is a pattern for flex. */
void add_pattern(Text *text, const Lexicon *lexicon, const Pattern *pattern, bool over_bytes);
