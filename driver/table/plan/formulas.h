/* The formulas as the user wrote them, cut into statements and checked for syntax.
 *
 * The language has no `[Unit Price]`, so each such piece is first masked by a stand-in: one rare
 * letter, which is a name like any other. Whatever is shown to the user is unmasked again. */
#pragma once

#include "driver/io/diagnostic.h"
#include "driver/table/read/dialect.h"
#include "driver/table/values/evaluation.h"

typedef enum { FROM_SCRIPT, FROM_OPERAND, FROM_WHERE } Origin;

typedef struct {
    Origin origin;
    const char *source;
    size_t line_number;
    char *line;     /* masked */
    Span statement; /* within it */
} WrittenFormula;

typedef struct {
    const Evaluation *evaluation;
    Calculator *calculator; /* that one's */
    LIST(WrittenFormula) written;
    Strings masked;   /* what each stand-in stands for */
    Strings assigned; /* the names that formulas have defined so far */
    Clues *clues;     /* gets the names that may be those of columns */
    bool has_failed;
} Formulas;

/* Adds the statements of a text whose first line has that number, and reports their faults. */
void add_formulas(Formulas *formulas, Origin origin, const char *source, size_t line,
                  const char *text);
void written_formulas_free(Formulas *formulas);

/* Of a text that starts with `[`; 0 if that is not closed. Brackets nest, as in `[Mass [kg]]`. */
size_t bracketed_length(const char *text);

/* The caller frees both results. */
char *new_stand_in(Formulas *formulas, Span masked_text);
char *unmask(const Formulas *formulas, Span masked_text);

/* The place of a byte of the formula's line. The caller frees its text. */
Place place_in_formula(const Formulas *formulas, const WrittenFormula *formula, const char *at);
/* Unmasks the message. An error also sets `has_failed`. */
void report_at(Formulas *formulas, Place place, Severity severity, const char *message);
