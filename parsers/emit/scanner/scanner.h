/* Writing a grammar's scanner as a yylex(), in one of three forms that give the same tokens. For
 * the state of [0-9]+ after its first digit:
 *
 *     tables.c   a row of the minimal DFA                       for the loop in scanner.skeleton
 *     coded.c    while (is_digit(*yyp)) ++yyp; goto yyrule0;    a shortcut past that loop
 *     flex.c     [0-9]+  YYSCAN_GIVE(258);                      for flex to make its own DFA of
 */
#pragma once

#include "parsers/emit/skeleton.h"
#include "parsers/grammar/grammar.h"

typedef struct {
    const Grammar *grammar;
    const int *codes;   /* what yylex() returns for each terminal but the end marker */
    int undefined_code; /* and for text that is none of them */
    bool is_fast;

    /* These may all be NULL. */
    const char *prefix;         /* in place of the yy of yylex, yyin, yytext and so on */
    const char *parameters;     /* of yylex(), if it has any */
    const char *use_parameters; /* an expression that keeps them from being unused */
    const char *location;       /* "yylloc.", to give each token its place there */
    const char *header;         /* the parser's, for a flex file to include */
    bool counts_lines;          /* yylineno is right for each token, without yylocate() */
    bool sets_values;           /* by the statements that came with the rules */
} ScannerPlan;

/* These write nothing, and add an error, if the rules cannot be put in that form. */
bool emit_yylex(Writer *out, ScannerPlan plan, Messages *messages);
bool emit_flex_scanner(Writer *out, ScannerPlan plan, Messages *messages);

/* The one of them that the specification and the options ask for: in emitter->out, or in
 * emitter->flex. */
struct Emitter;
void emit_parsers_scanner(struct Emitter *emitter);
