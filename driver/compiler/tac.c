#include "driver/compiler/tac.h"

#include <stdlib.h>

#include "driver/compiler/numbering.h"
#include "driver/compiler/simplify.h"

/* Room for this many from the start spares most formulas any regrowing. */
enum { USUAL_SIZE = 24 };

/* Clearing the usual number of slots would be much of the cost of a text this short. */
enum { SHORT_TEXT = 40 };

bool tac_start(Tac *tac, Optimisation optimisation, size_t text_length) {
    tac->triples.count = tac->constants.count = tac->calls.count = tac->arguments.count = 0;
    tac->optimisation = optimisation;
    tac->branch = 0;
    tac->dead_branches = 0;
    tac->out_of_memory = false;
    if (!LIST_RESERVE(tac->triples, USUAL_SIZE) || !LIST_RESERVE(tac->constants, USUAL_SIZE) ||
        !numbering_start(&tac->numbering,
                         text_length <= SHORT_TEXT ? USUAL_SLOTS / 4 : USUAL_SLOTS))
        return false;
    tac->constants.items[tac->constants.count++] = (Constant){0};
    return true;
}

void tac_free(Tac *tac) {
    free(tac->triples.items);
    free(tac->constants.items);
    free(tac->calls.items);
    free(tac->arguments.items);
    free(tac->numbering.slots);
}

static Operand give_up(Tac *tac) {
    tac->out_of_memory = true;
    return ZERO;
}

Operand build_constant(Tac *tac, double value) {
    if (value == 0 && !signbit(value))
        return ZERO;
    if (!LIST_RESERVE(tac->constants, 1))
        return give_up(tac);
    Operand fresh = make_operand(SPACE_CONSTANT, tac->constants.count);
    tac->constants.items[tac->constants.count] = (Constant){.value = value};
    Operand found = number_constant(tac, fresh);
    tac->constants.count += found == fresh;
    return found;
}

/* An equal triple would have the same newest operand. If nothing has had that yet, as is usual,
 * there is none to look for, and that operand can hold this triple for later searches. */
static inline Operand share(Tac *tac, Operand fresh, Operand a, Operand b) {
    Operand left = operand_space(a) == SPACE_TEMPORARY ? a : ZERO;
    Operand right = operand_space(b) == SPACE_TEMPORARY ? b : ZERO;
    Triple *newest = triple_of(tac, left > right ? left : right);
    if (newest && newest->first_user == ZERO)
        return newest->first_user = fresh;
    return number_triple(tac, fresh, newest ? newest->first_user : ZERO);
}

/* Appends a triple, unless it is `pure` and an older one has its value. */
static inline Operand add_triple(Tac *tac, Opcode op, uint32_t detail, Operand a, Operand b,
                                 Operand c, bool pure) {
    if (!LIST_RESERVE(tac->triples, 1))
        return give_up(tac);
    Operand fresh = make_operand(SPACE_TEMPORARY, tac->triples.count);
    tac->triples.items[tac->triples.count] =
        (Triple){.op = op, .in = {a, b, c}, .detail = detail, .branch = tac->branch};
    Operand found = pure && tac->optimisation == OPTIMISE_FULLY ? share(tac, fresh, a, b) : fresh;
    tac->triples.count += found == fresh;
    return found;
}

static inline Operand build(Tac *tac, Opcode op, uint32_t detail, Operand a, Operand b, Operand c) {
    if (tac->dead_branches > 0)
        return ZERO;
    if (tac->optimisation == OPTIMISE_NOTHING)
        return add_triple(tac, op, detail, a, b, c, true);
    if (is_known(a) && is_known(b) && is_known(c))
        return build_constant(tac, operate(op, detail, known_value(tac, a), known_value(tac, b),
                                           known_value(tac, c)));
    Operand simpler = simplify(tac, op, a, b, c);
    return simpler != NO_SIMPLER ? simpler : add_triple(tac, op, detail, a, b, c, true);
}

