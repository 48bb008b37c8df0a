#include "tests/support/scanners.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "lexer/lookalikes.h"

/* A multiple of every page size in use. */
enum { FENCED_SIZE = 64 << 10 };
_Static_assert(LONGEST_COMPARED_LINE + SCANNER_PADDING <= FENCED_SIZE, "the longest line fits");

/* Memory between pages that cannot be touched, so that a stray read is a crash in any build. */
static char *fenced_memory(void) {
    static char *memory;
    if (memory)
        return memory;
    char *all = mmap(NULL, (size_t)3 * FENCED_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (all == MAP_FAILED || mprotect(all + FENCED_SIZE, FENCED_SIZE, PROT_READ | PROT_WRITE) != 0)
        abort();
    return memory = all + FENCED_SIZE;
}

static bool same_tokens(const Tokens *a, const Tokens *b) {
    if (a->count != b->count || a->has_branches != b->has_branches)
        return false;
    for (size_t i = 0; i <= a->count; i++) {
        bool has_value = a->kinds[i] == TOKEN_NUMBER || a->kinds[i] == TOKEN_NAME;
        /* As integers, which compares a number's every bit. */
        if (a->kinds[i] != b->kinds[i] || a->offsets[i] != b->offsets[i] ||
            (has_value && a->values[i].name_length != b->values[i].name_length))
            return false;
    }
    return true;
}

/* Scans a padded copy of the line, into new arrays, whose ends a sanitizer can then watch. */
static bool scanner_agrees(const VectorScanner *scanner, Span line, char *copy,
                           const Tokens *expected, bool *taken) {
    Tokens tokens = {0};
    pad_line(memcpy(copy, line.start, line.length), line.length);
    *taken = scanner->scan_line(copy, line.length, &tokens) == LINE_SCANNED;
    bool agrees = !*taken || (tokens.text == copy && same_tokens(&tokens, expected));
    tokens_free(&tokens);
    return agrees;
}

/* On every statement of the line. A reader takes text that has no padding at all. */
static bool readers_agree(const VectorScanner *scanner, Span line) {
    Reader flex = reader_new(DEFAULT_PARSER, LANGUAGE_CALC), other = flex;
    Error error;
    other.vector_scanner = scanner;
    line.start = memcpy(fenced_memory() + FENCED_SIZE - line.length, line.start, line.length);
    reader_start_line(&flex, line.start, line.length, &error);
    reader_start_line(&other, line.start, line.length, &error);
    bool agree = other.folded_length == flex.folded_length &&
                 memcmp(other.folded, flex.folded, flex.folded_length) == 0;
    while (agree && reader_scan(&flex, &error) == READ_STATEMENT)
        agree = reader_scan(&other, &error) == READ_STATEMENT &&
                other.tokens.text == other.folded && same_tokens(&other.tokens, &flex.tokens);
    agree = agree && reader_scan(&other, &error) == READ_DONE;
    reader_free(&flex);
    reader_free(&other);
    return agree;
}

const char *find_dissenting_scanner(Span line, bool *taken) {
    char *first = fenced_memory(), *last = first + FENCED_SIZE - SCANNER_PADDING - line.length;
    size_t folded_length = fold_lookalikes(line.start, line.length, first);
    Tokens expected = {0};
    pad_line(first, folded_length);
    scan_statement(first, folded_length, &(size_t){0}, &expected);
    const char *dissenter = NULL;
    *taken = false;
    for (size_t i = 0; vector_scanners()[i] && !dissenter; i++) {
        const VectorScanner *scanner = vector_scanners()[i];
        bool taken_first = false, taken_last = false;
        if (!scanner_agrees(scanner, line, first, &expected, &taken_first) ||
            !scanner_agrees(scanner, line, last, &expected, &taken_last) ||
            !readers_agree(scanner, line) || taken_first != taken_last ||
            (i > 0 && taken_first != *taken))
            dissenter = scanner->name;
        *taken = taken_first;
    }
    tokens_free(&expected);
    return dissenter;
}
