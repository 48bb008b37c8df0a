/* C or JavaScript as a row of words, and ways to step through it. `f(a, b);` is seven words. */
#pragma once

#include <ctype.h>

#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/scanners/routines.h"

/* Some words in a row. Past the last there are empty ones. */
typedef struct {
    const Span *at, *end;
} Phrase;

static inline Span word_at(Phrase phrase, size_t index) {
    return phrase.at && index < (size_t)(phrase.end - phrase.at) ? phrase.at[index] : (Span){"", 0};
}

static inline bool has_word(Phrase phrase, size_t index, const char *list) {
    return word_at(phrase, index).length > 0 && span_is_listed(list, word_at(phrase, index));
}

static inline bool take(Phrase *phrase, const char *list) {
    bool is_there = has_word(*phrase, 0, list);
    if (is_there)
        phrase->at++;
    return is_there;
}

static inline Phrase all_of(const Words *words) {
    return (Phrase){words->items, words->count ? words->items + words->count : words->items};
}

/* Takes the words up to one of `stops` that is in no brackets, or a bracket that closes nothing. */
static inline Phrase take_until(Phrase *phrase, const char *stops) {
    Phrase taken = {phrase->at, phrase->at};
    for (int depth = 0; phrase->at < phrase->end; phrase->at++) {
        if (depth == 0 && has_word(*phrase, 0, stops))
            break;
        Span word = word_at(*phrase, 0);
        if (word.length == 1)
            depth += is_one_of(*word.start, "([{") - is_one_of(*word.start, ")]}");
        if (depth < 0)
            break;
    }
    taken.end = phrase->at;
    return taken;
}

static inline Phrase take_brackets(Phrase *phrase) {
    Phrase inside = take(phrase, "( {") ? take_until(phrase, "") : (Phrase){0};
    if (inside.at && phrase->at < phrase->end)
        phrase->at++;
    return inside;
}

static inline bool is_name(Span word) {
    return word.length > 0 && (isalpha((unsigned char)*word.start) || *word.start == '_');
}

static inline bool mentions(Phrase phrase, const char *list) {
    while (phrase.at < phrase.end && !has_word(phrase, 0, list))
        phrase.at++;
    return phrase.at < phrase.end;
}
