/* --format svg: a line for each computed column, against the first column. If that holds no
 * numbers, the rows are counted off instead. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "driver/table/write/writer.h"

/* Past MOST_POINTS, every other row is dropped, so memory stays bounded. */
enum { MOST_POINTS = 1 << 16, WIDTH = 600, HEIGHT = 340, LEFT = 90, TOP = 24, TICKS = 5 };

/* A row of the plot has its number, and then its columns. */
static size_t row_size(const Writer *writer) {
    return 1 + writer->plan->written.count;
}

static double number_in(Span cell) {
    char *end;
    double value = cell.length > 0 ? strtod(cell.start, &end) : NAN;
    if (cell.length > 0 && *end == '/')
        value /= strtod(end + 1, NULL);
    return isfinite(value) ? value : NAN;
}

void plot_rows(Writer *writer, Span rows) {
    Doubles *points = &writer->points;
    size_t size = row_size(writer);
    while (rows.length > 0) {
        bool is_kept = writer->rows_plotted++ % ((size_t)1 << writer->thinnings) == 0;
        LIST_PUSH(*points, (double)writer->rows_plotted);
        for (size_t i = 1; i < size; i++)
            LIST_PUSH(*points, number_in(take_tabbed(&rows)));
        points->count -= is_kept ? 0 : size;
        size_t count = points->count / size;
        if (points->count <= MOST_POINTS || count < TICKS)
            continue;
        for (size_t row = 0; row < count; row += 2)
            memmove(points->items + row / 2 * size, points->items + row * size,
                    size * sizeof(double));
        points->count = (count + 1) / 2 * size;
        writer->thinnings++;
    }
}

typedef struct {
    double low, high, step;
} Axis;

static void widen(Axis *axis, const Writer *writer, size_t column) {
    for (size_t at = column; at < writer->points.count; at += row_size(writer)) {
        axis->low = fmin(axis->low, writer->points.items[at]);
        axis->high = fmax(axis->high, writer->points.items[at]);
    }
}

/* Its ticks are 1, 2 or 5 times a power of ten apart. */
static Axis with_ticks(Axis axis) {
    if (isnan(axis.low))
        axis.low = axis.high = 0;
    double least = fmax(fabs(axis.high) * 1e-9, 1e-300);
    if (axis.high - axis.low < least) {
        double margin = fmax(fabs(axis.high) / 1e3, 1);
        axis = (Axis){fmax(axis.low - margin, -DBL_MAX), fmin(axis.high + margin, DBL_MAX), 0};
    }
    double rough = axis.high / TICKS - axis.low / TICKS, power = pow(10, floor(log10(rough)));
    axis.step = power * (rough / power > 5   ? 10
                         : rough / power > 2 ? 5
                         : rough / power > 1 ? 2
                                             : 1);
    return axis;
}

static double share(Axis axis, double value) {
    return (value / 2 - axis.low / 2) / (axis.high / 2 - axis.low / 2);
}

static void draw_ticks(FILE *out, Axis axis, bool is_upright) {
    for (int tick = 0; tick <= TICKS + 2; tick++) {
        double value = (ceil(axis.low / axis.step - 1e-6) + tick) * axis.step + 0,
               at = share(axis, value);
        if (at > 1 + 1e-6)
            break;
        if (is_upright)
            fprintf(out,
                    "<path d=\"M0 %.1fH%d\" stroke=\"#ddd\"/><text x=\"-8\" y=\"%.1f\" "
                    "text-anchor=\"end\">%.11g</text>\n",
                    HEIGHT * (1 - at), WIDTH, HEIGHT * (1 - at) + 4, value);
        else
            fprintf(out,
                    "<path d=\"M%.1f 0V%d\" stroke=\"#ddd\"/><text x=\"%.1f\" y=\"%d\" "
                    "text-anchor=\"middle\">%.11g</text>\n",
                    WIDTH * at, HEIGHT, WIDTH * at, HEIGHT + 18, value);
    }
}

/* Whether the column only rises, or only falls. If not, a line along it would be a scribble. */
static bool is_monotonic(const Writer *writer, size_t column) {
    bool rises = true, falls = true;
    const double *values = writer->points.items;
    for (size_t size = row_size(writer), at = column + size; at < writer->points.count;
         at += size) {
        rises &= !(values[at] <= values[at - size]);
        falls &= !(values[at] >= values[at - size]);
    }
    return rises || falls;
}

/* A missing value breaks the line. `h0` makes a dot of a point that stands alone. */
static void draw_line(FILE *out, const Writer *writer, const size_t columns[2],
                      const Axis axes[2]) {
    bool may_join = is_monotonic(writer, columns[0]), is_joined = false;
    for (size_t at = 0; at < writer->points.count; at += row_size(writer)) {
        double x = writer->points.items[at + columns[0]], y = writer->points.items[at + columns[1]];
        if (!isnan(x) && !isnan(y))
            fprintf(out, is_joined ? "L%.1f %.1f" : "M%.1f %.1fh0", WIDTH * share(axes[0], x),
                    HEIGHT * (1 - share(axes[1], y)));
        is_joined = may_join && !isnan(x) && !isnan(y);
    }
}

static bool is_plotted(const Writer *writer, size_t position) {
    const Plan *plan = writer->plan;
    return (position > 0 || plan->written.count == 1) &&
           written_slot(plan, position) >= plan->width;
}

size_t count_plotted(const Writer *writer) {
    size_t count = 0;
    for (size_t i = 0; i < writer->plan->written.count; i++)
        count += is_plotted(writer, i);
    return count;
}

void draw_plot(const Writer *writer, FILE *out) {
    /* Okabe and Ito's, which stay apart for colour-blind readers. */
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73",
                                          "#cc79a7", "#e69f00", "#56b4e9"};
    size_t count = writer->plan->written.count;
    Axis x = {NAN, NAN, 0}, y = x;
    widen(&x, writer, count > 1);
    size_t across = count > 1 && !isnan(x.low);
    widen(&x, writer, across);
    for (size_t i = 0; i < count; i++)
        if (is_plotted(writer, i))
            widen(&y, writer, 1 + i);
    y = with_ticks(y); /* and out to the next ones, so that every point is between two */
    y.low = fmax(floor(y.low / y.step) * y.step, -DBL_MAX);
    y.high = fmin(ceil(y.high / y.step) * y.step, DBL_MAX);
    const Axis axes[] = {with_ticks(x), y};
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" "
            "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
            "<g transform=\"translate(%d %d)\">\n",
            LEFT + WIDTH + 40, TOP + HEIGHT + 56 + 18 * count_plotted(writer), LEFT, TOP);
    draw_ticks(out, axes[0], false);
    draw_ticks(out, axes[1], true);
    fprintf(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">", WIDTH / 2, HEIGHT + 40);
    write_escaped(out, ESCAPE_HTML, across ? heading_at(writer, 0) : "row");
    for (size_t i = 0, line = 0; i < count; i++) {
        if (!is_plotted(writer, i))
            continue;
        size_t key = HEIGHT + 56 + 18 * line;
        fprintf(out,
                "</text>\n<path fill=\"none\" stroke=\"%s\" stroke-width=\"3\" "
                "stroke-linecap=\"round\" stroke-linejoin=\"round\" d=\"M0 %zuh24",
                colours[line++ % COUNT_OF(colours)], key);
        draw_line(out, writer, (size_t[]){across, 1 + i}, axes);
        fprintf(out, "\"/>\n<text x=\"32\" y=\"%zu\">", key + 4);
        write_escaped(out, ESCAPE_HTML, heading_at(writer, i));
    }
    fputs("</text>\n</g>\n</svg>\n", out);
}
