#include "driver/eval/resolve.h"

#include <string.h>

#include "driver/eval/typo.h"

/* Bounds the cost of each error in a script with a great many names. */
enum { NEWEST_NAMES_SUGGESTED = 200 };

static const Span answer_name = {"ans", 3};

static inline Resolution look_up_name(const Scope *scope, Span name) {
    const Binding *binding = find_binding(&scope->bindings, name);
    if (binding)
        return (Resolution){RESOLVED_BINDING, .binding = binding};
    const Builtin *builtin = find_builtin(name);
    if (builtin)
        return (Resolution){RESOLVED_BUILTIN, .builtin = builtin};
    bool is_answer = spans_equal(name, answer_name);
    return (Resolution){.kind = is_answer ? RESOLVED_ANSWER : RESOLVED_NOTHING};
}

static Resolution look_up(const Scope *scope, const Expression *expression, size_t token) {
    if (expression->parameter_of && expression->parameter_of[token])
        return (Resolution){RESOLVED_PARAMETER, .parameter = expression->parameter_of[token] - 1};
    return look_up_name(scope, token_name(expression->tokens, token));
}

static bool is_callable(Resolution resolved) {
    return (resolved.kind == RESOLVED_BINDING && resolved.binding->kind != BINDING_VARIABLE) ||
           (resolved.kind == RESOLVED_BUILTIN && !is_constant(resolved.builtin));
}

NameRole role_in_scope(const Scope *scope, Span name) {
    Resolution resolved = look_up_name(scope, name);
    if (resolved.kind == RESOLVED_NOTHING)
        return NAME_IS_UNKNOWN;
    return is_callable(resolved) ? NAME_IS_FUNCTION : NAME_IS_VALUE;
}

static void suggest_name(const Scope *scope, const Expression *expression, Span name, bool called,
                         Error *error) {
    Typo typo = {.typed = name};
    for (size_t i = 2; expression->parameter_of && !called && expression->parameter_of[i]; i += 2)
        typo_offer(&typo, token_name(expression->tokens, i));
    const Bindings *bindings = &scope->bindings;
    for (size_t age = 1; age <= bindings->count && age <= NEWEST_NAMES_SUGGESTED; age++) {
        const Binding *binding = &bindings->items[bindings->count - age];
        if (called == (binding->kind != BINDING_VARIABLE))
            typo_offer(&typo, binding->name);
    }
    if (called && !typo.differs_in_case && advise_on_foreign_function(name, error))
        return;
    typo_offer_builtins(&typo, called);
    if (!called && scope->has_answer && (*name.start | 0x20) == 'a')
        typo_offer(&typo, answer_name);
    suggest_for_typo(&typo, error);
}

/* `x(3)` is likely a product. `pi()`, `x(1, 2)` and bc's `e(1)` are not. */
static void explain_call_of_value(const Expression *expression, size_t token, size_t count,
                                  Resolution resolved, Error *error) {
    Span name = token_name(expression->tokens, token);
    Excerpt shown = excerpt(name);
    const Builtin *builtin = find_builtin(name);
    TokenKind before = token > 0 ? expression->tokens->kinds[token - 1] : TOKEN_END;
    set_error(error, ERROR_NAME, token, "'%s' is not a function", shown.text);
    if (builtin && !is_constant(builtin))
        extend_error(error, "; your own '%s' hides the built-in one", shown.text);
    else if (count == 0)
        extend_error(error, "; write it without the ()");
    else if (count == 1 && resolved.kind == RESOLVED_BUILTIN && strcmp(shown.text, "e") == 0)
        extend_error(error, "; write exp(...) for a power of e, or '*' to multiply");
    else if (count == 1 && (before == TOKEN_DIV || before == TOKEN_MOD || before == TOKEN_POW))
        extend_error(error, "; to multiply, write '*', and show the order with parentheses");
    else if (count == 1)
        extend_error(error, "; to multiply, write '*': %s*(...)", shown.text);
}

