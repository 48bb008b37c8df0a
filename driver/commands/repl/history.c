#include "driver/commands/repl/history.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/io/diagnostic.h"
#include "driver/io/draft.h"
#include "lexer/base/memory.h"

enum { HISTORY_LINES = 1000 };

static char *find_path(void) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    /* The XDG specification says to ignore a relative path. */
    if (state && state[0] == '/')
        return format_string("%s/exprlab/history", state);
    return home && *home ? format_string("%s/.local/state/exprlab/history", home) : NULL;
}

static History *new_list(void) {
    HistEvent event;
    History *list = history_init();
    if (!list)
        out_of_memory();
    history(list, &event, H_SETSIZE, HISTORY_LINES);
    history(list, &event, H_SETUNIQUE, 1);
    return list;
}

LineHistory line_history_open(void) {
    HistEvent event;
    LineHistory self = {new_list(), find_path()};
    if (self.path)
        history(self.lines, &event, H_LOAD, self.path);
    return self;
}

void line_history_close(LineHistory *self) {
    history_end(self->lines);
    free(self->path);
}

/* Makes the file's folder, and locks it until the descriptor is closed. A lock on the file itself
 * would not do, since saving replaces that. Where there are no locks, this goes on without one. */
static int lock_folder(const char *path) {
    char *folder = copy_string(path, strlen(path));
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, 0700);
        *slash = '/';
    }
    *strrchr(folder, '/') = '\0';
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY);
    if (descriptor >= 0)
        flock(descriptor, LOCK_EX);
    free(folder);
    return descriptor;
}

/* NULL, or why it failed. libedit's own H_SAVE empties the file before it writes. */
static const char *write_list(History *list, const char *path) {
    HistEvent event;
    FILE *draft = draft_open(path);
    bool saved =
        draft && history(list, &event, H_SAVE_FP, draft) >= 0 && draft_save(draft, path, 0600);
    const char *failure = saved ? NULL : strerror(errno);
    if (draft)
        fclose(draft);
    return failure;
}

/* Reads the file again first, so that REPLs side by side keep each other's lines. */
static const char *append(const char *path, const char *line) {
    struct stat file;
    bool exists = stat(path, &file) == 0;
    if (exists && !S_ISREG(file.st_mode)) /* a link to /dev/null asks for no history */
        return NULL;
    HistEvent event;
    History *list = new_list();
    const char *failure = "it cannot be read as one";
    if (!exists || file.st_size == 0 || history(list, &event, H_LOAD, path) >= 0) {
        history(list, &event, H_ENTER, line);
        failure = write_list(list, path);
    }
    history_end(list);
    return failure;
}

void line_history_add(LineHistory *self, const char *line) {
    HistEvent event;
    history(self->lines, &event, H_ENTER, line);
    if (!self->path)
        return;
    int lock = lock_folder(self->path);
    const char *failure = append(self->path, line);
    if (lock >= 0)
        close(lock);
    if (!failure)
        return;
    char *message = format_string("cannot save the history in '%s': %s", self->path, failure);
    print_diagnostic(stderr, (Place){.source = "exprlab"}, SEVERITY_WARNING, message);
    free(message);
    free(self->path);
    self->path = NULL;
}
