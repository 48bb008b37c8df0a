#include "driver/eval/statement.h"

#include <stdlib.h>
#include <string.h>

#include "driver/eval/if_calls.h"

static size_t parameter_token(size_t position) {
    return 2 + 2 * position;
}

/* Whether the tokens before `equals` read name(a, b, ...). */
static bool is_function_head(const uint8_t *kinds, size_t equals) {
    if (equals < 3 || kinds[0] != TOKEN_NAME || kinds[1] != TOKEN_LPAR ||
        kinds[equals - 1] != TOKEN_RPAR)
        return false;
    for (size_t token = 2; token < equals - 1; token++)
        if (kinds[token] != (token % 2 == 0 ? TOKEN_NAME : TOKEN_COMMA))
            return false;
    return true;
}

bool classify_statement(const Reader *reader, Statement *statement, Error *error) {
    const uint8_t *kinds = reader->tokens.kinds;
    size_t root = node_token(reader->nodes[reader->node_count - 1]);
    *statement =
        (Statement){.expression = {&reader->tokens, reader->nodes, reader->node_count, NULL, NULL}};
    if (kinds[root] != TOKEN_ASSIGN)
        return true;

    if (root == 1 && kinds[0] == TOKEN_NAME) {
        statement->kind = STATEMENT_ASSIGNMENT;
    } else if (is_function_head(kinds, root)) {
        statement->kind = STATEMENT_DEFINITION;
        statement->parameter_count = (root - 2) / 2;
    } else {
        return set_error(error, ERROR_SYNTAX, root,
                         "expected a name or a head such as f(x, y) before '='; "
                         "write == to compare");
    }
    size_t head_nodes = statement->parameter_count + 1;
    statement->expression.nodes += head_nodes;
    statement->expression.count -= head_nodes + 1;
    return true;
}

static bool list_parameters(Bindings *parameters, const Tokens *tokens, size_t count,
                            Error *error) {
    for (size_t position = 0; position < count; position++) {
        Span name = token_name(tokens, parameter_token(position));
        if (find_binding(parameters, name))
            return set_error(error, ERROR_NAME, parameter_token(position),
                             "two parameters are called '%s'", excerpt(name).text);
        if (!define_binding(parameters, name))
            return set_memory_error(error);
    }
    return true;
}

/* Takes the next `size` bytes of a block and fills them, unless `from` is NULL. */
static void *append(char **block, const void *from, size_t size) {
    void *place = *block;
    *block += size;
    return from ? memcpy(place, from, size) : place;
}

/* One block holds the function and its arrays, the most strictly aligned first. */
static Function *copy_function(Reader *reader, const Statement *statement,
                               const Bindings *parameters) {
    const Tokens *tokens = &reader->tokens;
    const Expression *body = &statement->expression;
    size_t entries = tokens->count + 1;
    size_t start = tokens->offsets[0], length = tokens->offsets[tokens->count] - start;
    Span source = reader_tokens_text(reader, 0, reader->tokens.count - 1);
    size_t size = sizeof(Function) + body->count * sizeof(Node) +
                  entries * (sizeof(TokenValue) + 3 * sizeof(uint32_t) + 1) + length +
                  source.length + 1;
    char *block = calloc(1, size);
    if (!block)
        return NULL;

    Function *function = append(&block, NULL, sizeof *function);
    function->size = size;
    Tokens *copy = &function->tokens;
    *copy = *tokens;
    copy->values = append(&block, tokens->values, entries * sizeof(TokenValue));
    copy->offsets = append(&block, NULL, entries * sizeof(uint32_t));
    uint32_t *parameter_of = append(&block, NULL, entries * sizeof(uint32_t));
    uint32_t *if_links = append(&block, NULL, entries * sizeof(uint32_t));
    Node *nodes = append(&block, body->nodes, body->count * sizeof(Node));
    copy->kinds = append(&block, tokens->kinds, entries);
    copy->text = append(&block, tokens->text + start, length);
    function->source = append(&block, source.start, source.length);
    function->parameter_count = statement->parameter_count;
    function->body = (Expression){copy, nodes, body->count, parameter_of, NULL};
    if (has_if_call(tokens))
        function->body.if_links = link_if_calls(tokens, if_links);

    for (size_t token = 0; token < entries; token++) {
        copy->offsets[token] = (uint32_t)(tokens->offsets[token] - start);
        const Binding *parameter = tokens->kinds[token] == TOKEN_NAME
                                       ? find_binding(parameters, token_name(tokens, token))
                                       : NULL;
        parameter_of[token] = parameter ? (uint32_t)(parameter - parameters->items) + 1 : 0;
    }
    return function;
}

Function *keep_expression(Reader *reader, const Statement *statement) {
    return copy_function(reader, statement, &(Bindings){0});
}

bool define_function(Bindings *bindings, Reader *reader, const Statement *statement, Error *error) {
    Bindings parameters = {0};
    bool listed = list_parameters(&parameters, &reader->tokens, statement->parameter_count, error);
    Function *function = listed ? copy_function(reader, statement, &parameters) : NULL;
    bindings_free(&parameters);
    if (!listed)
        return false;
    Binding *binding = function ? define_binding(bindings, token_name(&reader->tokens, 0)) : NULL;
    if (!binding) {
        free(function);
        return set_memory_error(error);
    }
    binding->kind = BINDING_FUNCTION;
    binding->function = function;
    return true;
}

/* The same place in a copy of the function's block. */
static void *moved(const void *pointer, const Function *from, Function *to) {
    return pointer ? (char *)to + ((const char *)pointer - (const char *)from) : NULL;
}

static Function *duplicate_function(const Function *from) {
    Function *to = malloc(from->size);
    if (!to)
        return NULL;
    memcpy(to, from, from->size);
    to->body.tokens = &to->tokens;
    to->body.nodes = moved(from->body.nodes, from, to);
    to->body.parameter_of = moved(from->body.parameter_of, from, to);
    to->body.if_links = moved(from->body.if_links, from, to);
    to->tokens.text = moved(from->tokens.text, from, to);
    to->tokens.kinds = moved(from->tokens.kinds, from, to);
    to->tokens.offsets = moved(from->tokens.offsets, from, to);
    to->tokens.values = moved(from->tokens.values, from, to);
    to->source = moved(from->source, from, to);
    return to;
}

bool copy_binding(Bindings *bindings, const Binding *original) {
    Binding *copy = define_binding(bindings, original->name);
    if (!copy)
        return false;
    if (original->kind == BINDING_VARIABLE) {
        copy->value = original->value;
    } else if (original->kind == BINDING_FUNCTION) {
        copy->function = duplicate_function(original->function);
        if (!copy->function)
            return false;
    } else {
        copy->host = malloc(sizeof *copy->host);
        if (!copy->host)
            return false;
        *copy->host = *original->host;
    }
    copy->kind = original->kind;
    return true;
}

bool copy_bindings(Bindings *bindings, const Bindings *originals) {
    for (size_t i = 0; i < originals->count; i++)
        if (!copy_binding(bindings, &originals->items[i]))
            return false;
    return true;
}
