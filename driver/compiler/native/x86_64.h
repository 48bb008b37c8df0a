/* From the allocator's quads to an x86-64 function of type Engine, for the System V ABI.
 *
 *         pool            entry
 *     ... [2] [1] [0]  |  prologue, quads, epilogue
 *
 * The pool has the constants and the addresses of functions, 8 bytes each. It grows backwards from
 * the entry, so an instruction knows its distance to one at once. The bytes can run at any address.
 */
#pragma once

#include "driver/compiler/native/allocate.h"

/* xmm0 to xmm13. The other two are the encoder's own. */
enum { X86_REGISTERS = 14 };

typedef enum {
    X86_NOTHING,
    X86_XMM,
    X86_GENERAL,   /* a register of 64 bits */
    X86_MEMORY,    /* the 8 bytes at a general register plus `value` */
    X86_POOL,      /* the entry of the pool whose index is `value` */
    X86_IMMEDIATE, /* `value`; in a jump, a distance that is filled in later */
} X86OperandKind;

typedef struct {
    uint8_t kind; /* an X86OperandKind */
    uint8_t reg;
    int32_t value;
} X86Operand;

/* One instruction, for a listing. Its operands are in Intel's order, the destination first. */
typedef struct {
    const char *mnemonic;
    X86Operand operands[3];
    size_t start, end; /* from the entry */
} X86Instruction;

typedef struct {
    uint64_t bits;
    const char *name; /* NULL for a number */
} PoolEntry;

/* All zeros is a new one. Its memory is kept from one formula to the next. */
typedef struct {
    LIST(uint8_t) bytes;
    size_t entry; /* where in them the function starts */
    LIST(PoolEntry) pool;

    bool keeps_listing; /* set by the caller */
    LIST(X86Instruction) listing;
} MachineCode;

void machine_code_free(MachineCode *code);

/* False when out of memory. */
bool encode_x86_64(MachineCode *code, const Allocation *allocation, const Tac *tac);
