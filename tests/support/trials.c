#include "tests/support/trials.h"

#include <stdlib.h>
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

GeneratedParser generate_in_process(const char *source, GenerateOptions options) {
    Messages messages = {.source = source, .length = strlen(source)};
    options.budget = default_budget();
    options.source_path = "trial.y";
    options.output_path = "ours.c";
    Specification specification;
    GeneratedParser parser = {0};
    if (read_specification(&specification, &messages, (Definitions){0}, true))
        parser = generate_parser(&specification, options, &messages);
    specification_free(&specification);
    messages_free(&messages);
    return parser;
}

GeneratedParser generate_for_trial(const char *source, Trial trial, ParserStyle style) {
    GenerateOptions options = {
        .method = trial.method, .style = style, .resolves = trial.features & WITH_CONFLICTS};
    return generate_in_process(source, options);
}

/* The number before `what` in Bison's warnings. */
static size_t count_before(const char *warnings, const char *what) {
    const char *at = strstr(warnings, what);
    while (at && at > warnings && at[-1] != ' ')
        at--;
    return at ? strtoul(at, NULL, 10) : 0;
}

/* Shows the first input that goes differently. The last character of a log is the verdict. */
static void compare_logs(const char *ours, const char *theirs, const TrialFiles *files, Trial trial,
                         const char *style) {
    size_t accepted = 0, rejected = 0;
    for (const char *input = files->inputs.bytes; *input; input = strchr(input, '\n') + 1) {
        int length = (int)strcspn(theirs, "\n"), own = (int)strcspn(ours, "\n");
        bool is_accepted = length > 0 && theirs[length - 1] == '0';
        bool is_same = is_accepted || trial.features & WITH_EXACT_LOG
                           ? own == length && memcmp(ours, theirs, (size_t)own) == 0
                           : own > 0 && length > 0 && ours[own - 1] == theirs[length - 1];
        if (!CHECK(is_same && length > 0,
                   "%s %s with features %#x, on %.*s\n ours:%.*s\nBison:%.*s", style, trial.method,
                   trial.features, (int)strcspn(input, "\n"), input, own, ours, length, theirs))
            return;
        accepted += is_accepted;
        rejected += !is_accepted;
        ours += own + (ours[own] != '\0');
        theirs += length + (theirs[length] != '\0');
    }
    CHECK(accepted > 0 && rejected > 0, "%zu inputs were accepted and %zu rejected", accepted,
          rejected);
}

static void check_style(const TrialFiles *files, Trial trial, ParserStyle style, const char *log,
                        const char *warnings) {
    const char *name = style == PARSER_FAST ? "fast" : "plain";
    GeneratedParser parser = generate_for_trial(files->source.bytes, trial, style);
    if (CHECK(parser.code.bytes, "%s %s refused:\n%s", name, trial.method, files->source.bytes)) {
        CHECK_NUMBER(parser.shift_reduce, count_before(warnings, " shift/reduce conflict"));
        CHECK_NUMBER(parser.reduce_reduce, count_before(warnings, " reduce/reduce conflict"));
        scratch_file("ours.c", parser.code.bytes, parser.code.length);
        /* To look into a failure, set TRIAL_FOLDER and stop at it. */
        ShellRun run =
            shell("cd $SCRATCH && { [ -z \"$TRIAL_FOLDER\" ] || cp trial.y inputs ours.c "
                  "\"$TRIAL_FOLDER\"; } && "
                  "cc -std=c99 -Wall -Wextra -pedantic -Werror -fsanitize=address,undefined "
                  "-fno-sanitize-recover=all -o ours ours.c && ./ours < inputs");
        if (CHECK(run.status == 0, "%s %s with features %#x: %s", name, trial.method,
                  trial.features, run.err))
            compare_logs(run.out, log, files, trial, name);
    }
    generated_parser_free(&parser);
}

void run_trial(Random *random, Trial trial) {
    TrialFiles files = random_yacc_file(random, trial);
    scratch_file("trial.y", files.source.bytes, files.source.length);
    scratch_file("inputs", files.inputs.bytes, files.inputs.length);
    ShellRun run = shell("cd $SCRATCH && LC_ALL=C bison -Wno-other -o theirs.c trial.y && cc -w -o "
                         "theirs theirs.c && ./theirs < inputs");
    if (CHECK(run.status == 0, "Bison's parser failed: %s", run.err)) {
        char *log = format_string("%s", run.out), *warnings = format_string("%s", run.err);
        for (ParserStyle style = PARSER_PLAIN; style <= PARSER_FAST; style++)
            check_style(&files, trial, style, log, warnings);
        free(log);
        free(warnings);
    }
    free(files.source.bytes);
    free(files.inputs.bytes);
}
