/* exprlab bench: races every parser against Bison. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/grammar_command.h"
#include "driver/commands/bench/host.h"
#include "driver/commands/bench/results.h"
#include "driver/commands/common/commands.h"
#include "driver/commands/common/load.h"
#include "driver/commands/common/session.h"
#include "driver/io/output.h"

#define BUILT_IN_METHODS "rd|ll1|op|slr"

enum {
    LONGEST_FILE = 64 << 20,
    MOST_TOKENS = 20000000,
    LONGEST_EXPRESSION = 10000000,
    SCALING_ROUNDS = 7,
    GRAMMAR_ROUNDS = 4 * LAYOUTS,
};

/* A slow machine gets fewer rounds, so that the usual run takes about 20 seconds. */
static const double seconds_per_race = 2.5, seconds_per_grammar_race = 10;

typedef struct {
    RaceSettings settings;
    size_t tokens;
    uint64_t seed;
    LIST(Workload) workloads;
    LIST(const char *) files;
} Schedule;

static void schedule_scaling(Schedule *schedule, size_t longest) {
    static const size_t depths[] = {1, 3, 10, 30, 100, 300, NESTING_LIMIT};
    for (size_t tokens = 100; tokens <= longest; tokens *= 10)
        LIST_PUSH(schedule->workloads, workload_of_length(&race_host, tokens));
    for (size_t i = 0; i < COUNT_OF(depths); i++)
        LIST_PUSH(schedule->workloads, workload_of_depth(depths[i]));
}

static void schedule_chosen(Schedule *schedule, const Arguments *arguments) {
    for (size_t i = 0; i < arguments->options.count; i++) {
        const char *name = arguments->options.items[i].option->name;
        const char *value = arguments->options.items[i].value;
        if (strcmp(name, "workload") == 0)
            LIST_PUSH(schedule->workloads,
                      workloads[choose(name, WORKLOAD_NAMES, value, strlen(value))]);
        if (strcmp(name, "file") == 0)
            LIST_PUSH(schedule->files, value);
    }
}

static void check_grammar_usage(const Arguments *arguments) {
    static const char *const for_calc[] = {"workload", "scaling", "lexer"};
    static const char *const for_grammars[] = {"scanner", "text",       "keep",       "notation",
                                               "empty",   "max-states", "max-memory", "max-size"};
    bool has_grammar = option_given(arguments, "grammar");
    for (size_t i = 0; i < COUNT_OF(for_calc); i++)
        if (has_grammar && option_given(arguments, for_calc[i]))
            fail("--%s is for the built-in parsers, and does not go with -g", for_calc[i]);
    for (size_t i = 0; i < COUNT_OF(for_grammars); i++)
        if (!has_grammar && option_given(arguments, for_grammars[i]))
            fail("--%s is for a race on a grammar: add -g GRAMMAR", for_grammars[i]);
}

static void check_usage(const Arguments *arguments) {
    bool scaling = option_given(arguments, "scaling");
    if (arguments->operands.count > 0 && !option_given(arguments, "grammar"))
        fail("files to parse need a grammar; put -g before a grammar, or -f before a file to race "
             "on");
    check_grammar_usage(arguments);
    if (scaling && (option_given(arguments, "workload") || option_given(arguments, "file")))
        fail("--scaling has its own workloads, and takes no --workload or --file");
    if (!scaling && (option_is(arguments, "format", "svg") || option_given(arguments, "longest")))
        fail("--format svg and --longest are for a scaling run: add --scaling");
}

static void read_amounts(Schedule *schedule, const Arguments *arguments, size_t rounds,
                         double seconds) {
    schedule->tokens = option_number(arguments, "tokens", DEFAULT_TOKENS, 100, MOST_TOKENS);
    schedule->seed = option_number(arguments, "seed", DEFAULT_SEED, 0, SIZE_MAX);
    schedule->settings.rounds = option_number(arguments, "rounds", rounds, 1, MOST_ROUNDS);
    schedule->settings.seconds = option_given(arguments, "rounds") ? 0 : seconds;
}

static Schedule make_schedule(const Arguments *arguments) {
    bool scaling = option_given(arguments, "scaling");
    Schedule schedule = {
        .settings = race_settings(&race_host, select_parsers(arguments, BUILT_IN_METHODS))};
    schedule.settings.vector_scanner = chosen_vector_scanner(arguments);
    read_amounts(&schedule, arguments, scaling ? SCALING_ROUNDS : DEFAULT_ROUNDS, seconds_per_race);
    schedule_chosen(&schedule, arguments);
    if (scaling)
        schedule_scaling(&schedule,
                         option_number(arguments, "longest", LONGEST_EXPRESSION, 100, MOST_TOKENS));
    if (schedule.workloads.count + schedule.files.count == 0)
        for (size_t i = 0; i < WORKLOAD_COUNT; i++)
            LIST_PUSH(schedule.workloads, workloads[i]);
    schedule.settings.race_count = schedule.workloads.count + schedule.files.count;
    return schedule;
}

