/* Yacc and Bison files. Reading one gives a YaccFile, which keeps all that the file says:
 *
 *     %token <n> NUM "number"             a symbol: identifier NUM, alias "number", tag n
 *     %locations                          a directive, kept as tokens for parsers/emit/
 *     %%
 *     sum: sum { a(); } NUM { b(); }      two rules: $@1 -> ε with the action a(), and
 *                                         sum -> sum $@1 NUM with the action b()
 *
 * The analyses want only its Grammar, so whatever matters only to a generator is no error here. */
#pragma once

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/yacc/scan.h"

/* The offset of what the file does not hold, such as code that a generator adds. */
#define NOT_IN_SOURCE ((size_t)-1)

/* A stretch of C. */
typedef struct {
    const char *text; /* NULL for none */
    size_t length, offset;
} Code;

/* The first three symbols of every file. */
enum { YACC_EOF, YACC_ERROR, YACC_UNDEFINED, YACC_PREDEFINED };

enum { NO_CODE = -1 };

typedef struct {
    SymbolKind kind;        /* of `name` */
    const char *name;       /* in a Grammar: NUM, + or number. A token goes by its alias. */
    const char *spelling;   /* as Bison shows it: NUM, '+' or "number" */
    const char *identifier; /* NUM, or NULL for a literal */
    const char *tag;        /* its type without the angles, or NULL */
    int code;               /* what yylex returns for it, where the file says; else NO_CODE */
    Precedence precedence;
    bool is_token, is_nonterminal; /* neither, if the file only mentions it */
    bool is_in_token_list;         /* some %token names it */
    bool is_translatable;          /* its alias is written _("so") */
    int rule_count;
    size_t offset; /* of its first rule or else its first mention */
    size_t rank;   /* the offset by which Bison orders symbols to number them */
} YaccSymbol;

typedef struct {
    int symbol;
    const char *label; /* from a [label] after it, or NULL */
} YaccUse;

typedef struct {
    YaccUse lhs;
    const YaccUse *rhs;
    int length;
    int prec;    /* the symbol after %prec, or NO_SYMBOL */
    Code action; /* with its braces */
    /* A mid-rule action is the action of an empty rule. It stands in the rule `host`, after
     * `position` symbols. Any other rule is its own host, and its position is its length. */
    int host, position;
    size_t offset;
} YaccRule;

/* A directive or a %{ prologue %}. The tokens of its arguments follow `name`. */
typedef struct {
    const YaccToken *name;
    int argument_count;
} YaccDirective;

/* It points into its source. Release it with yacc_file_free(). */
typedef struct {
    YaccScan scan;
    LIST(YaccSymbol) symbols;
    LIST(YaccRule) rules;
    LIST(YaccDirective) directives; /* all but those that declare symbols, in order */
    int start;
    bool only_explicit_precedence; /* %no-default-prec */
    /* The first thing in the symbols and rules that stops a generator, or NULL. */
    const char *obstacle;
    size_t obstacle_offset;
    Arena arena;
} YaccFile;

/* Reads the source of `messages`. False after an error. */
bool read_yacc_file(YaccFile *file, Messages *messages);

/* A file that has only the predefined symbols. */
YaccFile yacc_file_new(void);
void yacc_file_free(YaccFile *file);

/* The grammar of the rules that are `kept`, in their order. With `joins_end`, a token numbered 0
 * becomes the end marker itself, which only an LR parser can find in a rule. */
Grammar *yacc_grammar(const YaccFile *file, const bool *kept, bool joins_end);
/* Clears `kept` for each rule that uses a nonterminal with no rule left. */
void drop_rules_of_undefined(const YaccFile *file, bool *kept);
