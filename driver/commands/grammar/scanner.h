/* --show nfa and --show dfa: the automata of a grammar's scanner, in each format. */
#pragma once

#include "driver/commands/grammar/report.h"

/* These write whichever of the two the report shows. */
void write_scanner(Document *document, const Report *report);
void json_scanner(Json *json, const Report *report);

/* The NFA, or the minimal DFA. False after printing an error. */
bool draw_scanner(const char *path, const Report *report);
