#include "driver/commands/bench/grammar_command.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/results.h"
#include "driver/commands/stepping/problems.h"
#include "driver/io/output.h"
#include "driver/io/text_source.h"
#include "parsers/grammar/scanner.h"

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

static void warn_left_out(Place place, const char *what, bool is_at_end, bool is_token) {
    const char *why = is_at_end  ? "it is unfinished"
                      : is_token ? "this cannot come here"
                                 : "this is no token";
    char *message = format_string("the %s is left out of the race: %s", what, why);
    print_diagnostic(stderr, place, SEVERITY_WARNING, message);
    free(message);
}

/* ---- A sentence a line: --file ---- */

static void warn_of_line(Stepping *stepping, const Input *input, size_t at) {
    Place place = input->line;
    place.column = word_column(stepping, input, at);
    bool is_at_end = at == input->sentence.count;
    warn_left_out(place, "sentence", is_at_end,
                  !is_at_end && input->sentence.items[at].symbol != NO_SYMBOL);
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
        warn_of_line(stepping, input, failed_at);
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

/* ---- A sentence a file: operands and --text ---- */

typedef LIST(const char *) Paths;

/* In UTF-8. The `others` are the bytes of the files before it. */
static Text read_whole(const char *path, const char *encoding, size_t others) {
    TextSource source = text_source_open(path, encoding);
    Text text = {0};
    char *block = allocate(SCAN_BLOCK, 1);
    text_add(&text, "");
    for (size_t length; (length = text_source_read(&source, block)) > 0;) {
        text_add_bytes(&text, block, length);
        if (others + text.length > MOST_RACED_BYTES)
            fail("with '%s' the files pass the %d MiB that bench keeps in memory; race on a part "
                 "of them",
                 path, MOST_RACED_BYTES >> 20);
    }
    free(block);
    text_source_close(&source);
    return text;
}

static void warn_of_file(TextScanner *scanner, const char *path, Text text, size_t failed_at) {
    Scan scan = scan_text(scanner, text.bytes, text.length);
    int kind = scan_next(&scan);
    while (failed_at-- > 0)
        kind = scan_next(&scan);
    TextPosition at = scan_position(&scan, scan_offset(&scan));
    warn_left_out(place_in_text(path, text.bytes, text.length, at.line, at.column), "file",
                  kind == scanner->end_kind, kind >= 0);
    scan_free(&scan);
}

static void take_file(SetReading *reading, TextScanner *scanner, const char *path, Text text) {
    Scan scan = scan_text(scanner, text.bytes, text.length);
    reading->terminals.count = 0;
    for (int kind; (kind = scan_next(&scan)) != scanner->end_kind;)
        LIST_PUSH(reading->terminals, kind >= 0 ? kind : NO_SYMBOL);
    scan_free(&scan);
    size_t failed_at;
    if (add_sentence(reading->set, reading->race, reading->terminals, &failed_at))
        add_sentence_text(reading->set, (Span){text.bytes, text.length});
    else if (reading->set->refused++ < MOST_WARNINGS)
        warn_of_file(scanner, path, text, failed_at);
    check_size(reading->set);
}

/* All the files make one race. */
static SentenceSet read_files(Stepping *stepping, const RaceGrammar *race, Paths paths) {
    SentenceSet set = {.name = paths.count == 1 ? paths.items[0] : stepping->loaded.name};
    SetReading reading = {.race = race, .set = &set};
    TextScanner *scanner = grammar_scanner(race->given);
    print_note(stepping->loaded.name, usual_patterns_note(race->given));
    for (size_t i = 0; i < paths.count; i++) {
        Text text = read_whole(paths.items[i], option_value(stepping->arguments, "encoding"),
                               set.texts.length);
        take_file(&reading, scanner, paths.items[i], text);
        free(text.bytes);
    }
    text_scanner_free(scanner);
    free(reading.terminals.items);
    if (set.tokens == 0)
        fail("no file is a sentence of '%s'; exprlab parse says why", stepping->loaded.name);
    return set;
}

/* ---- The command ---- */

static SentenceSets read_sets(Stepping *stepping, const RaceGrammar *race, size_t tokens,
                              uint64_t seed) {
    const Arguments *arguments = stepping->arguments;
    SentenceSets sets = {0};
    Paths paths = {0};
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        if (strcmp(given.option->name, "text") == 0)
            LIST_PUSH(paths, given.value);
        if (strcmp(given.option->name, "file") == 0)
            LIST_PUSH(sets, read_lines(stepping, race, given.value));
    }
    for (size_t i = 0; i < arguments->operands.count; i++)
        LIST_PUSH(paths, arguments->operands.items[i]);
    if (paths.count > 0)
        LIST_PUSH(sets, read_files(stepping, race, paths));
    free(paths.items);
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
    RaceGrammar race = {.given = loaded->grammar,
                        .source = source,
                        .is_yacc = loaded->notation == NOTATION_YACC,
                        .has_scanner_file = option_given(arguments, "scanner"),
                        .budget = stepping->analysis.budget};
    if (race_grammar_open(&race, &messages)) {
        race_and_report(stepping, &race, settings, read_sets(stepping, &race, tokens, seed));
    } else {
        print_messages(loaded->name, &messages);
        note_failure(stepping);
    }
    messages_free(&messages);
    race_grammar_free(&race);
    return stepping_close(stepping);
}
