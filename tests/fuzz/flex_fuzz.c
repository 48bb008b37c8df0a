/* Flex files. */
#include "tests/fuzz/scanning.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char grammar[] = "S -> A B NUM + (\n";
    Span rules = {(const char *)data, size}, text;
    if (!split_input(&rules, &text))
        return 0;
    Reading reading = read_grammar(grammar, sizeof grammar - 1, NOTATION_SPACED);
    Messages messages = {.source = rules.start, .length = rules.length};
    reading.grammar->lexicon =
        read_lex(&messages, 0, rules.length, WRITTEN_FOR_FLEX, reading.grammar);
    messages_free(&messages);
    return exercise_scanner(reading, text);
}
