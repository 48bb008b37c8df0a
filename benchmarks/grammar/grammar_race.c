#include "benchmarks/grammar/grammar_race.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MEMORY_EXHAUSTED = 2 }; /* from yyparse() */

/* Far more than a parser needs, unless a settled conflict has sent it round a cycle. */
static const double check_seconds = 10, check_seconds_per_token = 2e-5;

/* Of the progress bar. */
static const double generating_share = 0.1, building_share = 0.6, checking_share = 0.1;

static void write_tokens(const Toolchain *tools, const SentenceSet *sentences) {
    Text file = {0};
    const int counts[] = {(int)sentences->starts.count, (int)sentences->codes.count};
    text_add_bytes(&file, (const char *)counts, sizeof counts);
    text_add_bytes(&file, (const char *)sentences->starts.items, counts[0] * sizeof(int));
    text_add_bytes(&file, (const char *)sentences->codes.items, counts[1] * sizeof(int));
    for (size_t i = 0; i <= sentences->starts.count; i++) {
        int start = i > 0 && has_texts(sentences) ? sentences->text_ends.items[i - 1] : 0;
        text_add_bytes(&file, (const char *)&start, sizeof start);
    }
    if (has_texts(sentences))
        text_add_bytes(&file, sentences->texts.bytes, sentences->texts.length);
    write_work_file(tools, TOKEN_FILE, file.bytes, file.length);
    free(file.bytes);
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/* Compares two outputs of the harness's check. Returns the first of `ours` that is no acceptance
 * with Bison's trail, or NULL, and sets its number. */
static const char *first_difference(const char *ours, const char *bisons, size_t count,
                                    size_t *number) {
    for (*number = 1; *number <= count; ++*number) {
        ours = next_line(ours);
        bisons = next_line(bisons);
        if (*ours != '0' || strncmp(ours, bisons, strcspn(bisons, "\n") + 1) != 0)
            return ours;
    }
    return NULL;
}

/* Leaves a build out if it has an excuse for differing, and otherwise gives up. */
static void judge_check(const Toolchain *tools, Build *build, const Job *job, const Job *bisons,
                        const SentenceSet *sentences) {
    size_t number;
    if (job->trouble && build->may_differ) {
        build->left_out = format_string("with the conflicts settled, %s", job->trouble);
        return;
    }
    require_success(tools, job);
    const char *line =
        first_difference(job->output, bisons->output, sentences->starts.count, &number);
    if (!line)
        return;
    if (job != bisons && strtol(line, NULL, 10) == MEMORY_EXHAUSTED) {
        build->left_out =
            format_string("sentence %zu of '%s' nests too deep for it", number, sentences->name);
    } else if (build->may_differ) {
        build->left_out = format_string(
            "it settles a conflict otherwise than LALR(1), and so differs on sentence %zu of '%s'",
            number, sentences->name);
    } else {
        tools->host->give_up(RACE_RESULTS_DIFFER, "", "%s and %s differ on sentence %zu of '%s'",
                             build->parser.title,
                             job == bisons  ? "our LALR(1) table"
                             : build->scans ? "Bison with flex"
                                            : "Bison",
                             number, sentences->name);
    }
}

/* The builds that race on a set, by their numbers. */
typedef struct {
    size_t numbers[MOST_BUILDS], count;
} Runners;

static Runners runners_for(const Builds *builds, const SentenceSet *sentences) {
    Runners runners = {0};
    for (size_t i = 0; i < builds->count; i++)
        if (!builds->items[i].left_out && (!builds->items[i].scans || has_texts(sentences)))
            runners.numbers[runners.count++] = i;
    return runners;
}

/* Where the baseline for a runner is among them. */
static size_t baseline_of(const Builds *builds, const Runners *runners, size_t runner) {
    const Build *wanted =
        builds->items[runners->numbers[runner]].scans ? builds->bison_with_flex : builds->bison;
    size_t place = 0;
    while (&builds->items[runners->numbers[place]] != wanted)
        place++;
    return place;
}

/* Fills in the peak stack of each build that stays. */
static void check_builds(GrammarRaces *results, const SentenceSet *sentences, size_t *peaks) {
    Builds *builds = &results->builds;
    Runners runners = runners_for(builds, sentences);
    Job jobs[MOST_BUILDS];
    for (size_t i = 0; i < runners.count; i++) {
        char *label = format_string("checking %s", builds->items[runners.numbers[i]].file);
        jobs[i] = harness_job(&results->tools, 0, label);
        jobs[i].most_seconds =
            check_seconds +
            check_seconds_per_token * (double)(sentences->tokens + sentences->texts.length);
        command_add(&jobs[i].line, "check");
        command_add(&jobs[i].line, "%zu", runners.numbers[i]);
        free(label);
    }
    write_tokens(&results->tools, sentences);
    run_jobs(&results->tools, jobs, runners.count, building_share, building_share + checking_share);
    /* The baselines first: the others are judged by them. */
    for (int turn = 0; turn < 2; turn++) {
        for (size_t i = 0; i < runners.count; i++) {
            size_t baseline = baseline_of(builds, &runners, i);
            if ((i == baseline) == (turn == 0))
                judge_check(&results->tools, &builds->items[runners.numbers[i]], &jobs[i],
                            &jobs[baseline], sentences);
        }
    }
    for (size_t i = 0; i < runners.count; i++) {
        peaks[runners.numbers[i]] = strtoul(jobs[i].output, NULL, 10);
        job_free(&jobs[i]);
    }
}

typedef double RoundTimes[MOST_ROUNDS];

/* Each round starts with another parser, so that none always follows the same one. */
static void time_round(const GrammarRaces *results, const Race *race, const Runners *runners,
                       double done, RoundTimes *seconds) {
    size_t count = runners->count, round = race->rounds;
    Job job = harness_job(&results->tools, round % LAYOUTS, "racing");
    command_add(&job.line, "time");
    command_add(&job.line, "%zu", 1 + FEWEST_TOKENS_TIMED / race->tokens);
    /* The order slips once more when the layouts start again, or the two could keep in step. */
    size_t first = round + round / LAYOUTS;
    for (size_t turn = 0; turn < count; turn++)
        command_add(&job.line, "%zu", runners->numbers[(first + turn) % count]);
    run_jobs(&results->tools, &job, 1, done, done);
    require_success(&results->tools, &job);
    char *line = job.output;
    for (size_t turn = 0; turn < count; turn++)
        seconds[(first + turn) % count][round] = fmax(strtod(line, &line), 1e-9);
    job_free(&job);
}

static void time_rounds(const GrammarRaces *results, const RaceSettings *settings, Race *race,
                        const Runners *runners, RoundTimes *seconds) {
    const double from = building_share + checking_share;
    /* Whole turns of the layouts, so that they weigh alike. */
    for (double start = seconds_now(); wants_round(settings, race->rounds, start) ||
                                       (settings->seconds > 0 && race->rounds % LAYOUTS != 0);
         race->rounds++) {
        double part = (double)race->rounds / (double)(settings->rounds + 1);
        double done = ((double)results->races.count + part) / (double)settings->race_count;
        time_round(results, race, runners, from + (1 - from) * done, seconds);
    }
}

/* The two builds of one name are one entrant. */
static Entrant *entrant_for(Race *race, const Build *build, size_t peak) {
    for (size_t i = 0; i < race->entrant_count; i++)
        if (strcmp(race->entrants[i].parser->name, build->parser.name) == 0)
            return &race->entrants[i];
    race->entrants[race->entrant_count] =
        (Entrant){.parser = &build->parser, .size = build->size, .peak_stack = peak};
    return &race->entrants[race->entrant_count++];
}

static const char *describe_sentences(GrammarRaces *results, const SentenceSet *sentences) {
    Text text = {0};
    if (sentences->rules_used > 0)
        text_format(&text, "random sentences, which use %zu of the %d rules", sentences->rules_used,
                    results->grammar->grammar->rule_count - 1);
    else
        text_add(&text, has_texts(sentences) ? "your text" : "your sentences");
    if (sentences->refused > 0)
        text_format(&text, "; %zu %s%s left out", sentences->refused,
                    has_texts(sentences) ? "file" : "line", plural(sentences->refused));
    if (sentences->tokens < FEWEST_UNLEARNT_TOKENS)
        text_add(&text, "; so short that the processor may learn its branches");
    const char *description = arena_string(&results->builds.arena, text.bytes);
    free(text.bytes);
    return description;
}

static void add_race(GrammarRaces *results, const RaceSettings *settings,
                     const SentenceSet *sentences, const size_t *peaks) {
    const Builds *builds = &results->builds;
    Race race = {.name = arena_string(&results->builds.arena, sentences->name),
                 .description = describe_sentences(results, sentences),
                 .bytes = sentences->texts.length - sentences->text_ends.count,
                 .tokens = sentences->tokens,
                 .statements = sentences->starts.count};
    Runners runners = runners_for(builds, sentences);
    RoundTimes *seconds = allocate(runners.count, sizeof *seconds);
    write_tokens(&results->tools, sentences);
    time_rounds(results, settings, &race, &runners, seconds);
    for (size_t i = 0; i < runners.count; i++) {
        const Build *build = &builds->items[runners.numbers[i]];
        size_t baseline = baseline_of(builds, &runners, i);
        Entrant *entrant = entrant_for(&race, build, peaks[runners.numbers[i]]);
        *(build->scans ? &entrant->total : &entrant->parse) =
            summarise_timing(&race, seconds[i], seconds[baseline]);
        if (i == baseline)
            *(build->scans ? &race.total_baseline : &race.parse_baseline) = entrant->parser;
    }
    free(seconds);
    LIST_PUSH(results->races, race);
}

GrammarRaces race_on_grammar(const RaceGrammar *grammar, const SentenceSets *sets,
                             RaceSettings *settings, const char *kept) {
    GrammarRaces results = {.grammar = grammar, .tools = toolchain_open(settings->host, kept)};
    bool has_text = false;
    for (size_t i = 0; i < sets->count; i++)
        has_text |= has_texts(&sets->items[i]);
    results.builds =
        write_entrants(grammar, &results.tools, settings->selection, has_text, generating_share);
    build_programs(&results.builds, &results.tools, settings->rounds, generating_share,
                   building_share);
    results.is_random = sets->items[0].rules_used > 0;

    size_t(*peaks)[MOST_BUILDS] = allocate(sets->count, sizeof *peaks);
    settings->race_count = sets->count;
    for (size_t i = 0; i < sets->count; i++)
        check_builds(&results, &sets->items[i], peaks[i]);
    for (size_t i = 0; i < sets->count; i++)
        add_race(&results, settings, &sets->items[i], peaks[i]);
    settings->host->show_progress(1, "");
    free(peaks);
    return results;
}

void grammar_races_free(GrammarRaces *results) {
    free(results->races.items);
    builds_free(&results->builds);
    toolchain_close(&results->tools);
}
