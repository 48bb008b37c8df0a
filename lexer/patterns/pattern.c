#include "lexer/patterns/pattern.h"

#include <limits.h>
#include <stdlib.h>

void charset_add(CharSet *set, uint32_t first, uint32_t last) {
    LIST_PUSH(*set, (CharRange){first, last});
}

static int compare_ranges(const void *a, const void *b) {
    return (int)((const CharRange *)a)->first - (int)((const CharRange *)b)->first;
}

void charset_tidy(CharSet *set) {
    if (set->count < 2)
        return;
    qsort(set->items, set->count, sizeof *set->items, compare_ranges);
    CharRange *kept = set->items;
    for (size_t i = 1; i < set->count; i++) {
        if (set->items[i].first > kept->last + 1)
            *++kept = set->items[i];
        else if (set->items[i].last > kept->last)
            kept->last = set->items[i].last;
    }
    set->count = (size_t)(kept - set->items) + 1;
}

void charset_invert(CharSet *set) {
    CharSet gaps = {0};
    uint32_t next = 0;
    charset_tidy(set);
    for (size_t i = 0; i < set->count; next = set->items[i++].last + 1)
        if (set->items[i].first > next)
            charset_add(&gaps, next, set->items[i].first - 1);
    if (next <= LAST_CHARACTER)
        charset_add(&gaps, next, LAST_CHARACTER);
    free(set->items);
    *set = gaps;
}

/* Runs of capitals, each `distance` before its small letter. At distance 1 the two alternate. */
static const struct {
    uint32_t first, last;
    int distance;
} capitals[] = {{'A', 'Z', 32},     {0xC0, 0xD6, 32},    {0xD8, 0xDE, 32},   {0x100, 0x12E, 1},
                {0x132, 0x136, 1},  {0x139, 0x147, 1},   {0x14A, 0x176, 1},  {0x178, 0x178, -121},
                {0x179, 0x17D, 1},  {0x386, 0x386, 38},  {0x388, 0x38A, 37}, {0x38C, 0x38C, 64},
                {0x38E, 0x38F, 63}, {0x391, 0x3A1, 32},  {0x3A3, 0x3AB, 32}, {0x400, 0x40F, 80},
                {0x410, 0x42F, 32}, {0x460, 0x480, 1},   {0x48A, 0x4BE, 1},  {0x4D0, 0x52E, 1},
                {0x531, 0x556, 48}, {0x1E00, 0x1E94, 1}, {0x1EA0, 0x1EFE, 1}};

static bool is_within(CharRange range, uint32_t code) {
    return range.first <= code && code <= range.last;
}

void charset_add_other_case(CharSet *set, uint32_t last) {
    for (size_t i = set->count; i-- > 0;) {
        CharRange range = set->items[i];
        size_t runs = range.last < 0x80 ? 1 : COUNT_OF(capitals);
        for (size_t run = 0; run < runs && capitals[run].last <= last; run++) {
            uint32_t step = capitals[run].distance == 1 ? 2 : 1;
            for (uint32_t big = capitals[run].first; big <= capitals[run].last; big += step) {
                uint32_t small = big + (uint32_t)capitals[run].distance;
                uint32_t other = is_within(range, big) ? small : big;
                if (is_within(range, big) != is_within(range, small))
                    charset_add(set, other, other);
            }
        }
    }
}

static const Pattern *keep(Arena *arena, Pattern pattern) {
    return arena_copy(arena, &pattern, sizeof pattern);
}

static const Pattern *set_of(Arena *arena, const CharRange *ranges, size_t count) {
    return keep(arena, (Pattern){.kind = PATTERN_SET,
                                 .ranges = arena_copy(arena, ranges, count * sizeof *ranges),
                                 .count = (int)count,
                                 .length = 1,
                                 .size = 1});
}

const Pattern *pattern_set(Arena *arena, CharSet *set) {
    charset_tidy(set);
    const Pattern *pattern = set_of(arena, set->items, set->count);
    free(set->items);
    *set = (CharSet){0};
    return pattern;
}

const Pattern *pattern_range(Arena *arena, uint32_t first, uint32_t last) {
    return set_of(arena, &(CharRange){first, last}, 1);
}

const Pattern *pattern_text(Arena *arena, const char *text, size_t length) {
    Patterns letters = {0};
    for (size_t at = 0; at < length;) {
        Utf8Char letter = utf8_decode(text + at, length - at);
        CharSet set = {0};
        charset_add(&set, letter.code, letter.code);
        LIST_PUSH(letters, pattern_set(arena, &set));
        at += letter.size;
    }
    const Pattern *pattern = pattern_sequence(arena, letters.items, letters.count);
    free(letters.items);
    return pattern;
}

static int capped(int64_t size) {
    return size < INT_MAX / 2 ? (int)size : INT_MAX / 2;
}

static Pattern parent_of(Arena *arena, PatternKind kind, const Pattern *const *parts,
                         size_t count) {
    Pattern pattern = {.kind = kind, .count = (int)count, .size = 1};
    pattern.parts = arena_copy(arena, parts, count * sizeof(Pattern *));
    for (size_t i = 0; i < count; i++) {
        pattern.size = capped((int64_t)pattern.size + parts[i]->size);
        if (pattern.depth <= parts[i]->depth)
            pattern.depth = parts[i]->depth + 1;
    }
    return pattern;
}

const Pattern *pattern_sequence(Arena *arena, const Pattern *const *parts, size_t count) {
    if (count == 1)
        return parts[0];
    Pattern pattern = parent_of(arena, PATTERN_SEQUENCE, parts, count);
    for (size_t i = 0; i < count && pattern.length != VARIABLE_LENGTH; i++)
        pattern.length = parts[i]->length == VARIABLE_LENGTH
                             ? VARIABLE_LENGTH
                             : capped((int64_t)pattern.length + parts[i]->length);
    return keep(arena, pattern);
}

const Pattern *pattern_choice(Arena *arena, const Pattern *const *parts, size_t count) {
    if (count <= 1)
        return count ? parts[0] : set_of(arena, NULL, 0);
    Pattern pattern = parent_of(arena, PATTERN_CHOICE, parts, count);
    pattern.length = parts[0]->length;
    for (size_t i = 1; i < count; i++)
        if (parts[i]->length != pattern.length)
            pattern.length = VARIABLE_LENGTH;
    return keep(arena, pattern);
}

const Pattern *pattern_repeat(Arena *arena, const Pattern *part, int least, int most,
                              bool is_lazy) {
    Pattern pattern = parent_of(arena, PATTERN_REPEAT, &part, 1);
    int copies = most > least ? most : least;
    pattern.least = least;
    pattern.most = most;
    pattern.is_lazy = is_lazy;
    pattern.size = capped((int64_t)pattern.size * (copies ? copies : 1));
    pattern.length = least == most && part->length != VARIABLE_LENGTH
                         ? capped((int64_t)part->length * least)
                         : VARIABLE_LENGTH;
    return keep(arena, pattern);
}

const Pattern *pattern_call(Arena *arena, int fragment) {
    return keep(arena, (Pattern){.kind = PATTERN_CALL,
                                 .fragment = fragment,
                                 .length = VARIABLE_LENGTH,
                                 .size = 1});
}

const Pattern *pattern_end(Arena *arena) {
    return keep(arena, (Pattern){.kind = PATTERN_END, .length = 1, .size = 1});
}

bool set_has(const Pattern *set, uint32_t code) {
    int low = 0, high = set->count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(set->ranges[middle].first <= code ? &low : &high) = middle;
    }
    return set->count > 0 && is_within(set->ranges[low], code);
}
