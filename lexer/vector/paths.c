/* The vector scanner for each instruction set. Only the functions that say so are compiled for one,
 * and they are called only where the processor has it, so one build runs anywhere. */
#include "lexer/vector/vector.h"
#include "lexer/vector/window.h"

/* Eight characters at a time, in an ordinary word. Each sum leaves its answer in a byte's top bit,
 * and the multiplication brings those eight bits together. */
INLINED Mask range_in_words(const char *window, char low, char high) {
    Mask mask = 0;
#pragma GCC unroll 8
    for (size_t at = 0; at < WINDOW; at += sizeof(uint64_t)) {
        uint64_t word = load_word(window + at), ascii = word & EACH_BYTE(0x7F);
        uint64_t from_low = ascii + EACH_BYTE(0x80 - low),
                 past_high = ascii + EACH_BYTE(0x7F - high);
        uint64_t inside = from_low & ~past_high & ~word & EACH_BYTE(0x80);
        mask |= inside * 0x0002040810204081 >> 56 << at;
    }
    return mask;
}

static LineScan scan_portably(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, range_in_words);
}

static const VectorScanner portable = {"portable", scan_portably};

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define AVX512 __attribute__((target("avx512bw,bmi,bmi2,popcnt")))

/* The comparisons are signed, so a byte past ASCII is below every range. */
AVX2 static inline Mask range_in_32(const char *text, char low, char high) {
    __m256i bytes = _mm256_loadu_si256((const __m256i *)text);
    __m256i inside =
        low == high
            ? _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(low))
            : _mm256_andnot_si256(_mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(high)),
                                  _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8((char)(low - 1))));
    return (uint32_t)_mm256_movemask_epi8(inside);
}

AVX2 static inline Mask range_by_avx2(const char *window, char low, char high) {
    return range_in_32(window, low, high) | range_in_32(window + 32, low, high) << 32;
}

AVX512 static inline Mask range_by_avx512(const char *window, char low, char high) {
    __m512i from_low = _mm512_sub_epi8(_mm512_loadu_si512(window), _mm512_set1_epi8(low));
    return _mm512_cmple_epu8_mask(from_low, _mm512_set1_epi8((char)(high - low)));
}

AVX2 static LineScan scan_by_avx2(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, range_by_avx2);
}

AVX512 static LineScan scan_by_avx512(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, range_by_avx512);
}

const VectorScanner *const *usable_vector_scanners(void) {
    static const VectorScanner avx512 = {"avx512", scan_by_avx512}, avx2 = {"avx2", scan_by_avx2};
    static const VectorScanner *const all[] = {&avx512, &avx2, &portable, NULL};
    bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    return !has_avx2 ? all + 2 : __builtin_cpu_supports("avx512bw") ? all : all + 1;
}

#else

const VectorScanner *const *usable_vector_scanners(void) {
    static const VectorScanner *const all[] = {&portable, NULL};
    return all;
}

#endif
