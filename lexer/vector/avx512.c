/* The vector scanner for AVX-512, where a window is one register. It can also pack together the
 * bytes that a mask picks, and look up 64 bytes in a table, so tokens need not go one by one. */
#include "lexer/vector/paths.h"

#ifdef __x86_64__

#include <immintrin.h>

#include "lexer/vector/window.h"

#define AVX512                                                                                     \
    __attribute__((target("avx512bw,avx512cd,avx512dq,avx512vbmi,avx512vbmi2,bmi,bmi2,popcnt")))

/* A register is also eight lanes, each a word. */
enum { LANES = 8 };

AVX512 static inline Mask test_range(const char *window, char low, char high) {
    if (low == high)
        return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(window), _mm512_set1_epi8(low));
    __m512i from_low = _mm512_sub_epi8(_mm512_loadu_si512(window), _mm512_set1_epi8(low));
    return _mm512_cmple_epu8_mask(from_low, _mm512_set1_epi8((char)(high - low)));
}

/* Each byte holds the number of its lane. */
AVX512 static inline __m512i lane_numbers(void) {
    return _mm512_set_epi64(EACH_BYTE(7), EACH_BYTE(6), EACH_BYTE(5), EACH_BYTE(4), EACH_BYTE(3),
                            EACH_BYTE(2), EACH_BYTE(1), 0);
}

/* Each byte holds its place in its lane. */
AVX512 static inline __m512i places_in_lanes(void) {
    return _mm512_set1_epi64(0x0706050403020100);
}

/* The places of a mask's bits, a byte each, in order. */
AVX512 static inline __m512i list_places(Mask mask) {
    __m512i places = _mm512_or_si512(_mm512_slli_epi64(lane_numbers(), 3), places_in_lanes());
    return _mm512_maskz_compress_epi8(mask, places);
}

AVX512 static inline __m512i look_up(const uint8_t table[128], __m512i text) {
    return _mm512_permutex2var_epi8(_mm512_loadu_si512(table), text,
                                    _mm512_loadu_si512(table + 64));
}

AVX512 static inline __m512i list_kinds(__m512i text, Layout layout) {
    __m512i kinds =
        _mm512_mask_blend_epi8(layout.after_operand, look_up(kinds_by_character[0], text),
                               look_up(kinds_by_character[1], text));
    return _mm512_maskz_compress_epi8(layout.starts, kinds);
}

/* read_short_number() in each lane, of the text from `start` up to `end`, which fill its bytes. */
AVX512 static inline __m512i read_short_numbers(__m512i text, __m512i start, __m512i end) {
    /* One digit a byte, the last in the top byte. */
    __m512i places = _mm512_add_epi8(end, _mm512_sub_epi8(places_in_lanes(), _mm512_set1_epi8(8)));
    __m512i word = _mm512_maskz_permutexvar_epi8(_mm512_cmpge_epi8_mask(places, start), places,
                                                 _mm512_sub_epi8(text, _mm512_set1_epi8('0')));
    /* The digits before a point move up over it. */
    __m512i point = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(word, _mm512_set1_epi8('.' - '0')));
    __m512i moved = _mm512_or_si512(point, _mm512_sub_epi64(point, _mm512_set1_epi64(1)));
    moved = _mm512_maskz_mov_epi64(_mm512_test_epi64_mask(point, point), moved);
    word = _mm512_or_si512(_mm512_and_si512(moved, _mm512_slli_epi64(word, 8)),
                           _mm512_andnot_si512(moved, word));
    /* Join neighbours: into 2 digits, then 4, then 8. */
    word = _mm512_maddubs_epi16(word, _mm512_set1_epi16(10 | 1 << 8));
    word = _mm512_madd_epi16(word, _mm512_set1_epi32(100 | 1 << 16));
    word = _mm512_add_epi64(_mm512_mul_epu32(word, _mm512_set1_epi64(10000)),
                            _mm512_srli_epi64(word, 32));
    /* With no point this is 8, which wraps round to the first scale. */
    __m512i decimals = _mm512_srli_epi64(_mm512_lzcnt_epi64(point), 3);
    __m512d scales = _mm512_set_pd(1e7, 1e6, 1e5, 1e4, 1e3, 1e2, 1e1, 1e0);
    return _mm512_castpd_si512(
        _mm512_div_pd(_mm512_cvtepi64_pd(word), _mm512_permutexvar_pd(decimals, scales)));
}

AVX512 static inline __m512i lowest_bytes(__m512i lanes) {
    return _mm512_and_si512(lanes, _mm512_set1_epi64(0xFF));
}

/* Operators are read as numbers too, which gives values that nothing uses. */
AVX512 INLINED void write_by_eights(const char *window, Layout layout, Tokens tokens) {
    __m512i text = _mm512_loadu_si512(window), starts = list_places(layout.starts);
    __m512i ends = list_places(layout.operand_ends | (layout.starts & ~layout.operand_starts) << 1);
    __m512i offset = _mm512_set1_epi64(window - tokens.text);
    uint64_t names = _pext_u64(layout.names, layout.starts); /* a bit for each token */
    size_t count = (size_t)__builtin_popcountll(layout.starts);
    uint32_t *offsets = tokens.offsets + tokens.count;
    TokenValue *values = tokens.values + tokens.count;

    _mm512_storeu_si512(tokens.kinds + tokens.count, list_kinds(text, layout));
    for (size_t first = 0; first < count; first += LANES) {
        __m512i which = _mm512_add_epi8(lane_numbers(), _mm512_set1_epi8((char)first));
        __m512i start = _mm512_permutexvar_epi8(which, starts);
        __m512i end = _mm512_permutexvar_epi8(which, ends);
        _mm256_storeu_si256((__m256i *)(offsets + first),
                            _mm512_cvtepi64_epi32(_mm512_add_epi64(lowest_bytes(start), offset)));
        _mm512_storeu_si512(values + first,
                            _mm512_mask_blend_epi64((__mmask8)(names >> first),
                                                    read_short_numbers(text, start, end),
                                                    lowest_bytes(_mm512_sub_epi8(end, start))));
    }

    uint64_t long_ones =
        _mm512_cmpgt_epi8_mask(_mm512_sub_epi8(ends, starts), _mm512_set1_epi8(SHORT_NUMBER));
    if (_bzhi_u64(long_ones & ~names, (unsigned)count))
        write_values(window, layout, values);
}

AVX512 static LineScan scan_by_avx512(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, test_range, write_by_eights);
}

const VectorScanner avx512_scanner = {"avx512", scan_by_avx512};

#endif
