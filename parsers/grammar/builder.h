/* Building a Grammar in code:
 *
 *     GrammarBuilder builder = {0};
 *     int s = builder_symbol(&builder, "S"), a = builder_symbol(&builder, "a");
 *     builder_rule(&builder, s, (int[]){a, s}, 2);
 *     builder_rule(&builder, s, NULL, 0)->mark = "done";
 *     Grammar *grammar = builder_finish(&builder);
 *
 * A symbol is a nonterminal if it gets a rule. The builder's numbers for symbols are its own: the
 * grammar renumbers them, so look them up there by name. Rules keep their order. */
#pragma once

#include "lexer/patterns/lexicon.h"
#include "parsers/grammar/grammar.h"

/* Symbols of different kinds are different even when spelled alike, as a, 'a' and "a" in Yacc. */
typedef enum { KIND_NAME, KIND_LITERAL, KIND_STRING } SymbolKind;

/* All zeros is an empty builder. */
typedef struct {
    LIST(SymbolInfo) symbols; /* the caller may set text, precedence, is_declared and offset */
    LIST(Rule) rules;
    bool has_start; /* if not, the first rule's left side is the start symbol */
    int start;
    bool only_explicit_precedence; /* %no-default-prec */
    bool ranks_reductions;
    bool ends_with_hash; /* the end marker is called #, not $ */
    bool joins_end;      /* a terminal that is_end_of_file becomes the end marker */
    Lexicon *lexicon;    /* the builder is one of its owners; or NULL */
    Interner keys;       /* a kind and a spelling for each symbol */
    Text key;
    Arena arena;
} GrammarBuilder;

/* These add the symbol if it is new. */
int builder_symbol(GrammarBuilder *builder, const char *name);
int builder_symbol_of_kind(GrammarBuilder *builder, SymbolKind kind, const char *name,
                           size_t length);
/* The symbol, or NO_SYMBOL. */
int builder_find(GrammarBuilder *builder, SymbolKind kind, const char *name, size_t length);
/* A new symbol named after another: E', or E'' if that is taken. */
int builder_fresh_symbol(GrammarBuilder *builder, const char *stem, const char *suffix);
/* Starts an empty builder with the symbols of `grammar`, under the same numbers, and its start. */
void builder_copy_symbols(GrammarBuilder *builder, const Grammar *grammar);

/* Copies `rhs`. Until the next rule is added, the caller may set the result's prec, offset and
 * mark; builder_finish() copies the mark. */
Rule *builder_rule(GrammarBuilder *builder, int lhs, const int *rhs, int length);

/* Both use up the builder. To finish, the start symbol must have a rule. */
Grammar *builder_finish(GrammarBuilder *builder) __attribute__((returns_nonnull));
void builder_free(GrammarBuilder *builder);
