/* The sets that \p{Name} stands for. The build makes this table from Unicode's own files. */
#pragma once

#include <stdint.h>

typedef struct {
    const char *names;      /* " lu uppercaseletter ": small letters and digits, between blanks */
    const uint32_t *bounds; /* the first and the last character of each range */
    int range_count;
} UnicodeProperty;

/* It ends with an entry that has no names. */
extern const UnicodeProperty unicode_properties[];
