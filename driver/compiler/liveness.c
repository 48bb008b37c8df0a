#include "driver/compiler/liveness.h"

/* A branch of up to this many triples, none of them a call, is simply computed. */
enum { CHEAP_BRANCH = 4 };

static inline void use(Tac *tac, Operand operand) {
    Triple *triple = triple_of(tac, operand);
    if (triple)
        triple->uses++;
}

static void use_operands(Tac *tac, const Triple *triple) {
    for (size_t i = 0; i < OPERAND_COUNT; i++)
        use(tac, triple->in[i]);
    if (triple->op != OP_CALL_HOST)
        return;
    const HostCall *call = &tac->calls.items[triple->detail];
    for (size_t i = 0; i < call->count; i++)
        use(tac, tac->arguments.items[call->first + i]);
}

static bool has_effect(const Tac *tac, const Triple *triple) {
    return triple->op == OP_CALL_HOST && !tac->calls.items[triple->detail].function.pure;
}

void find_live_triples(Tac *tac) {
    uint32_t affordable = tac->optimisation == OPTIMISE_NOTHING ? 0 : CHEAP_BRANCH;
    uint32_t cost = 0; /* of the live triples after this one */
    use(tac, tac->result);
    for (size_t i = tac->triples.count; i-- > 0;) {
        Triple *triple = &tac->triples.items[i];
        if (triple->op == OP_LABEL) {
            triple->cost_after = cost;
        } else if (is_skip(triple->op)) {
            Triple *label = &tac->triples.items[triple->detail];
            triple->live = label->live = cost - label->cost_after > affordable;
        } else {
            triple->live = triple->uses > 0 || has_effect(tac, triple);
        }
        if (triple->live) {
            cost += is_call(triple->op) ? CHEAP_BRANCH + 1 : 1;
            use_operands(tac, triple);
        }
    }
}
