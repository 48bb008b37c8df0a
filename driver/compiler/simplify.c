/* Tempting, but wrong: x+0 and 0-x (for a zero of one sign), x*0, x-x and x/x (for infinities and
 * NaN), !(a<b) as a>=b (for NaN), and any regrouping (for rounding). */
#include "driver/compiler/simplify.h"

static bool equals(const Tac *tac, Operand operand, double value) {
    return is_known(operand) && known_value(tac, operand) == value &&
           !signbit(known_value(tac, operand)) == !signbit(value);
}

static bool is_negation(const Tac *tac, Operand operand) {
    return triple_of(tac, operand) && triple_of(tac, operand)->op == OP_NEG;
}

static Operand negated(const Tac *tac, Operand negation) {
    return triple_of(tac, negation)->in[0];
}

static Operand simplify_sum(Tac *tac, Operand a, Operand b) {
    if (equals(tac, b, -0.0))
        return a;
    if (equals(tac, a, -0.0))
        return b;
    if (is_negation(tac, b))
        return build_operation(tac, OP_SUB, a, negated(tac, b), ZERO);
    if (is_negation(tac, a))
        return build_operation(tac, OP_SUB, b, negated(tac, a), ZERO);
    return NO_SIMPLER;
}

static Operand simplify_difference(Tac *tac, Operand a, Operand b) {
    if (b == ZERO)
        return a;
    return is_negation(tac, b) ? build_operation(tac, OP_ADD, a, negated(tac, b), ZERO)
                               : NO_SIMPLER;
}

static Operand simplify_product(const Tac *tac, Operand a, Operand b) {
    if (equals(tac, b, 1))
        return a;
    return equals(tac, a, 1) ? b : NO_SIMPLER;
}

/* Only a power of two has an exact reciprocal. */
static Operand simplify_quotient(Tac *tac, Operand a, Operand b) {
    int exponent;
    if (!is_known(b) || fabs(frexp(known_value(tac, b), &exponent)) != 0.5)
        return NO_SIMPLER;
    double reciprocal = 1 / known_value(tac, b);
    return isnormal(reciprocal)
               ? build_operation(tac, OP_MUL, a, build_constant(tac, reciprocal), ZERO)
               : NO_SIMPLER;
}

static Operand simplify_power(Tac *tac, Operand a, Operand b) {
    if (equals(tac, b, 1))
        return a;
    return equals(tac, b, 2) ? build_operation(tac, OP_MUL, a, a, ZERO) : NO_SIMPLER;
}

/* `deciding` is the truth of the left operand that makes the right one irrelevant. */
static Operand simplify_logic(Tac *tac, Operand a, Operand b, bool deciding) {
    if (!is_known(a))
        return NO_SIMPLER;
    return (known_value(tac, a) != 0) == deciding ? build_constant(tac, deciding)
                                                  : build_operation(tac, OP_NE, b, ZERO, ZERO);
}

static Operand simplify_choice(const Tac *tac, Operand condition, Operand first, Operand second) {
    if (is_known(condition))
        return known_value(tac, condition) != 0 ? first : second;
    return first == second ? first : NO_SIMPLER;
}

Operand simplify(Tac *tac, Opcode op, Operand a, Operand b, Operand c) {
    switch (op) {
    case OP_ADD: return simplify_sum(tac, a, b);
    case OP_SUB: return simplify_difference(tac, a, b);
    case OP_MUL: return simplify_product(tac, a, b);
    case OP_DIV: return simplify_quotient(tac, a, b);
    case OP_POW: return simplify_power(tac, a, b);
    case OP_AND: return simplify_logic(tac, a, b, false);
    case OP_OR: return simplify_logic(tac, a, b, true);
    case OP_NEG: return is_negation(tac, a) ? negated(tac, a) : NO_SIMPLER;
    case OP_POS: return a;
    case OP_SELECT: return simplify_choice(tac, a, b, c);
    default: return NO_SIMPLER;
    }
}
