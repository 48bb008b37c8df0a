/* The vector scanner: a faster way to flex's tokens, for lines of plain arithmetic. scanner.l
 * defines the language, and this folder can be deleted at no cost but speed.
 *
 * flex follows its automaton a character at a time, and then jumps to an action that the processor
 * cannot predict. Here 64 characters, a window, are classified at once, into masks with a bit for
 * each. Arithmetic on the masks then finds every token in the window:
 *
 *     text             1 2 . 5 * ( x 1   -   - 3 )
 *     digits           1 1 . 1 . . . 1 . . . . 1 .
 *     operands         1 1 1 1 . . 1 1 . . . . 1 .      digits, letters and points
 *     names            . . . . . . 1 1 . . . . . .      operands that start with a letter
 *     starts           1 . . . 1 1 1 . . 1 . 1 1 1      of tokens
 *     after_operand    . . . . 1 . . . . 1 . . . 1      where a minus is SUB and not NEG
 *
 * window.h does that, for names, decimals without an exponent, and + - * / % ^ ( ) and the comma.
 * The other operators and 1e-5 interrupt a window, and are read one at a time by rare.c. A
 * statement with anything else, such as 0xFF, a byte past ASCII or a mistake, is left to flex.
 *
 * portable.c, avx2.c and avx512.c each supply a way to compare 64 characters, and the last two
 * also read several numbers at a time. vector.c lists those that the processor can run. */
#pragma once

#include "lexer/scanner.h"

/* Those that this processor can run, the fastest first, and then NULL. The last is plain C. */
const VectorScanner *const *usable_vector_scanners(void);
