#include "benchmarks/grammar/toolchain.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "benchmarks/common/statistics.h"
#include "lexer/base/text.h"

enum { MOST_AT_A_TIME = 8 };

static const double polling_seconds = 0.005;

static void add_flags(CommandLine *line) {
    command_add_variable(line, "CPPFLAGS", "");
    command_add_variable(line, "CFLAGS", "-O2");
}

static Job job_of(const char *verb, const char *name, const char *variable, const char *program) {
    Job job = {0};
    char *label = format_string("%s %s", verb, name);
    job.label = arena_string(&job.line.arena, label);
    free(label);
    command_add_variable(&job.line, variable, program);
    return job;
}

void add_work_file(Job *job, const Toolchain *tools, const char *name, const char *ending) {
    command_add(&job->line, "%s/%s%s", tools->folder.path, name, ending);
}

Job compile_job(const Toolchain *tools, const char *name) {
    Job job = job_of("compiling", name, "CC", "cc");
    add_flags(&job.line);
    command_add(&job.line, "-c");
    command_add(&job.line, "-o");
    add_work_file(&job, tools, name, ".o");
    add_work_file(&job, tools, name, ".c");
    return job;
}

static const struct {
    const char *variable, *program, *ending, *flag;
} generators[] = {
    [GENERATOR_BISON] = {"BISON", "bison", ".y", "-Wnone"},
    [GENERATOR_FLEX] = {"FLEX", "flex", ".l", "--nowarn"},
    [GENERATOR_RE2C] = {"RE2C", "re2c", ".re", "--no-generation-date"},
};

Job generator_job(const Toolchain *tools, OtherGenerator generator, const char *name, Text *input) {
    write_source(tools, name, generators[generator].ending, input);
    Job job = job_of("running", generators[generator].program, generators[generator].variable,
                     generators[generator].program);
    command_add(&job.line, "%s", generators[generator].flag);
    command_add(&job.line, "-o");
    add_work_file(&job, tools, name, ".c");
    add_work_file(&job, tools, name, generators[generator].ending);
    return job;
}

Job link_job(const Toolchain *tools, const char *program) {
    Job job = job_of("linking", program, "CC", "cc");
    command_add_variable(&job.line, "CFLAGS", "-O2");
    command_add_variable(&job.line, "LDFLAGS", "");
    command_add(&job.line, "-pthread");
    command_add(&job.line, "-o");
    add_work_file(&job, tools, program, "");
    return job;
}

void job_free(Job *job) {
    command_free(&job->line);
    free(job->output);
    free(job->errors);
    free(job->trouble);
}

static FILE *open_log(const Toolchain *tools) {
    FILE *log = tmpfile();
    if (!log)
        tools->host->give_up(RACE_CANNOT_RUN, "", "cannot make a temporary file: %s",
                             strerror(errno));
    return log;
}

static char *close_log(FILE *log) {
    char *text = read_back(log);
    fclose(log);
    return text;
}

static void finish_job(Job *job) {
    const char *program = job->line.words.items[0];
    int status = job->process.status;
    job->output = close_log(job->process.out);
    job->errors = close_log(job->process.err);
    if (!job->trouble && WIFSIGNALED(status))
        job->trouble =
            format_string("'%s' was ended by a signal: %s", program, strsignal(WTERMSIG(status)));
    if (!job->trouble && status != 0)
        job->trouble = format_string("'%s' ended with status %d", program, WEXITSTATUS(status));
}

static void start_job(const Toolchain *tools, Job *job) {
    job->process =
        (Process){.out = open_log(tools), .err = open_log(tools), .group = tools->folder.group};
    int error = process_start(&job->process, &job->line);
    if (error) {
        job->trouble =
            format_string("cannot run '%s': %s", job->line.words.items[0], strerror(error));
        finish_job(job);
    }
}

static bool is_over(Job *job, double started) {
    if (job->output)
        return true;
    if (!process_wait(&job->process, polling_seconds)) {
        if (job->most_seconds == 0 || seconds_now() - started < job->most_seconds)
            return false;
        process_kill(&job->process);
        job->trouble = format_string("it did not end within %.0f seconds", job->most_seconds);
    }
    finish_job(job);
    return true;
}

