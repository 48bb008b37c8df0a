/* Build-time tool: `generate WHAT NAME GRAMMAR` prints a parser's tables or code. */
#include <stdlib.h>
#include <string.h>

#include "parsers/bison/generate.h"
#include "parsers/generator/load.h"
#include "parsers/ll1/ll1.h"
#include "parsers/lr/lr.h"
#include "parsers/precedence/precedence.h"

static const struct {
    const char *name;
    void (*generate)(Builtin *builtin);
} outputs[] = {
    {"ll1", ll1_generate_builtin},         {"precedence", precedence_generate_builtin},
    {"slr", slr_generate_builtin},         {"bison-tokens", bison_generate_tokens},
    {"bison-rules", bison_generate_rules},
};

int main(int count, char **words) {
    for (size_t i = 0; count == 4 && i < COUNT_OF(outputs); i++) {
        if (strcmp(words[1], outputs[i].name) != 0)
            continue;
        Builtin builtin = builtin_load(words[3], words[2]);
        printf("/* Generated from %s. Do not edit. */\n\n", builtin.path);
        outputs[i].generate(&builtin);
        builtin_free(&builtin);
        return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    fputs("usage: generate ll1|precedence|slr|bison-tokens|bison-rules NAME GRAMMAR\n", stderr);
    return EXIT_FAILURE;
}
