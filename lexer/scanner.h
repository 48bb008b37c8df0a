/* From text to tokens, for the calc language. `2×(x - -1)` first has its lookalikes folded to ASCII
 * (lookalikes.c), and the flex scanner (scanner.l) then gives
 *
 *     NUMBER MUL LPAR NAME SUB NEG NUMBER RPAR END
 *
 * with each token's offset, and each number's value (number.c). A minus is NEG where an operand is
 * due and SUB elsewhere, so no parser has to tell them apart. */
#pragma once

#include "lexer/token.h"

/* The scanner reads a little past a line's end, and writes there while it runs. */
enum { SCANNER_PADDING = 16 };

/* Scans the statement that starts at `*at` in a line, and moves `*at` to the next statement, or
 * past `length` after the last. The line has been through fold_lookalikes(), and is followed by
 * '\n' and SCANNER_PADDING bytes. A character outside the language is a TOKEN_INVALID, so the only
 * failure is running out of memory. */
bool scan_statement(char *line, size_t length, size_t *at, Tokens *tokens);
