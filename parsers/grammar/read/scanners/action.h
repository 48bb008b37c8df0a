/* What an action of a flex or Jison rule evidently does. The code is not run, only looked through:
 *     { count++; BEGIN(STRING); return QUOTE; }       changes the mode, and gives QUOTE
 *     { return is_type(yytext) ? TYPE : NAME; }       gives NAME, with a doubt
 * The file's own macros and functions are looked through too. */
#pragma once

#include "lexer/patterns/lexicon.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/scanners/routines.h"
#include "parsers/grammar/scanner.h"

enum { MOST_COUNTERS = 8 };

/* Set the first three, and zero the rest. */
typedef struct {
    Lexicon *lexicon;
    Terminals terminals;
    const char *token_prefix; /* or NULL */
    Routines routines;
    Arena arena;
} ActionReader;

void action_reader_free(ActionReader *reader);

/* What an action does beyond its rule. */
typedef struct {
    char *doubt; /* a sentence, for the caller to free, if the rule is only part of it; or NULL */
    bool doubts_only_mode;
    int doubtful_mode;          /* of a BEGIN that was left out; or -1 */
    Span lowered;               /* the variable of a -- or -=, if there is one */
    Span raised[MOST_COUNTERS]; /* those of ++ and += */
    size_t raised_count;
} Remainder;

/* Fills in what a match of the rule does. */
Remainder read_action(ActionReader *reader, Span code, TokenRule *rule);
