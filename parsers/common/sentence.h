/* The input of a parse, as symbols of a grammar, and the way to get it from text. */
#pragma once

#include "lexer/token.h"
#include "parsers/grammar/grammar.h"

typedef struct {
    Span text;     /* as it was typed */
    Symbol symbol; /* NO_SYMBOL for text that the grammar does not know */
} Word;

/* The end marker is not among the words. In a sentential form, some are nonterminals. */
typedef LIST(Word) Sentence;

/* The spellings of a grammar's symbols. */
typedef struct {
    Interner spellings;
    Symbols symbols;         /* for each spelling */
    struct Lexicon *lexicon; /* has a rule for each */
    struct Dfa *dfa;
    bool may_open_with_hash; /* the grammar has S -> # E # */
} Vocabulary;

Vocabulary vocabulary_new(const Grammar *grammar, bool with_nonterminals);
void vocabulary_free(Vocabulary *vocabulary);

/* Splits text by longest match, with spaces optional, and stops after `most` words. As in a
 * textbook, a lone ε is the empty sentence and a closing $ or # is the end marker, as is an
 * opening # after S -> # E #. The words point into `text`. */
Sentence split_sentence(const Vocabulary *vocabulary, Span text, size_t most);

bool has_unknown_word(const Sentence *sentence);
bool has_nonterminal(const Grammar *grammar, const Sentence *sentence);
