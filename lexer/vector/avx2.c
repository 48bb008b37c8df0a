/* The vector scanner for AVX2, which compares 32 characters, or reads 4 numbers, at a time. */
#include "lexer/vector/paths.h"

#ifdef __x86_64__

#include <immintrin.h>

#include "lexer/vector/window.h"

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

/* A register is also four lanes, each a word, which C can index and compute with. */
enum { LANES = 4 };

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

/* The low half of each lane, as a double. */
AVX2 static inline __m256d as_doubles(__m256i lanes) {
    __m256i halves = _mm256_permutevar8x32_epi32(lanes, _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0));
    return _mm256_cvtepi32_pd(_mm256_castsi256_si128(halves));
}

/* read_short_number() in each of four lanes. */
AVX2 static inline __m256i read_short_numbers(__m256i word, __m256i length) {
    /* One digit a byte, the last in the top byte. */
    __m256i gap = _mm256_sub_epi64(_mm256_set1_epi64x(SHORT_NUMBER), length);
    word =
        _mm256_sllv_epi64(_mm256_sub_epi8(word, _mm256_set1_epi8('0')), _mm256_slli_epi64(gap, 3));
    /* The digits before a point move up over it, and those after it are counted. */
    __m256i point = _mm256_cmpeq_epi8(word, _mm256_set1_epi8('.' - '0'));
    __m256i up_to_point = _mm256_or_si256(point, _mm256_sub_epi64(point, _mm256_set1_epi64x(1)));
    __m256i has_none = _mm256_cmpeq_epi64(point, _mm256_setzero_si256());
    word = _mm256_blendv_epi8(word, _mm256_slli_epi64(word, 8),
                              _mm256_andnot_si256(has_none, up_to_point));
    __m256i decimals = _mm256_sad_epu8(_mm256_andnot_si256(up_to_point, _mm256_set1_epi8(1)),
                                       _mm256_setzero_si256());
    /* Join neighbours: into 2 digits, then 4, then 8. */
    word = _mm256_maddubs_epi16(word, _mm256_set1_epi16(10 | 1 << 8));
    word = _mm256_madd_epi16(word, _mm256_set1_epi32(100 | 1 << 16));
    word = _mm256_add_epi64(_mm256_mul_epu32(word, _mm256_set1_epi64x(10000)),
                            _mm256_srli_epi64(word, 32));
    __m256i scales = _mm256_setr_epi32(1, 10, 100, 1000, 10000, 100000, 1000000, 10000000);
    return _mm256_castpd_si256(
        _mm256_div_pd(as_doubles(word), as_doubles(_mm256_permutevar8x32_epi32(scales, decimals))));
}

/* Lanes past the last operand read just beyond the window, and write just beyond its tokens. */
AVX2 INLINED void write_by_fours(const char *window, Layout layout, Tokens tokens) {
    TokenValue *values = tokens.values + tokens.count;
    __m256i names = _mm256_set1_epi64x(layout.names), long_ones = _mm256_setzero_si256();
    write_kinds(window, layout, tokens);
    for (Mask rest = layout.operand_starts, ends = layout.operand_ends; rest;) {
        size_t token[LANES];
        __m256i start = {0}, length = {0}, word = {0};
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++, rest &= rest - 1, ends &= ends - 1) {
            size_t place = _tzcnt_u64(rest);
            token[lane] = (size_t)__builtin_popcountll(_bzhi_u64(layout.starts, place));
            start[lane] = place;
            length[lane] = _tzcnt_u64(ends) - place;
            word[lane] = load_word(window + place);
        }
        __m256i is_name = -(_mm256_srlv_epi64(names, start) & 1);
        __m256i value = _mm256_blendv_epi8(read_short_numbers(word, length), length, is_name);
        long_ones |= (length > SHORT_NUMBER) & ~is_name;
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++)
            values[token[lane]].name_length = value[lane];
    }
    if (!_mm256_testz_si256(long_ones, long_ones))
        write_values(window, layout, values);
}

AVX2 static LineScan scan_by_avx2(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, test_range, write_by_fours);
}

const VectorScanner avx2_scanner = {"avx2", scan_by_avx2};

#endif
