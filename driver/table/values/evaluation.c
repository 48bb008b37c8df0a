#include "driver/table/values/evaluation.h"

#include <math.h>
#include <stdlib.h>

#include "lexer/base/memory.h"

Quantity *quantities_new(size_t count) {
    Quantity *quantities = allocate(count, sizeof *quantities);
    for (size_t i = 0; i < count; i++)
        value_init(&quantities[i].truth.value);
    return quantities;
}

void quantities_free(Quantity *quantities, size_t count) {
    for (size_t i = 0; i < count; i++)
        value_clear(&quantities[i].truth.value);
    free(quantities);
}

static void copy_truth(TrueValue *to, const TrueValue *from) {
    value_copy(&to->value, &from->value);
    to->provenance = from->provenance;
}

void copy_quantity(Quantity *to, const Quantity *from) {
    to->is_present = from->is_present;
    to->value = from->value;
    to->is_computed = from->is_computed;
    if ((to->has_truth = from->has_truth))
        copy_truth(&to->truth, &from->truth);
}

Outcome evaluate_parsed(const Evaluation *evaluation) {
    return evaluation->is_exact ? exact_run(evaluation->exact, evaluation->calculator)
                                : calculator_run(evaluation->calculator);
}

Outcome evaluate_statement(const Evaluation *evaluation, Span text) {
    Calculator *calculator = evaluation->calculator;
    if (!reader_start_line(&calculator->reader, text.start, text.length, &calculator->error))
        return OUTCOME_ERROR;
    ReadStatus status = reader_next(&calculator->reader, &calculator->error);
    if (status != READ_STATEMENT)
        return status == READ_DONE ? OUTCOME_DONE : OUTCOME_ERROR;
    return evaluate_parsed(evaluation);
}

Statement parse_again(Reader *reader, Span text) {
    Error error;
    Statement statement;
    if (!reader_start_line(reader, text.start, text.length, &error) ||
        reader_next(reader, &error) != READ_STATEMENT ||
        !classify_statement(reader, &statement, &error))
        out_of_memory();
    return statement;
}

void bind_quantity(const Evaluation *evaluation, size_t variable, const Quantity *quantity) {
    Binding *binding = &evaluation->calculator->evaluator.scope.bindings.items[variable];
    binding->value = quantity->value;
    binding->is_computed = quantity->is_computed;
    if ((binding->has_true_value = quantity->has_truth))
        copy_truth(true_variable(&evaluation->exact->store, variable), &quantity->truth);
}

void get_answer(const Evaluation *evaluation, Quantity *quantity) {
    const Scope *scope = &evaluation->calculator->evaluator.scope;
    calculator_catch_up(evaluation->calculator);
    quantity->is_present = true;
    quantity->value = scope->answer;
    quantity->is_computed = scope->answer_is_computed;
    if ((quantity->has_truth = scope->has_true_answer))
        copy_truth(&quantity->truth, &evaluation->exact->store.answer);
}

bool evaluate_number(const Evaluation *evaluation, Span text, Quantity *quantity) {
    if (evaluate_statement(evaluation, text) != OUTCOME_VALUE)
        return false;
    exact_forget_shown(evaluation->exact);
    get_answer(evaluation, quantity);
    return true;
}

bool read_literal(const Evaluation *evaluation, const Text *literal, Quantity *quantity) {
    quantity->value = literal_value(literal);
    quantity->has_truth = false;
    quantity->is_present = !evaluation->is_exact && fabs(quantity->value) < WHOLE_NUMBER_LIMIT;
    return quantity->is_present ||
           evaluate_number(evaluation, (Span){literal->bytes, literal->length}, quantity);
}
