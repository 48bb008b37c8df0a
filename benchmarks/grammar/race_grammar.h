/* What all the entrants of `bench -g` are made from: one Yacc file, which Bison and our generator
 * both read. It has the user's rules and precedence, and none of the user's C. Each rule but a unit
 * rule gets the same small action, which adds its first and last values to its number. For E -> E +
 * T | T:
 *
 *     N4: N4 T0 N5 { YYRACE_ACTION($$, 1 + $1 + $3); };
 *     N4: N5;
 *
 * The symbols are numbered there, so no name of the user's can trouble it. */
#pragma once

#include "parsers/generator/generate.h"
#include "parsers/workbench/plan.h"

/* What a Yacc file asks for that costs its parser time, and so is kept in the race. */
typedef struct {
    bool has_locations;  /* of the default type, which each action then reads */
    bool has_destructor; /* one small one, for every symbol */
    bool is_pure;
    bool names_expected; /* %define parse.error verbose, or its kin */
    bool traces;         /* %debug, under which nothing is bypassed */
    /* Not kept: a unit rule has no action in the race, and so can be bypassed. */
    size_t unit_actions;
} YaccFeatures;

/* What yylex() returns for text that is no token. */
enum { UNDEFINED_CODE = 257 };

typedef struct {
    const Grammar *given;
    Span source;  /* of `given`, for messages */
    bool is_yacc; /* that source: so it may have code and settings, and Yacc's token `error` */
    bool has_scanner_file;
    Budget budget;

    YaccFeatures features;
    Grammar *grammar;   /* its useful rules */
    Symbol *terminals;  /* of `grammar`, for each of `given`; NO_SYMBOL for a useless one */
    int *codes;         /* what yylex() returns, for each terminal of `grammar` */
    Symbol error;       /* Yacc's token of that name, or NO_SYMBOL */
    Symbol end_of_file; /* a token numbered 0 that the rules use, or NO_SYMBOL */

    Analysis analysis;
    Planner planner;
    const Plan *lalr;         /* with its conflicts settled as Bison settles them */
    size_t states, conflicts; /* as Bison counts them */
} RaceGrammar;

/* Set the first five members. False, with a message, if no parser can be made. Either way, release
 * it with race_grammar_free(). It must not move. */
bool race_grammar_open(RaceGrammar *race, Messages *messages);
void race_grammar_free(RaceGrammar *race);

/* The Yacc file, with `prologue` as its C, for the caller to free. Valid input never reaches a rule
 * with `error`, so a method that cannot have those may go without. */
char *race_yacc_file(const RaceGrammar *race, const char *prologue, bool keeps_error_rules);

/* Our parser for that file. The messages are about the user's own file, and have its source. */
GeneratedParser generate_for_race(const RaceGrammar *race, const char *prologue, Method method,
                                  ParserStyle style, Messages *messages);
/* Whether the user's own file, with its code and settings, also gives that parser. If not, the
 * messages say why. */
bool own_file_generates(const RaceGrammar *race, Method method, ParserStyle style,
                        Messages *messages);
