#include "parsers/statement/front_end.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    char *text;
    size_t length, size;
} Reworded;

static void put(Reworded *out, const char *text, size_t length) {
    size_t room = out->size - 1 - out->length;
    length = length < room ? length : room;
    memcpy(out->text + out->length, text, length);
    out->length += length;
}

static bool is_lower(char letter) {
    return letter >= 'a' && letter <= 'z';
}

static bool starts_clause(const char *at) {
    return at[0] == ';' && at[1] == ' ';
}

/* Of the quotation, the option or the source that starts a word; 0 if it is none of those. */
static size_t length_of_term(const char *at) {
    const char *closing = *at == '\'' && at[1] ? strchr(at + 2, '\'') : NULL;
    if (closing)
        return (size_t)(closing + 1 - at);
    if (*at == '<')
        return strcspn(at, "> ") + (at[strcspn(at, "> ")] == '>');
    return *at == '-' ? strspn(at, "-abcdefghijklmnopqrstuvwxyz") : 0;
}

static const char *word_for(FrontEnd front_end, const char *term, size_t length) {
    for (const FrontEndWord *entry = front_end; entry->option; entry++)
        if (strlen(entry->option) == length && memcmp(entry->option, term, length) == 0)
            return entry->word;
    return NULL;
}

/* Copies the clause at `*rest`, and moves past it. False if it names an option that is missing. */
static bool put_clause(Reworded *out, FrontEnd front_end, const char **rest) {
    const char *start = *rest, *at = start;
    bool can_be_followed = true;
    while (*at && (at == start || !starts_clause(at))) {
        size_t length = at == start || at[-1] == ' ' || at[-1] == '(' ? length_of_term(at) : 0;
        const char *word = length > 0 ? word_for(front_end, at, length) : NULL;
        can_be_followed &= word || !(length > 2 && at[0] == '-' && at[1] == '-' && is_lower(at[2]));
        length += length == 0;
        put(out, word ? word : at, word ? strlen(word) : length);
        at += length;
    }
    *rest = at;
    return can_be_followed;
}

void reword(FrontEnd front_end, const char *message, char *reworded, size_t size) {
    Reworded out = {reworded, 0, size};
    if (!front_end)
        put(&out, message, strlen(message));
    for (const char *rest = message; front_end && *rest;) {
        size_t kept = out.length;
        if (!put_clause(&out, front_end, &rest) && kept > 0)
            out.length = kept;
    }
    reworded[out.length] = '\0';
}
