/* Reading what a student typed into a cell. A cell is a set of entries, such as s7 and r1 in
 * "s7/r1". Books spell them in many ways, so "Reduce 1, 7" gives the same two. */
#pragma once

#include "parsers/workbench/methods.h"

/* What the cells of a column hold. */
typedef enum {
    COLUMN_OF_RULES,
    COLUMN_OF_RELATIONS,
    COLUMN_OF_ACTIONS,
    COLUMN_OF_GOTOS
} ColumnKind;

ColumnKind column_of(const Grammar *grammar, Method method, Symbol symbol);

/* In our own spelling. */
Interner read_entries(const char *typed, ColumnKind column);
bool has_entry(const Interner *entries, const char *prefix, int number);

/* How to spell an entry, if that is what is wrong with `typed`; or NULL. */
const char *spelling_help(const char *typed, ColumnKind column, const Interner *wanted);