static Race race_on_file(Schedule *schedule, const char *path, const char *encoding) {
    FileText file = read_text_file(path, encoding, LONGEST_FILE);
    if (file.length > LONGEST_FILE)
        fail("'%s' is longer than the %d MiB that bench keeps in memory; race on a part of it",
             path, LONGEST_FILE >> 20);
    Race race = run_race(&schedule->settings, path, "your file", (Span){file.text, file.length});
    if (race.tokens < FEWEST_UNLEARNT_TOKENS)
        race.description = "your file; so short that the processor may learn its branches";
    free(file.text);
    return race;
}

static Races run_schedule(Schedule *schedule, const Arguments *arguments) {
    Races races = {0};
    for (size_t i = 0; i < schedule->files.count; i++) {
        Race race =
            race_on_file(schedule, schedule->files.items[i], option_value(arguments, "encoding"));
        LIST_PUSH(races, race);
    }
    for (size_t i = 0; i < schedule->workloads.count; i++) {
        const Workload *workload = &schedule->workloads.items[i];
        Race race =
            race_on_workload(&schedule->settings, workload, schedule->tokens, schedule->seed);
        race.size = option_given(arguments, "scaling") ? workload->size : 0;
        LIST_PUSH(races, race);
    }
    return races;
}

static void write_results(FILE *out, const Races *races, const Arguments *arguments) {
    Format format = option_is(arguments, "format", "markdown") ? FORMAT_MARKDOWN : FORMAT_TEXT;
    if (option_is(arguments, "format", "json"))
        write_races_json(&(Json){.out = out, .spread = 4}, NULL, races);
    else if (option_is(arguments, "format", "csv"))
        write_races_csv(out, races);
    else if (option_is(arguments, "format", "svg"))
        write_scaling_svg(out, races);
    else if (option_given(arguments, "scaling"))
        write_scaling(out, races, format);
    else
        write_races(out, races, format);
}

static ExitStatus run_on_grammar(const Arguments *arguments) {
    Schedule schedule = {
        .settings = {.host = &race_host, .selection = select_parsers(arguments, METHOD_NAMES)}};
    read_amounts(&schedule, arguments, GRAMMAR_ROUNDS, seconds_per_grammar_race);
    return bench_grammar(arguments, &schedule.settings, schedule.tokens, schedule.seed);
}

static ExitStatus run(const Arguments *arguments) {
    check_usage(arguments);
    if (option_given(arguments, "grammar"))
        return run_on_grammar(arguments);
    Schedule schedule = make_schedule(arguments);
    /* Opened first, so that a bad path costs no waiting. */
    Output output = output_open(option_value(arguments, "output"));
    Races races = run_schedule(&schedule, arguments);
    write_results(output.stream, &races, arguments);
    output_close(&output);
    free(races.items);
    free(schedule.workloads.items);
    free(schedule.files.items);
    return EXIT_OK;
}

static const Option options[] = {
    {"grammar", 'g', "NAME", "generate parsers for this grammar, and build them with $CC"},
    {"parser", 'p', "LIST", "only these methods, such as ll1,slr-plain; Bison always runs"},
    {"style", 0, "plain|fast", "only this style (default: both)"},
    {"lexer", 0, "flex|auto", "which feeds the totals; both are timed (default: auto)"},
    {"workload", 'w', WORKLOAD_NAMES, "race only on this one; may be repeated"},
    {"file", 'f', "FILE", "race on your own statements, or with -g sentences"},
    {"text", 0, "FILE", "with -g, race on this whole file, as on an operand"},
    SCANNER_OPTION,
    {"scaling", 0, NULL, "time ever longer and ever deeper expressions"},
    {"longest", 0, "N", "tokens at which a scaling run stops (default: 10000000)"},
    {"tokens", 0, "N", "the size of a workload (default: 600000)"},
    {"rounds", 0, "N", "how often each is timed (default: up to 15, with -g 16)"},
    {"seed", 0, "N", "for the workloads (default: 1)"},
    {"format", 0, "text|json|csv|markdown|svg", "svg plots a scaling run"},
    {"output", 'o', "FILE", "write there instead of to stdout"},
    {"keep", 0, "FOLDER", "with -g, leave the sources and programs in a new folder"},
    GRAMMAR_FILE_OPTIONS,
    ANALYSIS_BUDGET_OPTIONS,
    {"max-size", 0, "N", "give up on a rewrite past N symbols (default: 2000000)"},
    {0},
};

const Command bench_command = {
    .name = "bench",
    .operands = "[FILE]...",
    .summary = "Race each parser against Bison, on calc or on your own grammar.",
    .options = options,
    .examples = "  exprlab bench\n"
                "  exprlab bench -f formulas.txt --format json\n"
                "  exprlab bench -g etf\n"
                "  exprlab bench -g gram.y --scanner scan.l tests/*.sql\n"
                "  CFLAGS=-O3 exprlab bench -g gram.y -p lalr --style fast\n"
                "  exprlab bench --scaling --format svg -o scaling.svg\n",
    .run = run,
};
