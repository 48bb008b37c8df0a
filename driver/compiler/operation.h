/* The operations and operands of both three-address code and bytecode. The opcodes, the folding,
 * the interpreter's handlers and the vector kernels all come from the lists here. */
#pragma once

#include "driver/eval/arithmetic.h"
#include "driver/eval/bindings.h"

/* X(name, its value): the built-in functions that processors have an instruction for. */
#define MACHINE_FUNCTIONS(X)                                                                       \
    X(SQRT, sqrt(a))                                                                               \
    X(ABS, fabs(a))                                                                                \
    X(FLOOR, floor(a))                                                                             \
    X(CEIL, ceil(a))                                                                               \
    X(TRUNC, trunc(a))

#define SIMPLE_OPERATIONS(X)                                                                       \
    BINARY_OPERATORS(X)                                                                            \
    PREFIX_OPERATORS(X)                                                                            \
    MACHINE_FUNCTIONS(X)                                                                           \
    X(SELECT, a != 0 ? b : c)

/* Any two of + - * / in one instruction, each still rounded: MUL_SUB is a*b - c, and MUL_RSUB,
 * reversed, is c - a*b. */
#define THEN(X, first, second)                                                                     \
    X(first##_##second, apply_binary(TOKEN_##second, apply_binary(TOKEN_##first, a, b), c))
#define THEN_REVERSED(X, first, second)                                                            \
    X(first##_R##second, apply_binary(TOKEN_##second, c, apply_binary(TOKEN_##first, a, b)))
#define PAIRS_FROM(X, first)                                                                       \
    THEN(X, first, ADD)                                                                            \
    THEN(X, first, SUB)                                                                            \
    THEN(X, first, MUL)                                                                            \
    THEN(X, first, DIV)                                                                            \
    THEN_REVERSED(X, first, SUB)                                                                   \
    THEN_REVERSED(X, first, DIV)
#define COMBINED_OPERATIONS(X)                                                                     \
    PAIRS_FROM(X, ADD) PAIRS_FROM(X, SUB) PAIRS_FROM(X, MUL) PAIRS_FROM(X, DIV)

/* X(name, its value from `a`, `b` and `c`) */
#define VALUE_OPERATIONS(X) SIMPLE_OPERATIONS(X) COMBINED_OPERATIONS(X)

/* X(name, what its `detail` is) */
#define SPECIAL_OPERATIONS(X)                                                                      \
    X(CALL1, "which built-in function to call on a")                                               \
    X(CALL2, "which built-in function to call on a and b")                                         \
    X(CALL_HOST, "which HostCall to make")                                                         \
    X(SKIP_IF, "where to go if a is not zero")                                                     \
    X(SKIP_UNLESS, "where to go if a is zero")                                                     \
    X(RETURN, "nothing: the value last computed is the result")

typedef enum {
#define X(name, text) OP_##name,
    VALUE_OPERATIONS(X) SPECIAL_OPERATIONS(X)
#undef X
        OP_LABEL /* where a skip lands; not in bytecode */
} Opcode;

static inline Opcode operator_opcode(TokenKind kind) {
#define X(name, value) [TOKEN_##name] = OP_##name,
    static const uint8_t opcodes[TOKEN_KIND_COUNT] = {BINARY_OPERATORS(X) PREFIX_OPERATORS(X)};
#undef X
    return opcodes[kind];
}

static inline bool is_combinable(Opcode op) {
    return op == OP_ADD || op == OP_SUB || op == OP_MUL || op == OP_DIV;
}

/* `reversed` if the value of the first operation is the right operand of the second. */
static inline Opcode combined_opcode(Opcode first, Opcode second, bool reversed) {
#define FROM(first)                                                                                \
    [OP_##first] = {                                                                               \
        [OP_ADD] = {OP_##first##_ADD, OP_##first##_ADD},                                           \
        [OP_SUB] = {OP_##first##_SUB, OP_##first##_RSUB},                                          \
        [OP_MUL] = {OP_##first##_MUL, OP_##first##_MUL},                                           \
        [OP_DIV] = {OP_##first##_DIV, OP_##first##_RDIV}                                           \
    }
    static const uint8_t opcodes[][OP_DIV + 1][2] = {FROM(ADD), FROM(SUB), FROM(MUL), FROM(DIV)};
#undef FROM
    return opcodes[first][second][reversed];
}

static inline bool commutes(Opcode op) {
    return op == OP_ADD || op == OP_MUL || op == OP_EQ || op == OP_NE;
}

static inline bool is_skip(Opcode op) {
    return op == OP_SKIP_IF || op == OP_SKIP_UNLESS;
}

/* Whether the operation calls a function, and so is worth leaving out where it is not needed. */
static inline bool is_call(Opcode op) {
    return op == OP_CALL1 || op == OP_CALL2 || op == OP_CALL_HOST || op == OP_MOD || op == OP_POW;
}

/* The value of a simple operation or a built-in call. */
double operate(Opcode op, uint32_t detail, double a, double b, double c);

/* A space and an index into it, in one word. In bytecode a temporary is a register. */
typedef uint32_t Operand;
typedef enum { SPACE_CONSTANT, SPACE_INPUT, SPACE_TEMPORARY } Space;
enum { SPACE_BITS = 2, OPERAND_COUNT = 3 };

/* The first constant, +0, which also fills the places of operands that an operation lacks. */
#define ZERO ((Operand)0)

static inline Operand make_operand(Space space, size_t index) {
    return (Operand)(index << SPACE_BITS | space);
}

static inline Space operand_space(Operand operand) {
    return (Space)(operand & ((1 << SPACE_BITS) - 1));
}

static inline size_t operand_index(Operand operand) {
    return operand >> SPACE_BITS;
}

enum { HOST_ARGUMENT_LIMIT = 255 };

/* One call of a function written in C. Its operands are a stretch of a list kept beside it. */
typedef struct {
    HostFunction function;
    uint32_t first, count;
} HostCall;