Operand build_operation(Tac *tac, Opcode op, Operand a, Operand b, Operand c) {
    return build(tac, op, 0, a, b, c);
}

static Operand build_call_on_one(Tac *tac, const Builtin *builtin, Operand argument) {
    static const struct {
        double (*function)(double);
        Opcode op;
    } instructions[] = {
        {sqrt, OP_SQRT}, {fabs, OP_ABS}, {floor, OP_FLOOR}, {ceil, OP_CEIL}, {trunc, OP_TRUNC}};
    for (size_t i = 0; i < sizeof instructions / sizeof *instructions; i++)
        if (builtin->one == instructions[i].function)
            return build_operation(tac, instructions[i].op, argument, ZERO, ZERO);
    return build(tac, OP_CALL1, (uint32_t)(builtin - builtins), argument, ZERO, ZERO);
}

Operand build_builtin_call(Tac *tac, const Builtin *builtin, const Operand *arguments,
                           size_t count) {
    if (count == 1 && builtin->one)
        return build_call_on_one(tac, builtin, arguments[0]);
    Operand result = arguments[0];
    for (size_t i = 1; i < count; i++)
        result = build(tac, OP_CALL2, (uint32_t)(builtin - builtins), result, arguments[i], ZERO);
    return result;
}

/* Not within a branch: its condition may be what keeps bad arguments from the function. */
static bool can_fold_call(const Tac *tac, const HostFunction *function, const Operand *arguments,
                          size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!is_known(arguments[i]))
            return false;
    return function->pure && tac->optimisation != OPTIMISE_NOTHING &&
           (tac->branch == 0 || function->is_harmless);
}

static Operand fold_call(Tac *tac, const HostFunction *function, const Operand *arguments,
                         size_t count) {
    double values[HOST_ARGUMENT_LIMIT] = {0};
    for (size_t i = 0; i < count; i++)
        values[i] = known_value(tac, arguments[i]);
    return build_constant(tac, function->call(function->data, values, count));
}

Operand build_host_call(Tac *tac, const HostFunction *function, const Operand *arguments,
                        size_t count) {
    if (tac->dead_branches > 0 || tac->out_of_memory)
        return ZERO;
    if (can_fold_call(tac, function, arguments, count))
        return fold_call(tac, function, arguments, count);
    if (!LIST_RESERVE(tac->calls, 1) || !LIST_RESERVE(tac->arguments, count + 1))
        return give_up(tac);
    uint32_t call = (uint32_t)tac->calls.count++;
    tac->calls.items[call] = (HostCall){*function, (uint32_t)tac->arguments.count, count};
    for (size_t i = 0; i < count; i++)
        tac->arguments.items[tac->arguments.count++] = arguments[i];
    return add_triple(tac, OP_CALL_HOST, call, ZERO, ZERO, ZERO, function->pure);
}

static bool is_decided(const Tac *tac, Operand condition) {
    return tac->optimisation != OPTIMISE_NOTHING && is_known(condition);
}

void open_branch(Tac *tac, Operand condition, bool wanted) {
    if (tac->dead_branches > 0) {
        tac->dead_branches++;
    } else if (is_decided(tac, condition)) {
        tac->dead_branches = (known_value(tac, condition) != 0) != wanted;
    } else {
        add_triple(tac, wanted ? OP_SKIP_UNLESS : OP_SKIP_IF, 0, condition, ZERO, ZERO, false);
        tac->branch = (uint32_t)tac->triples.count;
    }
}

void close_branch(Tac *tac, Operand condition) {
    if (tac->dead_branches > 0) {
        tac->dead_branches--;
    } else if (!is_decided(tac, condition) && !tac->out_of_memory) {
        uint32_t skip = tac->branch - 1;
        tac->triples.items[skip].detail = (uint32_t)tac->triples.count;
        tac->branch = tac->triples.items[skip].branch;
        add_triple(tac, OP_LABEL, skip, ZERO, ZERO, ZERO, false);
    }
}
