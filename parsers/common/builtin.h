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
} Builtin;

Builtin builtin_load(const char *path, const char *name);
void builtin_free(Builtin *builtin);

/* Fails the build. */
_Noreturn void refuse(const Builtin *builtin, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Frees the old grammar and gives the new one, or fails the build. */
Grammar *take_rewritten(const Builtin *builtin, Grammar *old, Rewritten rewritten);

/* The token kinds that a terminal of either grammar stands for. */
TokenSet terminal_tokens(const Grammar *grammar, Symbol terminal);
/* The terminal that stands for a token kind, or NO_SYMBOL. */
Symbol token_terminal(const Grammar *grammar, TokenKind kind);
/* Prints a TokenSet as a C expression. */
void print_token_set(TokenSet set);

/* The name of a marked rule's shape, without SHAPE_. */
const char *shape_name(const Builtin *builtin, const char *mark);
/* The position of the rule's first terminal, or its length if it has none. */
int first_terminal(const Grammar *grammar, const Rule *rule);

/* Each prints C, or a part of a Bison grammar, on stdout. */
void ll1_generate_builtin(Builtin *builtin);
void precedence_generate_builtin(Builtin *builtin);
void slr_generate_builtin(Builtin *builtin);
void bison_generate_tokens(Builtin *builtin);
void bison_generate_rules(Builtin *builtin);
