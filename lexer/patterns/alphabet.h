/* A DFA cannot have a column for each of a million characters. Those that no pattern tells apart
 * share one, their class. "if" and [a-z]+ need five: {i}, {f}, the rest of a-z, all other
 * characters, and the end of the input. */
#pragma once

#include "lexer/patterns/nfa.h"

enum { END_CLASS = 0 };

typedef struct {
    int count;    /* of classes */
    Ints firsts;  /* the characters are cut into runs, which start at these */
    Ints classes; /* of each run */
    Ints samples; /* a character of each class */
    int of_byte[256];
    int wide_class; /* the one class of all that is beyond ASCII; -1 if there are several */
    bool reads_bytes;
} Alphabet;

Alphabet alphabet_new(const Nfa *nfa, bool reads_bytes);
void alphabet_free(Alphabet *alphabet);

typedef struct {
    int column;
    uint32_t size; /* in bytes */
} Letter;

/* The first character of a text that is not empty. */
Letter alphabet_read(const Alphabet *alphabet, const char *text, size_t length);

/* The characters of a run. */
CharRange alphabet_run(const Alphabet *alphabet, size_t run);
