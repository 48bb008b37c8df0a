/* From a grammar that is typeset in LaTeX to the same in BNF:
 *
 *     E &\to E \times T \mid \texttt{id} \\        becomes        E → E × T | "id"
 *
 * Layout goes, a command becomes the sign that it prints, and a word in a font stays one symbol. */
#pragma once

#include "lexer/base/digraph.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/messages.h"

typedef struct {
    Text text;
    Ints origins; /* for each byte of it and for its end, the offset in the source */
} Translation;

/* Translates the source of `messages`. The caller frees both parts. */
Translation translate_latex(Messages *messages);

typedef enum {
    COMMAND_UNKNOWN,
    COMMAND_ARROW,
    COMMAND_BAR,
    COMMAND_SIGN,      /* prints one symbol */
    COMMAND_CHARACTER, /* prints one character, which may be part of a name */
    COMMAND_SPACE,
    COMMAND_GAP, /* a wide space, which may part two rules */
    COMMAND_NEW_ROW,
    COMMAND_NOTHING,
    COMMAND_SETTING, /* prints nothing, nor does its first argument */
    COMMAND_BEGIN,   /* prints nothing, nor do its arguments */
    COMMAND_FONT,
    COMMAND_TERMINAL_FONT,
    COMMAND_ACCENT,   /* makes another symbol of its argument */
    COMMAND_VERBATIM, /* prints what stands between two of the next character */
    COMMAND_ANGLED,   /* prints its argument as <name> */
} CommandKind;

typedef struct {
    CommandKind kind;
    size_t length; /* with its backslash */
    Span printed;  /* by a sign or a character; of most others, the name */
} LatexCommand;

/* commands.c: the command that starts `text`. */
LatexCommand latex_command(Span text);
