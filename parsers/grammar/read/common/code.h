/* Skipping the code that grammar files hold. In { if (c == '}') { f("}"); } // } and a line end,
 * only the } after the ; closes anything: the others are within a character, a string and a
 * comment. So code is taken piece by piece, and each of those is one piece. */
#pragma once

#include "parsers/grammar/read/common/characters.h"

/* Java, Go and the like pass for C. */
typedef enum { CODE_C, CODE_JAVASCRIPT, CODE_OCAML } CodeLanguage;

typedef struct {
    bool is_closed;
    bool is_in_comment; /* it is not closed, since a comment is not */
    size_t offset;      /* after the closing bracket, or of that comment */
} CodeEnd;

/* `at` is just after the opening bracket. Brackets nest, but for %{ and %}. */
CodeEnd find_code_end(Span text, size_t at, const char *opening, const char *closing,
                      CodeLanguage language);

/* The length of what the quote at `at` encloses, quotes included; 0 if it is not closed. */
size_t quoted_length(Span text, size_t at, bool may_span_lines);
/* The length of the comment, literal, word or lone character that some C starts with. */
size_t c_piece_length(const char *code, size_t length);
