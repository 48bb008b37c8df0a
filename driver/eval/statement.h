/* What a parsed statement asks for: a value, an assignment or a function definition. */
#pragma once

#include "driver/eval/bindings.h"
#include "parsers/statement/reader.h"

/* The postfix nodes of one expression, with no `=` among them. */
typedef struct {
    const Tokens *tokens;
    const Node *nodes;
    size_t count;
    /* In a function's body, for each token: 1 + the position of the parameter it names, or 0. */
    const uint32_t *parameter_of;
    const uint32_t *if_links; /* from link_if_calls(), or NULL if nothing is called `if` */
} Expression;

typedef enum { STATEMENT_VALUE, STATEMENT_ASSIGNMENT, STATEMENT_DEFINITION } StatementKind;

/* In an assignment or a definition, token 0 is the name. */
typedef struct {
    StatementKind kind;
    Expression expression;
    size_t parameter_count;
} Statement;

/* The grammar lets any expression stand before `=`, so this is where `1 = 2` is refused. */
bool classify_statement(const Reader *reader, Statement *statement, Error *error);

/* A definition that outlives its line. Other names in its body are looked up at each call. */
struct Function {
    size_t size; /* of the block that holds it and its arrays */
    size_t parameter_count;
    Expression body;
    Tokens tokens;
    const char *source; /* the whole definition as the user wrote it */
};

/* A statement's expression as a function of no parameters, to free(). NULL when out of memory. */
Function *keep_expression(Reader *reader, const Statement *statement);

/* Defines a name as it is defined in another table, with nothing shared. False when out of memory.
 */
bool copy_binding(Bindings *bindings, const Binding *original);
bool copy_bindings(Bindings *bindings, const Bindings *originals);

/* Carries out a STATEMENT_DEFINITION. */
bool define_function(Bindings *bindings, Reader *reader, const Statement *statement, Error *error);
