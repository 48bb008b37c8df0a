/* The public functions that evaluate text, and that set and read a context's names. */
#include <stdlib.h>
#include <string.h>

#include "driver/library/context.h"
#include "parsers/statement/script.h"

_Static_assert(EXPRLAB_MAX_ARGUMENTS == HOST_ARGUMENT_LIMIT, "the header states the real limit");

/* Runs the statement just read, and updates `*value` if it has one. */
static bool run_statement(Calculator *calculator, double *value) {
    Outcome outcome = calculator_run(calculator);
    if (outcome == OUTCOME_VALUE) {
        *value = calculator_answer(calculator);
    } else if (outcome == OUTCOME_DEFINED) {
        const Binding *defined = find_binding(&calculator->evaluator.scope.bindings,
                                              token_name(&calculator->reader.tokens, 0));
        if (defined->kind == BINDING_VARIABLE)
            *value = defined->value;
    }
    return outcome != OUTCOME_ERROR;
}

exprlab_status exprlab_eval(exprlab *lab, const char *text, double *result) {
    double value = NAN;
    if (result)
        *result = NAN;
    if (!may_enter(lab, text, "the text must not be NULL"))
        return EXPRLAB_ERROR_USAGE;
    Calculator *calculator = &lab->calculator;
    Script script = formula_script(&calculator->reader, &(TextLines){.rest = {text, strlen(text)}});
    ReadStatus status;
    lab->busy = true;
    do
        status = script_next(&script, &calculator->error);
    while (status == READ_STATEMENT && run_statement(calculator, &value));
    lab->busy = false;
    if (status != READ_DONE)
        return report(lab, &calculator->error, script_error_line(&script, &calculator->error));
    if (result)
        *result = value;
    return succeed(lab);
}

/* A new or emptied binding. NULL once an error has been reported. */
static Binding *define(exprlab *lab, const char *text) {
    Error error;
    Span name;
    if (!read_name(&lab->name, text, &name, &error)) {
        report(lab, &error, 0);
        return NULL;
    }
    Binding *binding = define_binding(&lab->calculator.evaluator.scope.bindings, name);
    if (!binding)
        report_no_memory(lab);
    return binding;
}

exprlab_status exprlab_set_variable(exprlab *lab, const char *name, double value) {
    if (!may_enter(lab, name, "the name must not be NULL"))
        return EXPRLAB_ERROR_USAGE;
    Binding *binding = define(lab, name);
    if (!binding)
        return lab->last_error.kind;
    binding->value = value;
    return succeed(lab);
}

/* Resolves the name as an expression of one token, for the same lookup and messages. */
static bool value_of_name(const Scope *scope, Span name, double *value, Error *error) {
    Tokens tokens = {.text = name.start,
                     .kinds = (uint8_t[]){TOKEN_NAME, TOKEN_END},
                     .offsets = (uint32_t[]){0, (uint32_t)name.length},
                     .values = (TokenValue[2]){{.name_length = name.length}},
                     .count = 1};
    Resolution resolved = resolve_value(scope, &(Expression){.tokens = &tokens}, 0, error);
    switch (resolved.kind) {
    case RESOLVED_BINDING: *value = resolved.binding->value; return true;
    case RESOLVED_BUILTIN: *value = resolved.builtin->constant; return true;
    case RESOLVED_ANSWER: *value = scope->answer; return true;
    default: return false;
    }
}

exprlab_status exprlab_get_variable(exprlab *lab, const char *name, double *value) {
    if (!lab || !name || !value)
        return refuse(lab, "the name and the place for the value must not be NULL");
    Error error;
    Span folded;
    *value = NAN;
    if (!read_name(&lab->name, name, &folded, &error) ||
        !value_of_name(&lab->calculator.evaluator.scope, folded, value, &error))
        return report(lab, &error, 0);
    return succeed(lab);
}

exprlab_status exprlab_set_function(exprlab *lab, const char *name, exprlab_function *function,
                                    void *data, size_t fewest, size_t most, exprlab_purity purity) {
    if (!may_enter(lab, name && function, "the name and the function must not be NULL"))
        return EXPRLAB_ERROR_USAGE;
    if (fewest > most || most > EXPRLAB_MAX_ARGUMENTS)
        return refuse(lab, "the counts must satisfy fewest <= most <= EXPRLAB_MAX_ARGUMENTS");
    HostFunction *host = malloc(sizeof *host);
    if (!host)
        return report_no_memory(lab);
    Binding *binding = define(lab, name);
    if (!binding) {
        free(host);
        return lab->last_error.kind;
    }
    *host = (HostFunction){function, data, fewest, most, purity == EXPRLAB_PURE};
    binding->kind = BINDING_HOST_FUNCTION;
    binding->host = host;
    return succeed(lab);
}
