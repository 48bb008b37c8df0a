#include "parsers/workbench/calc_parsers.h"

#include <string.h>

const Parser *const all_parsers[PARSER_COUNT] = {&descent_parser, &ll1_parser, &precedence_parser,
                                                 &slr_parser, &bison_parser};

const Parser *find_parser(const char *name) {
    for (size_t i = 0; i < PARSER_COUNT; i++)
        if (strcmp(all_parsers[i]->name, name) == 0)
            return all_parsers[i];
    return NULL;
}
