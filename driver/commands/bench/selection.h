/* Which methods and styles race: bench's --parser and --style. Bison always does. */
#pragma once

#include "driver/io/options.h"

typedef struct {
    const char *choices;  /* the methods that there are: "rd|ll1|..." */
    unsigned fast, plain; /* a bit for each of those */
} Selection;

/* All of them, unless the options say otherwise; `arguments` may be NULL. -p takes lists of such
 * names as ll1, for both styles, and ll1-plain. Exits for any other. */
Selection select_parsers(const Arguments *arguments, const char *choices);
bool is_selected(const Selection *selection, const char *method, bool is_plain);

bool is_plain_name(const char *name);
