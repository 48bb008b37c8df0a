#include "driver/table/read/dialect.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { RECORDS_TRIED = 50, ROWS_SAMPLED = 2000 };

typedef struct {
    size_t offset;
    size_t width; /* up to its last cell that is not empty */
    size_t names; /* how many of the clues' names it holds */
} Candidate;

static size_t count_names(const Record *record, const Clues *clues) {
    Text scratch = {0};
    bool *found = allocate(clues->names.count + 1, sizeof *found);
    size_t count = 0;
    for (size_t i = 0; i < record->cells.count && count < clues->names.count; i++) {
        char *heading = cell_in_utf8(cell_text(record->cells.items[i], &scratch));
        for (size_t k = 0; k < clues->names.count; k++) {
            bool is_new = !found[k] && heading_fit(heading, clues->names.items[k]);
            found[k] |= is_new;
            count += is_new;
        }
        free(heading);
    }
    free(found);
    free(scratch.bytes);
    return count;
}

static size_t list_candidates(Span start, Delimiters delimiters, const Clues *clues,
                              Candidate candidates[RECORDS_TRIED]) {
    Record record = {0};
    size_t count = 0, most_names = 0;
    for (Span rest = start;
         count < RECORDS_TRIED && take_record(&rest, delimiters, COLUMN_LIMIT, &record);) {
        size_t width = record.cells.count;
        while (width > 0 && without_blanks(record.cells.items[width - 1]).length == 0)
            width--;
        /* A later record matters less once one has had every name, and as many cells. */
        bool is_beaten =
            most_names == clues->names.count && count > 0 && width <= candidates[count - 1].width;
        size_t names = is_beaten || clues->has_no_header ? 0 : count_names(&record, clues);
        most_names = names > most_names ? names : most_names;
        if (width > 0 || (clues->has_no_header && record.text.length > 0))
            candidates[count++] =
                (Candidate){(size_t)(record.text.start - start.start), width, names};
    }
    free(record.cells.items);
    return count;
}

static size_t count_of_width(const Candidate *candidates, size_t count, size_t width) {
    size_t alike = 0;
    for (size_t i = 0; i < count; i++)
        alike += candidates[i].width == width;
    return alike;
}

/* Of equally common ones the last, since titles come first. */
static size_t usual_width(const Candidate *candidates, size_t count) {
    size_t usual = 0;
    for (size_t i = 0; i < count; i++)
        if (count_of_width(candidates, count, candidates[i].width) >=
            count_of_width(candidates, count, usual))
            usual = candidates[i].width;
    return usual;
}

/* The header is the first record with the most names, and if possible as wide as the rows are.
 * Returns a score for the separator: by the same, then by whether it parts the rows alike. */
static size_t find_header(Span start, const Clues *clues, Layout *layout) {
    Candidate candidates[RECORDS_TRIED];
    size_t count = list_candidates(start, layout->dialect.delimiters, clues, candidates);
    size_t usual = usual_width(candidates, count), best = 0, best_score = 0;
    if (count == 0)
        return 0;
    for (size_t i = 0; i < count && !clues->has_no_header; i++) {
        size_t score = 2 * candidates[i].names + (candidates[i].width >= usual);
        best = score > best_score ? i : best;
        best_score = score > best_score ? score : best_score;
    }
    layout->header = candidates[best].offset;
    layout->has_title = best > 0;
    layout->is_found = true;
    layout->is_sure = candidates[best].names > 0 || clues->names.count == 0 ||
                      clues->has_no_header || count == RECORDS_TRIED;
    size_t width = candidates[best].width;
    return (2 * best_score + (width > 1)) * (RECORDS_TRIED + 1) +
           count_of_width(candidates + best, count - best, width);
}

