#include "benchmarks/grammar/entrants.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "benchmarks/grammar/re2c.h"

typedef struct {
    const RaceGrammar *grammar;
    const Toolchain *tools;
    Builds builds;
    int *codes;  /* for each terminal of the user's own grammar */
    double done; /* of the progress bar */
} Entry;

static const char *keep_string(Builds *builds, char *string) {
    const char *kept = arena_string(&builds->arena, string);
    free(string);
    return kept;
}

static Build *add_build(Builds *builds, const char *name, const char *title, bool scans) {
    Build *build = &builds->items[builds->count++];
    *build =
        (Build){.parser = {.name = name, .title = title},
                .file = keep_string(builds, format_string("%s%s", name, scans ? "-scanning" : "")),
                .scans = scans};
    return build;
}

/* ---- The C around a parser ---- */

/* One program holds them all, so each build's globals start with its number. */
static const char *prefix_of(Entry *entry, const Build *build) {
    return keep_string(&entry->builds, format_string("yy%td_", build - entry->builds.items));
}

static const char *scanner_parameters(YaccFeatures features) {
    return !features.is_pure        ? "void"
           : features.has_locations ? "YYSTYPE *yyvalue, struct YYLTYPE *yyplace"
                                    : "YYSTYPE *yyvalue";
}

static const char *prologue_of(Entry *entry, const Build *build) {
    static const char *const globals[] = {"char", "lval", "lloc", "nerrs"};
    YaccFeatures features = entry->grammar->features;
    const char *prefix = prefix_of(entry, build);
    Text text = {0};
    text_add(&text, features.has_locations ? "#define YYRACE_LOCATIONS\n" : "");
    text_add(&text, build->scans ? "#define YYRACE_SCANS\n" : "");
    text_add(&text, "#include \"harness.h\"\n");
    for (size_t i = 0; i < COUNT_OF(globals) && !features.is_pure; i++)
        text_format(&text, "#define yy%s %s%s\n", globals[i], prefix, globals[i]);
    if (features.traces)
        text_format(&text, "#define yydebug %sdebug\n", prefix);
    if (build->scans) {
        text_format(&text, "#define yyparse %sparse\n#define yylex %slex\n", prefix, prefix);
        text_format(&text, "struct YYLTYPE;\nint yylex(%s);\n", scanner_parameters(features));
        text_format(&text, "#define YY_ON_TOKEN(yycode) if (yycode) %s = (unsigned)yyleng\n",
                    features.is_pure ? "*yyvalue" : "yylval");
    } else {
        text_format(&text, "#define yyparse yyparse%td\n", build - entry->builds.items);
    }
    return keep_string(&entry->builds, text_take(&text));
}

/* What the harness calls for a build that scans. `start` sets the scanner on the sentence's text.
 */
static void add_runner(Text *text, const Entry *entry, const Build *build, const char *start) {
    YaccFeatures features = entry->grammar->features;
    text_format(text, "\nint yyparse%td(void) {\n", build - entry->builds.items);
    if (features.has_locations && !features.is_pure)
        text_add(text, "    static YYLTYPE yynowhere;\n    yylloc = yynowhere;\n");
    text_format(text, "    %s;\n    return yyparse();\n}\n", start);
}

/* Without the advice to give --resolve, which is for `exprlab generate`. */
static char *refusal_of(const Messages *messages) {
    const Message *error = messages->list.items;
    while (error->level != MESSAGE_ERROR)
        error++;
    const char *advice = strstr(error->text, "; --resolve");
    size_t length = advice ? (size_t)(advice - error->text) : strlen(error->text);
    if (!messages->length)
        return copy_string(error->text, length);
    return format_string("line %zu: %.*s", error->line, (int)length, error->text);
}

typedef bool ScannerEmitter(Writer *out, ScannerPlan plan, Messages *messages);

