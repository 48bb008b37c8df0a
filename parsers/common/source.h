/* A grammar file made ready for the generators, and what they all need to know about it. */
#pragma once

#include <stdio.h>

#include "parsers/grammar/builder.h"
#include "parsers/grammar/rewrite/rewrite.h"
#include "parsers/parser.h"

typedef struct {
    const char *path;
    const char *name; /* "calc": the prefix of generated names */
    /* Each terminal is a token kind, by its name in token.h; a mark's token is a terminal of its
     * own rule. */
    Grammar *grammar;
    /* The same, with terminals that play the same part made one, named as "ADD|SUB". Parsers then
     * never branch on a difference that does not matter to them. */
    Grammar *merged;
    Budget budget;
} Source;

Source source_load(const char *path, const char *name);
void source_free(Source *source);

/* Fails the build. */
_Noreturn void refuse(const Source *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Frees the old grammar and gives the new one, or fails the build. */
Grammar *take_rewritten(const Source *source, Grammar *old, Rewritten rewritten);

/* The token kinds that a terminal of either grammar stands for. */
TokenSet terminal_tokens(const Grammar *grammar, Symbol terminal);
/* The terminal that stands for a token kind, or NO_SYMBOL. */
Symbol token_terminal(const Grammar *grammar, TokenKind kind);
/* Prints a TokenSet as a C expression. */
void print_token_set(TokenSet set);

/* The name of a marked rule's shape, without SHAPE_. */
const char *shape_name(const Source *source, const char *mark);
/* The position of the rule's first terminal, or its length if it has none. */
int first_terminal(const Grammar *grammar, const Rule *rule);

/* Each prints C, or a part of a Bison grammar, on stdout. */
void generate_ll1(Source *source);
void generate_precedence(Source *source);
void generate_slr(Source *source);
void generate_bison_tokens(Source *source);
void generate_bison_rules(Source *source);
