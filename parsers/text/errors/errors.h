/* What is wrong with a text, in words, and getting a parser past it. */
#pragma once

#include "parsers/text/errors/repair.h"
#include "parsers/text/tokens/tokens.h"

typedef struct {
    EditKind kind;
    Span text;     /* the name of the terminal to insert, or the text to delete or keep */
    size_t offset; /* in bytes: of that text, or of the end of the token before an insertion */
    Symbol inserted;
} RepairStep;

typedef struct {
    TextPosition position;
    Span line;     /* or as much of it as lies near */
    size_t before; /* bytes of `line` before the position */
    const char *message;
    const char *advice; /* the repair in words, or NULL */
    const RepairStep *repair;
    size_t repair_length;
} TextProblem;

/* Start with zeros and the limits. */
typedef struct {
    size_t most;
    size_t most_steps; /* of one search for a repair */
    LIST(TextProblem) list;
    bool has_more; /* than `most` */
    Arena arena;
} TextProblems;

/* Frees the message. NULL if there is no room for more. */
TextProblem *add_problem(TextProblems *problems, TextTokens *tokens, size_t offset, char *message);
void text_problems_free(TextProblems *problems);

/* The recogniser has refused the next token. Reports that, and moves both on to where it takes
 * tokens again. False if the parse is over. */
bool mend_error(TextProblems *problems, TextTokens *tokens, Recogniser *recogniser,
                const TerminalSpellings *spellings);
