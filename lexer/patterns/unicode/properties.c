#include "lexer/patterns/unicode/properties.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/text.h"
#include "lexer/patterns/pattern.h"

/* Case, blanks, - and _ do not count. Script=Greek is Greek, and Block=Arrows is InArrows. */
static char *key_of(const char *name, size_t length) {
    Text key = {0};
    text_add(&key, " ");
    for (size_t i = 0; i < length; i++) {
        bool is_block = strcmp(key.bytes, " block") == 0 || strcmp(key.bytes, " blk") == 0;
        bool is_tabled = is_block || strcmp(key.bytes, " generalcategory") == 0 ||
                         strcmp(key.bytes, " gc") == 0 || strcmp(key.bytes, " script") == 0 ||
                         strcmp(key.bytes, " sc") == 0;
        if (name[i] == '=' && is_tabled) {
            key.length = 1;
            text_add(&key, is_block ? "in" : "");
        } else if (!strchr(" -_", name[i])) {
            text_format(&key, "%c", tolower((unsigned char)name[i]));
        }
    }
    text_add(&key, " ");
    return text_take(&key);
}

bool charset_add_property(CharSet *set, const char *name, size_t length) {
    char *key = key_of(name, length);
    const UnicodeProperty *property = unicode_properties;
    while (property->names && !strstr(property->names, key))
        property++;
    for (size_t i = 0; i < (size_t)property->range_count; i++)
        charset_add(set, property->bounds[2 * i], property->bounds[2 * i + 1]);
    free(key);
    return property->names;
}
