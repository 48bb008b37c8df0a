#include "tests/support/scanners.h"

#include <stdlib.h>
#include <sys/mman.h>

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
    bool agrees = !*taken || (expected && tokens.text == copy && same_tokens(&tokens, expected));
    tokens_free(&tokens);
    return agrees;
}

/* Leaves the last statement's tokens in the reader, and returns how many statements there are. */
static size_t count_statements(Reader *reader, Span line) {
    Error error;
    size_t count = 0;
    reader_start_line(reader, line.start, line.length, &error);
    while (reader_scan(reader, &error) == READ_STATEMENT)
        count++;
    return count;
}

/* A reader takes text that has no padding at all. */
static bool reader_agrees(const VectorScanner *scanner, Span line, const Reader *flex,
                          size_t statements) {
    Reader reader = reader_new(DEFAULT_PARSER, LANGUAGE_CALC);
    reader.vector_scanner = scanner;
    line.start = memcpy(fenced_memory() + FENCED_SIZE - line.length, line.start, line.length);
    bool agrees = count_statements(&reader, line) == statements &&
                  same_tokens(&reader.tokens, &flex->tokens) &&
                  reader.folded_length == flex->folded_length &&
                  memcmp(reader.folded, flex->folded, flex->folded_length) == 0;
    reader_free(&reader);
    return agrees;
}

const char *find_dissenting_scanner(Span line, bool *taken) {
    char *first = fenced_memory(), *last = first + FENCED_SIZE - SCANNER_PADDING - line.length;
    Reader flex = reader_new(DEFAULT_PARSER, LANGUAGE_CALC);
    size_t statements = count_statements(&flex, line), next = 0;
    Tokens tokens = {0};
    scan_statement(flex.folded, flex.folded_length, &next, &tokens);
    const Tokens *expected = next > line.length ? &tokens : NULL; /* else it must be declined */
    const char *dissenter = NULL;
    *taken = false;
    for (size_t i = 0; vector_scanners()[i] && !dissenter; i++) {
        const VectorScanner *scanner = vector_scanners()[i];
        bool taken_first = false, taken_last = false;
        if (!scanner_agrees(scanner, line, first, expected, &taken_first) ||
            !scanner_agrees(scanner, line, last, expected, &taken_last) ||
            !reader_agrees(scanner, line, &flex, statements) || taken_first != taken_last ||
            (i > 0 && taken_first != *taken))
            dissenter = scanner->name;
        *taken = taken_first;
    }
    tokens_free(&tokens);
    reader_free(&flex);
    return dissenter;
}
