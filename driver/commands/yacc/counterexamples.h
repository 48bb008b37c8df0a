/* -Wcounterexamples and --report=counterexamples: the conflicts of LALR(1), or of canonical LR(1),
 * as `exprlab grammar` explains them. For `e: e '+' e | 'n'`, that is the input n + n + n, which
 * has two trees. The grammar may be NULL. */
#pragma once

#include "driver/io/options.h"
#include "parsers/grammar/grammar.h"

void write_counterexamples(FILE *out, const Grammar *grammar, bool is_canonical,
                           const Arguments *arguments);
void add_counterexamples(Text *text, const Grammar *grammar, bool is_canonical,
                         const Arguments *arguments);
