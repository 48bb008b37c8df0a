#include "tests/support/calculate.h"

#include <string.h>

#include "driver/eval/number_text.h"
#include "lexer/base/text.h"

static Error last_error;

const char *calculate(const char *line) {
    static Text printed;
    Calculator calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC);
    printed.length = 0;
    text_add(&printed, "");
    last_error = (Error){0};
    reader_start_line(&calculator.reader, line, strlen(line), &calculator.error);
    for (Outcome outcome; (outcome = calculator_next(&calculator)) != OUTCOME_DONE;) {
        char number[NUMBER_TEXT_SIZE];
        if (outcome == OUTCOME_VALUE) {
            format_number(calculator_answer(&calculator), SHORTEST, number);
            text_join(&printed, " ", number);
        } else if (outcome == OUTCOME_ERROR) {
            last_error = calculator.error;
            text_join(&printed, " ", error_kind_name(last_error.kind));
            text_format(&printed, ":%zu", last_error.column);
        }
    }
    calculator_free(&calculator);
    return printed.bytes;
}

const char *complaint(const char *line) {
    calculate(line);
    return last_error.message;
}
