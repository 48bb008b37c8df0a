/* What to do for each row, once the headings are known. Every value of a row has a slot: first the
 * cells, then one for each step. Under --summary, with the headings `item,price,qty`,
 *
 *     mean = sum(price*qty) / sum(qty)
 *
 * becomes three steps, each a plain expression over stand-ins (formulas.h), here A to E:
 *
 *     slot 3    for each row      A*B, tallied by sum    A is slot 1, B slot 2
 *     slot 4    for each row      C, tallied by sum      C is slot 2
 *     slot 5    for each group    D / E                  D is slot 3, E slot 4
 *
 * For a group, the slot of a tally holds its result. steps.c makes the steps, names.c finds what
 * a name means, and plan.c puts the steps in order and chooses what is written. */
#pragma once

#include "driver/compiler/compiler.h"
#include "driver/table/plan/formulas.h"
#include "driver/table/values/tally.h"

#define NO_SLOT SIZE_MAX

typedef enum { PER_ROW, PER_GROUP } Level;

typedef enum {
    STEP_FORMULA,
    STEP_FILTER,   /* --where */
    STEP_PREVIOUS, /* prev(); its code is the START */
    STEP_TALLY,
} StepKind;

typedef struct {
    char *name; /* in the step's code, or in a function that it calls */
    size_t slot;
} StepInput;

typedef struct {
    StepKind kind;
    Level level;
    char *code;
    LIST(StepInput) inputs;
    Program *program; /* checked; NULL for what cannot be compiled, as recursion */
    Aggregate aggregate;
    size_t subject;    /* the slot that prev() remembers, or the cell that count() counts */
    char *remembered;  /* the name of the former */
    char *title;       /* for messages */
    Place place;       /* where its code starts */
    bool is_in_where;  /* for prev() */
    bool is_shown;     /* its text is needed, and not only its value */
    NumberStyle style; /* of that text */
} Step;

typedef struct {
    char *heading;
    size_t slot; /* for a column of the input that a formula replaces, the formula's */
    Level level;
    bool is_used;
    bool is_hidden; /* its heading means something else: the column or constant that it repeats */
} NamedColumn;

typedef LIST(size_t) Slots;

typedef struct {
    bool is_summary;
    const Strings *keep; /* NULL for all */
    const Strings *by;
} Selection;

typedef struct {
    Formulas *formulas;
    Selection selection;
    size_t width;              /* of the input */
    LIST(NamedColumn) columns; /* the input's first */
    LIST(Step) steps;
    Slots order[2]; /* of each level's steps: a filter comes as early as it can */
    Slots tallies;
    Slots written;    /* not slots, but positions among `columns` */
    size_t key_count; /* the first so many of those are the columns of --by */
    bool *is_numeric; /* for each cell, whether some step reads it */
    bool has_filter;
    bool is_chained; /* a row needs the row before */
} Plan;

/* After an error, which is reported, `formulas->has_failed` is set. */
Plan make_plan(Formulas *formulas, const Strings *headings, Selection selection);
void plan_free(Plan *plan);

static inline size_t slot_count(const Plan *plan) {
    return plan->width + plan->steps.count;
}

static inline Step *step_at(const Plan *plan, size_t slot) {
    return &plan->steps.items[slot - plan->width];
}

static inline size_t written_slot(const Plan *plan, size_t position) {
    return plan->columns.items[plan->written.items[position]].slot;
}

bool is_read_per_group(const Plan *plan, size_t slot);
/* The place in the formula of a located error in a step's code. */
Place place_in_step(const Plan *plan, const Step *step, const Error *error);

/* steps.c */
void add_steps(Plan *plan);
void steps_free(Plan *plan);

/* names.c */
typedef struct {
    NamedColumn *column; /* NULL if none fits; it lasts until the next one is added */
    HeadingFit fit;
    Error complaint; /* of ERROR_NONE, unless the name will not do */
} Found;

/* Among the columns of that level. The input's are PER_ROW. */
Found find_column(Plan *plan, const char *name, Level level);
/* The same, for an option; exits if there is none. */
NamedColumn *column_for_option(Plan *plan, const char *option, const char *name);
/* Adds what the columns are called, or which one was meant. */
void suggest_columns(const Plan *plan, const char *name, Error *error);
