/* What a name in a formula stands for: a parameter, else what the formula itself defined, else an
 * input, else whatever it means to the calculator. */
#pragma once

#include "driver/compiler/tac.h"
#include "driver/eval/resolve.h"

/* Which other names become inputs, in the order in which they are met. */
typedef enum {
    ADD_NO_INPUTS,
    ADD_UNKNOWN_NAMES,
    ADD_ALL_VARIABLES, /* the calculator's variables too */
} NewInputs;

typedef struct {
    Scope locals; /* a variable's value here is the number of its Operand */
    Scope inputs; /* a binding's index is its place in a row of values */
    Scope outer;  /* borrowed from the calculator */
    NewInputs new_inputs;
    Bindings *borrowed;   /* if set, gets a copy of each of the calculator's names that is used */
    bool read_true_value; /* one of those has a value that may have been rounded */
    bool has_answer;      /* `ans` is `answer`, an earlier statement of the formula */
    Operand answer;
    uint8_t input_guesses[32]; /* by a name's first character: which input it last was */
} Environment;

/* Forgets the last formula's own names, but not the inputs. */
void environment_start(Environment *environment, const Scope *outer, NewInputs new_inputs);
void environment_free(Environment *environment);

static inline uint8_t *guess_for(Environment *environment, Span name) {
    return &environment->input_guesses[(uint8_t)*name.start % sizeof environment->input_guesses];
}

/* Most names are inputs of one letter, for which a guess that proves right spares the hashing. */
static inline bool guess_input(Environment *environment, Span name, Operand *operand) {
    const Bindings *inputs = &environment->inputs.bindings;
    size_t guess = *guess_for(environment, name);
    if (name.length != 1 || guess >= inputs->count || inputs->items[guess].name.length != 1 ||
        *inputs->items[guess].name.start != *name.start)
        return false;
    *operand = make_operand(SPACE_INPUT, guess);
    return true;
}

/* The operand for a name that is used as a value and is not a parameter. */
bool operand_of_name(Environment *environment, Tac *tac, const Expression *expression, size_t token,
                     Operand *operand, Error *error);

/* Notes that the formula uses a binding, if that is the calculator's. Fails only for memory. */
bool note_use(Environment *environment, const Binding *binding, Error *error);

/* As resolve_call(). */
Resolution function_of_name(const Environment *environment, const Expression *expression,
                            size_t token, size_t count, Error *error);

bool define_local(Environment *environment, Span name, Operand operand, Error *error);
