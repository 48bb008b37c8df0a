/* From three-address code to bytecode: combines instructions and allocates registers. */
#pragma once

#include "driver/compiler/program.h"
#include "driver/compiler/tac.h"
#include "parsers/statement/error.h"

/* All zeros is a new one. Its memory is kept from one formula to the next. */
typedef struct {
    LIST(Instruction) code;
    LIST(AccumulatorStep) steps;
    LIST(double) constants;
    LIST(Operand) arguments;
    LIST(uint32_t) free_registers;
} Assembler;

void assembler_free(Assembler *assembler);

/* The code must have been through find_live_triples(), and its counts of uses are spent. NULL, with
 * an error, when out of memory or past REGISTER_LIMIT. */
Program *assemble(Assembler *assembler, Tac *tac, size_t input_count, Error *error);
