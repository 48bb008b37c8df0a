/* The shortest sentences of a language. */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/grammar/grammar.h"

typedef enum {
    SENTENCES_ALL,      /* the language has no others */
    SENTENCES_FIRST,    /* it has more, and none of them is shorter */
    SENTENCES_CUT_SHORT /* the budget ran out; none that is missing is shorter */
} Coverage;

typedef struct {
    LIST(Symbols) list; /* by length, then by their terminals */
    Coverage coverage;
} Sentences;

Sentences shortest_sentences(const Grammar *grammar, size_t wanted, Budget *budget);
void sentences_free(Sentences *sentences);
