/* The instructions of the accumulator machine, which accumulator.h describes. */
#pragma once

#include <stddef.h>

/* Each handler ends by calling the next. Compilers make that a jump, but need not, so this limit
 * keeps the C stack small either way. A triple pushes at most two values. */
enum { MOST_STEPPED_TRIPLES = 160, MOST_PUSHES = 2 * MOST_STEPPED_TRIPLES + 1 };

typedef union {
    double constant;
    ptrdiff_t index; /* among the inputs, or from the top of the pushed values */
    double (*one)(double);
    double (*two)(double, double);
} StepOperand;

typedef struct AccumulatorStep AccumulatorStep;
typedef double StepHandler(const AccumulatorStep *step, const double *inputs, double *top,
                           double value);

struct AccumulatorStep {
    StepHandler *next; /* the handler of the step after it, or NULL if the value is the result */
    StepOperand first[2], second[1]; /* of its two actions */
};

/* An action for each place of its operand. ORDER: that of Space. */
#define IN_EACH_PLACE(name) name##_CONSTANT, name##_INPUT, name##_PUSHED
/* One for each of + - * /. ORDER: that of Opcode. */
#define FOR_EACH_OPERATOR(name) name##_ADD, name##_SUB, name##_MUL, name##_DIV

typedef enum {
    /* These can be a step's first or second action. */
    IN_EACH_PLACE(DO_ADD),
    IN_EACH_PLACE(DO_SUB),
    IN_EACH_PLACE(DO_MUL),
    IN_EACH_PLACE(DO_DIV),
    IN_EACH_PLACE(DO_RSUB), /* reversed: the accumulator is the right operand */
    IN_EACH_PLACE(DO_RDIV),
    DO_NEG,
    DO_ABS,
    DO_SQRT,
    DO_CALL1,
    DO_NOTHING,
    SECOND_ACTION_COUNT,
    /* These can only be the first. All but the calls push the accumulator. */
    DO_PUSH = SECOND_ACTION_COUNT,
    IN_EACH_PLACE(DO_CALL2),
    IN_EACH_PLACE(DO_RCALL2),
    IN_EACH_PLACE(DO_LOAD),
    FOR_EACH_OPERATOR(DO_CONSTANT_INPUT),
    FOR_EACH_OPERATOR(DO_INPUT_CONSTANT),
    FOR_EACH_OPERATOR(DO_INPUT_INPUT),
    ACTION_COUNT
} StepAction;

#undef IN_EACH_PLACE
#undef FOR_EACH_OPERATOR

extern StepHandler *const step_handlers[ACTION_COUNT][SECOND_ACTION_COUNT];

/* A first step that makes room for pushed values. Most formulas need none, and `top` is then NULL.
 */
StepHandler make_room_to_push;

typedef struct {
    StepHandler *start; /* the first step's handler; NULL if there are no steps */
    const AccumulatorStep *first;
} AccumulatorCode;

static inline double run_on_accumulator(const AccumulatorCode *steps, const double *inputs) {
    return steps->start(steps->first, inputs, NULL, 0);
}
