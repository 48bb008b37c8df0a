/* What --main writes: a whole program, which scans a text, parses it and prints its tree. From top
 * to bottom, for E -> E + T | T and T -> id:
 *
 *     typedef enum { PLUS, ID, END, UNKNOWN } Token;      names.c picks such names
 *     static Node *parse(void) { ... }                    the method
 *     static void advance(void) { ... }                   scanner.c
 *     the tree, the error message and main()              program.skeleton
 *
 * In the plain style the program is a handout: the method is written as a teacher would write it,
 * by the handout.c in its own folder. Otherwise parse() calls a yyparse(), to which tree_printer.c
 * has given actions that build the tree. */
#pragma once

#include "parsers/emit/emit.h"

/* Has the specification give such a program, in place of any C and any interface that the file has.
 * The grammar is the same one as it was read, and must outlive the specification. False after an
 * error, which an action of its own is. */
bool add_tree_printer(Specification *specification, const Grammar *grammar, Messages *messages);

typedef struct {
    const char *constant;     /* "PLUS" */
    const YaccSymbol *symbol; /* NULL for END, and for a terminal that a rewrite made */
} StandaloneToken;

/* The scanner comes late in the program, but what it holds decides the headers. */
typedef struct {
    Writer dfa, matchers, spellings, rules, signs;
    bool only_names; /* it needs none of those, nor a token for what is skipped */
} ScannerParts;

typedef struct {
    Emitter *emitter;
    Writer *out;
    const Grammar *grammar;       /* that the method goes by; NULL unless this is a handout */
    LIST(StandaloneToken) tokens; /* its terminals, and then any others that can be typed */
    const char **names;           /* in C, of its symbols */
    ScannerParts scanner;
    Interner taken;
    Arena arena;
} Standalone;

/* ---- Handouts ---- */

/* Whether a plain back end is to write one. A header, and `error`, YYEOF or YYUNDEF in a
 * rule, all belong to Yacc's interface, which a handout lacks. */
bool wants_handout(const Emitter *emitter);

typedef struct {
    const char *title;      /* "An LL(1)" */
    const Grammar *grammar; /* the emitter's, or a rewriting of it */
    Symbol limit;           /* the symbols before this one get names */
    /* The method calls match() and node(). If not, it calls shift() and reduce(), and may keep a
     * stack of numbers with push(). */
    bool is_recursive;
    void (*write_method)(Standalone *program, const void *context); /* which defines parse() */
    const void *context;
    const Fit *fit; /* that made the grammar, or NULL */
} Handout;

/* Writes the whole program. Returns true. */
bool emit_handout(Emitter *emitter, const Handout *handout);
/* `enum { E = first, T, F, last };` for the nonterminals before `limit`. */
void emit_nonterminal_enum(const Standalone *program, Symbol limit, const char *first,
                           const char *last);
/* The table rules[], which reduce() goes by. With `has_columns`, it names their left sides. */
void emit_rule_table(const Standalone *program, bool has_columns);

/* ---- names.c ---- */

Standalone standalone_new(Emitter *emitter, const Grammar *grammar, Symbol limit);
void standalone_free(Standalone *program);
/* Whether neither C, nor its library, nor the program has this name. */
bool is_free_name(const Standalone *program, const char *name);
/* Takes a name like `wanted`, which it frees. */
const char *claim_name(Standalone *program, char *wanted);
/* A copy in small letters or in capitals, for the caller to free. */
char *in_case(const char *name, int (*convert)(int));

/* ---- scanner.c ---- */

/* Writes its parts, and sets the flags that say what it needs. */
void plan_scanner(Standalone *program);
void emit_token_enum(const Standalone *program);
void emit_program_scanner(Standalone *program);
