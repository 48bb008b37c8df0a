#include "driver/commands/report/graphviz.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/process.h"
#include "lexer/base/text.h"

/* Returns an errno. */
static int start_dot(Process *dot) {
    CommandLine line = {0};
    command_add(&line, "dot");
    command_add(&line, "-Tsvg");
    command_add(&line, "-Gbgcolor=transparent");
    int error = process_start(dot, &line);
    command_free(&line);
    return error;
}

/* Returns what went wrong, or NULL. */
static char *await_dot(Process *dot, size_t seconds) {
    if (process_wait(dot, (double)seconds))
        return dot->status == 0 ? NULL : format_string("Graphviz failed");
    process_kill(dot);
    return format_string("Graphviz needs more than %zu second%s; raise --max-seconds", seconds,
                         plural(seconds));
}

static Picture read_svg(FILE *drawing) {
    char *text = read_back(drawing);
    const char *start = strstr(text, "<svg");
    Picture picture = {0};
    if (start && strstr(start, "</svg>"))
        picture.svg = format_string("%s", start);
    else
        picture.trouble = format_string("Graphviz wrote no picture");
    free(text);
    return picture;
}

static Picture trouble_from(int error) {
    return (Picture){.trouble = error == ENOENT
                                    ? format_string("Graphviz is not installed")
                                    : format_string("Graphviz cannot run: %s", strerror(error))};
}

static Picture run_dot(const Graph *graph, FILE *source, FILE *drawing, size_t seconds) {
    write_dot(source, graph);
    Process dot = {.in = source, .out = drawing};
    int error = fflush(source) != 0 || fseek(source, 0, SEEK_SET) != 0 ? EIO : start_dot(&dot);
    if (error)
        return trouble_from(error);
    char *trouble = await_dot(&dot, seconds);
    return trouble ? (Picture){.trouble = trouble} : read_svg(drawing);
}

Picture draw_with_graphviz(const Graph *graph, size_t seconds) {
    FILE *source = tmpfile(), *drawing = tmpfile();
    Picture picture =
        source && drawing ? run_dot(graph, source, drawing, seconds) : trouble_from(EIO);
    if (source)
        fclose(source);
    if (drawing)
        fclose(drawing);
    return picture;
}
