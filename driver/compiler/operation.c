#include "driver/compiler/operation.h"

#include "driver/eval/builtins.h"

double operate(Opcode op, uint32_t detail, double a, double b, double c) {
    switch (op) {
#define X(name, value)                                                                             \
    case OP_##name: return (value);
        SIMPLE_OPERATIONS(X)
#undef X
    case OP_CALL1: return builtins[detail].one(a);
    case OP_CALL2: return builtins[detail].two(a, b);
    default: return NAN;
    }
}
