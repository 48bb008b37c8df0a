/* A handler for each pair of actions. Each action is written once below, in terms of `value`, the
 * accumulator, and `with`, its operands; the preprocessor writes out the pairs. */
#include "driver/compiler/steps.h"

#include <math.h>

#define CONSTANT(n) with[n].constant
#define INPUT(n) inputs[with[n].index]
#define PUSHED(n) top[with[n].index]

#define ADD(x) value = value + (x)
#define SUB(x) value = value - (x)
#define MUL(x) value = value * (x)
#define DIV(x) value = value / (x)
#define RSUB(x) value = (x)-value
#define RDIV(x) value = (x) / value
#define CALL2(x) value = with[1].two(value, x)
#define RCALL2(x) value = with[1].two(x, value)
#define LOAD(x) (top ? *top++ = value : 0, value = (x))

/* X(name, what it does, anything more that X wants). A macro cannot expand itself, so the list of
 * first actions and the list of second actions each need their own way to go through the places. */
#define FIRST_PLACES(X, name, ...)                                                                 \
    X(name##_CONSTANT, name(CONSTANT(0)), __VA_ARGS__)                                             \
    X(name##_INPUT, name(INPUT(0)), __VA_ARGS__)                                                   \
    X(name##_PUSHED, name(PUSHED(0)), __VA_ARGS__)
#define SECOND_PLACES(X, name, ...)                                                                \
    X(name##_CONSTANT, name(CONSTANT(0)), __VA_ARGS__)                                             \
    X(name##_INPUT, name(INPUT(0)), __VA_ARGS__)                                                   \
    X(name##_PUSHED, name(PUSHED(0)), __VA_ARGS__)
#define STARTS(X, left, right)                                                                     \
    X(left##_##right##_ADD, LOAD(left(0) + right(1)), )                                            \
    X(left##_##right##_SUB, LOAD(left(0) - right(1)), )                                            \
    X(left##_##right##_MUL, LOAD(left(0) * right(1)), )                                            \
    X(left##_##right##_DIV, LOAD(left(0) / right(1)), )

#define FIRST_ACTIONS(X)                                                                           \
    FIRST_PLACES(X, ADD, )                                                                         \
    FIRST_PLACES(X, SUB, )                                                                         \
    FIRST_PLACES(X, MUL, )                                                                         \
    FIRST_PLACES(X, DIV, )                                                                         \
    FIRST_PLACES(X, RSUB, )                                                                        \
    FIRST_PLACES(X, RDIV, )                                                                        \
    FIRST_PLACES(X, CALL2, )                                                                       \
    FIRST_PLACES(X, RCALL2, )                                                                      \
    FIRST_PLACES(X, LOAD, )                                                                        \
    X(NEG, value = -value, )                                                                       \
    X(ABS, value = fabs(value), )                                                                  \
    X(SQRT, value = sqrt(value), )                                                                 \
    X(CALL1, value = with[0].one(value), )                                                         \
    X(PUSH, *top++ = value, )                                                                      \
    STARTS(X, CONSTANT, INPUT) STARTS(X, INPUT, CONSTANT) STARTS(X, INPUT, INPUT)

#define SECOND_ACTIONS(X, ...)                                                                     \
    SECOND_PLACES(X, ADD, __VA_ARGS__)                                                             \
    SECOND_PLACES(X, SUB, __VA_ARGS__)                                                             \
    SECOND_PLACES(X, MUL, __VA_ARGS__)                                                             \
    SECOND_PLACES(X, DIV, __VA_ARGS__)                                                             \
    SECOND_PLACES(X, RSUB, __VA_ARGS__)                                                            \
    SECOND_PLACES(X, RDIV, __VA_ARGS__)                                                            \
    X(NEG, value = -value, __VA_ARGS__)                                                            \
    X(ABS, value = fabs(value), __VA_ARGS__)                                                       \
    X(SQRT, value = sqrt(value), __VA_ARGS__)                                                      \
    X(CALL1, value = with[0].one(value), __VA_ARGS__)                                              \
    X(NOTHING, , __VA_ARGS__)

#define HANDLER(second_name, second_action, first_name, first_action)                              \
    static double first_name##_then_##second_name(                                                 \
        const AccumulatorStep *step, const double *inputs, double *top, double value) {            \
        __attribute__((unused)) const StepOperand *with = step->first;                             \
        first_action;                                                                              \
        with = step->second;                                                                       \
        second_action;                                                                             \
        return step->next ? step->next(step + 1, inputs, top, value) : value;                      \
    }
#define HANDLERS(name, action, ...) SECOND_ACTIONS(HANDLER, name, action)
/* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a formula that pushes is given room first */
FIRST_ACTIONS(HANDLERS)

double make_room_to_push(const AccumulatorStep *step, const double *inputs, double *top,
                         double value) {
    double pushed[MOST_PUSHES];
    (void)top;
    return step->next(step + 1, inputs, pushed, value);
}

#define ENTRY(second_name, second_action, first_name)                                              \
    [DO_##second_name] = first_name##_then_##second_name,
#define ROW(name, action, ...) [DO_##name] = {SECOND_ACTIONS(ENTRY, name)},
StepHandler *const step_handlers[ACTION_COUNT][SECOND_ACTION_COUNT] = {FIRST_ACTIONS(ROW)};
