/* The program's side of a race. */
#pragma once

#include "benchmarks/race.h"
#include "driver/io/options.h"

/* Our calculator, a progress bar on stderr if that is a terminal, and our error messages. */
extern const RaceHost race_host;

/* From --parser, which takes lists of such names as ll1, for both styles, and ll1-plain, and from
 * --style. `choices` is "rd|ll1|...". Exits for any other name. */
Selection select_parsers(const Arguments *arguments, const char *choices);
