/* Writing the translation, a rule a line. A row as LaTeX prints it may hold more or less than that:
 *     S \to aA, \quad A \to b && (2)       is two rules, a comma that is no terminal, and a remark
 */
#pragma once

#include "lexer/base/interner.h"
#include "parsers/grammar/read/latex/translate.h"

typedef struct {
    Interner all, in_terminal_font;
    bool are_known, are_angled;
} LeftSides;

/* One printed line. Its offsets are in the translation. */
typedef struct {
    size_t start;
    size_t right_side; /* after the last arrow or bar, or 0 */
    size_t column;     /* of the first & that follows a symbol there, or 0 */
    bool has_arrow, ends_in_terminal_font;
} Row;

typedef struct {
    Span source;
    size_t at, token; /* the next byte, and where its token started */
    Messages *messages;
    LeftSides *left_sides;
    Translation out;
    Row row;
    int depth;         /* in the arguments of fonts, where all is plain text */
    bool after_word;   /* only a prime or a subscript may touch it */
    bool drops_commas; /* one was the sentence's, and so is a full stop */
} Translator;

/* What is put comes from the source at `token`. A tab stands for a wide gap. */
void latex_put(Translator *translator, const char *text);
void latex_put_span(Translator *translator, Span text);
/* What was put from that offset on, without the blanks around it. */
Span latex_written_since(const Translator *translator, size_t start);
void latex_cut(Translator *translator, size_t length);

void latex_put_arrow(Translator *translator, const char *arrow);
/* Puts the arrow or bar that `sign` is. */
void latex_start_right_side(Translator *translator, const char *sign);
void latex_end_column(Translator *translator);
void latex_end_row(Translator *translator);
