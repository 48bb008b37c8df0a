#include "lexer/base/process.h"

#include <ctype.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "lexer/base/text.h"

extern char **environ;

enum { NAPS_PER_SECOND = 200 };

static void add_word(CommandLine *line, Text *word) {
    text_add(word, "");
    LIST_PUSH(line->words, arena_string(&line->arena, word->bytes));
    free(word->bytes);
}

void command_add(CommandLine *line, const char *format, ...) {
    Text word = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&word, format, arguments);
    va_end(arguments);
    add_word(line, &word);
}

/* Returns what follows the word, or NULL if a quote is left open. */
static const char *split_word(const char *at, Text *word) {
    char quote = '\0';
    for (; *at && (quote || !isspace((unsigned char)*at)); at++) {
        if (quote ? *at == quote : *at == '"' || *at == '\'') {
            quote = quote ? '\0' : *at;
            continue;
        }
        at += *at == '\\' && at[1] && (!quote || (quote == '"' && strchr("\"\\$`", at[1])));
        text_add_bytes(word, at, 1);
    }
    return quote ? NULL : at;
}

bool command_add_variable(CommandLine *line, const char *variable, const char *fallback) {
    static const char blanks[] = " \t\n\v\f\r";
    const char *at = getenv(variable);
    if (!at || !at[strspn(at, blanks)])
        at = fallback;
    while (*(at += strspn(at, blanks))) {
        Text word = {0};
        at = split_word(at, &word);
        add_word(line, &word);
        if (!at)
            return false;
    }
    return true;
}

void command_free(CommandLine *line) {
    free(line->words.items);
    arena_free(&line->arena);
}

static void redirect(posix_spawn_file_actions_t *actions, int descriptor, FILE *stream) {
    if (stream)
        posix_spawn_file_actions_adddup2(actions, fileno(stream), descriptor);
    else
        posix_spawn_file_actions_addopen(actions, descriptor, "/dev/null", O_RDWR, 0);
}

int process_start(Process *process, const CommandLine *line) {
    char **words = allocate(line->words.count + 1, sizeof *words);
    memcpy(words, line->words.items, line->words.count * sizeof *words);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    redirect(&actions, STDIN_FILENO, process->in);
    redirect(&actions, STDOUT_FILENO, process->out);
    redirect(&actions, STDERR_FILENO, process->err);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setpgroup(&attributes, process->group);
    posix_spawnattr_setflags(&attributes, process->group ? POSIX_SPAWN_SETPGROUP : 0);
    /* Whoever started us may have ignored this, which would lose every exit status. */
    signal(SIGCHLD, SIG_DFL);
    int error = posix_spawnp(&process->id, words[0], &actions, &attributes, words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    free(words);
    return error;
}

static double in_seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static bool has_ended(Process *process, int options) {
    struct rusage usage = {0};
    pid_t ended = wait4(process->id, &process->status, options, &usage);
    process->seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime);
    if (ended < 0)
        process->status = -1;
    return ended != 0;
}

bool process_wait(Process *process, double seconds) {
    const struct timespec nap = {.tv_nsec = 1000000000 / NAPS_PER_SECOND};
    for (size_t naps = 0; !has_ended(process, WNOHANG); naps++) {
        if ((double)naps >= seconds * NAPS_PER_SECOND)
            return false;
        nanosleep(&nap, NULL);
    }
    return true;
}

void process_kill(Process *process) {
    kill(process->id, SIGKILL);
    has_ended(process, 0);
}

char *read_back(FILE *stream) {
    Text text = {0};
    char block[BUFSIZ];
    rewind(stream);
    for (size_t length; (length = fread(block, 1, sizeof block, stream)) > 0;)
        text_add_bytes(&text, block, length);
    return text_take(&text);
}
