/* The race against Bison: `exprlab bench`. It has three steps.
 *
 *  1. Check. Every parser must give Bison's nodes, values and messages on the whole text.
 *  2. Time. Each round times every parser once, starting with another one each time.
 *  3. Compare. Say ours takes 2, 3 and 2 ms in rounds where Bison takes 6, 9 and 8. The ratios are
 *     3, 3 and 4, and the speed-up is their median, 3. A slow moment hits both, and cancels out.
 *
 * The text comes from a seed (calc/workloads.c). calc/corpus.c keeps the output of each stage, so
 * that parsing can be timed alone. grammar/ takes the same steps on any grammar, for `bench -g`,
 * and peers/ has the races against other programs. */
#include "benchmarks/race.h"

#include <math.h>
#include <stdlib.h>

#include "parsers/workbench/calc_parsers.h"

typedef struct {
    double seconds[STAGE_COUNT][MOST_ENTRANTS][MOST_ROUNDS];
} Samples;

static Race enter_parsers(const RaceSettings *settings, Corpus *corpus);
static void check_results(const RaceSettings *settings, Corpus *corpus, const char *name);
static size_t run_rounds(const RaceSettings *settings, Corpus *corpus, Samples *samples);
static const Parser *compare_with_bison(Race *race, const Samples *samples, TimedStage stage);
static void summarise_shared_stages(Race *race, const RaceSettings *settings,
                                    const Samples *samples);

static void show_part(const RaceSettings *settings, double part) {
    settings->host->show_progress(
        ((double)settings->races_done + part) / (double)settings->race_count, "");
}

Race run_race(RaceSettings *settings, const char *name, const char *description, Span text) {
    show_part(settings, 0);
    Corpus corpus = corpus_new(settings->host, text);
    corpus.vector_scanner = settings->vector_scanner;
    check_results(settings, &corpus, name);

    Race race = enter_parsers(settings, &corpus);
    race.name = name;
    race.description = description;
    Samples *samples = allocate(1, sizeof *samples);
    race.rounds = run_rounds(settings, &corpus, samples);

    race.parse_baseline = compare_with_bison(&race, samples, STAGE_PARSE);
    if (!settings->parse_only) {
        race.total_baseline = compare_with_bison(&race, samples, STAGE_TOTAL);
        summarise_shared_stages(&race, settings, samples);
    }
    free(samples);
    corpus_free(&corpus);
    settings->races_done++;
    show_part(settings, 0);
    return race;
}

Race race_on_workload(RaceSettings *settings, const Workload *workload, size_t tokens,
                      uint64_t seed) {
    Text text = write_workload(workload, tokens, seed);
    Race race =
        run_race(settings, workload->name, workload->description, (Span){text.bytes, text.length});
    free(text.bytes);
    return race;
}

/* ---- 1. Check ---- */

static void check_results(const RaceSettings *settings, Corpus *corpus, const char *name) {
    if (corpus->tokens == 0)
        settings->host->give_up(RACE_CANNOT_RUN, "", "'%s' holds no statements to time", name);
    for (size_t i = 0, line; i < settings->entrant_count; i++) {
        const Parser *parser = settings->entrants[i];
        if (parser != &bison_parser && !results_agree(corpus, parser, &bison_parser, &line))
            settings->host->give_up(RACE_RESULTS_DIFFER, "",
                                    "%s and Bison differ on line %zu of '%s'", parser->title, line,
                                    name);
    }
}

/* ---- 2. Time ---- */

static double sample(Corpus *corpus, TimedStage stage, const Parser *parser) {
    size_t passes = 1 + FEWEST_TOKENS_TIMED / corpus->tokens;
    double seconds = 0;
    for (size_t pass = 0; pass < passes; pass++)
        seconds += time_stage(corpus, stage, parser);
    return fmax(seconds, 1e-9) / (double)passes;
}

/* Each round starts with another parser, so that none always follows the same one. */
static void run_round(const RaceSettings *settings, Corpus *corpus, size_t round,
                      Samples *samples) {
    for (TimedStage stage = 0; stage < STAGE_COUNT; stage++) {
        size_t count = stage == STAGE_PARSE || stage == STAGE_TOTAL ? settings->entrant_count : 1;
        for (size_t turn = 0; turn < count && (stage == STAGE_PARSE || !settings->parse_only);
             turn++) {
            size_t i = (turn + round) % count;
            samples->seconds[stage][i][round] = sample(corpus, stage, settings->entrants[i]);
        }
    }
}

