/* The calculator that `eval` would use, and values that go in and out of it whole: with the true
 * value that --exact, or an audit, keeps beside a double. */
#pragma once

#include "driver/exact/state.h"
#include "driver/table/read/numeral.h"

typedef struct {
    Calculator *calculator;
    Exact *exact;
    bool is_exact;
    NumberStyle style;
} Evaluation;

typedef struct {
    bool is_present; /* not missing, nor lost to an error */
    double value;
    bool is_computed; /* as a Binding's: the audit may guess what the value should have been */
    bool has_truth;
    TrueValue truth;
} Quantity;

Quantity *quantities_new(size_t count);
void quantities_free(Quantity *quantities, size_t count);
void copy_quantity(Quantity *to, const Quantity *from);

/* Runs the statement in the calculator's reader; or a text of one statement. */
Outcome evaluate_parsed(const Evaluation *evaluation);
Outcome evaluate_statement(const Evaluation *evaluation, Span text);
/* Parses a statement that is known to be sound. */
Statement parse_again(Reader *reader, Span text);

/* `variable` is an index among the calculator's bindings. */
void bind_quantity(const Evaluation *evaluation, size_t variable, const Quantity *quantity);
void get_answer(const Evaluation *evaluation, Quantity *quantity);
/* What a variable would hold if it were assigned the text. False if that is an error. The second
 * is quicker, and takes only a literal. */
bool evaluate_number(const Evaluation *evaluation, Span text, Quantity *quantity);
bool read_literal(const Evaluation *evaluation, const Text *literal, Quantity *quantity);
