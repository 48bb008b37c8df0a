#include "driver/compiler/liveness.h"

/* A side of up to this many steps, none of them a call, is simply computed. */
enum { CHEAP_SIDE = 4 };

static inline void use(Tac *tac, Operand operand) {
    Step *step = step_of(tac, operand);
    if (step)
        step->uses++;
}

static void use_operands(Tac *tac, const Step *step) {
    for (size_t i = 0; i < OPERAND_COUNT; i++)
        use(tac, step->in[i]);
    if (step->op != OP_NATIVE)
        return;
    const NativeCall *call = &tac->calls.items[step->detail];
    for (size_t i = 0; i < call->count; i++)
        use(tac, tac->arguments.items[call->first + i]);
}

static bool has_effect(const Tac *tac, const Step *step) {
    return step->op == OP_NATIVE && !tac->calls.items[step->detail].function.pure;
}

void find_live_steps(Tac *tac) {
    uint32_t affordable = tac->optimisation == OPTIMISE_NOTHING ? 0 : CHEAP_SIDE;
    uint32_t cost = 0; /* of the live steps after this one */
    use(tac, tac->result);
    for (size_t i = tac->steps.count; i-- > 0;) {
        Step *step = &tac->steps.items[i];
        if (step->op == OP_LABEL) {
            step->note = cost;
        } else if (is_skip(step->op)) {
            Step *label = &tac->steps.items[step->detail];
            step->live = label->live = cost - label->note > affordable;
        } else {
            step->live = step->uses > 0 || has_effect(tac, step);
        }
        if (step->live) {
            cost += is_call(step->op) ? CHEAP_SIDE + 1 : 1;
            use_operands(tac, step);
        }
    }
}
