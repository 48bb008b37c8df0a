/* The vector scanner for each instruction set. Only the functions that say so are compiled for one,
 * and they are called only where the processor has it, so one build runs anywhere. */
#pragma once

#include "lexer/scanner.h"

extern const VectorScanner portable_scanner;
#ifdef __x86_64__
extern const VectorScanner avx2_scanner, avx512_scanner;
#endif
