/* The least repair of a syntax error, after Diekmann and Tratt's CPCT+. From the place of the
 * error it tries all ways to insert and delete tokens, fewest first. One works if the parser then
 * takes three tokens in a row, or accepts. Of those, the one after which it gets furthest wins.
 * For `f(1 2); g();`, stuck at the 2:
 *
 *     insert ')'     fails at once
 *     insert ','     works, and gets to the end
 *     delete '2'     the same, but a missing comma is likelier
 */
#pragma once

#include "parsers/common/recogniser.h"
#include "parsers/text/tokens/spellings.h"

typedef enum { EDIT_INSERT, EDIT_DELETE, EDIT_KEEP } EditKind;

typedef struct {
    EditKind kind;
    Symbol inserted;
} Edit;

typedef LIST(Edit) Edits;

enum {
    PROVING_TOKENS = 3,
    MOST_CLOSINGS = 4, /* see count_closing_terminals() */
    HORIZON = 1000,    /* how many tokens are looked at */
};

/* `ahead` holds HORIZON tokens, from the one that was refused. There are no edits if the search
 * passes `most_steps`. The caller frees the items. */
Edits find_repair(Recogniser *recogniser, const TerminalSpellings *spellings, const Symbol *ahead,
                  size_t most_steps);

/* Rules may ask for the end of the file as a terminal, even several times. This is how many of
 * those would make a sentence of what has been read, or -1 if it is none. */
int count_closing_terminals(Recogniser *recogniser, const TerminalSpellings *spellings,
                            Configuration from);
