#include "driver/eval/calculator.h"

#include <math.h>

static NameRole role_of(const Reader *reader, Span name) {
    _Static_assert(offsetof(Calculator, reader) == 0, "the reader's address is the calculator's");
    return role_in_scope(&((const Calculator *)reader)->evaluator.scope, name);
}

Calculator calculator_new(const Parser *parser, Language language) {
    Calculator calculator = {.reader = reader_new(parser, language)};
    calculator.reader.role_of = role_of;
    return calculator;
}

void calculator_free(Calculator *calculator) {
    reader_free(&calculator->reader);
    evaluator_free(&calculator->evaluator);
}

/* Anything but a number, with or without a sign. */
static bool is_computed(const Expression *expression) {
    const Node *nodes = expression->nodes;
    return expression->count > 2 ||
           expression->tokens->kinds[node_token(nodes[0])] != TOKEN_NUMBER ||
           (expression->count == 2 && node_shape(nodes[1]) != SHAPE_PREFIX);
}

bool calculator_store(Calculator *calculator, const Statement *statement, double value,
                      bool has_true_value) {
    Scope *scope = &calculator->evaluator.scope;
    if (statement->kind == STATEMENT_VALUE) {
        scope->answer = value;
        scope->has_answer = true;
        scope->answer_is_computed = is_computed(&statement->expression);
        scope->has_true_answer = has_true_value;
        return true;
    }
    Binding *variable = define_binding(&scope->bindings, token_name(&calculator->reader.tokens, 0));
    if (!variable)
        return set_memory_error(&calculator->error);
    variable->value = value;
    variable->is_computed = is_computed(&statement->expression);
    variable->has_true_value = has_true_value;
    return true;
}

void calculator_catch_up(Calculator *calculator) {
    if (calculator->auditor.catch_up)
        calculator->auditor.catch_up(calculator->auditor.data, calculator);
}

static bool audit(Calculator *calculator, const Statement *statement, double value) {
    const Auditor *auditor = &calculator->auditor;
    return auditor->check &&
           (calculator->evaluator.may_be_rounded || printing_needs_audit(auditor, value)) &&
           auditor->check(auditor->data, calculator, statement, value);
}

static bool carry_out(Calculator *calculator, const Statement *statement) {
    Evaluator *evaluator = &calculator->evaluator;
    Error *error = &calculator->error;
    if (statement->kind != STATEMENT_VALUE)
        calculator_catch_up(calculator);
    if (statement->kind == STATEMENT_DEFINITION)
        return define_function(&evaluator->scope.bindings, &calculator->reader, statement, error);
    double value;
    return evaluate(evaluator, &statement->expression, &value, error) &&
           calculator_store(calculator, statement, value, audit(calculator, statement, value));
}

Outcome calculator_run(Calculator *calculator) {
    Statement statement;
    if (classify_statement(&calculator->reader, &statement, &calculator->error) &&
        carry_out(calculator, &statement))
        return statement.kind == STATEMENT_VALUE ? OUTCOME_VALUE : OUTCOME_DEFINED;
    locate_error(&calculator->reader, &calculator->error);
    return OUTCOME_ERROR;
}

Outcome calculator_next(Calculator *calculator) {
    switch (reader_next(&calculator->reader, &calculator->error)) {
    case READ_STATEMENT: return calculator_run(calculator);
    case READ_ERROR: return OUTCOME_ERROR;
    default: return OUTCOME_DONE;
    }
}
