/* A grammar's scanner as a file for re2c, which codes its DFA directly as our fast style does. It
 * gets its easiest job: the whole text in memory, with no buffer to refill. yyscan_start() sets it
 * on the harness's text. */
#pragma once

#include "parsers/emit/scanner/scanner.h"

/* Adds an error unless the rules just give tokens or skip text, in one mode and with no locations.
 */
bool emit_re2c_scanner(Writer *out, ScannerPlan plan, Messages *messages);