void run_jobs(const Toolchain *tools, Job *jobs, size_t count, double from, double to) {
    struct {
        Job *job;
        double started;
    } running[MOST_AT_A_TIME];
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    size_t room = processors < 1 ? 1 : processors < MOST_AT_A_TIME ? processors : MOST_AT_A_TIME;
    for (size_t next = 0, busy = 0; next < count || busy > 0;) {
        for (; next < count && busy < room; next++, busy++) {
            start_job(tools, running[busy].job = &jobs[next]);
            running[busy].started = seconds_now();
        }
        tools->host->show_progress(from + (to - from) * (double)(next - busy) / (double)count,
                                   running[0].job->label);
        size_t ended = 0;
        while (!is_over(running[ended].job, running[ended].started))
            ended = (ended + 1) % busy;
        running[ended] = running[--busy];
    }
}

void require_success(const Toolchain *tools, const Job *job) {
    if (job->trouble)
        tools->host->give_up(RACE_CANNOT_RUN, job->errors, "%s: %s", job->label, job->trouble);
}

/* The first line of --version, or the program's name if it has no such option; then its flags. If
 * it cannot be run, NULL, with the reason in `job`. */
static char *ask_version(const Toolchain *tools, const char *variable, const char *program,
                         Job *job) {
    *job = job_of("looking for", program, variable, program);
    size_t words = job->line.words.count;
    command_add(&job->line, "--version");
    run_jobs(tools, job, 1, 0, 0);
    if (job->process.id <= 0)
        return NULL;
    const char *said = job->trouble || !*job->output ? job->line.words.items[0] : job->output;
    Text version = {0};
    text_add_bytes(&version, said, strcspn(said, "\n"));
    for (size_t i = 1; i < words; i++)
        if (*job->line.words.items[i] == '-')
            text_join(&version, " ", job->line.words.items[i]);
    return text_take(&version);
}

char *generator_version(const Toolchain *tools, OtherGenerator generator) {
    Job job;
    char *version =
        ask_version(tools, generators[generator].variable, generators[generator].program, &job);
    job_free(&job);
    return version;
}

static char *version_of(const Toolchain *tools, const char *variable, const char *program,
                        const char *what, const char *package) {
    Job job;
    char *version = ask_version(tools, variable, program, &job);
    if (!version)
        tools->host->give_up(
            RACE_CANNOT_RUN, "",
            "bench -g needs %s, but %s; install it (Debian: %s), or name it in $%s", what,
            job.trouble, package, variable);
    job_free(&job);
    return version;
}

static void check_variables(const RaceHost *host) {
    static const char *const variables[] = {"CC",    "CPPFLAGS", "CFLAGS", "LDFLAGS",
                                            "BISON", "FLEX",     "RE2C"};
    CommandLine line = {0};
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        if (!command_add_variable(&line, variables[i], ""))
            host->give_up(RACE_CANNOT_RUN, "", "$%s has a quote that is never closed",
                          variables[i]);
    command_free(&line);
}

Toolchain toolchain_open(const RaceHost *host, const char *kept) {
    check_variables(host);
    Toolchain tools = {.host = host, .folder = work_folder_open(host, kept)};
    Text compiler = {0};
    text_add_owned(&compiler, version_of(&tools, "CC", "cc", "a C compiler", "gcc"));
    CommandLine flags = {0};
    add_flags(&flags);
    for (size_t i = 0; i < flags.words.count; i++)
        text_join(&compiler, " ", flags.words.items[i]);
    command_free(&flags);
    tools.compiler = text_take(&compiler);
    tools.bison = version_of(&tools, "BISON", "bison", "Bison", "bison");
    return tools;
}

void toolchain_close(Toolchain *tools) {
    work_folder_close(&tools->folder);
    free(tools->compiler);
    free(tools->bison);
}

void write_work_file(const Toolchain *tools, const char *name, const void *bytes, size_t length) {
    char *path = format_string("%s/%s", tools->folder.path, name);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
        tools->host->give_up(RACE_CANNOT_RUN, "", "cannot write '%s': %s", path, strerror(errno));
    free(path);
}

void write_source(const Toolchain *tools, const char *name, const char *ending, Text *text) {
    char *file = format_string("%s%s", name, ending);
    write_work_file(tools, file, text->bytes, text->length);
    free(file);
    free(text_take(text));
}
