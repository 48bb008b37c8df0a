/* Pasted text means what it looks like: × is *, （ is (, a no-break space is a space. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Bytes that UTF-8 never uses, standing in for characters that have no ASCII twin. */
enum {
    FOLDED_UNKNOWN = 0xC0,
    FOLDED_SUPERSCRIPT_0 = 0xF5, /* and so on up to 9 */
    FOLDED_SUPERSCRIPT_MINUS = 0xFF,
};

/* The byte that a character becomes. A letter past ASCII stays as it is, and gives FOLDED_LETTER.
 * All that comes after LAST_LETTER is unknown. */
uint8_t fold_character(uint32_t code);
enum { FOLDED_LETTER = 0x80, LAST_LETTER = 0x323AF };

/* Copies a line so that the only non-ASCII characters left are those of names, and returns the new
 * length, which is no greater. Each character becomes one character, so columns do not move. */
size_t fold_lookalikes(const char *text, size_t length, char *folded);
