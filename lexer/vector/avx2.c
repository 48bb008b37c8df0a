/* The vector scanner for AVX2, which compares 32 characters at a time. */
#include "lexer/vector/paths.h"

#ifdef __x86_64__

#include <immintrin.h>

#include "lexer/vector/window.h"

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

/* The comparisons are signed, so a byte past ASCII is below every range. */
AVX2 static inline Mask test_half(const char *text, char low, char high) {
    __m256i bytes = _mm256_loadu_si256((const __m256i *)text);
    if (low == high)
        return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(low)));
    __m256i from_low = _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8((char)(low - 1)));
    __m256i past_high = _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(high));
    return (uint32_t)_mm256_movemask_epi8(_mm256_andnot_si256(past_high, from_low));
}

AVX2 static inline Mask test_range(const char *window, char low, char high) {
    return test_half(window, low, high) | test_half(window + 32, low, high) << 32;
}

AVX2 static LineScan scan_by_avx2(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, test_range, write_one_by_one);
}

const VectorScanner avx2_scanner = {"avx2", scan_by_avx2};

#endif
