/* Sets of small numbers as rows of bits. The caller knows a row's width in words. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lexer/base/memory.h"

typedef uint64_t Bits;

static inline size_t bits_width(size_t members) {
    return (members + 63) / 64;
}

static inline bool bits_has(const Bits *set, int member) {
    return set[(unsigned)member / 64] >> ((unsigned)member % 64) & 1;
}

static inline void bits_add(Bits *set, int member) {
    set[(unsigned)member / 64] |= (Bits)1 << ((unsigned)member % 64);
}

static inline void bits_remove(Bits *set, int member) {
    set[(unsigned)member / 64] &= ~((Bits)1 << ((unsigned)member % 64));
}

static inline void bits_unite(Bits *set, const Bits *other, size_t width) {
    for (size_t i = 0; i < width; i++)
        set[i] |= other[i];
}

/* Unites `other` with `seen`, and records in `twice` the members that were there already. */
static inline void bits_overlay(Bits *seen, Bits *twice, const Bits *other, size_t width) {
    for (size_t i = 0; i < width; i++) {
        twice[i] |= seen[i] & other[i];
        seen[i] |= other[i];
    }
}

static inline size_t bits_count(const Bits *set, size_t width) {
    size_t count = 0;
    for (size_t i = 0; i < width; i++)
        count += set[i] ? (size_t)__builtin_popcountll(set[i]) : 0;
    return count;
}

/* The least member that is `from` or more, or -1. */
static inline int bits_next(const Bits *set, size_t width, int from) {
    Bits mask = ~(Bits)0 << ((unsigned)from % 64);
    for (size_t i = (unsigned)from / 64; i < width; i++, mask = ~(Bits)0)
        if (set[i] & mask)
            return (int)(i * 64) + __builtin_ctzll(set[i] & mask);
    return -1;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `member` is a name being declared */
#define FOR_EACH_BIT(member, set, width)                                                           \
    for (int member = bits_next(set, width, 0); member >= 0;                                       \
         member = bits_next(set, width, member + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Many sets of one width. Release it with free(matrix.bits). */
typedef struct {
    Bits *bits;
    size_t width;
} BitMatrix;

static inline size_t matrix_bytes(size_t rows, size_t members) {
    return rows * bits_width(members) * sizeof(Bits);
}

static inline BitMatrix matrix_new(size_t rows, size_t members) {
    return (BitMatrix){allocate(rows * bits_width(members), sizeof(Bits)), bits_width(members)};
}

static inline Bits *matrix_row(BitMatrix matrix, int row) {
    return matrix.bits + (size_t)row * matrix.width;
}
