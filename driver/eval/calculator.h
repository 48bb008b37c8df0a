/* Evaluates statements in doubles, and remembers their names. The line `r = 2; pi * r^2` holds two.
 * statement.c finds that the first is an assignment, and its value goes to bindings.c. The second
 * comes as the postfix `pi r 2 ^ *`, which evaluate.c runs on a stack, asking resolve.c what each
 * name stands for. number_text.c then writes the result: 12.566370614359172.
 *
 * A Calculator puts all of that, and the parser, behind two calls:
 *
 *     if (reader_start_line(&calculator.reader, text, length, &calculator.error))
 *         while ((outcome = calculator_next(&calculator)) != OUTCOME_DONE) ...
 */
#pragma once

#include "driver/eval/doubts.h"
#include "driver/eval/evaluate.h"

typedef struct Calculator Calculator;

/* A second opinion on a statement whose value may have been rounded, asked before that value is
 * stored. The program has one, driver/exact/audit.c, and the library has none. */
typedef struct {
    /* Returns whether it now holds the true value of what the statement sets. */
    bool (*check)(void *data, Calculator *calculator, const Statement *statement, double value);
    /* It may put off working out the true `ans`, so it is told before any name changes. */
    void (*catch_up)(void *data, Calculator *calculator);
    void *data;
    double threshold;  /* any value at least this large is checked too */
    NumberStyle style; /* and so is one that this prints with a doubtful rounding */
} Auditor;

/* Whether a value that raised no doubt while it was computed does so when it is printed. */
static inline bool printing_needs_audit(const Auditor *auditor, double value) {
    return fabs(value) >= auditor->threshold ||
           (style_rounds(auditor->style) && printing_is_near_edge(value, auditor->style));
}

struct Calculator {
    Reader reader;
    Evaluator evaluator;
    Error error;
    Auditor auditor;
};

typedef enum {
    OUTCOME_VALUE,   /* which is now `ans`: see calculator_answer() */
    OUTCOME_DEFINED, /* a variable or a function */
    OUTCOME_ERROR,   /* located, in `error`; the line's later statements can still run */
    OUTCOME_DONE,    /* the line has no more statements */
} Outcome;

Calculator calculator_new(const Parser *parser, Language language);
void calculator_free(Calculator *calculator);

/* Reads and runs the next statement of the current line. */
Outcome calculator_next(Calculator *calculator);

/* Runs the statement that the reader has just parsed. */
Outcome calculator_run(Calculator *calculator);

/* Has the auditor, if there is one, finish what it has put off. */
void calculator_catch_up(Calculator *calculator);

/* Gives a value to the statement's variable, or to `ans`. Fails only for lack of memory. */
bool calculator_store(Calculator *calculator, const Statement *statement, double value,
                      bool has_true_value);

static inline double calculator_answer(const Calculator *calculator) {
    return calculator->evaluator.scope.answer;
}
