/* Register bytecode, and the two engines that run it. */
#pragma once

#include "driver/compiler/operation.h"
#include "driver/compiler/steps.h"

/* The scalar engine keeps its registers on the C stack, so this bounds its use of it at 64 KiB. */
enum { REGISTER_LIMIT = 8192 };

/* Where the scalar engine's second set of handlers starts, which return their value. */
enum { LAST_HANDLERS = OP_RETURN };

/* The target is never one of the operands, which lets the vector kernels assume no overlap. */
typedef struct {
    uint8_t op;      /* an Opcode */
    uint8_t handler; /* the same, plus LAST_HANDLERS if it computes the result */
    uint16_t target; /* a register */
    Operand a, b;
    union {
        Operand c;
        uint32_t detail; /* see SPECIAL_OPERATIONS */
    };
} Instruction;

typedef struct exprlab_program Program;

/* Runs a program on one row of inputs. */
typedef double Engine(const Program *program, const double *inputs);

/* One block from malloc, which refers to nothing outside itself but the callers' C functions and
 * any machine code. */
struct exprlab_program {
    Engine *run;
    AccumulatorCode steps;     /* if `run` is the accumulator machine: see accumulator.h */
    struct CodeRegion *region; /* NULL unless `run` is machine code: see native/native.h */
    const double *constants;
    const HostCall *calls;
    const Operand *arguments; /* of those calls */
    size_t constant_count, input_count, register_count, instruction_count;
    size_t branch_depth; /* the most branches that are open at once */
    bool has_effects;    /* it calls an impure function */
    /* The last is a RETURN, and the one before it computes the result. */
    _Alignas(double) Instruction code[];
};

/* The scalar engine, whatever `run` is. */
Engine run_program;
/* That, or the accumulator machine if the program has steps. */
Engine *scalar_engine_for(const Program *program);

typedef enum { PATH_PORTABLE, PATH_AVX2, PATH_AVX512 } VectorPath;

/* The widest that this machine has. It has all those before it too. */
VectorPath widest_vector_path(void);

/* Runs the program for each row. `results` may be one of the columns. False when out of memory. */
bool run_batch(const Program *program, VectorPath path, const double *const *columns, size_t rows,
               double *results);

bool are_all_finite(VectorPath path, const double *values, size_t count);
