#include "benchmarks/grammar/builds.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "lexer/base/embedded.h"

extern const EmbeddedFile harness_files[];

enum { LAYOUT_STEP = 16, CACHE_LINE = 64 };

typedef LIST(Job) Jobs;

static const char *const layout_names[LAYOUTS] = {"layout0", "layout1", "layout2", "layout3"};

/* Writes NAME.ENDING, and frees the text. */
static void write_source(const Toolchain *tools, const char *name, const char *ending, Text *text) {
    char *file = format_string("%s%s", name, ending);
    write_work_file(tools, file, text->bytes, text->length);
    free(file);
    free(text_take(text));
}

/* One program holds them all, so each parser's globals get its number. A pure one has only the
 * first. For the caller to free. */
static char *prologue_for(const RaceGrammar *grammar, size_t number) {
    static const char *const globals[] = {"yyparse", "yychar", "yylval", "yylloc", "yynerrs"};
    Text text = {0};
    text_format(&text, "#define YYRACE_LOCATIONS %d\n#include \"harness.h\"\n",
                grammar->features.has_locations);
    for (size_t i = 0; i < (grammar->features.is_pure ? 1 : COUNT_OF(globals)); i++)
        text_format(&text, "#define %s %s%zu\n", globals[i], globals[i], number);
    return text_take(&text);
}

/* Without the advice to give --resolve, which is for `exprlab generate`. */
static char *refusal_of(const Messages *messages) {
    const Message *error = messages->list.items;
    while (error->level != MESSAGE_ERROR)
        error++;
    const char *advice = strstr(error->text, "; --resolve");
    size_t length = advice ? (size_t)(advice - error->text) : strlen(error->text);
    return format_string("line %zu: %.*s", error->line, (int)length, error->text);
}

static GeneratedParser generate_build(const RaceGrammar *grammar, Build *build, size_t number) {
    Messages messages = {.source = grammar->source.start, .length = grammar->source.length};
    Method method = build->method;
    char *prologue = prologue_for(grammar, number);
    GeneratedParser parser = generate_for_race(grammar, prologue, method, build->style, &messages);
    size_t conflicts = parser.shift_reduce + parser.reduce_reduce;
    if (!parser.code.bytes)
        build->left_out = refusal_of(&messages);
    else if ((method == METHOD_LR0 || method == METHOD_SLR) && conflicts > grammar->conflicts)
        build->left_out = format_string("not %s: %zu conflicts, where LALR(1) has %zu",
                                        methods[method].title, conflicts, grammar->conflicts);
    build->may_differ = method != METHOD_LALR && grammar->conflicts > 0;
    messages_free(&messages);
    free(prologue);
    return parser;
}

static Build *enter(Builds *builds, const char *name, const char *title, ParserStyle style) {
    char *key = format_string("%s%s", name, style == PARSER_PLAIN ? PLAIN_SUFFIX : "");
    char *heading = format_string("%s%s", title, style == PARSER_PLAIN ? ", plain" : "");
    Build *build = &builds->items[builds->count++];
    build->parser.name = arena_string(&builds->arena, key);
    build->parser.title = arena_string(&builds->arena, heading);
    free(key);
    free(heading);
    return build;
}

static void enter_ours(Builds *builds, const RaceGrammar *grammar, const Toolchain *tools,
                       Method method, ParserStyle style) {
    Build *build = enter(builds, methods[method].key, methods[method].title, style);
    build->method = method;
    build->style = style;
    clock_t start = clock();
    GeneratedParser parser = generate_build(grammar, build, builds->count - 1);
    build->generate_seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    if (!build->left_out)
        write_source(tools, build->parser.name, ".c", &parser.code);
    generated_parser_free(&parser);
}

static void enter_bison(Builds *builds, const RaceGrammar *grammar, const Toolchain *tools,
                        double done) {
    Build *build = enter(builds, "bison", "Bison, LALR(1)", PARSER_FAST);
    Text source = {0};
    char *prologue = prologue_for(grammar, builds->count - 1);
    text_add_owned(&source, race_yacc_file(grammar, prologue, true));
    free(prologue);
    write_source(tools, "bison", ".y", &source);
    Job job = bison_job(tools, "bison");
    run_jobs(tools, &job, 1, done, done);
    require_success(tools, &job);
    build->generate_seconds = job.process.seconds;
    job_free(&job);
}

static void write_harness(const Builds *builds, const Toolchain *tools) {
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
    for (int layout = 0; layout < builds->layouts; layout++) {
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

static void compile_all(Builds *builds, const Toolchain *tools, double from, double to) {
    Jobs jobs = {0};
    for (size_t i = 0; i < builds->count; i++)
        if (!builds->items[i].left_out)
            LIST_PUSH(jobs, compile_job(tools, builds->items[i].parser.name));
    for (int layout = 0; layout < builds->layouts; layout++) {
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

static void link_all(const Builds *builds, const Toolchain *tools, double from, double to) {
    Jobs jobs = {0};
    for (int layout = 0; layout < builds->layouts; layout++) {
        Job job = link_job(tools, layout_names[layout]);
        add_work_file(&job, tools, "harness", ".o");
        for (size_t i = 0; i < builds->count; i++) {
            if (builds->items[i].left_out)
                continue;
            add_work_file(&job, tools, layout_names[layout], ".o");
            add_work_file(&job, tools, builds->items[i].parser.name, ".o");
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

Builds build_parsers(const RaceGrammar *grammar, const Toolchain *tools,
                     const RaceSettings *settings, double share) {
    const double generated = 0.2 * share, compiled = 0.9 * share;
    Builds builds = {.items = allocate(MOST_ENTRANTS, sizeof(Build)),
                     .layouts = settings->rounds < LAYOUTS ? (int)settings->rounds : LAYOUTS};
    for (Method method = 0; method < METHOD_COUNT; method++) {
        char *label = format_string("generating %s", methods[method].key);
        tools->host->show_progress(generated * method / METHOD_COUNT, label);
        free(label);
        if (is_selected(settings->selection, methods[method].key, false))
            enter_ours(&builds, grammar, tools, method, PARSER_FAST);
        if (is_selected(settings->selection, methods[method].key, true))
            enter_ours(&builds, grammar, tools, method, PARSER_PLAIN);
    }
    enter_bison(&builds, grammar, tools, generated);
    write_harness(&builds, tools);
    compile_all(&builds, tools, generated, compiled);
    link_all(&builds, tools, compiled, share);
    for (Build *each = builds.items; each < builds.items + builds.count; each++)
        if (!each->left_out)
            each->size = weigh(tools, each->parser.name, share);
    return builds;
}

void builds_free(Builds *builds) {
    for (size_t i = 0; i < builds->count; i++)
        free(builds->items[i].left_out);
    free(builds->items);
    arena_free(&builds->arena);
}

Job harness_job(const Toolchain *tools, size_t layout, const char *label) {
    Job job = {0};
    job.label = arena_string(&job.line.arena, label);
    add_work_file(&job, tools, layout_names[layout], "");
    add_work_file(&job, tools, TOKEN_FILE, "");
    return job;
}
