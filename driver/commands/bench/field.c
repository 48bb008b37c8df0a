#include "driver/commands/bench/field.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "driver/commands/bench/progress.h"
#include "parsers/workbench/methods.h"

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

/* One program holds them all, so each parser's globals get its number. */
static void add_prologue(Text *text, size_t number) {
    static const char *const globals[] = {"yyparse", "yychar", "yylval", "yynerrs"};
    text_add(text, "#include \"harness.h\"\n");
    for (size_t i = 0; i < COUNT_OF(globals); i++)
        text_format(text, "#define %s %s%zu\n", globals[i], globals[i], number);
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

/* Conflicts that Bison settles by default may be settled so by any method, but no others. */
static GeneratedParser generate_for_race(const Course *course, Method method, ParserStyle style,
                                         Contender *contender) {
    Messages messages = {.source = course->messages.source, .length = course->messages.length};
    GenerateOptions options = {.method = methods[method].key,
                               .style = style,
                               .resolves = course_conflicts(course) > 0,
                               .budget = course->budget};
    GeneratedParser parser = generate_parser(&course->specification, options, &messages);
    size_t conflicts = parser.shift_reduce + parser.reduce_reduce;
    if (!parser.code.bytes)
        contender->left_out = refusal_of(&messages);
    else if ((method == METHOD_LR0 || method == METHOD_SLR) && conflicts > course_conflicts(course))
        contender->left_out =
            format_string("not %s: %zu conflicts, where LALR(1) has %zu", methods[method].title,
                          conflicts, course_conflicts(course));
    contender->may_differ = method != METHOD_LALR && options.resolves;
    messages_free(&messages);
    return parser;
}

static Contender *enter(Field *field, const char *name, const char *title, ParserStyle style) {
    char *key = format_string("%s%s", name, style == PARSER_PLAIN ? "-plain" : "");
    char *heading = format_string("%s%s", title, style == PARSER_PLAIN ? ", plain" : "");
    Contender *contender = &field->contenders[field->count++];
    contender->parser.name = arena_string(&field->arena, key);
    contender->parser.title = arena_string(&field->arena, heading);
    free(key);
    free(heading);
    return contender;
}

static void enter_ours(Field *field, const Course *course, const Toolchain *tools, Method method,
                       ParserStyle style) {
    Contender *contender = enter(field, methods[method].key, methods[method].title, style);
    clock_t start = clock();
    GeneratedParser parser = generate_for_race(course, method, style, contender);
    contender->generate_seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    if (!contender->left_out) {
        Text source = {0};
        add_prologue(&source, field->count - 1);
        text_add_bytes(&source, parser.code.bytes, parser.code.length);
        write_source(tools, contender->parser.name, ".c", &source);
    }
    generated_parser_free(&parser);
}

static void enter_bison(Field *field, const Course *course, const Toolchain *tools, double done) {
    Contender *contender = enter(field, "bison", "Bison, LALR(1)", PARSER_FAST);
    Text source = {0};
    text_add(&source, "%{\n");
    add_prologue(&source, field->count - 1);
    text_add(&source, "%}\n");
    text_add_owned(&source, course_for_bison(course));
    write_source(tools, "bison", ".y", &source);
    Job job = bison_job(tools, "bison");
    run_jobs(tools, &job, 1, done, done);
    require_success(&job);
    contender->generate_seconds = job.process.seconds;
    job_free(&job);
}

static void write_harness(const Field *field, const Toolchain *tools) {
    const EmbeddedFile *source = &harness_files[0], *header = &harness_files[1];
    write_work_file(tools, header->name, header->text, header->length);
    Text text = {0}, list = {0};
    text_format(&text, "%s\n", source->text);
    for (size_t i = 0; i < field->count; i++) {
        text_format(&text, "yyrace_parser yyparse%zu;\n", i);
        text_format(&list, field->contenders[i].left_out ? "NULL, " : "yyparse%zu, ", i);
    }
    text_format(&text, "yyrace_parser *const yyrace_parsers[] = {%s};\n", list.bytes);
    free(list.bytes);
    write_source(tools, "harness", ".c", &text);
    /* Padding, which has no symbol, and so can be linked before every parser. */
    for (int layout = 0; layout < field->layouts; layout++) {
        text_format(&text, "__asm__(\".text\\n.balign %d\\n.skip %d\");\n", CACHE_LINE,
                    CACHE_LINE + layout * LAYOUT_STEP);
        write_source(tools, layout_names[layout], ".c", &text);
    }
}

static void finish_jobs(Jobs *jobs) {
    for (size_t i = 0; i < jobs->count; i++) {
        require_success(&jobs->items[i]);
        job_free(&jobs->items[i]);
    }
    free(jobs->items);
}

static void compile_all(Field *field, const Toolchain *tools, double from, double to) {
    Jobs jobs = {0};
    for (size_t i = 0; i < field->count; i++)
        if (!field->contenders[i].left_out)
            LIST_PUSH(jobs, compile_job(tools, field->contenders[i].parser.name));
    for (int layout = 0; layout < field->layouts; layout++)
        LIST_PUSH(jobs, compile_job(tools, layout_names[layout]));
    LIST_PUSH(jobs, compile_job(tools, "harness"));
    run_jobs(tools, jobs.items, jobs.count, from, to);
    for (size_t i = 0, job = 0; i < field->count; i++)
        if (!field->contenders[i].left_out)
            field->contenders[i].compile_seconds = jobs.items[job++].process.seconds;
    finish_jobs(&jobs);
}

static void link_all(const Field *field, const Toolchain *tools, double from, double to) {
    Jobs jobs = {0};
    for (int layout = 0; layout < field->layouts; layout++) {
        Job job = link_job(tools, layout_names[layout]);
        add_work_file(&job, tools, "harness", ".o");
        for (size_t i = 0; i < field->count; i++) {
            if (field->contenders[i].left_out)
                continue;
            add_work_file(&job, tools, layout_names[layout], ".o");
            add_work_file(&job, tools, field->contenders[i].parser.name, ".o");
        }
        LIST_PUSH(jobs, job);
    }
    run_jobs(tools, jobs.items, jobs.count, from, to);
    finish_jobs(&jobs);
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

Field build_field(const Course *course, const Toolchain *tools, const RaceSettings *settings,
                  double share) {
    const double generated = 0.2 * share, compiled = 0.9 * share;
    Field field = {.layouts = settings->rounds < LAYOUTS ? (int)settings->rounds : LAYOUTS};
    for (Method method = 0; method < METHOD_COUNT; method++) {
        char *label = format_string("generating %s", methods[method].key);
        show_progress(generated * method / METHOD_COUNT, label);
        free(label);
        if (is_selected(&settings->selection, methods[method].key, false))
            enter_ours(&field, course, tools, method, PARSER_FAST);
        if (is_selected(&settings->selection, methods[method].key, true))
            enter_ours(&field, course, tools, method, PARSER_PLAIN);
    }
    enter_bison(&field, course, tools, generated);
    write_harness(&field, tools);
    compile_all(&field, tools, generated, compiled);
    link_all(&field, tools, compiled, share);
    for (Contender *each = field.contenders; each < field.contenders + field.count; each++)
        if (!each->left_out)
            each->size = weigh(tools, each->parser.name, share);
    return field;
}

void field_free(Field *field) {
    for (size_t i = 0; i < field->count; i++)
        free(field->contenders[i].left_out);
    arena_free(&field->arena);
}

Job harness_job(const Toolchain *tools, size_t layout, const char *label) {
    Job job = {0};
    job.label = arena_string(&job.line.arena, label);
    add_work_file(&job, tools, layout_names[layout], "");
    add_work_file(&job, tools, TOKEN_FILE, "");
    return job;
}
