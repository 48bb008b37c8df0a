/* Numbers as people write them in cells. Where the decimal sign is a comma, `-1.234,5` becomes the
 * literal `-1234.5`. `1,234` can be read in two ways, and is refused unless the style settles it.
 */
#pragma once

#include "lexer/base/text.h"
#include "lexer/token.h"

typedef struct {
    char decimal_sign;  /* '.' or ','; or 0 while either will do */
    bool has_thousands; /* the other of the two is known to group digits */
} NumeralStyle;

typedef enum {
    NUMERAL_NONE,
    NUMERAL_FINE,
    NUMERAL_AMBIGUOUS,
    NUMERAL_IN_OTHER_STYLE,
} NumeralKind;

/* If it is fine, `literal` becomes the number in the calculator's language, perhaps after a `-`. */
NumeralKind read_numeral(Span text, NumeralStyle style, Text *literal);
double literal_value(const Text *literal);
size_t count_digits(Span text, size_t at);

/* The only style in which the text is a number. Its decimal sign is 0 if there are two, or none. */
NumeralStyle style_shown_by(Span text, Text *scratch);
