/* calc as other parser generators build it. */
#pragma once

#include "parsers/parser.h"

/* Weak, so each is NULL where its generator is not installed. */
ParseFunction byacc_parse_calc __attribute__((weak));
ParseFunction lemon_parse_calc __attribute__((weak));

/* The token kinds that the peers' grammars know, under the same names. */
#define PEER_TOKENS(X)                                                                             \
    X(NUMBER)                                                                                      \
    X(NAME)                                                                                        \
    X(LPAR)                                                                                        \
    X(RPAR)                                                                                        \
    X(COMMA)                                                                                       \
    X(ASSIGN)                                                                                      \
    X(QUESTION)                                                                                    \
    X(COLON)                                                                                       \
    X(OR)                                                                                          \
    X(AND)                                                                                         \
    X(EQ)                                                                                          \
    X(NE) X(LT) X(LE) X(GT) X(GE) X(ADD) X(SUB) X(MUL) X(DIV) X(MOD) X(POW) X(NEG) X(POS) X(NOT)   \
        X(INVALID) X(TOO_DEEP)