/* Leaves the build out if the scanner cannot be written that way. */
static Text scanner_source(Entry *entry, Build *build, ScannerEmitter *emit_scanner) {
    YaccFeatures features = entry->grammar->features;
    ScannerPlan plan = {entry->grammar->given,
                        entry->codes,
                        UNDEFINED_CODE,
                        .is_fast = build->style == PARSER_FAST,
                        .prefix = prefix_of(entry, build),
                        .parameters = scanner_parameters(features),
                        .location = !features.has_locations ? NULL
                                    : features.is_pure      ? "yyplace->"
                                                            : "yylloc."};
    Messages messages = {.source = ""};
    Writer out = {0};
    if (!emit_scanner(&out, plan, &messages))
        build->left_out = refusal_of(&messages);
    Text source = out.text;
    out.text = (Text){0};
    writer_free(&out);
    messages_free(&messages);
    return source;
}

/* ---- Our parsers ---- */

static Text parser_source(Entry *entry, Build *build) {
    const RaceGrammar *grammar = entry->grammar;
    Messages messages = {.source = grammar->source.start, .length = grammar->source.length};
    Method method = build->method;
    GeneratedParser parser =
        generate_for_race(grammar, prologue_of(entry, build), method, build->style, &messages);
    size_t conflicts = parser.shift_reduce + parser.reduce_reduce;
    if (!parser.code.bytes)
        build->left_out = refusal_of(&messages);
    else if ((method == METHOD_LR0 || method == METHOD_SLR) && conflicts > grammar->conflicts)
        build->left_out = format_string("not %s: %zu conflicts, where LALR(1) has %zu",
                                        methods[method].title, conflicts, grammar->conflicts);
    Text source = parser.code;
    parser.code = (Text){0};
    generated_parser_free(&parser);
    messages_free(&messages);
    return source;
}

static char *refusal_of_own_file(const RaceGrammar *grammar, const Build *build) {
    Messages messages = {.source = grammar->source.start, .length = grammar->source.length};
    bool generates = own_file_generates(grammar, build->method, build->style, &messages);
    char *refusal = generates ? NULL : refusal_of(&messages);
    messages_free(&messages);
    return refusal;
}

static void enter_ours(Entry *entry, Method method, ParserStyle style, bool scans) {
    Builds *builds = &entry->builds;
    bool is_plain = style == PARSER_PLAIN;
    char *name = format_string("%s%s", methods[method].key, is_plain ? PLAIN_SUFFIX : "");
    char *title = format_string("%s%s", methods[method].title, is_plain ? ", plain" : "");
    Build *build = add_build(builds, keep_string(builds, name), keep_string(builds, title), scans);
    build->is_ours = true;
    build->method = method;
    build->style = style;
    build->may_differ = method != METHOD_LALR && entry->grammar->conflicts > 0;
    entry->tools->host->show_progress(
        entry->done, keep_string(builds, format_string("generating %s", build->file)));
    clock_t start = clock();
    Text source = parser_source(entry, build);
    if (scans && !build->left_out) {
        Text scanner = scanner_source(entry, build, emit_yylex);
        text_add_owned(&source, text_take(&scanner));
        add_runner(&source, entry, build, "yyrestart((FILE *)yyrace_file())");
    }
    build->generate_seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    if (!build->left_out)
        write_source(entry->tools, build->file, ".c", &source);
    if (!build->left_out && !scans)
        build->refusal = refusal_of_own_file(entry->grammar, build);
    free(source.bytes);
}

/* ---- Bison's, and the scanners that go with it ---- */

/* Gives up if Bison fails, but only leaves the build out if a scanner's generator does. */
static void run_generator(Entry *entry, Build *build, OtherGenerator generator, const char *file,
                          Text *input) {
    Job job = generator_job(entry->tools, generator, file, input);
    run_jobs(entry->tools, &job, 1, entry->done, entry->done);
    if (generator == GENERATOR_BISON)
        require_success(entry->tools, &job);
    if (job.trouble)
        build->left_out =
            format_string("%s: %.*s", job.trouble, (int)strcspn(job.errors, "\n"), job.errors);
    build->generate_seconds += job.process.seconds;
    job_free(&job);
}

