#include "benchmarks/grammar/recommendation.h"

#include <string.h>

/* A smaller speed-up is no reason to change tools. */
static const double least_speedup = 1.1;

/* Medians this close are level, however tight their quartiles: the layout of code can do as much.
 */
static const double level_ratio = 0.95;

typedef struct {
    const GrammarRaces *results;
    const Race *race;
    bool scans;
} Evidence;

static Timing timing_of(Evidence evidence, const Entrant *entrant) {
    return evidence.scans ? entrant->total : entrant->parse;
}

static const Build *build_of(Evidence evidence, const Entrant *entrant) {
    const Build *build = evidence.results->builds.items;
    while (&build->parser != entrant->parser)
        build++;
    return build;
}

static bool is_faster(Evidence evidence, const Entrant *entrant) {
    Speedup speedup = timing_of(evidence, entrant).speedup;
    return build_of(evidence, entrant)->is_ours && !speedup.within_noise &&
           speedup.ratio.median >= least_speedup;
}

/* It raced without the user's code and settings, and outside LR without the `error` rules. */
static bool takes_grammar(Evidence evidence, const Entrant *entrant) {
    return !build_of(evidence, entrant)->refusal;
}

static double speedup_of_entrant(Evidence evidence, const Entrant *entrant) {
    return entrant ? timing_of(evidence, entrant).speedup.ratio.median : 0;
}

static const Entrant *fastest(Evidence evidence, bool must_take_grammar) {
    const Entrant *best = NULL, *entrants = evidence.race->entrants;
    for (const Entrant *each = entrants; each < entrants + evidence.race->entrant_count; each++)
        if (is_faster(evidence, each) && (!must_take_grammar || takes_grammar(evidence, each)) &&
            speedup_of_entrant(evidence, each) > speedup_of_entrant(evidence, best))
            best = each;
    return best;
}

static bool is_level(Evidence evidence, const Entrant *entrant, const Entrant *best) {
    Spread own = timing_of(evidence, entrant).speedup.ratio,
           top = timing_of(evidence, best).speedup.ratio;
    return is_faster(evidence, entrant) &&
           (own.high >= top.low || own.median >= level_ratio * top.median);
}

static const Entrant *find_entrant(const Race *race, const char *name) {
    for (size_t i = 0; i < race->entrant_count; i++)
        if (strcmp(race->entrants[i].parser->name, name) == 0)
            return &race->entrants[i];
    return NULL;
}

static void add_gains(Text *text, Evidence evidence, const Entrant *chosen) {
    const Build *build = build_of(evidence, chosen);
    Timing timing = timing_of(evidence, chosen);
    double speedup = timing.speedup.ratio.median;
    text_format(text, "Use %s: exprlab generate -p %s --style %s%s%s.\n", build->parser.name,
                methods[build->method].key, build->style == PARSER_PLAIN ? "plain" : "fast",
                evidence.results->grammar->conflicts > 0 ? " --resolve" : "",
                evidence.scans && evidence.results->grammar->has_scanner_file ? " --scanner FILE"
                                                                              : "");
    text_format(text, "%s %.1fx as fast as %s, which saves %.1f ns a token.\n",
                evidence.scans ? "With its scanner it is" : "Parsing alone, it is", speedup,
                evidence.scans ? "flex with Bison" : "Bison",
                timing.ns_per_token.median * (speedup - 1));
    if (evidence.scans)
        text_format(text, "If you keep your own scanner, only parsing changes: that is %.1fx.\n",
                    chosen->parse.speedup.ratio.median);
    const Entrant *re2c = find_entrant(evidence.race, "bison-re2c");
    if (re2c)
        text_format(text, "re2c with Bison, on text that is already in memory, is %.1fx.\n",
                    speedup_of_entrant(evidence, re2c));
}

static void add_rivals(Text *text, Evidence evidence, const Entrant *chosen, const Entrant *best) {
    const char *before = "Level with it: ";
    for (size_t i = 0; i < evidence.race->entrant_count; i++) {
        const Entrant *each = &evidence.race->entrants[i];
        if (each != chosen && takes_grammar(evidence, each) && is_level(evidence, each, best)) {
            text_format(text, "%s%s", before, each->parser->name);
            before = ", ";
        }
    }
    text_add(text, *before == ',' ? ".\n" : "");
}

static void add_caveats(Text *text, Evidence evidence, bool is_ours) {
    const Entrant *any = fastest(evidence, false);
    if (any && !takes_grammar(evidence, any))
        text_format(text, "%s is %.1fx, but cannot be generated from your file: %s.\n",
                    any->parser->name, speedup_of_entrant(evidence, any),
                    build_of(evidence, any)->refusal);
    size_t units = evidence.results->grammar->features.unit_actions;
    if (is_ours && units > 0)
        text_format(text, "Expect less: the race dropped the code of %zu unit rule%s.\n", units,
                    plural(units));
    if (is_ours)
        text_format(text, "Your %s add the same time to both, so the whole program gains less.\n",
                    evidence.scans ? "actions" : "scanner and actions");
    if (evidence.results->is_random)
        text_add(
            text,
            "Real programs differ from random sentences: name some files after the grammar.\n");
    else if (evidence.race->tokens < FEWEST_UNLEARNT_TOKENS)
        text_format(text, "The input is short: give %d tokens or more to be sure.\n",
                    FEWEST_UNLEARNT_TOKENS);
}

Recommendation recommend(const GrammarRaces *results) {
    const Race *race = results->races.items;
    for (size_t i = 1; i < results->races.count; i++)
        race = results->races.items[i].tokens > race->tokens ? &results->races.items[i] : race;
    if (race->rounds < FEWEST_ROUNDS)
        return (Recommendation){
            NULL, format_string("None: it takes %d rounds to tell a difference from noise.\n",
                                FEWEST_ROUNDS)};
    Evidence evidence = {results, race, race->total_baseline != NULL};
    const Entrant *best = fastest(evidence, true),
                  *lalr = find_entrant(race, methods[METHOD_LALR].key);
    const Entrant *chosen = best && lalr && is_level(evidence, lalr, best) ? lalr : best;
    Text text = {0};
    if (chosen) {
        add_gains(&text, evidence, chosen);
        add_rivals(&text, evidence, chosen, best);
    } else {
        text_format(&text,
                    "Stay with Bison: no parser that raced and takes this grammar is surely %.1fx "
                    "as fast.\n",
                    least_speedup);
    }
    add_caveats(&text, evidence, chosen != NULL);
    return (Recommendation){chosen ? chosen->parser->name : "bison", text_take(&text)};
}
