/* ANTLR 4. For `grammar G; e : e '+' e | N ; PLUS : '+' ; N : [0-9]+ ;`:
 *     outline.c        finds the rules, here and in imported files    e, PLUS and N; '+' is PLUS
 *     parser_rules.c   makes plain rules                              e -> e + e | N
 *     operators.c      declares what their order means                %left +
 *     lexer_rules.c    makes the scanner                              PLUS is "+", and N is [0-9]+
 *     spelling.c       reads names, literals and escapes for all of those
 *     code.c           skips actions, and warns of those that matter
 * read_antlr(), in antlr.c, is in the list of notations. */
#pragma once

#include "lexer/patterns/lexicon.h"
#include "parsers/grammar/read/common/notations.h"

/* Only the scanner of a lexer grammar, or of a combined one. NULL after an error. */
Lexicon *read_antlr_lexer(Reading *reading);
