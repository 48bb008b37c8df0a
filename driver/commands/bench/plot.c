/* A scaling run as SVG: a row of two panels, parsing and total, for each series. */
#include <math.h>
#include <string.h>

#include "driver/commands/bench/results.h"

enum {
    WIDTH = 340,
    HEIGHT = 190,
    LEFT = 56,
    TOP = 76,
    COLUMN_STEP = 410,
    ROW_STEP = 280,
    TICKS = 4
};

/* A method has one colour, and its plain parser is dashed. The colours are Okabe and Ito's, which
 * stay apart for colour-blind readers. Bison's are grey. */
static void write_stroke(FILE *out, const char *parser) {
    static const char *const colours[][2] = {{"rd", "#0072b2"},
                                             {"ll1", "#e69f00"},
                                             {"op", "#009e73"},
                                             {"slr", "#cc79a7"},
                                             {"bison-layered", "#999999"}};
    const char *colour = "#444444";
    for (size_t i = 0; i < COUNT_OF(colours); i++)
        if (strncmp(parser, colours[i][0], strlen(colours[i][0])) == 0)
            colour = colours[i][1];
    fprintf(out, "stroke=\"%s\" stroke-width=\"2\"%s", colour,
            strstr(parser, PLAIN_SUFFIX) ? " stroke-dasharray=\"5 3\"" : "");
}

typedef struct {
    const Race *first, *end;
    bool total;
    double highest; /* ns per token at the top edge */
} PlotPanel;

static double time_of(const PlotPanel *panel, const Race *race, size_t entrant) {
    const Entrant *timings = &race->entrants[entrant];
    return (panel->total ? timings->total : timings->parse).ns_per_token.median;
}

static double x_of(const PlotPanel *panel, const Race *race) {
    double span = log((double)panel->end[-1].size / (double)panel->first->size);
    return span > 0 ? WIDTH * log((double)race->size / (double)panel->first->size) / span : 0;
}

static double y_of(const PlotPanel *panel, double time) {
    return HEIGHT * (1 - time / panel->highest);
}

static double top_of_scale(const PlotPanel *panel) {
    double slowest = 0;
    for (const Race *race = panel->first; race < panel->end; race++)
        for (size_t i = 0; i < race->entrant_count; i++)
            slowest = fmax(slowest, time_of(panel, race, i));
    return TICKS * ceil(slowest / TICKS);
}

static void draw_axes(FILE *out, const PlotPanel *panel) {
    fprintf(out, "<text y=\"-14\" font-weight=\"bold\">%s, ns per token</text>\n",
            panel->total ? "Total" : "Parsing alone");
    for (int tick = 0; tick <= TICKS; tick++) {
        double time = panel->highest * tick / TICKS, y = y_of(panel, time);
        fprintf(out, "<path d=\"M0 %.1fH%d\" stroke=\"#ddd\"/>", y, WIDTH);
        fprintf(out, "<text x=\"-8\" y=\"%.1f\" text-anchor=\"end\">%g</text>\n", y + 4, time);
    }
    for (const Race *race = panel->first; race < panel->end; race++) {
        fprintf(out, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">", x_of(panel, race),
                HEIGHT + 20);
        if (race->size >= 1000000)
            fprintf(out, "%zuM</text>\n", race->size / 1000000);
        else if (race->size >= 1000)
            fprintf(out, "%zuk</text>\n", race->size / 1000);
        else
            fprintf(out, "%zu</text>\n", race->size);
    }
    fprintf(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n", WIDTH / 2,
            HEIGHT + 40, panel->first->description);
}

static void draw_panel(FILE *out, PlotPanel panel, int row) {
    panel.highest = top_of_scale(&panel);
    fprintf(out, "<g transform=\"translate(%d %d)\">\n", LEFT + panel.total * COLUMN_STEP,
            TOP + row * ROW_STEP);
    draw_axes(out, &panel);
    for (size_t i = 0; i < panel.first->entrant_count; i++) {
        fputs("<polyline fill=\"none\" ", out);
        write_stroke(out, panel.first->entrants[i].parser->name);
        fputs(" points=\"", out);
        for (const Race *race = panel.first; race < panel.end; race++)
            fprintf(out, "%.1f,%.1f ", x_of(&panel, race), y_of(&panel, time_of(&panel, race, i)));
        fputs("\"/>\n", out);
    }
    fputs("</g>\n", out);
}

/* In columns of two, so that a plain parser stands under its fast one. */
static void draw_key(FILE *out, const Race *race) {
    for (size_t i = 0; i < race->entrant_count; i++) {
        size_t x = LEFT + i / 2 * 140, y = 16 + i % 2 * 18;
        fprintf(out, "<path d=\"M%zu %zuh24\" ", x, y);
        write_stroke(out, race->entrants[i].parser->name);
        fprintf(out, "/><text x=\"%zu\" y=\"%zu\">%s</text>\n", x + 30, y + 4,
                race->entrants[i].parser->name);
    }
}

void write_scaling_svg(FILE *out, const Races *races) {
    const Race *end = races->items + races->count;
    int rows = 0;
    for (const Race *first = races->items; first < end; first = series_end(races, first))
        rows++;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n"
            "<title>Time per token as expressions grow</title>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            2 * COLUMN_STEP + 20, rows * ROW_STEP + 40);
    draw_key(out, races->items);
    int row = 0;
    for (const Race *first = races->items; first < end; first = series_end(races, first), row++)
        for (int total = 0; total < 2; total++)
            draw_panel(out, (PlotPanel){first, series_end(races, first), total, 0}, row);
    fputs("</svg>\n", out);
}
