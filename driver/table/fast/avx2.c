/* The kernels with AVX2, and the choice between them and the portable ones. */
#include <math.h>

#include "driver/compiler/program.h"
#include "driver/table/fast/kernels.h"
#include "lexer/powers.h"
#include "lexer/word.h"

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))

/* A bit for each of 64 bytes that is `byte`. */
AVX2 static inline uint64_t places_of(const char *text, char byte) {
    __m256i wanted = _mm256_set1_epi8(byte);
    __m256i low = _mm256_cmpeq_epi8(_mm256_loadu_si256((const __m256i *)text), wanted);
    __m256i high = _mm256_cmpeq_epi8(_mm256_loadu_si256((const __m256i *)text + 1), wanted);
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << 32;
}

AVX2 static void find_cells_avx2(CellIndex *index, size_t length, Delimiters delimiters) {
    const char *text = index->text;
    int32_t *next = index->ends;
    size_t records = 0, lines = 0;
    Quoting quoting = {0};
    for (size_t at = 0; at < length; at += 64) {
        uint64_t real = length - at < 64 ? ((uint64_t)1 << (length - at)) - 1 : UINT64_MAX;
        uint64_t newlines = places_of(text + at, delimiters.newline) & real;
        uint64_t quoted = quoting.is_inside ? UINT64_MAX : 0;
        for (uint64_t quotes = places_of(text + at, '"') & real; quotes; quotes &= quotes - 1)
            if (quote_counts(&quoting, text, text + at + _tzcnt_u64(quotes), delimiters))
                quoted ^= -(quotes & -quotes);
        uint64_t ends = (newlines | (places_of(text + at, delimiters.separator) & real)) & ~quoted;
        lines += (size_t)_mm_popcnt_u64(newlines);
        records += (size_t)_mm_popcnt_u64(newlines & ends);
        /* Eight at a time, wanted or not: their number is too hard for the processor to guess. */
        int32_t *place = next;
        next += _mm_popcnt_u64(ends);
        do {
#pragma GCC unroll 8
            for (int i = 0; i < 8; i++, ends &= ends - 1)
                *place++ = (int32_t)(at + _tzcnt_u64(ends));
        } while (ends);
    }
    *index = (CellIndex){text, index->ends, (size_t)(next - index->ends), records, lines};
}

/* read_plain_number() on four cells at once, each of up to 8 bytes. */
AVX2 static inline __m256d read_four(__m256i words, __m256i lengths, char decimal_sign) {
    __m256i zero = _mm256_setzero_si256(), one = _mm256_set1_epi64x(1),
            low = _mm256_set1_epi64x(0xFF);
    __m256i negative = _mm256_cmpeq_epi64(words & low, _mm256_set1_epi64x('-'));
    /* One digit a byte, the last in the top byte. */
    __m256i digits = _mm256_sllv_epi64((words ^ _mm256_set1_epi8('0')) & ~(negative & low),
                                       _mm256_set1_epi64x(64) - _mm256_slli_epi64(lengths, 3));
    __m256i point = _mm256_cmpeq_epi8(digits, _mm256_set1_epi8((char)(decimal_sign ^ '0'))) &
                    _mm256_set1_epi8(decimal_sign ? -1 : 0);
    __m256i bit = point & _mm256_set1_epi8(1), has_point = ~_mm256_cmpeq_epi64(bit, zero);
    __m256i before = (bit - one) & has_point, after = ~(before | point);
    __m256i faults = (_mm256_subs_epu8(digits, _mm256_set1_epi8(9)) & ~point) | (bit & before) |
                     _mm256_cmpgt_epi64(one, lengths + negative + has_point) |
                     _mm256_cmpgt_epi64(lengths, _mm256_set1_epi64x(8));
    /* Close the gap, and join neighbours: into 2 digits, then 4, then 8. */
    digits = _mm256_slli_epi64(digits & before, 8) | (digits & after);
    digits = _mm256_madd_epi16(_mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10)),
                               _mm256_set1_epi32(1 << 16 | 100));
    digits = _mm256_mul_epu32(digits, _mm256_set1_epi64x(10000)) + _mm256_srli_epi64(digits, 32);
    __m256d offset = _mm256_set1_pd(0x1p52), whole = (__m256d)(digits | (__m256i)offset) - offset;
    __m256i places = _mm256_sad_epu8(after & has_point & _mm256_set1_epi8(1), zero);
    __m256 scales = _mm256_permutevar8x32_ps(
        _mm256_setr_ps(1e0F, 1e1F, 1e2F, 1e3F, 1e4F, 1e5F, 1e6F, 1e7F),
        _mm256_permutevar8x32_epi32(places, _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0)));
    __m256d sizes = whole / _mm256_cvtps_pd(_mm256_castps256_ps128(scales));
    return (__m256d)((__m256i)sizes | _mm256_slli_epi64(negative, 63) |
                     ~_mm256_cmpeq_epi64(faults, zero));
}

AVX2 static inline __m256i load_four(const void *a, const void *b, const void *c, const void *d) {
    return _mm256_setr_m128i(_mm_unpacklo_epi64(_mm_loadl_epi64(a), _mm_loadl_epi64(b)),
                             _mm_unpacklo_epi64(_mm_loadl_epi64(c), _mm_loadl_epi64(d)));
}

