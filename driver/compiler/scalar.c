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

#define GO_TO(instruction)                                                                         \
    at = (instruction);                                                                            \
    goto *handlers[at->op]

#define FINISH(value)                                                                              \
    registers[at->target] = latest = (value);                                                      \
    GO_TO(at + 1)

/* The compiler drops the fetches that `value` does not use. */
#define HANDLER(name, value)                                                                       \
    do_##name : {                                                                                  \
        __attribute__((unused)) double a = fetch(spaces, at->a), b = fetch(spaces, at->b),         \
                                       c = fetch(spaces, at->c);                                   \
        FINISH(value);                                                                             \
    }

#define ADDRESS(name, text) &&do_##name,

double run_program(const Program *program, const double *inputs) {
    static const void *const handlers[] = {VALUE_OPERATIONS(ADDRESS) SPECIAL_OPERATIONS(ADDRESS)};
    double registers[program->register_count];
    const double *const spaces[] = {[SPACE_CONSTANT] = program->constants,
                                    [SPACE_INPUT] = inputs,
                                    [SPACE_TEMPORARY] = registers};
    const Instruction *at;
    double latest = 0;
    /* && and || read the register of a branch that was skipped, though they ignore it. */
    if (program->branch_depth > 0)
        memset(registers, 0, sizeof registers);
    GO_TO(program->code);

    VALUE_OPERATIONS(HANDLER)
do_CALL1:
    FINISH(builtins[at->detail].one(fetch(spaces, at->a)));
do_CALL2:
    FINISH(builtins[at->detail].two(fetch(spaces, at->a), fetch(spaces, at->b)));
do_CALL_HOST:
    FINISH(call_host(program, at->detail, spaces));
do_SKIP_IF:
    GO_TO(fetch(spaces, at->a) != 0 ? &program->code[at->detail] : at + 1);
do_SKIP_UNLESS:
    GO_TO(fetch(spaces, at->a) == 0 ? &program->code[at->detail] : at + 1);
do_RETURN:
    return latest;
}
