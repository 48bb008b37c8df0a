#include "lexer/patterns/alphabet.h"

#include <stdlib.h>

static size_t run_of(const Alphabet *alphabet, uint32_t code) {
    size_t low = 0, high = alphabet->firsts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *((uint32_t)alphabet->firsts.items[middle] <= code ? &low : &high) = middle;
    }
    return low;
}

static uint32_t last_character(const Alphabet *alphabet) {
    return alphabet->reads_bytes ? 0xFF : LAST_CHARACTER;
}

CharRange alphabet_run(const Alphabet *alphabet, size_t run) {
    const int *firsts = alphabet->firsts.items;
    bool is_last = run + 1 == alphabet->firsts.count;
    return (CharRange){(uint32_t)firsts[run],
                       is_last ? last_character(alphabet) : (uint32_t)firsts[run + 1] - 1};
}

static Patterns distinct_sets(const Nfa *nfa) {
    Interner seen = {0};
    Patterns sets = {0};
    for (size_t i = 0; i < nfa->states.count; i++) {
        const Pattern *set = nfa->states.items[i].set;
        if (set && (size_t)intern(&seen, set->ranges, (size_t)set->count * sizeof(CharRange)) ==
                       sets.count)
            LIST_PUSH(sets, set);
    }
    interner_free(&seen);
    return sets;
}

/* A run ends wherever a range of some set starts or ends. */
static void cut_into_runs(Alphabet *alphabet, const Patterns *sets) {
    Ints cuts = {0};
    for (size_t i = 0; i < sets->count; i++) {
        for (int j = 0; j < sets->items[i]->count; j++) {
            LIST_PUSH(cuts, (int)sets->items[i]->ranges[j].first);
            LIST_PUSH(cuts, (int)sets->items[i]->ranges[j].last + 1);
        }
    }
    LIST_PUSH(cuts, 0);
    sort_ints(cuts.items, cuts.count);
    for (size_t i = 0; i < cuts.count && (uint32_t)cuts.items[i] <= last_character(alphabet); i++) {
        if (i == 0 || cuts.items[i] != cuts.items[i - 1]) {
            LIST_PUSH(alphabet->firsts, cuts.items[i]);
            LIST_PUSH(alphabet->classes, 0);
        }
    }
    free(cuts.items);
}

/* Gives the runs that are in the set new classes, one for each class that they had. */
static void split_classes(Alphabet *alphabet, const Pattern *set) {
    Interner old = {0};
    for (const CharRange *range = set->ranges; range < set->ranges + set->count; range++) {
        if (range->first > last_character(alphabet))
            break;
        size_t last = run_of(alphabet, range->last);
        for (size_t run = run_of(alphabet, range->first); run <= last; run++) {
            int *column = &alphabet->classes.items[run];
            *column = alphabet->count + intern(&old, column, sizeof *column);
        }
    }
    alphabet->count += (int)old.keys.count;
    interner_free(&old);
}

/* Splitting leaves gaps among the numbers. */
static void renumber_classes(Alphabet *alphabet) {
    Interner used = {0};
    LIST_PUSH(alphabet->samples, -1); /* END_CLASS */
    for (size_t run = 0; run < alphabet->classes.count; run++) {
        int *column = &alphabet->classes.items[run];
        *column = 1 + intern(&used, column, sizeof *column);
        if ((size_t)*column == alphabet->samples.count)
            LIST_PUSH(alphabet->samples, alphabet->firsts.items[run]);
    }
    alphabet->count = (int)alphabet->samples.count;
    interner_free(&used);
}

Alphabet alphabet_new(const Nfa *nfa, bool reads_bytes) {
    Alphabet alphabet = {.count = 1, .reads_bytes = reads_bytes};
    Patterns sets = distinct_sets(nfa);
    cut_into_runs(&alphabet, &sets);
    for (size_t i = 0; i < sets.count; i++)
        split_classes(&alphabet, sets.items[i]);
    free(sets.items);
    renumber_classes(&alphabet);
    for (uint32_t byte = 0; byte < COUNT_OF(alphabet.of_byte); byte++)
        alphabet.of_byte[byte] = alphabet.classes.items[run_of(&alphabet, byte)];
    bool is_one_run = run_of(&alphabet, 0x80) + 1 == alphabet.firsts.count;
    alphabet.wide_class = is_one_run ? alphabet.of_byte[0x80] : -1;
    return alphabet;
}

void alphabet_free(Alphabet *alphabet) {
    free(alphabet->firsts.items);
    free(alphabet->classes.items);
    free(alphabet->samples.items);
}

Letter alphabet_read(const Alphabet *alphabet, const char *text, size_t length) {
    unsigned char byte = (unsigned char)*text;
    if (byte < 0x80 || alphabet->reads_bytes)
        return (Letter){alphabet->of_byte[byte], 1};
    Utf8Char character = utf8_decode(text, length);
    return (Letter){alphabet->classes.items[run_of(alphabet, character.code)], character.size};
}
