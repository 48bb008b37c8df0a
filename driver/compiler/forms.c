#include "driver/compiler/forms.h"

static Operand build_sum(Tac *tac, const Operand *terms, size_t count) {
    Operand sum = terms[0];
    for (size_t i = 1; i < count; i++)
        sum = build_operation(tac, OP_ADD, sum, terms[i], ZERO);
    return sum;
}

/* a `comparison` b ? chosen : otherwise */
static Operand build_choice(Tac *tac, Operand a, Opcode comparison, Operand b, Operand chosen,
                            Operand otherwise) {
    Operand condition = build_operation(tac, comparison, a, b, ZERO);
    return build_operation(tac, OP_SELECT, condition, chosen, otherwise);
}

static Operand build_clamp(Tac *tac, Operand x, Operand low, Operand high) {
    Operand capped = build_choice(tac, x, OP_GT, high, high, x);
    Operand clamped = build_choice(tac, x, OP_LT, low, low, capped);
    return build_choice(tac, low, OP_LE, high, clamped, build_constant(tac, NAN));
}

static double call_on_list(void *builtin, const double *arguments, size_t count) {
    return ((const Builtin *)builtin)->list(arguments, count);
}

const Builtin *builtin_of_call(const HostCall *call) {
    return call->function.call == call_on_list ? call->function.data : NULL;
}

/* Unlike a caller's function, ours can be folded on any branch. */
static Operand build_list_call(Tac *tac, const Builtin *builtin, const Operand *arguments,
                               size_t count) {
    HostFunction function = {call_on_list, (void *)builtin, .pure = true, .is_harmless = true};
    return build_host_call(tac, &function, arguments, count);
}

Operand build_form(Tac *tac, const Builtin *builtin, const Operand *arguments, size_t count) {
    switch (builtin->form) {
    case FORM_LIST: return build_list_call(tac, builtin, arguments, count);
    case FORM_IF: return build_operation(tac, OP_SELECT, arguments[0], arguments[1], arguments[2]);
    case FORM_SUM:
    case FORM_AVERAGE: return build_sum(tac, arguments, count);
    case FORM_CLAMP: return build_clamp(tac, arguments[0], arguments[1], arguments[2]);
    default: return build_builtin_call(tac, builtin, arguments, count);
    }
}

Operand build_average(Tac *tac, Operand sum, const Tokens *tokens, size_t token) {
    size_t count = 1;
    for (size_t at = token + 2, depth = 1; depth > 0; at++) {
        count += depth == 1 && tokens->kinds[at] == TOKEN_COMMA;
        depth += tokens->kinds[at] == TOKEN_LPAR;
        depth -= tokens->kinds[at] == TOKEN_RPAR;
    }
    return build_operation(tac, OP_DIV, sum, build_constant(tac, (double)count), ZERO);
}
