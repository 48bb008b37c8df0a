/* The built-in LL(1) parser: generated tables, for the loop of parse.h. */
#include "calc_ll1.h"
#include "textbook_ll1.h"

const Parser ll1_parser = {"ll1", "LL(1)", {ll1_parse_calc, ll1_parse_textbook}};
