/* What a name stands for: a parameter, else one of the user's names, else a built-in. */
#pragma once

#include "driver/eval/builtins.h"
#include "driver/eval/statement.h"

enum { CALL_DEPTH_LIMIT = 1000 };

typedef struct {
    Bindings bindings;
    bool has_answer;         /* whether `ans` has a value yet */
    bool has_true_answer;    /* as a binding's `has_true_value` */
    bool answer_is_computed; /* as its `is_computed` */
    double answer;
} Scope;

typedef struct {
    enum {
        RESOLVED_NOTHING,
        RESOLVED_PARAMETER,
        RESOLVED_BINDING,
        RESOLVED_BUILTIN,
        RESOLVED_ANSWER
    } kind;
    union {
        size_t parameter; /* its position, from 0 */
        const Binding *binding;
        const Builtin *builtin;
    };
} Resolution;

/* A name used as a value, or called with `count` arguments. If it cannot be, these set a name or
 * arity error and give RESOLVED_NOTHING. */
Resolution resolve_value(const Scope *scope, const Expression *expression, size_t token,
                         Error *error);
Resolution resolve_call(const Scope *scope, const Expression *expression, size_t token,
                        size_t count, Error *error);

NameRole role_in_scope(const Scope *scope, Span name);

/* Fails with a limit error if a call from `depth` calls deep would pass CALL_DEPTH_LIMIT. */
bool check_call_depth(size_t depth, size_t token, Error *error);

/* A function's body is not on the current line, so its errors are shown at the call that is, and
 * name the innermost function. Call this at each level that an error leaves. */
bool blame_call(Error *error, const Binding *function, size_t token);
