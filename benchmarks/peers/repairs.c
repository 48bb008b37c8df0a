/* `repairs GRAMMAR FILE...`: spoils sound programs by one token, in turn dropping one, adding one
 * from elsewhere in the file, and swapping two neighbours. Then it times the whole parse. A change
 * that leaves a sentence is not counted. */
#include <stdlib.h>
#include <time.h>

#include "driver/commands/common/load.h"
#include "driver/io/input.h"
#include "driver/views/table.h"
#include "lexer/base/random.h"
#include "parsers/text/text.h"

enum { DROP, ADD, SWAP, SLIP_KINDS, MOST_TRIES = 20, LONGEST_FILE = 1 << 26 };

static const double allowed_seconds = 0.5;

typedef struct {
    size_t texts, repaired, with_one_error;
    double seconds, slowest;
} Tally;

typedef struct {
    FileText file;
    Parsed parsed;
    int token_count;
} Sample;

static void add_token(Text *text, const Sample *sample, int number) {
    TextToken token = sample->parsed.tokens.list.items[number];
    text_add(text, " ");
    text_add_bytes(text, sample->file.text + token.offset, token.length);
    text_add(text, " ");
}

static Text spoil(const Sample *sample, int kind, Random *random) {
    const TextToken *tokens = sample->parsed.tokens.list.items;
    int at = random_between(random, 0, sample->token_count - 1 - (kind == SWAP));
    Text text = {0};
    text_add_bytes(&text, sample->file.text, tokens[at].offset);
    text_add(&text, " ");
    if (kind != DROP) {
        add_token(&text, sample,
                  kind == SWAP ? at + 1 : random_between(random, 0, sample->token_count - 1));
        add_token(&text, sample, at);
    }
    size_t rest = tokens[at + (kind == SWAP)].offset + tokens[at + (kind == SWAP)].length;
    text_add_bytes(&text, sample->file.text + rest, sample->file.length - rest);
    return text;
}

static void try_text(TextParser *parser, Text text, Tally *tally) {
    clock_t begun = clock();
    Parsed parsed = parse_text(parser, scan_text(parser->scanner, text.bytes, text.length), false);
    double seconds = (double)(clock() - begun) / CLOCKS_PER_SEC;
    size_t errors = parsed.errors.list.count, repairs = 0;
    for (size_t i = 0; i < errors; i++)
        repairs += parsed.errors.list.items[i].repair_length > 0;
    if (errors > 0) {
        tally->texts++;
        tally->repaired += repairs == errors && seconds <= allowed_seconds;
        tally->with_one_error += errors == 1;
        tally->seconds += seconds;
        tally->slowest = seconds > tally->slowest ? seconds : tally->slowest;
    }
    parsed_free(&parsed);
    free(text.bytes);
}

/* False if the file is no sentence to begin with. */
static bool try_file(TextParser *parser, const char *path, size_t each, Tally *tallies) {
    static Random random = {1};
    Sample sample = {.file = read_text_file(path, NULL, LONGEST_FILE)};
    sample.parsed =
        parse_text(parser, scan_text(parser->scanner, sample.file.text, sample.file.length), true);
    bool is_sound = sample.parsed.errors.list.count == 0;
    while (is_sound &&
           sample.parsed.tokens.list.items[sample.token_count].symbol != parser->grammar.end)
        sample.token_count++;
    for (int kind = 0; sample.token_count > 1 && kind < SLIP_KINDS; kind++) {
        size_t wanted = tallies[kind].texts + each;
        for (size_t tries = 0; tallies[kind].texts < wanted && tries < each * MOST_TRIES; tries++)
            try_text(parser, spoil(&sample, kind, &random), &tallies[kind]);
    }
    parsed_free(&sample.parsed);
    free(sample.file.text);
    return is_sound;
}

static void print_tallies(const Tally *tallies) {
    static const char *const titles[] = {"dropped", "added", "swapped"};
    static const char *const columns[] = {"Token",     "Texts",   "All repaired in 0.5 s",
                                          "One error", "Mean ms", "Slowest ms"};
    Table table = {0};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        table_column(&table, columns[i], i ? ALIGN_RIGHT : ALIGN_LEFT);
    for (const Tally *tally = tallies; tally < tallies + SLIP_KINDS && tally->texts; tally++) {
        table_add(&table, titles[tally - tallies]);
        table_format(&table, "%zu", tally->texts);
        table_format(&table, "%.2f%%", 100.0 * (double)tally->repaired / (double)tally->texts);
        table_format(&table, "%.1f%%",
                     100.0 * (double)tally->with_one_error / (double)tally->texts);
        table_format(&table, "%.1f", 1000 * tally->seconds / (double)tally->texts);
        table_format(&table, "%.0f", 1000 * tally->slowest);
    }
    write_table(stdout, &table, FORMAT_TEXT);
    table_free(&table);
}

int main(int count, char **words) {
    static const Option options[] = {SCANNER_OPTION,
                                     {"parser", 'p', TEXT_METHOD_NAMES, "the method"},
                                     {"each", 0, "N", "faulty texts of each kind from each file"},
                                     {0}};
    static const Command command = {"repairs", "GRAMMAR FILE...", .options = options};
    Arguments arguments = parse_arguments(&command, count - 1, words + 1);
    if (arguments.operands.count < 2)
        fail("usage: repairs GRAMMAR [--scanner FILE] [-p METHOD] [--each N] FILE...");
    LoadedGrammar loaded = load_grammar(arguments.operands.items[0], &arguments, WARN_OF_NOTHING);
    if (!loaded.grammar)
        return EXIT_REJECTED;
    TextOptions chosen = usual_text_options(loaded.grammar);
    chosen.method = option_value(&arguments, "parser");
    chosen.meaning = meaning_of(loaded.notation, loaded.messages.source, loaded.messages.length);
    TextParser *parser = text_parser_new(loaded.grammar, chosen);
    if (text_parser_refusal(parser))
        fail("%s", text_parser_refusal(parser));

    Tally tallies[SLIP_KINDS] = {0};
    size_t sound = 0, each = option_number(&arguments, "each", 3, 1, 100000);
    for (size_t i = 1; i < arguments.operands.count; i++)
        sound += try_file(parser, arguments.operands.items[i], each, tallies);
    printf("%s; %zu of %zu files were sound\n\n", parser->title, sound,
           arguments.operands.count - 1);
    print_tallies(tallies);
    text_parser_free(parser);
    loaded_grammar_free(&loaded);
    arguments_free(&arguments);
    return 0;
}
