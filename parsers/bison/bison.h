/* The parsers that Bison makes from hand-written grammars, to compare ours with. */
#pragma once

#include "parsers/parser.h"

/* One from an ambiguous grammar with %left and its kin, one with a nonterminal for each level. */
extern const Parser bison_parser, bison_layered_parser;

#define PARSER_NAMES "rd|ll1|op|slr|bison"
enum { PARSER_COUNT = 5 };

/* In the order of PARSER_NAMES. */
extern const Parser *const all_parsers[PARSER_COUNT];

/* NULL if `name` is not one of PARSER_NAMES. */
const Parser *find_parser(const char *name);

ParseFunction bison_parse_calc, bison_parse_calc_layered, bison_parse_textbook;
