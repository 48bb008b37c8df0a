#include "driver/table/read/dialect.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { RECORDS_TRIED = 50, ROWS_SAMPLED = 2000 };

typedef struct {
    size_t offset;
    size_t width; /* up to its last cell that is not empty */
    size_t names; /* how many of the clues' names it holds */
    size_t cells;
    bool has_numbers, follows_blank;
} Candidate;

/* Dates count too. */
static bool has_numbers(const Record *record) {
    for (size_t i = 0; i < record->cells.count; i++) {
        Span cell = record->cells.items[i];
        size_t at = 0;
        while (at < cell.length && strchr(" \"+-.", cell.start[at]))
            at++;
        if (at < cell.length && isdigit((unsigned char)cell.start[at]))
            return true;
    }
    return false;
}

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
    bool follows_blank = false;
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
            candidates[count++] = (Candidate){(size_t)(record.text.start - start.start),
                                              width,
                                              names,
                                              record.cells.count,
                                              has_numbers(&record),
                                              follows_blank};
        follows_blank = width == 0;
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

/* Whether it could head rows that wide: `a,b,` could head three cells, but not `Sales,,`. */
static bool spans(const Candidate *candidate, size_t width) {
    return candidate->cells >= width && 2 * candidate->width > width;
}

/* The record that looks like a header, or else `count`: words over numbers, and wider than all
 * above it. A bank's `key;value` lines may outnumber the rows, but then a blank line ends them. */
static size_t find_words_over_numbers(const Candidate *candidates, size_t count, size_t usual) {
    size_t found = count, widest = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        const Candidate *at = &candidates[i];
        if (!at->has_numbers && at[1].has_numbers && spans(at, usual) && spans(at, at[1].width) &&
            at->width > widest && (widest < usual || at->follows_blank))
            found = i;
        widest = at->width > widest ? at->width : widest;
    }
    return found;
}

/* The header is the first record with the most names, and if possible one that looks like a header
 * or is as wide as the rows are. Above one that looks so, `Balance;12` is a title, whatever it
 * names. Returns a score for the separator: by the same, then by whether it parts the rows alike.
 */
static size_t find_header(Span start, const Clues *clues, Layout *layout) {
    Candidate candidates[RECORDS_TRIED];
    size_t count = list_candidates(start, layout->dialect.delimiters, clues, candidates);
    size_t usual = usual_width(candidates, count), best = 0, best_score = 0;
    if (count == 0)
        return 0;
    size_t likely = find_words_over_numbers(candidates, count, usual);
    size_t choices = clues->has_no_header ? 0 : clues->header_line ? 1 : count;
    for (size_t i = 0; i < choices; i++) {
        bool is_above = i < likely && likely < choices;
        if (is_above && candidates[i].has_numbers)
            continue;
        bool is_wide = i == likely || (!is_above && candidates[i].width >= usual);
        size_t score = 2 * candidates[i].names + is_wide;
        best = score > best_score ? i : best;
        best_score = score > best_score ? score : best_score;
    }
    layout->header = candidates[best].offset;
    layout->has_title = best > 0;
    layout->is_found = true;
    layout->is_sure = candidates[best].names > 0 || clues->names.count == 0 ||
                      clues->has_no_header || clues->header_line || count == RECORDS_TRIED;
    size_t width = candidates[best].width;
    return (4 * best_score + (width > 1 ? 2 : 0) + (best == likely && choices > 0)) *
               (RECORDS_TRIED + 1) +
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
    if (clues->header_line > 1)
        skipped = 0;
    for (size_t line = 1; line < clues->header_line && skipped < start.length; skipped++)
        line += start.start[skipped] == line_end[strlen(line_end) - 1];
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
