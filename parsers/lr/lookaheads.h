/* The three ways to find lookaheads, for table.c. Each fills in the table's `lookaheads`, and the
 * exact ones its `kernel_lookaheads` too, or returns false past the budget. */
#pragma once

#include "parsers/lr/table.h"

/* For LR(0) too. */
bool add_slr_lookaheads(LrTable *table, Budget *budget);
bool add_lalr_lookaheads(LrTable *table, Budget *budget);
/* This one also replaces the table's automaton by the canonical one. */
bool add_canonical_lookaheads(LrTable *table, Budget *budget);

/* How lookaheads flow inside one state: a row for each of the closure's nonterminals, which all its
 * rules share. The first `sets->width` words hold the terminals that arise within the state; the
 * rest has a bit for each kernel item that passes its own lookaheads on. */
BitMatrix closure_flow(const Sets *sets, const Closure *closure, int kernel_count);
/* Fills `set` with the lookaheads of one row, given those of the kernel. */
void apply_flow(const Sets *sets, BitMatrix flow, int row, const Bits *const *kernel, Bits *set);