bool wants_round(const RaceSettings *settings, size_t rounds, double start) {
    return rounds < settings->rounds && (rounds < FEWEST_ROUNDS || settings->seconds == 0 ||
                                         seconds_now() - start < settings->seconds);
}

static size_t run_rounds(const RaceSettings *settings, Corpus *corpus, Samples *samples) {
    double start = seconds_now();
    size_t round = 0;
    while (wants_round(settings, round, start)) {
        show_part(settings, (double)round / (double)settings->rounds);
        run_round(settings, corpus, round++, samples);
    }
    return round;
}

/* ---- 3. Compare ---- */

Timing summarise_timing(const Race *race, const double *seconds, const double *baseline) {
    Spread spread = spread_of(seconds, race->rounds);
    double scale = 1e9 / (double)race->tokens;
    return (Timing){{spread.median * scale, spread.low * scale, spread.high * scale},
                    (double)race->bytes / 1e6 / spread.median,
                    speedup_of(baseline, seconds, race->rounds)};
}

/* Fills in one stage for every entrant, and returns the faster Bison parser. */
static const Parser *compare_with_bison(Race *race, const Samples *samples, TimedStage stage) {
    const double(*seconds)[MOST_ROUNDS] = samples->seconds[stage];
    size_t baseline = 0;
    double fastest = INFINITY;
    for (size_t i = 0; i < race->entrant_count; i++) {
        const Parser *parser = race->entrants[i].parser;
        double median = spread_of(seconds[i], race->rounds).median;
        if ((parser == &bison_parser || parser == &bison_layered_parser) && median < fastest) {
            baseline = i;
            fastest = median;
        }
    }
    for (size_t i = 0; i < race->entrant_count; i++)
        *(stage == STAGE_PARSE ? &race->entrants[i].parse : &race->entrants[i].total) =
            summarise_timing(race, seconds[i], seconds[baseline]);
    return race->entrants[baseline].parser;
}

/* Lexing and evaluation are the same code for every parser. */
static void summarise_shared_stages(Race *race, const RaceSettings *settings,
                                    const Samples *samples) {
    const double *flex = samples->seconds[STAGE_LEX_FLEX][0];
    const double *evaluate = samples->seconds[STAGE_EVALUATE][0];
    race->lex_flex = summarise_timing(race, flex, flex);
    race->lex_auto = summarise_timing(race, samples->seconds[STAGE_LEX_AUTO][0], flex);
    race->lex = settings->vector_scanner ? race->lex_auto : race->lex_flex;
    race->lexer = settings->vector_scanner ? settings->vector_scanner->name : "flex";
    race->evaluate = summarise_timing(race, evaluate, evaluate);
}

/* ---- Who takes part ---- */

RaceSettings race_settings(const RaceHost *host, Selection selection) {
    RaceSettings settings = {.host = host,
                             .selection = selection,
                             .vector_scanner = vector_scanners()[0],
                             .rounds = DEFAULT_ROUNDS,
                             .race_count = 1};
    for (size_t i = 0; i < PLAIN_PARSER_COUNT; i++) {
        if (is_selected(selection, all_parsers[i]->name, false))
            settings.entrants[settings.entrant_count++] = all_parsers[i];
        if (is_selected(selection, all_parsers[i]->name, true))
            settings.entrants[settings.entrant_count++] = &plain_parsers[i];
    }
    settings.entrants[settings.entrant_count++] = &bison_parser;
    settings.entrants[settings.entrant_count++] = &bison_layered_parser;
    return settings;
}

static Race enter_parsers(const RaceSettings *settings, Corpus *corpus) {
    Race race = {.bytes = corpus->bytes,
                 .tokens = corpus->tokens,
                 .statements = corpus->sentences.count,
                 .entrant_count = settings->entrant_count};
    for (size_t i = 0; i < settings->entrant_count; i++)
        race.entrants[i] = (Entrant){.parser = settings->entrants[i],
                                     .size = parser_size(settings->entrants[i]),
                                     .peak_stack = peak_stack(corpus, settings->entrants[i])};
    return race;
}
