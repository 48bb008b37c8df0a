/* calc as other parser generators build it. */
#pragma once

#include "parsers/parser.h"

/* Weak, so each is NULL where its generator is not installed. */
ParseFunction byacc_parse_calc __attribute__((weak));
ParseFunction lemon_parse_calc __attribute__((weak));

/* A table from our token kinds to a peer's numbers, which have the same names. */
#define PEER(name) [TOKEN_##name] = (name)
#define PEER_NUMBERS                                                                               \
    PEER(NUMBER), PEER(NAME), PEER(LPAR), PEER(RPAR), PEER(COMMA), PEER(ASSIGN), PEER(QUESTION),   \
        PEER(COLON), PEER(OR), PEER(AND), PEER(EQ), PEER(NE), PEER(LT), PEER(LE), PEER(GT),        \
        PEER(GE), PEER(ADD), PEER(SUB), PEER(MUL), PEER(DIV), PEER(MOD), PEER(POW), PEER(NEG),     \
        PEER(POS), PEER(NOT), PEER(INVALID), PEER(TOO_DEEP)
