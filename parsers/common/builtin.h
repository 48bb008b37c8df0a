/* The grammar of a built-in parser, as the build reads it for the generator and for Bison. */
#pragma once

#include <stdio.h>

#include "parsers/common/tokens.h"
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
} BuiltinGrammar;

/* Fails the build. */
_Noreturn void refuse(const BuiltinGrammar *builtin, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* The name of a marked rule's shape, without SHAPE_. */
const char *shape_name(const BuiltinGrammar *builtin, const char *mark);
/* The position of the rule's first terminal, or its length if it has none. */
int first_terminal(const Grammar *grammar, const Rule *rule);
