/* The reader of each notation but BNF and Yacc's, for reader.c to choose from. Each reads the
 * source of `messages`, and returns NULL after an error. */
#pragma once

#include "parsers/grammar/grammar.h"
#include "parsers/grammar/read/characters.h"
#include "parsers/grammar/read/messages.h"

/* How strongly a text speaks for EBNF, whose brackets are terminals in BNF. */
typedef enum {
    EBNF_NO_SIGN,
    EBNF_POSSIBLE,  /* it has brackets or operators, but quotes nothing */
    EBNF_PLAUSIBLE, /* enough if it does not read as BNF */
    EBNF_LIKELY,    /* enough, but the guess deserves a note */
    EBNF_CERTAIN,
} EbnfEvidence;

/* `empty` is one more spelling of ε, or NULL. With `evidence`, the notation is only being tried,
 * and punctuation that is neither EBNF nor quoted is an error. With NULL, it is a terminal. */
Grammar *read_ebnf(Messages *messages, const char *empty, EbnfEvidence *evidence);

bool has_antlr_header(Span text);
Grammar *read_antlr(Messages *messages);

/* `is_recognised` tells, even after an error, that the text has something which only this tool's
 * files have. */
Grammar *read_lemon(Messages *messages, bool *is_recognised);
Grammar *read_ocamlyacc(Messages *messages, bool *is_recognised);

Grammar *read_jison(Messages *messages);
Grammar *read_jflap(Messages *messages);

/* If the text is in a well-known format that is not read, says so in place of the messages, and
 * returns true. Where those hold no error, only a format that can pass for BNF is looked for. */
bool refuse_foreign_format(Messages *messages, const char *extension, bool has_sections);