static void run_bison(Entry *entry, Build *build, const char *epilogue) {
    Text source = {0};
    text_add_owned(&source, race_yacc_file(entry->grammar, prologue_of(entry, build), true));
    text_format(&source, "%%%%\n%s", epilogue);
    run_generator(entry, build, GENERATOR_BISON, build->file, &source);
}

/* The scanner goes in the parser's file, as ours does. Returns its generator's version, or NULL. */
static char *enter_bison_with(Entry *entry, Build *build, OtherGenerator generator,
                              const char *start) {
    bool is_flex = generator == GENERATOR_FLEX;
    const char *name = is_flex ? "flex" : "re2c";
    char *version = generator_version(entry->tools, generator);
    Text scanner = {0};
    if (version)
        scanner = scanner_source(entry, build, is_flex ? emit_flex_scanner : emit_re2c_scanner);
    else
        build->left_out = format_string("%s is not installed (Debian: %s)", name, name);
    if (!build->left_out)
        run_generator(entry, build, generator, name, &scanner);
    free(scanner.bytes);
    if (build->left_out) {
        free(version);
        return NULL;
    }
    Text epilogue = {0};
    text_format(&epilogue, "#include \"%s.c\"\n", name);
    add_runner(&epilogue, entry, build, start);
    run_bison(entry, build, epilogue.bytes);
    free(epilogue.bytes);
    return version;
}

/* Without a baseline there is no race of scanners. */
static void enter_scanning(Entry *entry) {
    Builds *builds = &entry->builds;
    size_t parsers = builds->count;
    Build *baseline = add_build(builds, "bison", "Bison, with flex", true);
    builds->flex = enter_bison_with(entry, baseline, GENERATOR_FLEX,
                                    entry->grammar->features.has_locations
                                        ? "yylex_destroy(), yyin = (FILE *)yyrace_file(), "
                                          "yyscan_next_line = yyscan_next_column = 1"
                                        : "yylex_destroy(), yyin = (FILE *)yyrace_file()");
    if (baseline->left_out) {
        builds->no_scanning = builds->items[--builds->count].left_out;
        return;
    }
    builds->bison_with_flex = baseline;
    for (const Build *build = builds->items; build < builds->items + parsers; build++)
        if (build->is_ours && !build->left_out)
            enter_ours(entry, build->method, build->style, true);
    Build *other = add_build(builds, "bison-re2c", "Bison, with re2c", true);
    builds->re2c = enter_bison_with(entry, other, GENERATOR_RE2C, "yyscan_start()");
}

Builds write_entrants(const RaceGrammar *grammar, const Toolchain *tools, Selection selection,
                      bool has_text, double share) {
    Entry entry = {grammar, tools, .builds.items = allocate(MOST_BUILDS, sizeof(Build)),
                   .codes = filled_ints((size_t)grammar->given->terminal_count, UNDEFINED_CODE)};
    for (Symbol terminal = 0; terminal < grammar->given->terminal_count; terminal++)
        if (grammar->terminals[terminal] != NO_SYMBOL)
            entry.codes[terminal] = grammar->codes[grammar->terminals[terminal]];
    for (Method method = 0; method < METHOD_COUNT; method++) {
        entry.done = share * method / METHOD_COUNT;
        if (is_selected(selection, methods[method].key, false))
            enter_ours(&entry, method, PARSER_FAST, false);
        if (is_selected(selection, methods[method].key, true))
            enter_ours(&entry, method, PARSER_PLAIN, false);
    }
    Build *bison = add_build(&entry.builds, "bison", "Bison, LALR(1)", false);
    run_bison(&entry, bison, "");
    entry.builds.bison = bison;
    if (has_text)
        enter_scanning(&entry);
    free(entry.codes);
    return entry.builds;
}

void builds_free(Builds *builds) {
    for (size_t i = 0; i < builds->count; i++) {
        free(builds->items[i].left_out);
        free(builds->items[i].refusal);
    }
    free(builds->items);
    free(builds->flex);
    free(builds->re2c);
    free(builds->no_scanning);
    arena_free(&builds->arena);
}
