/* The loops are written once, in plain C, and the compiler vectorises them for each instruction
 * set. A vector instruction rounds each lane as the scalar one does, so no bit changes. */
#include "driver/compiler/kernels.h"

#define LOOP(name, value)                                                                          \
    case OP_##name:                                                                                \
        for (size_t row = 0; row < rows; row++) {                                                  \
            __attribute__((unused)) double a = first[row], b = second[row], c = third[row];        \
            out[row] = (value);                                                                    \
        }                                                                                          \
        break;

#define KERNEL(name)                                                                               \
    __attribute__((flatten)) static void name(                                                     \
        Opcode op, size_t rows, double *restrict out, const double *restrict first,                \
        const double *restrict second, const double *restrict third)

#define DISPATCH()                                                                                 \
    switch (op) {                                                                                  \
        VALUE_OPERATIONS(LOOP)                                                                     \
    default: break;                                                                                \
    }

KERNEL(portable_kernel) {
    DISPATCH();
}

#ifdef __x86_64__

__attribute__((target("avx2"))) KERNEL(avx2_kernel) {
    DISPATCH();
}

__attribute__((target("avx512f"))) KERNEL(avx512_kernel) {
    DISPATCH();
}

VectorPath widest_vector_path(void) {
    if (__builtin_cpu_supports("avx512f"))
        return PATH_AVX512;
    return __builtin_cpu_supports("avx2") ? PATH_AVX2 : PATH_PORTABLE;
}

Kernel *kernel_for(VectorPath path) {
    static Kernel *const kernels[] = {portable_kernel, avx2_kernel, avx512_kernel};
    return kernels[path];
}

#else

VectorPath widest_vector_path(void) {
    return PATH_PORTABLE;
}

Kernel *kernel_for(VectorPath path) {
    (void)path;
    return portable_kernel;
}

#endif