/* The commonest, since quotes may hold the others. A CR at the very end may yet get its LF. */
const char *guess_line_end(Span start) {
    size_t pairs = 0, returns = 0, feeds = count_byte(start, '\n');
    for (size_t at = 0; at + 1 < start.length; at++) {
        pairs += start.start[at] == '\r' && start.start[at + 1] == '\n';
        returns += start.start[at] == '\r' && start.start[at + 1] != '\n';
    }
    return returns > feeds ? "\r" : pairs > 0 && 2 * pairs >= feeds ? "\r\n" : "\n";
}

/* Excel's first line `sep=;`. Gives its length, with its line end, or 0. */
static size_t read_separator_line(Span start, char *separator) {
    size_t at = start.length > 0 && start.start[0] == '"';
    if (start.length < at + 6 || strncasecmp(start.start + at, "sep=", 4) != 0)
        return 0;
    char named = start.start[at + 4];
    for (at += 5; at < start.length && (start.start[at] == '"' || start.start[at] == named);)
        at++;
    if (at == start.length || (start.start[at] != '\r' && start.start[at] != '\n') ||
        named == '"' || named == '\r' || named == '\n')
        return 0;
    *separator = *separator ? *separator : named;
    return at + 1;
}

Layout guess_layout(Span start, const Clues *clues) {
    char given[2] = {clues->separator};
    const char *line_end = guess_line_end(start);
    size_t skipped = read_separator_line(start, given), best_score = 0;
    Span rest = {start.start + skipped, start.length - skipped};
    Dialect dialect = {{',', line_end[strlen(line_end) - 1]}, .line_end = line_end};
    Layout best = {.dialect = dialect};
    /* Only names can tell one column of decimal commas from two columns. */
    bool spares_commas =
        clues->decimal_sign == ',' && (clues->has_no_header || clues->names.count == 0);
    for (const char *next = *given ? given : spares_commas ? "\t;|" : "\t;|,"; *next; next++) {
        dialect.delimiters.separator = *next;
        Layout layout = {.dialect = dialect};
        size_t score = find_header(rest, clues, &layout);
        best = score > best_score ? layout : best;
        best_score = score > best_score ? score : best_score;
    }
    /* A single column shows no separator, so it gets one that its cells do not hold. */
    char usual = clues->decimal_sign == ',' || memchr(rest.start, ',', rest.length) ? ';' : ',';
    if (!*given && !memchr(rest.start, best.dialect.delimiters.separator, rest.length) &&
        !memchr(rest.start, usual, rest.length))
        best.dialect.delimiters.separator = usual;
    best.header += skipped;
    return best;
}

NumeralStyle guess_numerals(Span rows, Delimiters delimiters, const bool *is_numeric,
                            size_t width) {
    bool may_be_european = delimiters.separator == ';', has_thousands[2] = {false, false};
    size_t votes[2] = {0, 0}; /* for a point, and for a comma */
    Record record = {0};
    Text text = {0}, scratch = {0};
    for (size_t row = 0; row < ROWS_SAMPLED && take_record(&rows, delimiters, width, &record);
         row++) {
        for (size_t i = 0; i < record.cells.count && i < width; i++) {
            if (!is_numeric[i] && !may_be_european)
                continue;
            Span cell = without_blanks(cell_text(record.cells.items[i], &text));
            NumeralStyle shown = style_shown_by(cell, &scratch);
            /* Elsewhere 1.2 may be an item's number, and says nothing of what 1.000 is here. */
            if (!shown.decimal_sign ||
                (!is_numeric[i] && (shown.has_thousands || shown.decimal_sign == '.')))
                continue;
            votes[shown.decimal_sign == ','] += is_numeric[i] ? ROWS_SAMPLED : 1;
            has_thousands[shown.decimal_sign == ','] |= shown.has_thousands;
        }
    }
    free(record.cells.items);
    free(text.bytes);
    free(scratch.bytes);
    if (may_be_european && votes[0] == votes[1])
        return (NumeralStyle){0};
    bool is_comma = votes[1] > votes[0];
    return (NumeralStyle){is_comma ? ',' : '.', has_thousands[is_comma]};
}
