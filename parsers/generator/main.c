/* Build-time tool: `generate WHAT NAME GRAMMAR` prints a parser's tables or code. */
#include <stdlib.h>
#include <string.h>

#include "parsers/common/source.h"

static const struct {
    const char *name;
    void (*generate)(Source *source);
} outputs[] = {
    {"ll1", generate_ll1},
    {"precedence", generate_precedence},
    {"slr", generate_slr},
    {"bison-tokens", generate_bison_tokens},
    {"bison-rules", generate_bison_rules},
};

int main(int count, char **words) {
    for (size_t i = 0; count == 4 && i < COUNT_OF(outputs); i++) {
        if (strcmp(words[1], outputs[i].name) != 0)
            continue;
        Source source = source_load(words[3], words[2]);
        printf("/* Generated from %s. Do not edit. */\n\n", source.path);
        outputs[i].generate(&source);
        source_free(&source);
        return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    fputs("usage: generate ll1|precedence|slr|bison-tokens|bison-rules NAME GRAMMAR\n", stderr);
    return EXIT_FAILURE;
}
