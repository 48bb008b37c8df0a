/* Getting the grammar that a command was given. */
#pragma once

#include "driver/io/options.h"
#include "lexer/base/budget.h"
#include "lexer/base/embedded.h"
#include "parsers/grammar/read/reader.h"

extern const EmbeddedFile bundled_grammar_files[];

/* Rows for a command's table of options. */
/* clang-format off */
#define GRAMMAR_FILE_OPTIONS \
    {"notation", 0, NOTATION_NAMES, "how the grammar is written (default: auto)"}, \
    {"empty", 0, "WORD", "how the grammar spells ε, such as @"}, \
    {"encoding", 0, "NAME", "the encoding of files, such as GBK (default: detected)"}
#define SCANNER_OPTION \
    {"scanner", 0, "FILE", "take the tokens from a flex file, or from another grammar's scanner"}
#define ANALYSIS_BUDGET_OPTIONS \
    {"max-states", 0, "N", "give up on an LR automaton past N states (default: 20000)"}, \
    {"max-memory", 0, "MIB", "give up on an analysis past MIB MiB (default: 256)"}
/* clang-format on */

/* The default budget, changed by whichever of the --max-... options were given. */
Budget budget_from_options(const Arguments *arguments);

typedef enum {
    WARN_OF_NOTHING,        /* but still say what the reader guessed */
    WARN_OF_MISTAKES,       /* misspelt and useless symbols, cycles */
    WARN_OF_LEFT_RECURSION, /* those, and left recursion too */
} Warnings;

typedef struct {
    Grammar *grammar; /* NULL if it is malformed, which calls for EXIT_REJECTED */
    const char *name; /* as it was given, or "<stdin>" */
    bool is_bundled;
    Notation notation;
    Messages messages; /* they have been printed already */
    bool is_plain;     /* as in Reading */
    char *text;        /* of a file, which the messages point into */
} LoadedGrammar;

/* `name` is that of a bundled grammar, or else of a file ("-" is stdin). `arguments` supplies
 * --notation, --empty, --encoding and --scanner, and may be NULL. Diagnostics go to stderr. Exits
 * with EXIT_TROUBLE if there is no such grammar. */
LoadedGrammar load_grammar(const char *name, const Arguments *arguments, Warnings warnings);
void loaded_grammar_free(LoadedGrammar *loaded);

/* For a command that is about to run or write a parser by a method other than ANTLR's own. */
void note_departure_from_antlr(const LoadedGrammar *loaded, bool resolves);

/* Prints the messages about the grammar of that name on stderr. */
void print_messages(const char *name, const Messages *messages);

/* The one grammar that a command was given, as its operand or by --grammar. Exits otherwise. */
const char *grammar_operand(const Arguments *arguments);

/* The length of a bundled file's name without ".grammar". */
size_t bundled_name_length(const EmbeddedFile *file);
bool is_bundled_name(const char *name);
