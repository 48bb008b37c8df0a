/* UTF-8, whatever the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_BYTES = 4, UTF8_INVALID = 0x110000 };

typedef struct {
    uint32_t code; /* UTF8_INVALID for a byte that starts no well-formed character */
    uint32_t size; /* in bytes; 1 when invalid */
} Utf8Char;

/* The first character of `text`, of which `length` (at least 1) bytes may be read. */
Utf8Char utf8_decode(const char *text, size_t length);
size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES]);

/* The number of characters; an invalid byte counts as one. */
size_t utf8_count(const char *text, size_t length);
/* The length in bytes of the longest start of `text` that is ASCII, or is well-formed. */
size_t ascii_prefix(const char *text, size_t length);
size_t utf8_valid_prefix(const char *text, size_t length);

/* Whether printing the character could drive a terminal or reorder the text around it. */
bool is_control_character(uint32_t code);
