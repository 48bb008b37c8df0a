/* The built-in SLR(1) parser: the automaton as labels and jumps, as generate.h describes them. Read
 * build/generated/calc_slr.h to see the result. */
#include "calc_slr.h"
#include "textbook_slr.h"

const Parser slr_parser = {"slr", "SLR(1)", {slr_parse_calc, slr_parse_textbook}};
