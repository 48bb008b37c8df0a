#include "driver/commands/bench/race.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "driver/commands/bench/footprint.h"
#include "driver/io/terminal.h"
#include "parsers/workbench/calc_parsers.h"

enum { BAR_WIDTH = 30 };

/* A text smaller than this is run several times over, to outlast the clock's own cost. */
enum { FEWEST_TOKENS_TIMED = 20000 };

typedef struct {
    double seconds[STAGE_COUNT][MOST_ENTRANTS][MOST_ROUNDS];
} Samples;

RaceSettings default_race_settings(void) {
    RaceSettings settings = {.rounds = DEFAULT_ROUNDS, .race_count = 1};
    for (size_t i = 0; i < PARSER_COUNT; i++)
        settings.entrants[settings.entrant_count++] = all_parsers[i];
    settings.entrants[settings.entrant_count++] = &bison_layered_parser;
    return settings;
}

static void show_progress(const RaceSettings *settings, double part) {
    if (!isatty(STDERR_FILENO))
        return;
    double done = ((double)settings->races_done + part) / (double)settings->race_count;
    fputs("\r\033[K", stderr);
    for (int i = 0; done < 1 && i < BAR_WIDTH; i++)
        fputs(i < done * BAR_WIDTH ? "█" : "░", stderr);
    if (done < 1)
        fprintf(stderr, " %2.0f%%", floor(100 * done));
    fflush(stderr);
}

static void check_results(const RaceSettings *settings, Corpus *corpus, const char *name) {
    if (corpus->tokens == 0)
        fail("'%s' holds no statements to time", name);
    for (size_t i = 0, line; i < settings->entrant_count; i++) {
        const Parser *parser = settings->entrants[i];
        if (parser == &bison_parser || results_agree(corpus, parser, &bison_parser, &line))
            continue;
        print_error("%s and Bison differ on line %zu of '%s'", parser->title, line, name);
        exit(EXIT_REJECTED);
    }
}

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

static size_t run_rounds(const RaceSettings *settings, Corpus *corpus, Samples *samples) {
    double start = seconds_now();
    size_t round = 0;
    while (round < settings->rounds && (round < FEWEST_ROUNDS || settings->seconds == 0 ||
                                        seconds_now() - start < settings->seconds)) {
        show_progress(settings, (double)round / (double)settings->rounds);
        run_round(settings, corpus, round++, samples);
    }
    return round;
}

static Timing summarise(const Race *race, const double *seconds, const double *baseline) {
    Spread spread = spread_of(seconds, race->rounds);
    double scale = 1e9 / (double)race->tokens;
    return (Timing){{spread.median * scale, spread.low * scale, spread.high * scale},
                    (double)race->bytes / 1e6 / spread.median,
                    speedup_of(baseline, seconds, race->rounds)};
}

/* Fills in one stage for every entrant, and returns the faster Bison parser. */
static const Parser *judge(Race *race, const Samples *samples, TimedStage stage) {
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
            summarise(race, seconds[i], seconds[baseline]);
    return race->entrants[baseline].parser;
}

Race run_race(RaceSettings *settings, const char *name, const char *description, Span text) {
    show_progress(settings, 0);
    Corpus corpus = corpus_new(text);
    check_results(settings, &corpus, name);
    Race race = {.name = name,
                 .description = description,
                 .bytes = corpus.bytes,
                 .tokens = corpus.tokens,
                 .statements = corpus.sentences.count,
                 .entrant_count = settings->entrant_count};
    for (size_t i = 0; i < settings->entrant_count; i++)
        race.entrants[i] = (Entrant){.parser = settings->entrants[i],
                                     .peak_stack = peak_stack(&corpus, settings->entrants[i])};

    Samples *samples = allocate(1, sizeof *samples);
    race.rounds = run_rounds(settings, &corpus, samples);
    race.parse_baseline = judge(&race, samples, STAGE_PARSE);
    if (!settings->parse_only) {
        const double *lex = samples->seconds[STAGE_LEX][0];
        const double *evaluate = samples->seconds[STAGE_EVALUATE][0];
        race.lex = summarise(&race, lex, lex);
        race.evaluate = summarise(&race, evaluate, evaluate);
        race.total_baseline = judge(&race, samples, STAGE_TOTAL);
    }
    free(samples);
    corpus_free(&corpus);
    settings->races_done++;
    show_progress(settings, 0);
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
