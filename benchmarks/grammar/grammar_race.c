#include "benchmarks/grammar/grammar_race.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MEMORY_EXHAUSTED = 2 }; /* from yyparse() */

/* Far more than a parser needs, unless a settled conflict has sent it round a cycle. */
static const double check_seconds = 10, check_seconds_per_token = 2e-5;

/* Of the progress bar. */
static const double building_share = 0.6, checking_share = 0.1;

static void write_tokens(const Toolchain *tools, const SentenceSet *sentences) {
    Text file = {0};
    const int counts[] = {(int)sentences->starts.count, (int)sentences->codes.count};
    text_add_bytes(&file, (const char *)counts, sizeof counts);
    text_add_bytes(&file, (const char *)sentences->starts.items, counts[0] * sizeof(int));
    text_add_bytes(&file, (const char *)sentences->codes.items, counts[1] * sizeof(int));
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
                             build->parser.title, job == bisons ? "our LALR(1) table" : "Bison",
                             number, sentences->name);
    }
}

/* Fills in the peak stack of each build that stays. */
static void check_builds(GrammarRaces *results, const SentenceSet *sentences, size_t *peaks) {
    Builds *builds = &results->builds;
    Job jobs[MOST_ENTRANTS];
    size_t numbers[MOST_ENTRANTS], count = 0;
    for (size_t i = builds->count; i-- > 0;) {
        if (builds->items[i].left_out)
            continue;
        char *label = format_string("checking %s", builds->items[i].parser.name);
        jobs[count] = harness_job(&results->tools, 0, label);
        jobs[count].most_seconds =
            check_seconds + check_seconds_per_token * (double)sentences->tokens;
        command_add(&jobs[count].line, "check");
        command_add(&jobs[count].line, "%zu", numbers[count] = i);
        count++;
        free(label);
    }
    write_tokens(&results->tools, sentences);
    run_jobs(&results->tools, jobs, count, building_share, building_share + checking_share);
    for (size_t i = 0; i < count; i++) {
        judge_check(&results->tools, &builds->items[numbers[i]], &jobs[i], &jobs[0], sentences);
        peaks[numbers[i]] = strtoul(jobs[i].output, NULL, 10);
    }
    while (count > 0)
        job_free(&jobs[--count]);
}

typedef double RoundTimes[MOST_ROUNDS];

/* Each round starts with another parser, so that none always follows the same one. */
static void time_round(const GrammarRaces *results, const Race *race, const size_t *numbers,
                       double done, RoundTimes *seconds) {
    size_t count = race->entrant_count, round = race->rounds;
    Job job = harness_job(&results->tools, round % LAYOUTS, "racing");
    command_add(&job.line, "time");
    command_add(&job.line, "%zu", 1 + FEWEST_TOKENS_TIMED / race->tokens);
    /* The order slips once more when the layouts start again, or the two could keep in step. */
    size_t first = round + round / LAYOUTS;
    for (size_t turn = 0; turn < count; turn++)
        command_add(&job.line, "%zu", numbers[(first + turn) % count]);
    run_jobs(&results->tools, &job, 1, done, done);
    require_success(&results->tools, &job);
    char *line = job.output;
    for (size_t turn = 0; turn < count; turn++)
        seconds[(first + turn) % count][round] = fmax(strtod(line, &line), 1e-9);
    job_free(&job);
}

static void time_race(const GrammarRaces *results, const RaceSettings *settings, Race *race,
                      const size_t *numbers) {
    RoundTimes *seconds = allocate(MOST_ENTRANTS, sizeof *seconds);
    const double from = building_share + checking_share;
    /* Whole turns of the layouts, so that they weigh alike. */
    for (double start = seconds_now(); wants_round(settings, race->rounds, start) ||
                                       (settings->seconds > 0 && race->rounds % LAYOUTS != 0);
         race->rounds++) {
        double part = (double)race->rounds / (double)(settings->rounds + 1);
        double done = ((double)results->races.count + part) / (double)settings->race_count;
        time_round(results, race, numbers, from + (1 - from) * done, seconds);
    }
    size_t bison = race->entrant_count - 1;
    race->parse_baseline = race->entrants[bison].parser;
    for (size_t i = 0; i < race->entrant_count; i++)
        race->entrants[i].parse = summarise_timing(race, seconds[i], seconds[bison]);
    free(seconds);
}

static const char *describe_sentences(Builds *builds, const RaceGrammar *grammar,
                                      const SentenceSet *sentences) {
    Text text = {0};
    if (sentences->rules_used > 0)
        text_format(&text, "random sentences, which use %zu of the %d rules", sentences->rules_used,
                    grammar->grammar->rule_count - 1);
    else
        text_add(&text, "your sentences");
    if (sentences->refused > 0)
        text_format(&text, "; %zu line%s left out", sentences->refused, plural(sentences->refused));
    if (sentences->tokens < FEWEST_UNLEARNT_TOKENS)
        text_add(&text, "; so short that the processor may learn its branches");
    const char *description = arena_string(&builds->arena, text.bytes);
    free(text.bytes);
    return description;
}

static void add_race(GrammarRaces *results, const RaceGrammar *grammar,
                     const RaceSettings *settings, const SentenceSet *sentences,
                     const size_t *peaks) {
    Race race = {.name = sentences->name,
                 .description = describe_sentences(&results->builds, grammar, sentences),
                 .tokens = sentences->tokens,
                 .statements = sentences->starts.count};
    size_t numbers[MOST_ENTRANTS] = {0};
    for (size_t i = 0; i < results->builds.count; i++) {
        const Build *build = &results->builds.items[i];
        if (build->left_out)
            continue;
        numbers[race.entrant_count] = i;
        race.entrants[race.entrant_count++] =
            (Entrant){.parser = &build->parser, .size = build->size, .peak_stack = peaks[i]};
    }
    write_tokens(&results->tools, sentences);
    time_race(results, settings, &race, numbers);
    LIST_PUSH(results->races, race);
}

GrammarRaces race_on_grammar(const RaceGrammar *grammar, const SentenceSets *sets,
                             RaceSettings *settings, const char *kept) {
    GrammarRaces results = {.grammar = grammar, .tools = toolchain_open(settings->host, kept)};
    results.builds = build_parsers(grammar, &results.tools, settings, building_share);
    size_t(*peaks)[MOST_ENTRANTS] = allocate(sets->count, sizeof *peaks);
    settings->race_count = sets->count;
    for (size_t i = 0; i < sets->count; i++)
        check_builds(&results, &sets->items[i], peaks[i]);
    for (size_t i = 0; i < sets->count; i++)
        add_race(&results, grammar, settings, &sets->items[i], peaks[i]);
    settings->host->show_progress(1, "");
    free(peaks);
    return results;
}

void grammar_races_free(GrammarRaces *results) {
    free(results->races.items);
    builds_free(&results->builds);
    toolchain_close(&results->tools);
}
