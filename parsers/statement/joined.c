#include "parsers/statement/joined.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

void joined_trim(JoinedLine *joined) {
    joined->text.count = joined->code_end;
}

/* Ends the last part with a blank, and returns the number of characters so far. */
static size_t close_last_part(JoinedLine *joined) {
    const JoinedPart *last = &joined->parts.items[joined->parts.count - 1];
    joined_trim(joined);
    joined->text.items[joined->text.count++] = ' ';
    return last->characters +
           utf8_count(joined->text.items + last->offset, joined->text.count - last->offset);
}

bool joined_add(JoinedLine *joined, const SourceLine *line, size_t code, size_t limit) {
    if (joined->parts.count == 0)
        joined->text.count = 0;
    if (joined->text.count > limit)
        return true;
    if (!LIST_RESERVE(joined->parts, 1) || !LIST_RESERVE(joined->text, line->text.length + 1))
        return false;
    size_t characters = joined->parts.count > 0 ? close_last_part(joined) : 0;
    size_t start = joined->text.count;
    joined->parts.items[joined->parts.count++] =
        (JoinedPart){line->number, (uint32_t)start, (uint32_t)characters, line->guessed};
    memcpy(joined->text.items + start, line->text.start, line->text.length);
    joined->text.count += line->text.length;
    joined->code_end = joined->text.count > limit ? joined->text.count : start + code;
    return true;
}

void joined_free(JoinedLine *joined) {
    free(joined->text.items);
    free(joined->parts.items);
}

/* The last part that starts no later than both the offset and the line number. */
static const JoinedPart *search(const JoinedLine *joined, size_t offset, size_t number) {
    size_t low = 0, high = joined->parts.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        const JoinedPart *part = &joined->parts.items[middle];
        if (part->offset <= offset && part->number <= number)
            low = middle;
        else
            high = middle;
    }
    return &joined->parts.items[low];
}

const JoinedPart *joined_part_at(const JoinedLine *joined, size_t offset) {
    return search(joined, offset, SIZE_MAX);
}

SourceLine joined_line_numbered(const JoinedLine *joined, size_t number) {
    const JoinedPart *part = search(joined, SIZE_MAX, number);
    bool is_last = part == &joined->parts.items[joined->parts.count - 1];
    size_t end = is_last ? joined->text.count : part[1].offset - 1;
    return (SourceLine){.text = {joined->text.items + part->offset, end - part->offset},
                        .number = part->number,
                        .guessed = part->guessed};
}