AVX2 static void read_numbers_avx2(const CellIndex *index, CellColumn column, double *values) {
    const int32_t *ends = index->ends + column.column - 1;
    const char *text = index->text + 1;
    for (size_t row = 0; row < column.rows; row += 4) {
        const int32_t *firsts = column.firsts + row;
        const int32_t *a = ends + firsts[0], *b = ends + firsts[1], *c = ends + firsts[2],
                      *d = ends + firsts[3];
        /* Each has the end of the cell before in its low half, and its own end in the high. */
        __m256i bounds = load_four(a, b, c, d);
        __m256i lengths =
            _mm256_srli_epi64(_mm256_sub_epi32(bounds, _mm256_slli_epi64(bounds, 32)), 32) - 1;
        __m256i words = load_four(text + *a, text + *b, text + *c, text + *d);
        if (column.drops_cr)
            lengths += _mm256_cmpeq_epi64(
                _mm256_srlv_epi64(words, _mm256_slli_epi64(lengths - 1, 3)) & 0xFF,
                _mm256_set1_epi64x('\r'));
        _mm256_storeu_pd(values + row, read_four(words, lengths, column.decimal_sign));
    }
}

/* shortest_decimal() for a size from 1e-5 to 1e15. There the power of ten is a power of five that
 * fits a word, and a shift, so one product is exact. Nor can a multiple of ten lie on the very end
 * of the interval, whose width is that odd power of five. Returns the digits, 17 with any zeros. */
AVX2 static inline uint64_t usual_digits(uint64_t bits, int *point) {
    int exponent = (int)(bits >> 52 & 0x7FF) - 1075, places = -(exponent * 1262611 >> 22);
    int shift = -exponent - places;
    uint64_t fives = power_of_ten(places).high >> (63 + places - power_of_ten_magnitude(places));
    Wide scaled = multiply_wide(_bzhi_u64(bits, 52) | (uint64_t)1 << 52, fives);
    uint64_t units = scaled.high << (64 - shift) | scaled.low >> shift, tens = units / 10 * 10;
    uint64_t past_tens = scaled.low - (tens << shift), half = (uint64_t)1 << (shift - 1);
    uint64_t digits = tens + ((past_tens + half - 1 + (units & 1)) >> shift);
    digits = select_word(2 * past_tens < fives, tens, digits);
    digits = select_word(40 * half - 2 * past_tens < fives, tens + 10, digits);
    bool is_short = digits < 10000000000000000;
    *point = 17 - is_short - places;
    return select_word(is_short, digits * 10, digits);
}

/* Halves a number below 10^16 four times over, as eight_digits() does: a digit a byte. */
AVX2 static inline __m128i sixteen_digits(uint64_t number) {
    __m128i parts =
        _mm_set_epi64x((long long)(number % 100000000), (long long)(number / 100000000));
    __m128i high = _mm_srli_epi64(_mm_mul_epu32(parts, _mm_set1_epi64x(0xD1B71759)), 45);
    parts = high | _mm_slli_epi64(parts - _mm_mul_epu32(high, _mm_set1_epi64x(10000)), 32);
    high = _mm_srli_epi16(_mm_mulhi_epu16(parts, _mm_set1_epi16(5243)), 3);
    parts = high | _mm_slli_epi32(parts - _mm_madd_epi16(high, _mm_set1_epi16(100)), 16);
    high = _mm_mulhi_epu16(parts, _mm_set1_epi16(6554));
    return high | _mm_slli_epi16(parts - _mm_mullo_epi16(high, _mm_set1_epi16(10)), 8);
}

/* For 12.5 it writes 12500000000000000, and then the point and the digits after it again. */
AVX2 static inline size_t lay_out(char *out, uint64_t number, int point) {
    __m128i digits = sixteen_digits(number % 10000000000000000), text = digits | _mm_set1_epi8('0');
    int count =
        32 - __builtin_clz(
                 (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(digits, _mm_setzero_si128())) << 1 | 1);
    int lead = point > 0 ? 0 : 2 - point;
    store_word(out, load_word("0.000000"));
    out[lead] = (char)('0' + number / 10000000000000000);
    _mm_storeu_si128((__m128i *)(out + lead + 1), text);
    if (point <= 0)
        return (size_t)lead + (size_t)count;
    __m128i from = _mm_add_epi8(_mm_setr_epi8(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14),
                                _mm_set1_epi8((char)point));
    out[point] = '.';
    _mm_storeu_si128((__m128i *)(out + point + 1), _mm_shuffle_epi8(text, from));
    return select_word(count > point, (size_t)count + 1, (size_t)point);
}

/* Two short loops let the processor overlap more rows than one long loop would. */
AVX2 static void print_numbers_avx2(const double *values, const uint8_t *skips, size_t rows,
                                    Printed *texts) {
    uint64_t digits[rows];
    int points[rows];
    for (size_t row = 0; row < rows; row++) {
        uint64_t bits;
        memcpy(&bits, &values[row], sizeof bits);
        /* Below a power of two the interval is lopsided, but here each is a short decimal. */
        bool is_usual = !skips[row] && fabs(values[row]) >= 1e-5 && fabs(values[row]) < 1e15;
        digits[row] = is_usual ? usual_digits(bits, &points[row]) : 0;
    }
    for (size_t row = 0; row < rows; row++) {
        bool is_negative = values[row] < 0;
        texts[row].text[0] = '-';
        if (digits[row] != 0)
            texts[row].length = (uint8_t)(is_negative + lay_out(texts[row].text + is_negative,
                                                                digits[row], points[row]));
        else if (!skips[row])
            print_number(values[row], &texts[row]);
    }
}

const CellKernels *fastest_cell_kernels(void) {
    static const CellKernels avx2 = {find_cells_avx2, read_numbers_avx2, print_numbers_avx2};
    return widest_vector_path() >= PATH_AVX2 && __builtin_cpu_supports("bmi2")
               ? &avx2
               : &portable_cell_kernels;
}

#else

const CellKernels *fastest_cell_kernels(void) {
    return &portable_cell_kernels;
}

#endif
