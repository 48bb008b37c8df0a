#include "parsers/bison/bison.h"

const Parser bison_parser = {"bison", "Bison, %left", {bison_parse_calc, bison_parse_textbook}};
const Parser bison_layered_parser = {
    "bison-layered", "Bison, layered", {bison_parse_calc_layered, bison_parse_textbook}};
