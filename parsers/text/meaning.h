/* Rules such as  s: IF e s | IF e s ELSE s  allow two trees for some texts. Which one is meant
 * depends on the tool that the grammar was written for. */
#pragma once

#include "parsers/grammar/read/reader.h"

typedef enum {
    MEANS_EVERY_TREE, /* that its precedence declarations allow */
    MEANS_LALR,       /* what that table gives, once conflicts have gone by Yacc's defaults */
    MEANS_LR1,        /* likewise */
    MEANS_ANTLR,
} Meaning;

Meaning meaning_of(Notation notation, const char *source, size_t length);
