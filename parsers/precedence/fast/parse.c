/* The built-in operator-precedence parser: generated tables, for the loop of parse.h. */
#include "calc_precedence.h"
#include "textbook_precedence.h"

const Parser precedence_parser = {
    "op", "operator precedence", {precedence_parse_calc, precedence_parse_textbook}};
