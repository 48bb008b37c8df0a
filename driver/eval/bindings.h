/* The user's names: a hash table over an array in order of first definition. */
#pragma once

#include "lexer/base/list.h"
#include "lexer/token.h"

typedef struct Function Function;

/* A function written in C by the host: the program that embeds the library. */
typedef struct {
    double (*call)(void *data, const double *arguments, size_t count);
    void *data;
    size_t fewest, most; /* arguments */
    bool pure;
    bool is_harmless; /* on any arguments, so it may be called for a branch that is not chosen */
} HostFunction;

typedef enum { BINDING_VARIABLE, BINDING_FUNCTION, BINDING_HOST_FUNCTION } BindingKind;

typedef struct {
    Span name; /* owned, and NUL-terminated too */
    uint32_t hash;
    uint8_t kind;        /* a BindingKind */
    bool has_true_value; /* `value` may be rounded, and driver/exact holds the number itself */
    bool is_computed;    /* `value` is a result, and not a number as someone wrote it */
    union {
        double value;
        Function *function; /* owned: one block from malloc */
        HostFunction *host; /* likewise */
    };
} Binding;

/* All zeros is an empty table. A binding keeps its index, but not its address, as others come. */
typedef struct {
    Binding *items;
    size_t count, capacity;
    uint32_t *slots; /* index + 1, or 0 where empty */
    size_t slot_count;
} Bindings;

Binding *find_binding(const Bindings *bindings, Span name);

/* Makes `name` a variable with the value 0, whatever it was before; the caller may then make it
 * something else. NULL when out of memory, which changes nothing. */
Binding *define_binding(Bindings *bindings, Span name);

void bindings_free(Bindings *bindings);
