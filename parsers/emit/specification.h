/* What a parser is generated from: rules with actions, and settings. A grammar in any notation is
 * first put in the form of a Yacc file, so that the rest of the generator knows only that. */
#pragma once

#include "parsers/emit/settings.h"

struct Emitter;

/* The C that goes before and after a yyparse() to make a program of it. */
typedef struct {
    void (*write_prologue)(struct Emitter *emitter);
    void (*write_epilogue)(struct Emitter *emitter);
    const Grammar *grammar; /* as it was read, for its scanner */
} Surroundings;

typedef struct {
    YaccFile file;
    Settings settings; /* a command may change these before generating */
    /* It has C of its own, which may use all that Bison offers. If not, the output leaves out
     * tracing and Bison's tables of symbols. */
    bool is_yacc;
    const Grammar *scanned; /* the grammar whose scanner goes with the parser, or NULL */
    Surroundings main;      /* all zeros but under --main; see program/program.h */
    /* NULL for a yyparse(); else the name of a ParseFunction. See bind_to_token_array(). */
    const char *function;
    const Grammar *bound; /* the grammar of that function */
} Specification;

/* Reads the Yacc file that is the source of `messages`, which must outlive the result. With
 * `is_strict` a name that has no rules and no %token is an error, as in Yacc; otherwise it is a
 * token. False after an error. Either way, release it with specification_free(). */
bool read_specification(Specification *specification, Messages *messages, Definitions overrides,
                        bool is_strict);
/* For a grammar of any notation. Tokens are named and numbered as in yacc_source(), and there are
 * no actions. Symbol n of the grammar is symbol n + YACC_PREDEFINED of the file. */
Specification specification_of_grammar(const Grammar *grammar);
/* In such a specification, ANTLR's EOF is code 0, which only an LR parser can have in a rule. This
 * makes it a token like any other, which the scanner must return before the 0. */
void number_end_of_file(Specification *specification);
void specification_free(Specification *specification);

/* Gives file.rules.items[rule] an action, such as "{ $$ = $1 + $3; }". Takes the string. */
void set_action(Specification *specification, int rule, char *code);

/* For a built-in parser: the output is a file that defines `function`, a ParseFunction of
 * parsers/parser.h. The grammar's terminals must be named as in lexer/token.h, and each {mark}
 * becomes an action that emits its node. The grammar must outlive the result. */
Specification bind_to_token_array(const Grammar *grammar, const char *function);
/* For a rule of such a specification that has an action: its node's shape, as "SHAPE_LEAF". */
const char *shape_of_rule(const Specification *specification, const YaccRule *rule);
