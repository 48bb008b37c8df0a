#include "driver/commands/bench/grammar_command.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/results.h"
#include "driver/commands/stepping/problems.h"
#include "driver/io/output.h"

enum { MOST_WARNINGS = 5 };

typedef struct {
    const RaceGrammar *race;
    SentenceSet *set;
    Symbols terminals;
} SetReading;

static void check_size(const SentenceSet *set) {
    if (set->codes.count > MOST_RACED_TOKENS)
        fail("'%s' has more than the %d tokens that bench keeps in memory; race on a part of it",
             set->name, MOST_RACED_TOKENS);
}

/* ---- A sentence a line: --file ---- */

static void warn_of_refusal(Stepping *stepping, const Input *input, size_t at) {
    const char *why = at >= input->sentence.count                     ? "it is unfinished"
                      : input->sentence.items[at].symbol == NO_SYMBOL ? "this is no token"
                                                                      : "this cannot come here";
    Place place = input->line;
    place.column =
        word_column(stepping, input, at < input->sentence.count ? at : input->sentence.count);
    char *message = format_string("the sentence is left out of the race: %s", why);
    print_diagnostic(stderr, place, SEVERITY_WARNING, message);
    free(message);
}

static void take_input(Stepping *stepping, const Input *input, void *context) {
    SetReading *reading = context;
    reading->terminals.count = 0;
    for (size_t i = 0; i < input->sentence.count; i++) {
        Symbol symbol = input->sentence.items[i].symbol;
        LIST_PUSH(reading->terminals, symbol < stepping->grammar->end ? symbol : NO_SYMBOL);
    }
    /* A blank line is the empty sentence only where there is one. */
    size_t failed_at;
    if (!add_sentence(reading->set, reading->race, reading->terminals, &failed_at) &&
        input->sentence.count > 0 && reading->set->refused++ < MOST_WARNINGS)
        warn_of_refusal(stepping, input, failed_at);
    check_size(reading->set);
}

static SentenceSet read_lines(Stepping *stepping, const RaceGrammar *race, const char *path) {
    SentenceSet set = {.name = path};
    SetReading reading = {.race = race, .set = &set};
    visit_inputs_of_file(stepping, path, take_input, &reading);
    free(reading.terminals.items);
    if (set.tokens == 0)
        fail("'%s' holds no sentence of '%s'; each line is one, spelled as for exprlab trace", path,
             stepping->loaded.name);
    return set;
}

/* ---- The command ---- */

static SentenceSets read_sets(Stepping *stepping, const RaceGrammar *race, size_t tokens,
                              uint64_t seed) {
    const Arguments *arguments = stepping->arguments;
    SentenceSets sets = {0};
    for (size_t i = 0; i < arguments->options.count; i++) {
        if (strcmp(arguments->options.items[i].option->name, "file") != 0)
            continue;
        SentenceSet set = read_lines(stepping, race, arguments->options.items[i].value);
        LIST_PUSH(sets, set);
    }
    if (sets.count > 0)
        return sets;
    LIST_PUSH(sets, (SentenceSet){.name = stepping->loaded.name});
    add_random_sentences(sets.items, race, tokens, seed);
    if (sets.items->tokens == 0)
        fail("found no sentence of up to %d tokens that a parser for '%s' accepts; give some with "
             "-f",
             LONGEST_SAMPLE, stepping->loaded.name);
    return sets;
}

static void race_and_report(Stepping *stepping, const RaceGrammar *race, RaceSettings *settings,
                            SentenceSets sets) {
    /* Opened before the race, so that a bad path costs no waiting. */
    Output output = output_open(option_value(stepping->arguments, "output"));
    GrammarRaces results =
        race_on_grammar(race, &sets, settings, option_value(stepping->arguments, "keep"));
    write_grammar_races(output.stream, stepping->loaded.name, &results, stepping->format);
    output_close(&output);
    grammar_races_free(&results);
    while (sets.count > 0)
        sentence_set_free(&sets.items[--sets.count]);
    free(sets.items);
}

ExitStatus bench_grammar(const Arguments *arguments, RaceSettings *settings, size_t tokens,
                         uint64_t seed) {
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    const LoadedGrammar *loaded = &stepping->loaded;
    Messages messages = {.source = loaded->messages.source, .length = loaded->messages.length};
    Span source = {messages.source, messages.length};
    bool is_yacc = loaded->notation == NOTATION_YACC;
    RaceGrammar race = {.given = loaded->grammar,
                        .source = source,
                        .features = is_yacc ? yacc_features(source) : (YaccFeatures){0},
                        .budget = stepping->analysis.budget};
    if (race_grammar_open(&race, is_yacc, &messages)) {
        race_and_report(stepping, &race, settings, read_sets(stepping, &race, tokens, seed));
    } else {
        print_messages(loaded->name, &messages);
        note_failure(stepping);
    }
    messages_free(&messages);
    race_grammar_free(&race);
    return stepping_close(stepping);
}
