/* Any text, taken as a Yacc file and as a grammar, gives a parser or an error by any method. */
#include <stdlib.h>

#include "parsers/generator/generate.h"
#include "parsers/grammar/read/reader.h"

static void generate(Specification *specification, const Grammar *grammar, Messages *messages,
                     size_t choice) {
    static const char *const methods[] = {"rd", "ll1", "op", "lr0", "slr", "lalr", "lalr", "lr1"};
    GenerateOptions options = {.method = methods[choice % COUNT_OF(methods)],
                               .style = choice & 8 ? PARSER_FAST : PARSER_PLAIN,
                               .resolves = true,
                               .wants_report = true,
                               .budget = {.most = {[LIMIT_STATES] = 300,
                                                   [LIMIT_MEMORY] = 8,
                                                   [LIMIT_SEARCH] = 1000,
                                                   [LIMIT_SIZE] = 5000}},
                               .source_path = "fuzz.y",
                               .output_path = "fuzz.c",
                               .header_path = choice & 32 ? "fuzz.h" : NULL};
    if (choice & 16 && grammar && !add_tree_printer(specification, grammar, messages))
        return;
    GeneratedParser parser = generate_parser(specification, options, messages);
    if (!parser.code.bytes != messages->has_error)
        abort();
    generated_parser_free(&parser);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    size_t choice = 0;
    for (size_t i = 0; i < size; i++)
        choice = choice * 31 + data[i];
    Reading reading = read_grammar((const char *)data, size, NOTATION_AUTO);
    Messages messages = {.source = (const char *)data, .length = size};
    Specification specification;
    if (read_specification(&specification, &messages, (Definitions){0}, false))
        generate(&specification, reading.grammar, &messages, choice);
    specification_free(&specification);
    messages_free(&messages);

    if (reading.grammar) {
        specification = specification_of_grammar(reading.grammar);
        generate(&specification, reading.grammar, &reading.messages, choice);
        specification_free(&specification);
    }
    reading_free(&reading);
    return 0;
}
