#include "parsers/lr/generate/comb.h"

#include <stdlib.h>

#include "lexer/base/interner.h"

/* A row is tried this many words back from the end at most, so that packing takes linear time. */
enum { MOST_WORDS_TRIED = 512 };

typedef struct {
    Bits *filled, *taken; /* the cells, and the bases */
    size_t end;           /* no cell from here on is filled, and no base taken */
} Packer;

/* The 64 bits from any position. */
static Bits bits_from(const Bits *set, size_t first) {
    size_t word = first / 64, shift = first % 64;
    return shift ? set[word] >> shift | set[word + 1] << (64 - shift) : set[word];
}

/* Tries 64 bases at once. */
static int first_fit(const Packer *packer, const Arcs *row) {
    size_t last = packer->end / 64;
    for (size_t word = last > MOST_WORDS_TRIED ? last - MOST_WORDS_TRIED : 0;; word++) {
        Bits fits = ~packer->taken[word];
        for (size_t i = 0; fits && i < row->count; i++)
            fits &= ~bits_from(packer->filled, word * 64 + (size_t)row->items[i].from);
        if (fits)
            return (int)word * 64 + __builtin_ctzll(fits);
    }
}

static int place(Packer *packer, const Arcs *row) {
    int base = first_fit(packer, row), last = base;
    bits_add(packer->taken, base);
    for (size_t i = 0; i < row->count; i++)
        bits_add(packer->filled, last = base + row->items[i].from);
    packer->end = (size_t)last >= packer->end ? (size_t)last + 1 : packer->end;
    return base;
}

/* Fullest first: the sparse ones then fill the gaps. */
static Digraph rows_by_gaps(const Arcs *rows, size_t count, int width) {
    Arcs arcs = {0};
    for (size_t row = 0; row < count; row++)
        LIST_PUSH(arcs, (Arc){width - (int)rows[row].count, (int)row});
    return digraph_new(width + 1, &arcs);
}

static int *choose_bases(const Arcs *rows, size_t count, int width) {
    size_t words = bits_width((count + 2) * ((size_t)width + 1)) + 2;
    Packer packer = {allocate(words, sizeof(Bits)), allocate(words, sizeof(Bits)), 0};
    Digraph order = rows_by_gaps(rows, count, width);
    Interner distinct = {0};
    int *bases = allocate(count, sizeof *bases), *base_of_key = filled_ints(count, -1);
    for (size_t i = 0; i < count; i++) {
        const Arcs *row = &rows[order.targets[i]];
        int key = intern(&distinct, row->count ? (void *)row->items : "", row->count * sizeof(Arc));
        if (base_of_key[key] < 0)
            base_of_key[key] = place(&packer, row);
        bases[order.targets[i]] = base_of_key[key];
    }
    free(base_of_key);
    interner_free(&distinct);
    digraph_free(&order);
    free(packer.filled);
    free(packer.taken);
    return bases;
}

Comb comb_new(const Arcs *rows, size_t count, int width) {
    Comb comb = {.bases = choose_bases(rows, count, width)};
    for (size_t row = 0; row < count; row++)
        if (comb.size < (size_t)comb.bases[row] + (size_t)width)
            comb.size = (size_t)comb.bases[row] + (size_t)width;
    comb.cells = allocate(comb.size, sizeof(int));
    comb.columns = filled_ints(comb.size, width);
    for (size_t row = 0; row < count; row++) {
        for (size_t i = 0; i < rows[row].count; i++) {
            Arc cell = rows[row].items[i];
            comb.cells[comb.bases[row] + cell.from] = cell.to;
            comb.columns[comb.bases[row] + cell.from] = cell.from;
        }
    }
    return comb;
}

void comb_free(Comb *comb) {
    free(comb->bases);
    free(comb->cells);
    free(comb->columns);
}
