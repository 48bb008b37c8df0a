/* From text to tokens, for the calc language. `2×(x - -1)` first has its lookalikes folded to ASCII
 * (lookalikes.c). The flex scanner, scanner.l, which has a rule for each token, then gives
 *
 *     text       2       *    (     x     -    -    1       )
 *     kinds      NUMBER  MUL  LPAR  NAME  SUB  NEG  NUMBER  RPAR  END
 *     offsets    0       1    2     3     5    7    8       9     10
 *     values     2.0                1               1.0
 *
 * A number's value comes from number.c, and a name's is its length. A minus is NEG where an operand
 * is due and SUB elsewhere, so no parser has to tell them apart.
 *
 * vector/ holds a faster way to the same tokens, for lines of plain arithmetic. */
#pragma once

#include <string.h>

#include "lexer/token.h"

/* A line to be scanned is followed by a newline and the two NULs that flex asks for, and then by
 * padding: scanners read many characters at a time, and so past the end. */
enum { LINE_END_SIZE = 3, SCANNER_PADDING = 80 };

static inline void pad_line(char *line, size_t length) {
    static const char padding[SCANNER_PADDING] = "\n";
    memcpy(line + length, padding, sizeof padding);
}

/* Scans the statement that starts at `*at` in a line, and moves `*at` to the next statement, or
 * past `length` after the last. The line has been through fold_lookalikes() and pad_line(). A
 * character outside the language is a TOKEN_INVALID, so the only failure is running out of memory,
 * which spoils the line. */
bool scan_statement(char *line, size_t length, size_t *at, Tokens *tokens);

typedef enum { LINE_SCANNED, LINE_DECLINED, LINE_OUT_OF_MEMORY } LineScan;

/* A shortcut past flex. It is given a line that is padded, and need not be folded. It declines, or
 * gives the very tokens that scan_statement() would for the first statement, which is all ASCII. */
typedef struct {
    const char *name;
    LineScan (*scan_line)(const char *line, size_t length, Tokens *tokens);
} VectorScanner;
