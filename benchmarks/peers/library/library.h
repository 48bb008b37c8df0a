/* What the library race needs of each entrant. Every formula is in x, y, z and w. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { VARIABLES = 4 };
extern const char *const variable_names[VARIABLES];

typedef struct {
    double *columns[VARIABLES];
    size_t rows;
    double *results;
} Rows;

typedef struct {
    char **texts;
    size_t count;
} Formulas;

/* An entrant leaves out what it has no way to do. `prepared` is what prepare() gave. */
typedef struct {
    const char *name;
    /* Compiles every formula ahead of the race. NULL, with a reason, if it cannot. */
    void *(*prepare)(Formulas formulas, Rows rows, const char *scratch_folder, const char **reason);
    void (*release)(void *prepared);
    /* Compile, run on the first row, and free: in a context that is kept, or in a new one. */
    void (*once_reused)(void *prepared, size_t formula, Rows rows);
    void (*once_fresh)(void *prepared, size_t formula, Rows rows);
    /* A call for each row, and one for all of them. */
    void (*run)(void *prepared, size_t formula, Rows rows);
    void (*run_batch)(void *prepared, size_t formula, Rows rows);
} LibraryEntrant;

extern const LibraryEntrant bytecode_entrant, native_entrant, emitted_c_entrant;
/* Linked in only if they are installed. */
extern const LibraryEntrant muparser_entrant __attribute__((weak)),
    matheval_entrant __attribute__((weak));

/* Every entrant's loop takes its values this way, so that none is spared the copy. */
static inline void load_row(double values[VARIABLES], const Rows *rows, size_t row) {
    values[0] = rows->columns[0][row];
    values[1] = rows->columns[1][row];
    values[2] = rows->columns[2][row];
    values[3] = rows->columns[3][row];
}

Formulas arithmetic_formulas(size_t count);
Formulas function_formulas(size_t count);
/* One a line, up to a tab. */
Formulas read_formulas(const char *path);
void formulas_free(Formulas formulas);

#ifdef __cplusplus
}
#endif
