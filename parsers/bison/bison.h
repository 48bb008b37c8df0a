/* The parsers that Bison makes, to check ours against and to race them. They stand behind the same
 * interface as ours: on 1+2*3, the actions in calc.y emit the nodes 1 2 3 * +.
 *
 * The build joins prologue.y, the token declarations from generate.c, and one grammar. */
#pragma once

#include "parsers/parser.h"

/* One from an ambiguous grammar with %left and its kin, one with a nonterminal for each level. */
extern const Parser bison_parser, bison_layered_parser;

ParseFunction bison_parse_calc, bison_parse_calc_layered, bison_parse_textbook;
