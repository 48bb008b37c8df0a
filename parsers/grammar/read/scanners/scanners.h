/* The notations for a scanner's rules. Each of these three gives the same Lexicon:
 *     pattern_lines.c    %pattern NUM [0-9]+
 *     lex.c              [0-9]+  { yylval = atoi(yytext); return NUM; }     in a flex file
 *                        [0-9]+  return 'NUM'                               in Jison's %lex
 * lexer/patterns/syntax.c reads the patterns, and action.c finds what an action evidently does.
 * ANTLR's lexer rules are read with the rest of its grammars. */
#pragma once

#include "lexer/base/ints.h"
#include "lexer/patterns/lexicon.h"
#include "parsers/grammar/grammar.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/messages.h"

/* %pattern and %skip lines may stand in a file of any notation, whose own reader never sees them.
 */
typedef struct {
    Lexicon *lexicon; /* NULL if there are none, or after an error */
    char *rest;   /* the text with `%token NAME` or blanks in their place, for the caller to free */
    Ints offsets; /* of each rule's name */
} PatternLines;

PatternLines read_pattern_lines(Messages *messages);
/* Gives the lexicon to the grammar, which may be NULL, and frees the rest. */
void finish_pattern_lines(PatternLines *lines, Grammar *grammar, Messages *messages);
/* Only that `rest`, for Yacc's reader, which does not know them. NULL if there are none. */
char *without_pattern_lines(Span text);

/* Of each terminal that no rule gives, or whose rules always lose to others. */
void warn_of_unmatched_tokens(const Grammar *grammar, Messages *messages);

/* Whether the text has a flex file's layout. */
bool is_flex_file(const char *text, size_t length, const char *path);

/* Reads the source of `messages` from `start` to `end`; NULL after an error. The grammar tells
 * which names in an action are tokens. */
Lexicon *read_lex(Messages *messages, size_t start, size_t end, LexiconOrigin origin,
                  const Grammar *grammar);
/* Gives the grammar the lexicon of its %lex part, or warns why not. */
void read_jison_scanner(Messages *messages, size_t start, size_t end, Grammar *grammar);
