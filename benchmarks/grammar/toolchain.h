/* The user's compiler and Bison, at work in a folder that goes when we end. They are $CC and
 * $BISON, and for scanners $FLEX and $RE2C, with $CPPFLAGS, $CFLAGS and $LDFLAGS as make would use
 * them. */
#pragma once

#include "benchmarks/grammar/work_folder.h"
#include "lexer/base/process.h"
#include "lexer/base/text.h"

typedef struct {
    const RaceHost *host;
    WorkFolder folder;
    char *compiler, *bison; /* their versions, and the flags */
} Toolchain;

/* Gives up, naming it, if either cannot be run. `kept` is for work_folder_open(). */
Toolchain toolchain_open(const RaceHost *host, const char *kept);
void toolchain_close(Toolchain *tools);

void write_work_file(const Toolchain *tools, const char *name, const void *bytes, size_t length);

/* Writes NAME.ENDING, and frees the text. */
void write_source(const Toolchain *tools, const char *name, const char *ending, Text *text);

/* One run of a program. */
typedef struct {
    const char *label; /* for the progress bar and for messages: "compiling lalr" */
    CommandLine line;
    double most_seconds; /* or 0 for no limit */
    Process process;
    char *output, *errors;
    char *trouble; /* NULL if it went well */
} Job;

/* All files are named within the folder, and without their endings. */
Job compile_job(const Toolchain *tools, const char *name);

typedef enum { GENERATOR_BISON, GENERATOR_FLEX, GENERATOR_RE2C } OtherGenerator;
/* Writes its input as NAME.y, NAME.l or NAME.re, frees that, and gives the job that makes NAME.c.
 */
Job generator_job(const Toolchain *tools, OtherGenerator generator, const char *name, Text *input);
/* The first line of its --version and the flags that the user gave it, for the caller to free; or
 * NULL if it cannot be run. */
char *generator_version(const Toolchain *tools, OtherGenerator generator);

/* The caller adds the objects. */
Job link_job(const Toolchain *tools, const char *program);
void add_work_file(Job *job, const Toolchain *tools, const char *name, const char *ending);
void job_free(Job *job);

/* Runs them, as many at a time as there are processors, while the bar goes from `from` to `to`. */
void run_jobs(const Toolchain *tools, Job *jobs, size_t count, double from, double to);
/* Gives up, showing what the program said, unless the job went well. */
void require_success(const Toolchain *tools, const Job *job);
