/* The list of notations, and what each one's reader is given and gives back. */
#pragma once

#include "parsers/grammar/grammar.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/messages.h"

/* A text goes to the first notation whose test in recognise.c claims it, so those that are easy to
 * tell come first. The spaced reader sees for itself that a text is compact.
 *    constant     name           extensions  recognised by   read by */
/* clang-format off */
#define NOTATIONS(X) \
    X(JFLAP,       "jflap",       "jff",      is_jflap,       read_jflap)     /* XML */ \
    X(ANTLR,       "antlr",       "g4",       is_antlr,       read_antlr)     /* e : t ('+' t)* ; */ \
    X(JISON,       "jison",       "jison",    is_jison,       read_jison)     /* e : e '+' t -> $1 */ \
    X(LEMON,       "lemon",       "lemon",    is_lemon,       read_lemon)     /* e ::= e PLUS t. */ \
    X(OCAMLYACC,   "ocamlyacc",   "mly",      is_ocamlyacc,   read_ocamlyacc) /* and Menhir */ \
    X(LATEX,       "latex",       "",         is_latex,       read_latex)     /* E &\to E + T \mid T */ \
    X(YACC,        "yacc",        "y yy",     is_yacc,        read_yacc)      /* e : e '+' t ; */ \
    X(EBNF,        "ebnf",        "ebnf",     is_ebnf,        read_ebnf)      /* e = t { "+" t } ; */ \
    X(GRAMMOPHONE, "grammophone", "",         is_grammophone, read_bnf)       /* E -> E "+" T . */ \
    X(SPACED,      "spaced",      "",         is_any_text,    read_bnf)       /* E -> E + T | T */ \
    X(COMPACT,     "compact",     "",         is_any_text,    read_bnf)       /* E→E+T|T */
/* clang-format on */

#define NOTATION_CONSTANT(constant, ...) NOTATION_##constant,
typedef enum { NOTATION_AUTO, NOTATIONS(NOTATION_CONSTANT) NOTATION_COUNT } Notation;

#define NOTATION_CHOICE(constant, name, ...) "|" name
#define NOTATION_NAMES "auto" NOTATIONS(NOTATION_CHOICE)

const char *notation_name(Notation notation);
/* The notation that a file's extension promises, or NOTATION_AUTO. `path` may be NULL. */
Notation notation_of_path(const char *path);
/* Without its dot; "" if there is none. */
const char *path_extension(const char *path);

/* Gives the text of the file `name` in the folder of the grammar at `path`, for the caller to free,
 * or NULL if there is none. */
typedef char *FileFinder(const void *context, const char *path, const char *name, size_t *length);

/* All zeros leaves everything to be detected. */
typedef struct {
    Notation notation;
    const char *path;      /* of the file, whose extension helps to tell the notation; or NULL */
    const char *empty;     /* one more spelling of ε, or NULL */
    bool has_start;        /* the caller will choose the start symbol */
    FileFinder *find_file; /* NULL where there are no files, as in the playground */
    const void *context;   /* for find_file */
} ReadOptions;

/* How strongly a text speaks for the notation in which it was read, even if that failed. */
typedef enum {
    EVIDENCE_NONE,
    EVIDENCE_POSSIBLE,  /* enough if the file's extension agrees */
    EVIDENCE_PLAUSIBLE, /* enough if it reads as nothing else */
    EVIDENCE_LIKELY,    /* enough, but the guess deserves a note */
    EVIDENCE_CERTAIN,
} Evidence;

typedef struct {
    Grammar *grammar;  /* NULL after an error */
    Notation notation; /* the one that was used */
    Messages messages; /* the text, its error, and any guesses */

    ReadOptions options;    /* its notation is NOTATION_AUTO if a reader is only being tried */
    bool has_notation_line; /* %notation, which a reader only has to skip */
    Evidence evidence;      /* from the readers whose test asks for it */
    bool is_plain;          /* the text has no code, types or other part that a Grammar lacks */
    bool has_applied_empty; /* the reader saw to options.empty itself */
} Reading;

/* A reader returns the grammar in `reading->messages.source`, or NULL after adding an error. */
typedef Grammar *NotationReader(Reading *reading);
NotationReader read_antlr, read_bnf, read_ebnf, read_jflap, read_jison, read_latex, read_lemon,
    read_ocamlyacc, read_yacc;

/* For a reader whose grammar names another file, as ANTLR's `import` does. The result is UTF-8
 * with '\n' line ends and a final NUL, for the caller to free; NULL if there is no such file. */
char *read_file_beside(const Reading *reading, const char *name, size_t *length);

/* Frees the grammar and the messages. */
void reading_free(Reading *reading);

bool has_antlr_header(Span text);

typedef struct {
    bool has_bar; /* such as \mid */
    bool has_any; /* command that lays out a grammar, as opposed to one that may be its terminal */
} LatexSigns;

LatexSigns find_latex_signs(Span text);
