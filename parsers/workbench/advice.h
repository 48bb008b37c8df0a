/* What to do about a conflict: of the remedies that might suit it, the first that passes its trial.
 * For E -> E OP E | n, OP -> + | /, with both operators declared, the rule has no terminal to take
 * a precedence from. Inlining OP gives it one, so that is tried before a %prec is. */
#pragma once

#include "parsers/workbench/trial.h"

/* Writes the advice, or that none was found, and returns the remedy: with no edits in that case.
 * Only in an ambiguous grammar can an action be dropped and every sentence stay, so declarations
 * are not tried unless `is_ambiguous`. */
Remedy advise(Text *advice, const Trial *trial, bool is_ambiguous);
