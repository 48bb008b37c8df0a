#include "parsers/bison/bison.h"

#include <string.h>

const Parser bison_parser = {"bison", "Bison, %left", {bison_parse_calc, bison_parse_textbook}};
const Parser bison_layered_parser = {
    "bison-layered", "Bison, layered", {bison_parse_calc_layered, bison_parse_textbook}};

const Parser *const all_parsers[PARSER_COUNT] = {&descent_parser, &ll1_parser, &precedence_parser,
                                                 &slr_parser, &bison_parser};

const Parser *find_parser(const char *name) {
    for (size_t i = 0; i < PARSER_COUNT; i++)
        if (strcmp(all_parsers[i]->name, name) == 0)
            return all_parsers[i];
    return NULL;
}
