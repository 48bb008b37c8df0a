/* Register allocation, for any processor whose calls destroy every floating-point register and
 * give their result in the first. It turns triples into quadruples, which name their target too.
 *
 * Skips only go forwards, so one linear scan is enough. A value is in a register from its triple
 * until a call, or a lack of registers, spills it to a slot of the stack frame. From then on it is
 * read from that slot, as inputs and constants are read from memory. */
#pragma once

#include "driver/compiler/tac.h"

enum { MOST_MACHINE_REGISTERS = 32 };

typedef enum {
    IN_CONSTANT, /* the index is into the Tac's constants */
    IN_INPUT,
    IN_REGISTER,
    IN_SLOT,
} Storage;

/* A mask is a truth with all its bits set, or none. Processors compare to masks and choose by them,
 * so a truth that is never used as a number is not turned into 1 or 0. */
typedef struct {
    uint8_t storage; /* a Storage */
    bool is_mask;
    uint32_t index;
} Location;

/* An operation as in a Triple, but with a Location for each value, and these differences:
 *
 * - The target is a register: that of in[0], or else one that no operand is in.
 * - OP_POS copies, and only its target may be a slot.
 * - There is no OP_GT or OP_GE: they become OP_LT and OP_LE, with their operands swapped.
 * - The arguments of OP_CALL_HOST are in the first slots.
 * - The last quad is an OP_RETURN of in[0]. */
typedef struct {
    uint8_t op; /* an Opcode */
    uint32_t detail;
    Location target, in[OPERAND_COUNT];
} Quad;

/* What the allocator knows of a triple's value. */
typedef struct {
    uint32_t last_use; /* the index of a triple */
    uint32_t slot;
    uint8_t reg;
    bool in_register, in_slot;
    bool is_used_as_number;
} Lifetime;

/* All zeros is a new one. Its memory is kept from one formula to the next. */
typedef struct {
    LIST(Quad) quads;
    size_t slot_count;
    bool has_calls;

    LIST(Lifetime) lifetimes;
    LIST(uint32_t) free_slots;
} Allocation;

void allocation_free(Allocation *allocation);

/* The code must have been through find_live_triples(). False when out of memory. */
bool allocate_registers(Allocation *allocation, const Tac *tac, size_t register_count);
