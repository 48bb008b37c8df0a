/* The loops are written once, in plain C, and the compiler vectorises them for each instruction
 * set. A vector instruction rounds each lane as the scalar one does, so no bit changes. */
#include "driver/compiler/kernels.h"

#include <string.h>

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

/* A value is infinite or NaN if all the bits of its exponent are set. Adding 1 to that exponent
 * then carries into the sign. */
static inline bool all_finite(const double *values, size_t count) {
    const uint64_t exponent = 0x7FFULL << 52;
    uint64_t carries = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        carries |= (bits & exponent) + (1ULL << 52);
    }
    return carries >> 63 == 0;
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

__attribute__((target("avx2"))) static bool avx2_all_finite(const double *values, size_t count) {
    return all_finite(values, count);
}

__attribute__((target("avx512f"))) static bool avx512_all_finite(const double *values,
                                                                 size_t count) {
    return all_finite(values, count);
}

bool are_all_finite(VectorPath path, const double *values, size_t count) {
    if (path == PATH_AVX512)
        return avx512_all_finite(values, count);
    return path == PATH_AVX2 ? avx2_all_finite(values, count) : all_finite(values, count);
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

bool are_all_finite(VectorPath path, const double *values, size_t count) {
    (void)path;
    return all_finite(values, count);
}

VectorPath widest_vector_path(void) {
    return PATH_PORTABLE;
}

Kernel *kernel_for(VectorPath path) {
    (void)path;
    return portable_kernel;
}

#endif
