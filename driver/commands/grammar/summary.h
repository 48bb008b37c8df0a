/* The default view: one screen, however large the grammar is. */
#pragma once

#include "driver/commands/grammar/report.h"

void write_summary(Document *document, const Report *report);
/* The start symbol, terminals, nonterminals and precedence levels. `is_brief` cuts long lists. */
Table symbols_table(const Grammar *grammar, bool is_brief);
