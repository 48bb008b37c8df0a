#include "benchmarks/grammar/builds.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/base/embedded.h"

extern const EmbeddedFile harness_files[];

enum { LAYOUT_STEP = 16, CACHE_LINE = 64 };

typedef LIST(Job) Jobs;

static const char *const layout_names[LAYOUTS] = {"layout0", "layout1", "layout2", "layout3"};

static void write_harness(const Builds *builds, const Toolchain *tools, int layouts) {
    const EmbeddedFile *source = &harness_files[0], *header = &harness_files[1];
    write_work_file(tools, header->name, header->text, header->length);
    Text text = {0}, list = {0};
    text_format(&text, "%s\n", source->text);
    for (size_t i = 0; i < builds->count; i++) {
        text_format(&text, "yyrace_parser yyparse%zu;\n", i);
        text_format(&list, builds->items[i].left_out ? "NULL, " : "yyparse%zu, ", i);
    }
    text_format(&text, "yyrace_parser *const yyrace_parsers[] = {%s};\n", list.bytes);
    free(list.bytes);
    write_source(tools, "harness", ".c", &text);
    /* Padding, which has no symbol, and so can be linked before every parser. */
    for (int layout = 0; layout < layouts; layout++) {
        text_format(&text, "__asm__(\".text\\n.balign %d\\n.skip %d\");\n", CACHE_LINE,
                    CACHE_LINE + layout * LAYOUT_STEP);
        write_source(tools, layout_names[layout], ".c", &text);
    }
}

static void finish_jobs(const Toolchain *tools, Jobs *jobs) {
    for (size_t i = 0; i < jobs->count; i++) {
        require_success(tools, &jobs->items[i]);
        job_free(&jobs->items[i]);
    }
    free(jobs->items);
}

static void compile_all(Builds *builds, const Toolchain *tools, int layouts, double from,
                        double to) {
    Jobs jobs = {0};
    for (size_t i = 0; i < builds->count; i++)
        if (!builds->items[i].left_out)
            LIST_PUSH(jobs, compile_job(tools, builds->items[i].file));
    for (int layout = 0; layout < layouts; layout++) {
        Job job = compile_job(tools, layout_names[layout]);
        command_add(&job.line, "-fno-lto"); /* which would refuse to link one object twice */
        LIST_PUSH(jobs, job);
    }
    LIST_PUSH(jobs, compile_job(tools, "harness"));
    run_jobs(tools, jobs.items, jobs.count, from, to);
    for (size_t i = 0, job = 0; i < builds->count; i++)
        if (!builds->items[i].left_out)
            builds->items[i].compile_seconds = jobs.items[job++].process.seconds;
    finish_jobs(tools, &jobs);
}

static void link_all(const Builds *builds, const Toolchain *tools, int layouts, double from,
                     double to) {
    Jobs jobs = {0};
    for (int layout = 0; layout < layouts; layout++) {
        Job job = link_job(tools, layout_names[layout]);
        add_work_file(&job, tools, "harness", ".o");
        for (size_t i = 0; i < builds->count; i++) {
            if (builds->items[i].left_out)
                continue;
            add_work_file(&job, tools, layout_names[layout], ".o");
            add_work_file(&job, tools, builds->items[i].file, ".o");
        }
        LIST_PUSH(jobs, job);
    }
    run_jobs(tools, jobs.items, jobs.count, from, to);
    finish_jobs(tools, &jobs);
}

static bool is_section(const char *line, const char *name) {
    return strncmp(line, name, strlen(name)) == 0;
}

/* Zeros if binutils' `size` cannot tell. */
static ParserSize weigh(const Toolchain *tools, const char *name, double done) {
    Job job = {.label = "weighing"};
    command_add(&job.line, "size");
    command_add(&job.line, "-A");
    add_work_file(&job, tools, name, ".o");
    run_jobs(tools, &job, 1, done, done);
    ParserSize size = {0};
    for (const char *line = job.output; line; line = strchr(line, '\n')) {
        line += *line == '\n';
        size_t bytes = strtoul(line + strcspn(line, " \n"), NULL, 10);
        size.code += is_section(line, ".text") ? bytes : 0;
        size.tables += is_section(line, ".rodata") || is_section(line, ".data") ? bytes : 0;
    }
    job_free(&job);
    return size;
}

void build_programs(Builds *builds, const Toolchain *tools, size_t rounds, double from, double to) {
    const double compiled = from + 0.9 * (to - from);
    int layouts = rounds < LAYOUTS ? (int)rounds : LAYOUTS;
    write_harness(builds, tools, layouts);
    compile_all(builds, tools, layouts, from, compiled);
    link_all(builds, tools, layouts, compiled, to);
    for (Build *each = builds->items; each < builds->items + builds->count; each++)
        if (!each->left_out)
            each->size = weigh(tools, each->file, to);
}

Job harness_job(const Toolchain *tools, size_t layout, const char *label) {
    Job job = {0};
    job.label = arena_string(&job.line.arena, label);
    add_work_file(&job, tools, layout_names[layout], "");
    add_work_file(&job, tools, TOKEN_FILE, "");
    return job;
}
