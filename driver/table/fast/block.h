/* The fast path: a chunk in blocks of rows, each column of which is read, computed by a compiled
 * program, and written or tallied in a loop of its own. It takes only the rows that give no
 * message. Any other leaves a hole in the output, for the plain path to fill. */
#pragma once

#include "driver/table/fast/kernels.h"
#include "driver/table/rows/groups.h"
#include "driver/table/write/writer.h"

enum { BLOCK_ROWS = 512, RECENT_BITS = 12 };

typedef enum { ROW_KEPT = 0, ROW_DROPPED, ROW_LEFT } RowState;

typedef struct {
    double values[BLOCK_ROWS + 4];
    bool is_missing[BLOCK_ROWS], has_gaps;
    NumberStyle style;
    Printed printed[]; /* for a step that is shown */
} Lane;

/* Slots that are written side by side: several cells, or one result. */
typedef struct {
    size_t first, last;
} Piece;

typedef struct {
    uint64_t low, high; /* the bytes of its key */
    size_t place;
} RecentGroup;

typedef struct {
    size_t written; /* how much of the output comes before it */
    size_t record;  /* where in the chunk its record starts */
} Hole;

/* Set the first five members, and leave the rest zero. */
typedef struct {
    const Plan *plan;
    const Writer *writer;
    Auditor auditor;      /* a copy, for its style and its limits */
    Quantity *remembered; /* the plain path's, for prev() */
    Groups *groups;

    Text out;
    LIST(Hole) holes;

    CellIndex index;
    LIST(int32_t) ends;
    uint64_t position; /* of the chunk in the input */
    bool is_regular;   /* every record of it has as many cells as the header */
    size_t next_cell, rows;
    int32_t firsts[BLOCK_ROWS + 4]; /* each row's first cell, if it has as many as it should */
    int32_t starts[BLOCK_ROWS];     /* where its record starts */
    uint8_t states[BLOCK_ROWS];
    Lane **lanes; /* for each slot that is a number */
    const double **inputs;
    double *row_inputs;
    OutputCell *output;
    Piece *pieces;
    size_t piece_count;
    RecentGroup recent[1 << RECENT_BITS];
    Text scratch, literal, key;
} Block;

/* 0 if only the plain path can run the plan. */
size_t useful_threads(const Plan *plan, size_t wanted);

void start_blocks(Block *block, Span chunk, uint64_t position);
/* Adds a block's rows to `out` and `holes`. False if the chunk has no more. */
bool run_block(Block *block);
void block_free(Block *block);

/* What a cell says, until the next call. */
Span text_in_block(Block *block, size_t row, size_t column);

/* finish.c */
void write_block(Block *block);
void tally_block(Block *block);
