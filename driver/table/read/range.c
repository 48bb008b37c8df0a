#include "driver/table/read/range.h"

#include <math.h>
#include <stdlib.h>

#include "driver/eval/doubts.h"
#include "driver/eval/number_text.h"
#include "driver/eval/shortest.h"
#include "driver/io/decoder.h"
#include "driver/io/terminal.h"

enum { LARGEST_EXACT_SCALE = 22 };

static bool is_whole_in(double value, double scale) {
    double units = round(value * scale);
    return is_short_decimal(value) && units / scale == value &&
           fabs(units) < WHOLE_NUMBER_LIMIT / 2;
}

/* The least power of ten that makes both whole, or 0. */
static double common_scale(double from, double step) {
    double scale = 1;
    for (int places = 0; places <= LARGEST_EXACT_SCALE; places++, scale *= 10)
        if (is_whole_in(from, scale) && is_whole_in(step, scale))
            return scale;
    return 0;
}

static double value_at(const Range *range, uint64_t at) {
    return (range->from + (double)at * range->step) / range->scale;
}

Range range_new(char *name, double from, double to, double step) {
    double steps = (to - from) / step, scale = common_scale(from, step);
    if (step == 0 || !(steps >= 0))
        fail("the range '%s' never reaches its end: %s", name,
             step == 0 ? "its step is 0" : "to count down give a negative step, and else not");
    double largest = fmax(fabs(from), fabs(to));
    if (!(steps < WHOLE_NUMBER_LIMIT) || largest + fabs(step) == largest)
        fail("the step of the range '%s' is too small for a double to tell its values apart", name);
    Range range = {name, from, step, 1, .count = (uint64_t)round(steps) + 1};
    bool is_decimal = scale > 0 && largest * scale < WHOLE_NUMBER_LIMIT / 2;
    if (is_decimal)
        range = (Range){name,  round(from * scale),  round(step * scale),
                        scale, .count = range.count, .is_decimal = true};
    range.last = value_at(&range, range.count - 1);
    /* A step such as pi/8 is rounded, and is meant to arrive. */
    if (!is_decimal && fabs(steps - round(steps)) <= 1e-13 * steps)
        range.last = to;
    if (step > 0 ? range.last > to : range.last < to)
        range.last = value_at(&range, --range.count - 1);
    return range;
}

static void add_row(Grid *grid, Text *text) {
    size_t count = grid->ranges.count;
    for (size_t i = 0; i < count; i++) {
        const Range *range = &grid->ranges.items[i];
        char digits[NUMBER_TEXT_SIZE];
        double value = range->at + 1 == range->count ? range->last : value_at(range, range->at);
        size_t length = format_number(value, SHORTEST, digits);
        digits[length] = i + 1 < count ? ',' : '\n';
        text_add_bytes(text, digits, length + 1);
    }
    for (; count > 0; count--) {
        Range *range = &grid->ranges.items[count - 1];
        if (++range->at < range->count)
            return;
        range->at = 0;
    }
    grid->has_ended = true;
}

bool grid_read(Grid *grid, Text *text) {
    size_t start = text->length;
    for (size_t i = 0; !grid->has_started && i < grid->ranges.count; i++)
        text_format(text, "%s%c", grid->ranges.items[i].name,
                    i + 1 < grid->ranges.count ? ',' : '\n');
    grid->has_started = true;
    while (!grid->has_ended && text->length - start < DECODER_BLOCK)
        add_row(grid, text);
    return text->length > start;
}

double grid_progress(const Grid *grid) {
    double done = grid->has_ended;
    for (size_t i = grid->ranges.count; i-- > 0 && !grid->has_ended;)
        done = ((double)grid->ranges.items[i].at + done) / (double)grid->ranges.items[i].count;
    return done;
}

void grid_free(Grid *grid) {
    for (size_t i = 0; i < grid->ranges.count; i++)
        free(grid->ranges.items[i].name);
    free(grid->ranges.items);
}
