/* Three-address code, as a list of triples: each is one operation, and its own index names the
 * temporary that it defines. The code is optimised as it is built, so asking for an operation may
 * give a constant or an older temporary instead of a new triple.
 *
 * A branch, an operand of ?:, && or || that may not be wanted, lies between a skip and a label.
 * The operator comes after its branches, and ignores the value of one that was skipped:
 *
 *     x > 0 ? log(x) : 0       t1 = x > 0
 *                              unless t1 goto L1
 *                              t2 = log(x)
 *                              L1:
 *                              t3 = t1 ? t2 : 0
 */
#pragma once

#include "driver/compiler/operation.h"
#include "driver/eval/builtins.h"
#include "lexer/base/list.h"

typedef enum {
    OPTIMISE_NOTHING,
    OPTIMISE_WITHOUT_SHARING, /* all but common subexpressions, which hold on to registers */
    OPTIMISE_FULLY,
} Optimisation;

typedef struct {
    uint8_t op; /* an Opcode */
    bool live;  /* this and `uses` are set by find_live_triples() */
    uint32_t uses;
    Operand in[OPERAND_COUNT];
    uint32_t detail; /* see SPECIAL_OPERATIONS; a skip and its label hold each other's index */
    uint32_t branch; /* 1 + the index of the innermost skip around it, or 0 */
    /* Each of these belongs to one pass, and is overwritten by the next. */
    union {
        Operand first_user;  /* numbering: the first triple whose newest operand this is */
        uint32_t cost_after; /* liveness, at a label: of the live triples that follow it */
        uint32_t pushed;     /* the accumulator machine: how many values were pushed before it */
        uint32_t reg;        /* assembly: the register that holds its value */
        uint32_t address;    /* assembly, at a skip: where it is in the bytecode */
        uint32_t number;     /* listings: the 3 in t3 or L3 */
    };
} Triple;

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
    LIST(Triple) triples;
    LIST(Constant) constants;
    LIST(HostCall) calls;
    LIST(Operand) arguments;
    Operand result;

    Optimisation optimisation;
    Numbering numbering;
    uint32_t branch;      /* as in Triple, for the next one */
    size_t dead_branches; /* open branches that can never run, in which nothing is built */
    bool out_of_memory;   /* once set, the code is worthless, though building may go on */
} Tac;

/* The length of the text is only a guide to how much room to prepare. */
bool tac_start(Tac *tac, Optimisation optimisation, size_t text_length);
void tac_free(Tac *tac);

Operand build_constant(Tac *tac, double value);
/* Give ZERO for the operands that it lacks. */
Operand build_operation(Tac *tac, Opcode op, Operand a, Operand b, Operand c);
Operand build_builtin_call(Tac *tac, const Builtin *builtin, const Operand *arguments,
                           size_t count);
Operand build_host_call(Tac *tac, const HostFunction *function, const Operand *arguments,
                        size_t count);

/* The triples between these two run only if the truth of `condition` is `wanted`. */
void open_branch(Tac *tac, Operand condition, bool wanted);
void close_branch(Tac *tac, Operand condition);

static inline bool is_known(Operand operand) {
    return operand_space(operand) == SPACE_CONSTANT;
}

static inline double known_value(const Tac *tac, Operand operand) {
    return tac->constants.items[operand_index(operand)].value;
}

/* The triple that defines a temporary; NULL for any other operand. */
static inline Triple *triple_of(const Tac *tac, Operand operand) {
    return operand_space(operand) == SPACE_TEMPORARY ? &tac->triples.items[operand_index(operand)]
                                                     : NULL;
}
