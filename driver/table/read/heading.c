#include "driver/table/read/heading.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "driver/io/encoding.h"
#include "lexer/base/memory.h"
#include "lexer/lookalikes.h"
#include "lexer/utf8.h"

void strings_free(Strings *strings) {
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
}

/* The capitals of Latin-1, Greek and Cyrillic are 32 before their small letters too. */
static uint32_t small_letter(uint32_t code) {
    bool is_capital = (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE) ||
                      (code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F);
    return is_capital ? code + 32 : code;
}

/* Its letters and digits, with one `_` for each run of other characters between them. */
static char *as_name(const char *text, bool in_small_letters) {
    char *name = allocate(strlen(text) + 1, 1);
    size_t length = fold_lookalikes(text, strlen(text), name), kept = 0;
    for (size_t at = 0; at < length;) {
        Utf8Char next = utf8_decode(name + at, length - at);
        at += next.size;
        if (next.code < 0x80 ? isalnum((int)next.code) : next.code != UTF8_INVALID)
            kept +=
                utf8_encode(in_small_letters ? small_letter(next.code) : next.code, name + kept);
        else if (kept > 0 && name[kept - 1] != '_')
            name[kept++] = '_';
    }
    name[kept - (kept > 0 && name[kept - 1] == '_')] = '\0';
    return name;
}

static bool same_as_names(const char *a, const char *b, bool in_any_case) {
    char *first = as_name(a, in_any_case), *second = as_name(b, in_any_case);
    bool same = *first && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

HeadingFit heading_fit(const char *heading, const char *name) {
    size_t length = strlen(heading);
    if (strcmp(heading, name) == 0)
        return FIT_EXACT;
    if (name[0] == '[')
        return strncmp(name + 1, heading, length) == 0 && strcmp(name + 1 + length, "]") == 0
                   ? FIT_EXACT
                   : FIT_NONE;
    if (!same_as_names(heading, name, true))
        return FIT_NONE;
    return same_as_names(heading, name, false) ? FIT_AS_NAME : FIT_IN_OTHER_CASE;
}

size_t column_number(const char *name) {
    bool is_numbered = name[0] == 'c' && !name[1 + strspn(name + 1, "0123456789")];
    return is_numbered ? strtoul(name + 1, NULL, 10) : 0;
}

char *cell_in_utf8(Span text) {
    char *converted = allocate(text.length * WINDOWS_1252_GROWTH + 1, 1);
    convert_windows_1252(text, converted);
    return converted;
}
