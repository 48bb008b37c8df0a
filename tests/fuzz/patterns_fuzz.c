/* %pattern and %skip lines. */
#include "tests/fuzz/scanning.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Span rules = {(const char *)data, size}, text;
    if (!split_input(&rules, &text))
        return 0;
    return exercise_scanner(read_grammar(rules.start, rules.length, NOTATION_SPACED), text);
}
