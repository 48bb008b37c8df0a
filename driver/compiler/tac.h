/* Three-address code: a list of steps, each of which defines the temporary of its own index.
 * It is optimised as it is built: asking for a step may give a constant or an older temporary.
 *
 * An operand of ?:, && or || that may not be wanted is a "side": its steps lie between a skip and
 * a label. The operator comes after its sides, and ignores the value of one that was skipped. */
#pragma once

#include "driver/compiler/operation.h"
#include "driver/eval/builtins.h"
#include "parsers/base/list.h"

typedef enum {
    OPTIMISE_NOTHING,
    OPTIMISE_WITHOUT_SHARING, /* all but common subexpressions, which hold on to registers */
    OPTIMISE_FULLY,
} Optimisation;

typedef struct {
    uint8_t op; /* an Opcode */
    bool live;  /* this and `uses` are set by find_live_steps() */
    uint32_t uses;
    Operand in[OPERAND_COUNT];
    uint32_t detail; /* see SPECIAL_OPERATIONS; a skip and its label hold each other's index */
    uint32_t side;   /* 1 + the index of the innermost skip around it, or 0 */
    uint32_t note;   /* for the pass that is running */
} Step;

typedef struct {
    double value;
    uint32_t place; /* in the assembled program; 0 until it has one */
} Constant;

/* A hash set of operands, by what they compute. */
typedef struct {
    Operand *slots; /* ZERO where empty */
    size_t count, size;
} Numbering;

/* All zeros is ready for tac_start(). Its memory is kept from one formula to the next. */
typedef struct {
    LIST(Step) steps;
    LIST(Constant) constants;
    LIST(NativeCall) calls;
    LIST(Operand) arguments;
    Operand result;

    Optimisation optimisation;
    Numbering numbering;
    uint32_t side;      /* as in Step, for the next one */
    size_t dead_sides;  /* open sides that can never run, in which nothing is built */
    bool out_of_memory; /* once set, the code is worthless, though building may go on */
} Tac;

bool tac_start(Tac *tac, Optimisation optimisation);
void tac_free(Tac *tac);

Operand build_constant(Tac *tac, double value);
/* Give ZERO for the operands that it lacks. */
Operand build_operation(Tac *tac, Opcode op, Operand a, Operand b, Operand c);
Operand build_builtin_call(Tac *tac, const Builtin *builtin, const Operand *arguments,
                           size_t count);
Operand build_native_call(Tac *tac, const NativeFunction *function, const Operand *arguments,
                          size_t count);

/* The steps between these two run only if the truth of `condition` is `wanted`. */
void open_side(Tac *tac, Operand condition, bool wanted);
void close_side(Tac *tac, Operand condition);

static inline bool is_known(Operand operand) {
    return operand_space(operand) == SPACE_CONSTANT;
}

static inline double known_value(const Tac *tac, Operand operand) {
    return tac->constants.items[operand_index(operand)].value;
}

/* The step that defines a temporary; NULL for any other operand. */
static inline Step *step_of(const Tac *tac, Operand operand) {
    return operand_space(operand) == SPACE_TEMPORARY ? &tac->steps.items[operand_index(operand)]
                                                     : NULL;
}
