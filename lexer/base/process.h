/* Running other programs, without a shell. They read and write files rather than pipes, so that
 * neither side can block the other. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

#include "lexer/base/arena.h"
#include "lexer/base/memory.h"

/* A program and its arguments. All zeros is an empty one. */
typedef struct {
    LIST(const char *) words;
    Arena arena;
} CommandLine;

/* Adds one word, whatever it holds. */
void command_add(CommandLine *line, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds the words of a variable such as CFLAGS, or of `fallback` if it is unset or blank. Blanks
 * part them, and quotes and \ work as in sh. Nothing is expanded. False if a quote is never closed.
 */
bool command_add_variable(CommandLine *line, const char *variable, const char *fallback);
void command_free(CommandLine *line);

typedef struct {
    /* For the caller to set. A NULL stream is /dev/null, and a group of 0 is our own. */
    FILE *in, *out, *err;
    pid_t group;

    pid_t id;
    int status;     /* as from wait(), once it has ended */
    double seconds; /* of processor time then, with that of its own children */
} Process;

/* Looks for the program on PATH. Returns an errno, or 0. */
int process_start(Process *process, const CommandLine *line);
/* Waits for at most that long, and tells whether it has ended. */
bool process_wait(Process *process, double seconds);
void process_kill(Process *process);

/* All that a process wrote to the stream, for the caller to free. */
char *read_back(FILE *stream);
