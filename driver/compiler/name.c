#include "driver/compiler/name.h"

#include <string.h>

#include "lexer/lookalikes.h"
#include "lexer/utf8.h"

static bool is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

/* Beyond ASCII, folding leaves only letters as valid UTF-8. */
static bool is_letter(uint32_t code) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_' ||
           (code >= 0x80 && code != UTF8_INVALID);
}

static bool is_name(Span folded) {
    for (size_t at = 0; at < folded.length;) {
        Utf8Char character = utf8_decode(folded.start + at, folded.length - at);
        if (!is_letter(character.code) && (at == 0 || !is_digit(character.code)))
            return false;
        at += character.size;
    }
    return folded.length > 0;
}

bool read_name(NameBuffer *buffer, const char *text, Span *name, Error *error) {
    size_t length = strlen(text);
    if (!LIST_RESERVE(*buffer, length + 1))
        return set_memory_error(error);
    *name = (Span){buffer->items, fold_lookalikes(text, length, buffer->items)};
    return is_name(*name) ||
           set_error(error, ERROR_NAME, 0,
                     "'%s' is not a name: use letters, digits and '_', and no digit first",
                     excerpt((Span){text, length}).text);
}
