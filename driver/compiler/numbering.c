#include "driver/compiler/numbering.h"

#include <stdlib.h>
#include <string.h>

bool numbering_start(Numbering *numbering, size_t size) {
    if (!numbering->slots)
        numbering->slots = malloc(USUAL_SLOTS * sizeof *numbering->slots);
    if (!numbering->slots)
        return false;
    numbering->size = size;
    memset(numbering->slots, 0, size * sizeof *numbering->slots);
    numbering->count = 0;
    return true;
}

/* Constants are compared by their bits, since 0 is not -0. */
static uint64_t bits_of(const Tac *tac, Operand constant) {
    uint64_t bits;
    memcpy(&bits, &tac->constants.items[operand_index(constant)].value, sizeof bits);
    return bits;
}

/* The first two operands in one word, in an order that makes a+b the same as b+a. */
static inline uint64_t operand_pair(const Triple *triple) {
    Operand a = triple->in[0], b = triple->in[1];
    return commutes(triple->op) && a > b ? (uint64_t)b << 32 | a : (uint64_t)a << 32 | b;
}

static uint64_t mix(uint64_t word) {
    word *= 0x9E3779B97F4A7C15;
    return word ^ word >> 32;
}

static uint64_t hash_call(const Tac *tac, const HostCall *call) {
    uint64_t hash = mix((uintptr_t)call->function.call) + (uintptr_t)call->function.data;
    for (size_t i = 0; i < call->count; i++)
        hash = mix(hash) + tac->arguments.items[call->first + i];
    return hash;
}

static inline size_t hash_value(const Tac *tac, Operand operand) {
    const Triple *triple = triple_of(tac, operand);
    if (!triple)
        return mix(mix(bits_of(tac, operand)));
    if (triple->op == OP_CALL_HOST)
        return mix(hash_call(tac, &tac->calls.items[triple->detail]));
    return mix(mix(operand_pair(triple)) + ((uint64_t)triple->in[2] << 16) + (triple->detail << 8) +
               triple->op);
}

static bool same_call(const Tac *tac, const HostCall *x, const HostCall *y) {
    const Operand *arguments = tac->arguments.items;
    return x->function.call == y->function.call && x->function.data == y->function.data &&
           x->count == y->count &&
           memcmp(arguments + x->first, arguments + y->first, x->count * sizeof *arguments) == 0;
}

static inline bool same_value(const Tac *tac, Operand first, Operand second) {
    const Triple *x = triple_of(tac, first), *y = triple_of(tac, second);
    if (!x || !y)
        return !x && !y && bits_of(tac, first) == bits_of(tac, second);
    if (x->op != y->op)
        return false;
    if (x->op == OP_CALL_HOST)
        return same_call(tac, &tac->calls.items[x->detail], &tac->calls.items[y->detail]);
    return operand_pair(x) == operand_pair(y) && x->in[2] == y->in[2] && x->detail == y->detail;
}

/* The slot of an operand with the same value, or the empty one where it would go. */
static inline Operand *find_slot(const Tac *tac, Operand operand) {
    for (size_t i = hash_value(tac, operand);; i++) {
        Operand *slot = &tac->numbering.slots[i & (tac->numbering.size - 1)];
        if (*slot == ZERO || same_value(tac, *slot, operand))
            return slot;
    }
}

__attribute__((cold, noinline)) static bool grow(Tac *tac) {
    Numbering old = tac->numbering;
    Operand *slots = calloc(4 * old.size, sizeof *slots);
    if (!slots)
        return false;
    tac->numbering = (Numbering){slots, old.count, 4 * old.size};
    for (size_t i = 0; i < old.size; i++)
        if (old.slots[i] != ZERO)
            *find_slot(tac, old.slots[i]) = old.slots[i];
    free(old.slots);
    return true;
}

/* A triple in a branch that has since been closed may have been skipped. */
static bool is_available(const Tac *tac, Operand operand) {
    const Triple *triple = triple_of(tac, operand);
    return !triple || triple->branch == 0 || tac->triples.items[triple->branch - 1].detail == 0;
}

static inline Operand number_value(Tac *tac, Operand fresh) {
    if (tac->out_of_memory || (tac->numbering.count >= tac->numbering.size / 2 && !grow(tac))) {
        tac->out_of_memory = true;
        return fresh;
    }
    Operand *slot = find_slot(tac, fresh);
    if (*slot != ZERO && is_available(tac, *slot))
        return *slot;
    tac->numbering.count += *slot == ZERO;
    return *slot = fresh;
}

/* Each is a copy of all the above, less what the other kind of operand needs. */
__attribute__((flatten)) Operand number_constant(Tac *tac, Operand fresh) {
    return number_value(tac, make_operand(SPACE_CONSTANT, operand_index(fresh)));
}

__attribute__((flatten)) Operand number_triple(Tac *tac, Operand fresh, Operand likely) {
    if (likely != ZERO && same_value(tac, likely, fresh) && is_available(tac, likely))
        return likely;
    return number_value(tac, make_operand(SPACE_TEMPORARY, operand_index(fresh)));
}
