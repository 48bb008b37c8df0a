#include "driver/eval/calculator.h"

Calculator calculator_new(const Parser *parser, Language language) {
    return (Calculator){.reader = reader_new(parser, language)};
}

void calculator_free(Calculator *calculator) {
    reader_free(&calculator->reader);
    evaluator_free(&calculator->evaluator);
}

static bool carry_out(Calculator *calculator, const Statement *statement) {
    Scope *scope = &calculator->evaluator.scope;
    Error *error = &calculator->error;
    if (statement->kind == STATEMENT_DEFINITION)
        return define_function(&scope->bindings, &calculator->reader, statement, error);

    double value;
    if (!evaluate(&calculator->evaluator, &statement->expression, &value, error))
        return false;
    if (statement->kind == STATEMENT_VALUE) {
        scope->answer = value;
        scope->has_answer = true;
        return true;
    }
    Binding *variable = define_binding(&scope->bindings, token_name(&calculator->reader.tokens, 0));
    if (!variable)
        return set_memory_error(error);
    variable->value = value;
    return true;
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
