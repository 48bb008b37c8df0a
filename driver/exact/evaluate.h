/* Evaluation of postfix nodes in exact values, as driver/eval/evaluate.c does it in doubles. */
#pragma once

#include "driver/eval/calculator.h"
#include "driver/exact/value.h"
#include "lexer/base/list.h"

/* What a value was computed from. Of several, the last in this list counts. */
typedef enum {
    FROM_WHOLE_NUMBERS,
    FROM_MEASUREMENTS, /* whole, but written with a point, as 6.022e23 is */
    FROM_FRACTIONS,    /* some literal was not whole, or was a constant such as pi */
    FROM_FAILURE,      /* whole numbers, whose exact evaluation failed where the doubles went on */
} Provenance;

typedef struct {
    Value value;
    Provenance provenance;
} TrueValue;

/* The values behind a calculator's names, for those that say they have one, and a stack. All
 * `count` items of the lists are initialised, and stay so when not in use to keep their memory. */
typedef struct {
    LIST(TrueValue) variables; /* by the index of their bindings */
    TrueValue answer;
    LIST(Value) stack;
    uint32_t *origins; /* as in Evaluator */
    size_t top, origin_capacity;
} Store;

void store_init(Store *store);
void store_free(Store *store);
/* Where the binding with that index has its true value. */
TrueValue *true_variable(Store *store, size_t index);
/* Moves a value to where the statement's variable, or `ans`, has its true value. */
void store_result(Store *store, const Calculator *calculator, StatementKind kind, Value *value,
                  Provenance provenance);

/* One evaluation. */
typedef struct {
    Store *store;
    Calculator *calculator;
    Effort effort;
    bool is_audit;          /* refuses a name whose true value is not known */
    bool refuses_fractions; /* stops as soon as `provenance` is FROM_FRACTIONS */
    bool guesses_names;     /* takes a computed double for the simple fraction that it nearly is */
    size_t call_limit;      /* of user functions; 0 for none */

    size_t calls;
    Provenance provenance;
    bool met_fraction; /* even on the way, as in 1/3 */
    bool guessed_name;
    ExactStatus status; /* of the operation that failed, if one did */
    Error error;        /* not located */
} ExactRun;

/* The result, which lasts until the next run; NULL after an error. */
Value *evaluate_exactly(ExactRun *run, const Expression *expression);

/* Words the error for a status other than EXACT_OK, and returns false. */
bool refuse_status(ExactStatus status, const Tokens *tokens, size_t token, Error *error);
