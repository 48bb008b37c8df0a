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

bool evaluate_text(Calculator *calculator, const char *text, Warnings *warnings, double *value,
                   size_t *line) {
    Script script = formula_script(&calculator->reader, &(TextLines){.rest = {text, strlen(text)}});
    Error *error = &calculator->error;
    ReadStatus status;
    *value = NAN;
    while ((status = script_next(&script, error)) == READ_STATEMENT) {
        if (warnings && !gather_warnings(warnings, &calculator->reader, &script)) {
            set_memory_error(error);
            locate_error(&calculator->reader, error);
            break;
        }
        if (!run_statement(calculator, value))
            break;
    }
    if (status == READ_DONE)
        return true;
    *value = NAN;
    *line = script_error_line(&script, error);
    return false;
}

/* Words and locates the error, if the parsed statement is more than the mode allows. */
static bool is_sole_expression(Reader *reader, bool is_first, Error *error) {
    size_t root = node_token(reader->nodes[reader->node_count - 1]);
    if (reader->tokens.kinds[root] == TOKEN_ASSIGN)
        set_error(error, ERROR_SYNTAX, root, "nothing can be defined here; write == to compare");
    else if (!is_first)
        set_error(error, ERROR_SYNTAX, 0,
                  "only one expression is allowed here, and this starts a second");
    else
        return true;
    locate_error(reader, error);
    return false;
}

/* The whole text is read before any of it runs, so a refused one calls no function. */
bool check_expression_only(exprlab *lab, const char *text) {
    Reader *reader = &lab->calculator.reader;
    Error *error = &lab->calculator.error;
    Script script = formula_script(reader, &(TextLines){.rest = {text, strlen(text)}});
    size_t count = 0;
    ReadStatus status;
    while ((status = script_next(&script, error)) == READ_STATEMENT &&
           is_sole_expression(reader, count == 0, error))
        count++;
    if (status != READ_DONE)
        report(lab, error, script_error_line(&script, error));
    else if (count == 0)
        report(lab,
               &(Error){.kind = ERROR_SYNTAX, .column = 1, .message = "expected an expression"}, 1);
    return status == READ_DONE && count == 1;
}

exprlab_status exprlab_eval(exprlab *lab, const char *text, double *result) {
    if (result)
        *result = NAN;
    if (!may_enter(lab, text, "the text must not be NULL"))
        return EXPRLAB_ERROR_USAGE;
    if (!admit_text(lab, text))
        return lab->last_error.kind;
    Scope *scope = &lab->calculator.evaluator.scope, before = *scope;
    double value;
    size_t line;
    lab->busy = true;
    bool evaluated = evaluate_text(&lab->calculator, text, &lab->warnings, &value, &line);
    lab->busy = false;
    if (lab->expression_only) /* one user's result must not be the next one's `ans` */
        *scope = before;
    if (result)
        *result = value;
    return evaluated ? succeed(lab) : report(lab, &lab->calculator.error, line);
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
    *host = (HostFunction){function, data, fewest, most, purity == EXPRLAB_PURE, false};
    binding->kind = BINDING_HOST_FUNCTION;
    binding->host = host;
    return succeed(lab);
}
