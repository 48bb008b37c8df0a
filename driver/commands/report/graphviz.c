#include "driver/commands/report/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "parsers/base/text.h"

extern char **environ;

enum { NAPS_PER_SECOND = 100 };

/* Files rather than pipes, so that neither side can block the other. Returns an errno. */
static int start_dot(FILE *source, FILE *drawing, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(source), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(drawing), STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    char *words[] = {"dot", "-Tsvg", "-Gbgcolor=transparent", NULL};
    int error = posix_spawnp(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Returns what went wrong, or NULL. */
static char *await_dot(pid_t child, size_t seconds) {
    const struct timespec nap = {.tv_nsec = 1000000000 / NAPS_PER_SECOND};
    for (size_t naps = 0; naps < seconds * NAPS_PER_SECOND; naps++) {
        int status = 0;
        if (waitpid(child, &status, WNOHANG) != 0)
            return status == 0 ? NULL : format_string("Graphviz failed");
        nanosleep(&nap, NULL);
    }
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    return format_string("Graphviz needs more than %zu second%s; raise --max-seconds", seconds,
                         plural(seconds));
}

static Picture read_svg(FILE *drawing) {
    Text text = {0};
    char block[BUFSIZ];
    rewind(drawing);
    for (size_t length; (length = fread(block, 1, sizeof block, drawing)) > 0;)
        text_add_bytes(&text, block, length);
    const char *start = text.bytes ? strstr(text.bytes, "<svg") : NULL;
    Picture picture = {0};
    if (start && strstr(start, "</svg>"))
        picture.svg = format_string("%s", start);
    else
        picture.trouble = format_string("Graphviz wrote no picture");
    free(text.bytes);
    return picture;
}

static Picture trouble_from(int error) {
    return (Picture){.trouble = error == ENOENT
                                    ? format_string("Graphviz is not installed")
                                    : format_string("Graphviz cannot run: %s", strerror(error))};
}

static Picture run_dot(const Graph *graph, FILE *source, FILE *drawing, size_t seconds) {
    write_dot(source, graph);
    pid_t child = 0;
    int error = fflush(source) != 0 || fseek(source, 0, SEEK_SET) != 0
                    ? EIO
                    : start_dot(source, drawing, &child);
    if (error)
        return trouble_from(error);
    char *trouble = await_dot(child, seconds);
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
