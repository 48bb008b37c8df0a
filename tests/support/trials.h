/* Generated parsers against Bison's, on seeded random Yacc files.
 *
 * A trial is one file that joins many random grammars, each behind a token of its own, so that one
 * run of Bison and of cc serves them all. Its actions, destructors, scanner and yyerror() log all
 * that they see. Each parser runs the same good and broken inputs, ours under ASan and UBSan, and
 * the logs are compared. */
#pragma once

#include "lexer/base/random.h"
#include "parsers/generator/generate.h"

/* What a trial's file uses. */
typedef enum {
    WITH_PRECEDENCE = 1 << 0,
    WITH_MID_RULE_ACTIONS = 1 << 1,
    WITH_TAGS = 1 << 2,
    WITH_LOCATIONS = 1 << 3,
    WITH_DESTRUCTORS = 1 << 4,
    WITH_PURITY = 1 << 5, /* and parameters, a prefix and an initial action */
    WITH_VERBOSE_ERRORS = 1 << 6,
    WITH_OPERATOR_RULES = 1 << 7, /* no ε rules, and no nonterminals side by side */
    /* The whole log must be Bison's: each call of yylex(), and all that follows an error. Otherwise
     * the verdicts must, and on accepted inputs the actions and destructors. The features after
     * this one need it. */
    WITH_EXACT_LOG = 1 << 8,
    WITH_CONFLICTS = 1 << 9, /* and useless rules */
    WITH_RECOVERY = 1 << 10, /* error rules, YYERROR, YYABORT, yyerrok, yyclearin and the like */
    WITH_SMALL_STACK = 1 << 11,
    WITH_CANONICAL_LR = 1 << 12,
    /* For a top-down method: WITH_CONFLICTS, of the dangling else's kind, and no exact log. */
    WITH_GREED = 1 << 13,
    WITH_EXPRESSIONS = 1 << 14, /* a third of the grammars are from operators.h */
} TrialFeature;

typedef struct {
    const char *method;
    unsigned features;
    int grammars; /* how many the file joins; each suits the method */
} Trial;

/* Checks each style that the method has. */
void run_trial(Random *random, Trial trial);

typedef struct {
    Text source; /* the Yacc file, with a main() that parses each line of stdin */
    Text inputs;
} TrialFiles;

/* random_yacc.c */
TrialFiles random_yacc_file(Random *random, Trial trial);
/* In-process, as if from trial.y to ours.c and under the default budget. */
GeneratedParser generate_in_process(const char *source, GenerateOptions options);
/* The same, with conflicts resolved if the trial has them. */
GeneratedParser generate_for_trial(const char *source, Trial trial, ParserStyle style);
