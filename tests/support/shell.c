#include "tests/support/shell.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "lexer/base/memory.h"

enum { CPU_SECONDS = 120, QUOTES_KEPT = 8 };

static char scratch[] = "/tmp/exprlab-test-XXXXXX";

static _Noreturn void give_up(const char *what) {
    perror(what);
    exit(EXIT_FAILURE);
}

static void remove_scratch(void) {
    if (system("rm -rf \"$SCRATCH\"") != 0)
        perror(scratch);
}

static void prepare_scratch(void) {
    static int prepared;
    if (prepared++)
        return;
    if (!mkdtemp(scratch) || setenv("SCRATCH", scratch, 1) != 0)
        give_up(scratch);
    atexit(remove_scratch);
    /* A sanitizer's report must not pass for "the input held an error". */
    setenv("ASAN_OPTIONS", "exitcode=99", 0);
    setenv("UBSAN_OPTIONS", "exitcode=99", 0);
    if (system("mkdir \"$SCRATCH/bin\" && "
               "ln -s \"${EXPRLAB:-$PWD/build/exprlab}\" \"$SCRATCH/bin/exprlab\"") != 0)
        give_up(scratch);
}

char *slurp(const char *path, size_t *length) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0)
        give_up(path);
    size_t size = (size_t)ftell(file);
    char *text = allocate(size + 1, 1);
    rewind(file);
    if (fread(text, 1, size, file) != size)
        give_up(path);
    fclose(file);
    if (length)
        *length = size;
    return text;
}

static char *write_scratch(const char *name, const char *bytes, size_t length) {
    prepare_scratch();
    char *path = format_string("%s/%s", scratch, name);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
        give_up(path);
    return path;
}

const char *scratch_file(const char *name, const char *bytes, size_t length) {
    static char *path;
    free(path);
    return path = write_scratch(name, bytes, length);
}

static char *read_scratch(const char *name) {
    char *path = format_string("%s/%s", scratch, name);
    char *text = slurp(path, NULL);
    free(path);
    return text;
}

ShellRun shell(const char *format, ...) {
    static char *out, *err;
    char *script;
    size_t length;
    FILE *stream = open_memstream(&script, &length);
    fprintf(stream, "ulimit -t %d; PATH=$SCRATCH/bin:$PATH\n", CPU_SECONDS);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stream, format, arguments);
    va_end(arguments);
    fclose(stream);
    free(write_scratch(".script", script, length));
    free(script);

    int status = system("sh \"$SCRATCH/.script\" </dev/null "
                        ">\"$SCRATCH/.out\" 2>\"$SCRATCH/.err\"");
    free(out);
    free(err);
    out = read_scratch(".out");
    err = read_scratch(".err");
    return (ShellRun){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out, err};
}

const char *quoted(const char *text) {
    static char *kept[QUOTES_KEPT];
    static size_t next;
    char *word = allocate(4 * strlen(text) + 3, 1);
    char *end = stpcpy(word, "'");
    for (; *text; text++) {
        if (*text == '\'')
            end = stpcpy(end, "'\\''");
        else
            *end++ = *text;
    }
    *end = '\'';
    next = (next + 1) % QUOTES_KEPT;
    free(kept[next]);
    return kept[next] = word;
}
