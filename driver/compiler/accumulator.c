#include "driver/compiler/accumulator.h"

#include "driver/compiler/power.h"

enum { PLACES = SPACE_TEMPORARY + 1 };
#define NO_VALUE UINT32_MAX

_Static_assert(OP_ADD == 0 && OP_SUB == 1 && OP_MUL == 2 && OP_DIV == 3,
               "ORDER: that of StepAction");

typedef struct {
    Tac *tac;
    AccumulatorStep *next;
    StepAction waiting; /* the first action of the step before `next`, if that has no second yet */
    Operand held;       /* in the accumulator, or NO_VALUE */
    uint32_t pushes;
} StepWriter;

/* Returns where the action's operands go. */
static inline StepOperand *add_action(StepWriter *writer, StepAction action) {
    if (writer->waiting != DO_NOTHING && action < SECOND_ACTION_COUNT) {
        writer->next[-2].next = step_handlers[writer->waiting][action];
        writer->waiting = DO_NOTHING;
        return writer->next[-1].second;
    }
    writer->waiting = action;
    writer->next[-1].next = step_handlers[action][DO_NOTHING];
    return writer->next++->first;
}

static inline StepOperand place_of(const StepWriter *writer, Operand operand) {
    if (is_known(operand))
        return (StepOperand){.constant = known_value(writer->tac, operand)};
    const Triple *triple = triple_of(writer->tac, operand);
    return (StepOperand){.index = triple ? (ptrdiff_t)triple->pushed - (ptrdiff_t)writer->pushes
                                         : (ptrdiff_t)operand_index(operand)};
}

/* For an action that pushes, before its operands are placed. */
static inline void note_push(StepWriter *writer) {
    if (writer->held != NO_VALUE)
        writer->tac->triples.items[operand_index(writer->held)].pushed = writer->pushes;
    writer->pushes++;
}

/* Brings an operand to the accumulator, for an operation that is about to overwrite it there. */
static inline void take(StepWriter *writer, Operand operand) {
    if (operand != writer->held) {
        note_push(writer);
        *add_action(writer, DO_LOAD_CONSTANT + operand_space(operand)) = place_of(writer, operand);
    } else if (triple_of(writer->tac, operand)->uses > 1) {
        note_push(writer);
        add_action(writer, DO_PUSH);
    }
}

static inline void write_arithmetic(StepWriter *writer, Opcode op, Operand a, Operand b) {
    static const uint8_t reversed[] = {DO_ADD_CONSTANT, DO_RSUB_CONSTANT, DO_MUL_CONSTANT,
                                       DO_RDIV_CONSTANT};
    Space left = operand_space(a), right = operand_space(b);
    if (b == writer->held) {
        take(writer, b);
        *add_action(writer, reversed[op] + left) = place_of(writer, a);
    } else if ((left | right) == SPACE_INPUT) {
        StepAction start = is_known(a)   ? DO_CONSTANT_INPUT_ADD
                           : is_known(b) ? DO_INPUT_CONSTANT_ADD
                                         : DO_INPUT_INPUT_ADD;
        note_push(writer);
        StepOperand *with = add_action(writer, start + op);
        with[0] = place_of(writer, a);
        with[1] = place_of(writer, b);
    } else {
        take(writer, a);
        *add_action(writer, DO_ADD_CONSTANT + PLACES * op + right) = place_of(writer, b);
    }
}

/* The rarer operations are calls too, of these. */
#define BINARY(name, value)                                                                        \
    static double compute_##name(double a, double b) {                                             \
        return (value);                                                                            \
    }
#define UNARY(name, value)                                                                         \
    static double compute_##name(double a) {                                                       \
        return (value);                                                                            \
    }
BINARY_OPERATORS(BINARY)
PREFIX_OPERATORS(UNARY)
MACHINE_FUNCTIONS(UNARY)

/* False if the operation has no action. */
static inline bool write_call(StepWriter *writer, const Triple *triple) {
#define X(name, value) [OP_##name] = compute_##name,
    static double (*const binary[OP_SELECT])(double, double) = {BINARY_OPERATORS(X)};
    static double (*const unary[OP_SELECT])(double) = {PREFIX_OPERATORS(X) MACHINE_FUNCTIONS(X)};
#undef X
    Opcode op = triple->op;
    if (op >= OP_SELECT && op != OP_CALL1 && op != OP_CALL2)
        return false;
    bool is_reversed = triple->in[1] == writer->held;
    Operand other = triple->in[!is_reversed];
    take(writer, triple->in[is_reversed]);
    if (op == OP_NEG || op == OP_ABS || op == OP_SQRT) {
        add_action(writer, op == OP_NEG ? DO_NEG : op == OP_ABS ? DO_ABS : DO_SQRT);
    } else if (op == OP_CALL1 || (op != OP_CALL2 && unary[op])) {
        add_action(writer, DO_CALL1)->one =
            op == OP_CALL1 ? builtins[triple->detail].one : unary[op];
    } else {
        StepOperand *with = add_action(
            writer, (is_reversed ? DO_RCALL2_CONSTANT : DO_CALL2_CONSTANT) + operand_space(other));
        with[0] = place_of(writer, other);
        with[1].two = op == OP_CALL2 ? builtins[triple->detail].two : binary[op];
        if (op == OP_POW && is_known(triple->in[1]))
            with[1].two = power_function(with[0].constant);
    }
    return true;
}

__attribute__((flatten)) size_t write_steps(Tac *tac, AccumulatorStep *room,
                                            AccumulatorCode *steps) {
    StepWriter writer = {tac, room + 1, DO_NOTHING, NO_VALUE, 0};
    for (size_t at = 0; at < tac->triples.count; at++) {
        const Triple *triple = &tac->triples.items[at];
        if (!triple->live)
            continue;
        if (is_combinable(triple->op))
            write_arithmetic(&writer, triple->op, triple->in[0], triple->in[1]);
        else if (!write_call(&writer, triple))
            return 0;
        writer.held = make_operand(SPACE_TEMPORARY, at);
    }
    take(&writer, tac->result);
    writer.next[-1].next = NULL;
    /* The first push is of nothing. If there are others, the step that has been kept free is used.
     */
    *steps = writer.pushes > 1 ? (AccumulatorCode){make_room_to_push, room}
                               : (AccumulatorCode){room->next, room + 1};
    return (size_t)(writer.next - steps->first);
}
