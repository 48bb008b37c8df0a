#include "driver/table/fast/kernels.h"

#include <math.h>

#include "driver/compiler/program.h"
#include "lexer/word.h"

/* Where the quotes are in a text, as a machine that is told of each in turn. */
typedef struct {
    bool is_inside;
    const char *closed; /* just after the last closing quote; another there makes a pair */
} Quoting;

static inline bool quote_counts(Quoting *quoting, const char *text, const char *quote,
                                Delimiters delimiters) {
    if (quoting->is_inside)
        quoting->closed = quote + 1;
    else if (quote != quoting->closed && !opens_cell(text, quote, delimiters))
        return false;
    quoting->is_inside = !quoting->is_inside;
    return true;
}

static void find_cells(CellIndex *index, size_t length, Delimiters delimiters) {
    Quoting quoting = {0};
    size_t count = 0, records = 0, lines = 0;
    for (size_t at = 0; at < length; at++) {
        char byte = index->text[at];
        if (byte == '"')
            quote_counts(&quoting, index->text, index->text + at, delimiters);
        bool ends_line = byte == delimiters.newline;
        index->ends[count] = (int32_t)at;
        count += (ends_line | (byte == delimiters.separator)) & !quoting.is_inside;
        records += ends_line & !quoting.is_inside;
        lines += ends_line;
    }
    *index = (CellIndex){index->text, index->ends, count, records, lines};
}

/* The digits and the power of ten are both exact, so the division's one rounding is the right one.
 */
double read_plain_number(Span cell, char mark) {
    static const double scales[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    bool is_negative = cell.length > 0 && cell.start[0] == '-';
    uint64_t digits = 0;
    size_t point = cell.length;
    for (size_t at = is_negative; at < cell.length; at++) {
        unsigned digit = (unsigned char)cell.start[at] - (unsigned)'0';
        if (digit <= 9)
            digits = digits * 10 + digit;
        else if (mark && cell.start[at] == mark && point == cell.length)
            point = at;
        else
            return NAN;
    }
    size_t count = cell.length - is_negative - (point < cell.length);
    if (count == 0 || count >= COUNT_OF(scales))
        return NAN;
    double size = (double)(int64_t)digits / scales[cell.length - point - (point < cell.length)];
    return is_negative ? -size : size;
}

static void read_numbers(const CellIndex *index, CellColumn column, double *values) {
    for (size_t row = 0; row < column.rows; row++)
        values[row] = read_plain_number(
            cell_at(index, column.firsts[row] + (ptrdiff_t)column.column, column.drops_cr),
            column.mark);
}

const CellKernels portable_cell_kernels = {find_cells, read_numbers};

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,popcnt")))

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

/* read_short_number() on four cells at once, with a sign, and with a check of every character. */
AVX2 static inline __m256d read_four(__m256i words, __m256i lengths, char mark) {
    __m256i zero = _mm256_setzero_si256(), one = _mm256_set1_epi64x(1),
            low = _mm256_set1_epi64x(0xFF);
    __m256i negative = _mm256_cmpeq_epi64(words & low, _mm256_set1_epi64x('-'));
    /* One digit a byte, the last in the top byte. */
    __m256i digits = _mm256_sllv_epi64((words ^ _mm256_set1_epi8('0')) & ~(negative & low),
                                       _mm256_set1_epi64x(64) - _mm256_slli_epi64(lengths, 3));
    __m256i point = _mm256_cmpeq_epi8(digits, _mm256_set1_epi8((char)(mark ^ '0'))) &
                    _mm256_set1_epi8(mark ? -1 : 0);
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
        _mm256_storeu_pd(values + row, read_four(words, lengths, column.mark));
    }
}

const CellKernels *fastest_cell_kernels(void) {
    static const CellKernels avx2 = {find_cells_avx2, read_numbers_avx2};
    return widest_vector_path() >= PATH_AVX2 && __builtin_cpu_supports("bmi")
               ? &avx2
               : &portable_cell_kernels;
}

#else

const CellKernels *fastest_cell_kernels(void) {
    return &portable_cell_kernels;
}

#endif
