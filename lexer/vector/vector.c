#include "lexer/vector/vector.h"

#include "lexer/vector/paths.h"

#ifdef __x86_64__

#define HAS __builtin_cpu_supports

const VectorScanner *const *usable_vector_scanners(void) {
    static const VectorScanner *const all[] = {&avx512_scanner, &avx2_scanner, &portable_scanner,
                                               NULL};
    bool has_avx2 = HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("popcnt");
    bool has_avx512 = HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vbmi") &&
                      HAS("avx512vbmi2");
    return all + (!has_avx2 ? 2 : !has_avx512 ? 1 : 0);
}

#else

const VectorScanner *const *usable_vector_scanners(void) {
    static const VectorScanner *const all[] = {&portable_scanner, NULL};
    return all;
}

#endif