enum { NOT_CALLED = -1 };

/* `count` is that of the arguments, or NOT_CALLED. */
static Resolution explain_misuse(const Scope *scope, const Expression *expression, size_t token,
                                 ptrdiff_t count, Error *error) {
    Span name = token_name(expression->tokens, token);
    Excerpt shown = excerpt(name);
    Resolution resolved = look_up(scope, expression, token);
    bool called = count != NOT_CALLED;
    if (resolved.kind == RESOLVED_NOTHING) {
        set_error(error, ERROR_NAME, token, "unknown %s '%s'", called ? "function" : "name",
                  shown.text);
        suggest_name(scope, expression, name, called, error);
    } else if (called) {
        explain_call_of_value(expression, token, (size_t)count, resolved, error);
    } else if (resolved.kind == RESOLVED_ANSWER) {
        set_error(error, ERROR_NAME, token, "'ans' is the last result, and there is none yet");
    } else {
        set_error(error, ERROR_NAME, token, "'%s' is a function; write %s(...) to call it",
                  shown.text, shown.text);
    }
    return (Resolution){.kind = RESOLVED_NOTHING};
}

Resolution resolve_value(const Scope *scope, const Expression *expression, size_t token,
                         Error *error) {
    Resolution resolved = look_up(scope, expression, token);
    if (resolved.kind == RESOLVED_NOTHING || is_callable(resolved) ||
        (resolved.kind == RESOLVED_ANSWER && !scope->has_answer))
        return explain_misuse(scope, expression, token, NOT_CALLED, error);
    return resolved;
}

typedef struct {
    size_t fewest, most;
} Arity;

static Arity arity_of(Resolution resolved) {
    if (resolved.kind == RESOLVED_BUILTIN)
        return (Arity){(size_t)resolved.builtin->fewest, (size_t)resolved.builtin->most};
    const Binding *binding = resolved.binding;
    if (binding->kind == BINDING_HOST_FUNCTION)
        return (Arity){binding->host->fewest, binding->host->most};
    return (Arity){binding->function->parameter_count, binding->function->parameter_count};
}

static void explain_arity(Span name, Arity arity, size_t count, size_t token, Error *error) {
    set_error(error, ERROR_ARITY, token, "'%s' takes %zu", excerpt(name).text, arity.fewest);
    if (arity.most >= ANY_NUMBER)
        extend_error(error, " or more");
    else if (arity.most > arity.fewest)
        extend_error(error, " %s %zu", arity.most == arity.fewest + 1 ? "or" : "to", arity.most);
    extend_error(error, " argument%s, not %zu", arity.most == 1 ? "" : "s", count);
}

Resolution resolve_call(const Scope *scope, const Expression *expression, size_t token,
                        size_t count, Error *error) {
    Resolution resolved = look_up(scope, expression, token);
    if (!is_callable(resolved))
        return explain_misuse(scope, expression, token, (ptrdiff_t)count, error);
    Arity arity = arity_of(resolved);
    if (count >= arity.fewest && count <= arity.most)
        return resolved;
    explain_arity(token_name(expression->tokens, token), arity, count, token, error);
    return (Resolution){.kind = RESOLVED_NOTHING};
}

bool check_call_depth(size_t depth, size_t token, Error *error) {
    return depth < CALL_DEPTH_LIMIT ||
           set_error(error, ERROR_LIMIT, token,
                     "function calls are nested more deeply than the limit of %d",
                     CALL_DEPTH_LIMIT);
}

bool blame_call(Error *error, const Binding *function, size_t token) {
    error->token = token;
    if (error->names_function || error->kind >= ERROR_MEMORY)
        return false;
    Error inner = *error;
    set_error(error, inner.kind, token, "in %s(): %s", excerpt(function->name).text, inner.message);
    error->names_function = true;
    return false;
}
