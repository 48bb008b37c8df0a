/* The scalar engine: threaded code, where each handler jumps straight to the next, so that the
 * processor predicts each of those jumps on its own. */
#include <string.h>

#include "driver/compiler/program.h"
#include "driver/eval/builtins.h"

/* Indexing by space spares the engine a handler for each mix of constants, inputs and registers. */
static inline double fetch(const double *const *spaces, Operand operand) {
    return spaces[operand_space(operand)][operand_index(operand)];
}

__attribute__((noinline)) static double call_host(const Program *program, uint32_t which,
                                                  const double *const *spaces) {
    const HostCall *call = &program->calls[which];
    double arguments[call->count + 1];
    for (size_t i = 0; i < call->count; i++)
        arguments[i] = fetch(spaces, program->arguments[call->first + i]);
    return call->function.call(call->function.data, arguments, call->count);
}

/* The compiler drops the fetches that a value does not use. */
#define FETCH_OPERANDS                                                                             \
    __attribute__((unused)) double a = fetch(spaces, at->a), b = fetch(spaces, at->b),             \
                                   c = fetch(spaces, at->c)

/* X(name, its value). These hold a detail in place of `c`, so they fetch for themselves. */
#define CALLS(X)                                                                                   \
    X(CALL1, builtins[at->detail].one(fetch(spaces, at->a)))                                       \
    X(CALL2, builtins[at->detail].two(fetch(spaces, at->a), fetch(spaces, at->b)))                 \
    X(CALL_HOST, call_host(program, at->detail, spaces))

#define GO_TO(instruction)                                                                         \
    at = (instruction);                                                                            \
    goto *handlers[at->handler]

/* Each operation has a second handler for when it comes last, which saves the jump to a RETURN. */
#define HANDLERS(name, fetching, value)                                                            \
    do_##name : {                                                                                  \
        fetching;                                                                                  \
        registers[at->target] = (value);                                                           \
        GO_TO(at + 1);                                                                             \
    }                                                                                              \
    end_with_##name : {                                                                            \
        fetching;                                                                                  \
        return (value);                                                                            \
    }
#define VALUE_HANDLERS(name, value) HANDLERS(name, FETCH_OPERANDS, value)
#define CALL_HANDLERS(name, value) HANDLERS(name, , value)
#define ADDRESSES(name, value)                                                                     \
    [OP_##name] = &&do_##name, [LAST_HANDLERS + OP_##name] = &&end_with_##name,

double run_program(const Program *program, const double *inputs) {
    static const void *const handlers[] = {[OP_SKIP_IF] = &&do_SKIP_IF,
                                           [OP_SKIP_UNLESS] = &&do_SKIP_UNLESS,
                                           VALUE_OPERATIONS(ADDRESSES) CALLS(ADDRESSES)};
    double registers[program->register_count];
    const double *const spaces[] = {[SPACE_CONSTANT] = program->constants,
                                    [SPACE_INPUT] = inputs,
                                    [SPACE_TEMPORARY] = registers};
    const Instruction *at;
    /* && and || read the register of a branch that was skipped, though they ignore it. */
    if (program->branch_depth > 0)
        memset(registers, 0, sizeof registers);
    GO_TO(program->code);

    VALUE_OPERATIONS(VALUE_HANDLERS)
    CALLS(CALL_HANDLERS)
do_SKIP_IF:
    GO_TO(fetch(spaces, at->a) != 0 ? &program->code[at->detail] : at + 1);
do_SKIP_UNLESS:
    GO_TO(fetch(spaces, at->a) == 0 ? &program->code[at->detail] : at + 1);
}

static double run_program_steps(const Program *program, const double *inputs) {
    return run_on_accumulator(&program->steps, inputs);
}

Engine *scalar_engine_for(const Program *program) {
    return program->steps.start ? run_program_steps : run_program;
}
