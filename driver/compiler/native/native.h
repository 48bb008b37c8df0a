/* The native engine: three-address code to machine code, which gives the bytecode's bits.
 *
 *     triples         t1 = x + 1              t2 = sin(t1)          t3 = t1 * t2
 *     allocate.c      r0 = x + 1              slot0 = r0            r0 = r0 * slot0
 *                                             r0 = sin(r0)
 *     x86_64.c        movsd xmm0,[rbx]        movsd [rsp],xmm0      mulsd xmm0,[rsp]
 *                     addsd xmm0,[rip-0x1c]   call [rip-0x2f]
 *     code_memory.c   puts the bytes where they can be run, and never written again
 *
 * Only x86_64.c knows a processor. A native program keeps its bytecode too: batches run on that,
 * and so does everything if the machine code finds no home. */
#pragma once

#include "driver/compiler/native/code_memory.h"
#include "driver/compiler/native/x86_64.h"
#include "driver/compiler/program.h"

/* Of triples, of arguments to C functions, and of inputs. It keeps offsets well within 32 bits. */
enum { NATIVE_LIMIT = 4000000 };

/* All zeros is a new one. Its memory is kept from one formula to the next. */
typedef struct {
    Allocation allocation;
    MachineCode code;
    CodeMemory memory;
} NativeCompiler;

void native_compiler_free(NativeCompiler *compiler);

/* Whether this build and processor can run the code. Any can generate it. */
bool has_native_engine(void);

bool fits_native_limit(const Tac *tac, size_t input_count);

/* Fills compiler->code, from code that is within the limit. False when out of memory. */
bool generate_machine_code(NativeCompiler *compiler, const Tac *tac);

/* Moves a program that was assembled from `tac` to the native engine if that can be done, and
 * otherwise leaves it as it is. False only if malloc fails. */
bool make_native(NativeCompiler *compiler, const Tac *tac, Program *program);

/* For a program of either engine, or NULL. */
void program_free(Program *program);
