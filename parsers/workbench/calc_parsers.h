/* The built-in parsers that --parser can choose from. They are listed apart from methods.c because
 * the build uses that list to generate them. */
#pragma once

#include "parsers/bison/bison.h"

#define PARSER_NAMES "rd|ll1|op|slr|bison"
enum { PARSER_COUNT = 5 };

/* In the order of PARSER_NAMES. */
extern const Parser *const all_parsers[PARSER_COUNT];

/* The same methods as the textbook gives them, named "rd-plain" and so on: entry i is the plain
 * form of all_parsers[i]. Bison has none. They are in the program, and not in the library. */
enum { PLAIN_PARSER_COUNT = 4 };
extern const Parser plain_parsers[PLAIN_PARSER_COUNT];

/* NULL if `name` is neither one of PARSER_NAMES nor that of a plain parser. */
const Parser *find_parser(const char *name);
