/* The loops of the batch engine: one operation over a block of rows. */
#pragma once

#include "driver/compiler/program.h"

/* Does one of VALUE_OPERATIONS. */
typedef void Kernel(Opcode op, size_t rows, double *restrict out, const double *restrict first,
                    const double *restrict second, const double *restrict third);

Kernel *kernel_for(VectorPath path);
