#include "driver/compiler/compiler.h"

#include <stdlib.h>
#include <string.h>

#include "driver/compiler/liveness.h"
#include "parsers/statement/script.h"

void compiler_free(Compiler *compiler) {
    lowering_free(&compiler->lowering);
    assembler_free(&compiler->assembler);
    free(compiler->name.items);
}

/* Names are so short that calling strcmp() would cost more than comparing them. */
static bool same_name(const char *known, const char *given) {
    if (known[0] != given[0])
        return false;
    size_t at = 1;
    while (known[at] == given[at] && known[at])
        at++;
    return known[at] == given[at];
}

static bool has_inputs(const Bindings *inputs, const char *const names[], size_t count) {
    if (inputs->count != count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!same_name(inputs->items[i].name.start, names[i]))
            return false;
    return true;
}

bool set_inputs(Compiler *compiler, const char *const names[], size_t count, Error *error) {
    Bindings *inputs = compiler_inputs(compiler);
    if (has_inputs(inputs, names, count))
        return true;
    bindings_free(inputs);
    for (size_t i = 0; i < count; i++) {
        Span name;
        if (!read_name(&compiler->name, names[i], &name, error))
            return false;
        if (find_binding(inputs, name))
            return set_error(error, ERROR_NAME, 0, "two inputs are called '%s'",
                             excerpt(name).text);
        if (!define_binding(inputs, name))
            return set_memory_error(error);
    }
    return true;
}

/* Places an error that is about the whole formula at its start. */
static void *blame_formula(Compiler *compiler, Error *error) {
    compiler->error_line = error->column = 1;
    error->offset = error->line = 0;
    return NULL;
}

/* `script` is NULL for a formula of one line. */
static bool lower_statement(Lowering *lowering, const Formula *formula, Script *script,
                            bool *has_result) {
    Reader *reader = &formula->calculator->reader;
    Error *error = &formula->calculator->error;
    Checks *checks = &lowering->checks;
    Environment *environment = &lowering->environment;
    Statement statement;
    if (!classify_statement(reader, &statement, error))
        return false;
    if (formula->warnings && !gather_warnings(formula->warnings, reader, script))
        return set_memory_error(error);
    if (statement.kind == STATEMENT_DEFINITION)
        return define_function(&environment->locals.bindings, reader, &statement, error);
    Operand *result = &lowering->tac.result;
    if (checks->level && *has_result)
        check_value(checks, *result);
    if (!lower(lowering, &statement.expression, result, error))
        return false;
    if (checks->level)
        check_statement(checks, &reader->tokens, *result);
    *has_result = true;
    if (statement.kind == STATEMENT_ASSIGNMENT)
        return define_local(environment, token_name(&reader->tokens, 0), *result, error);
    environment->has_answer = true;
    environment->answer = *result;
    return true;
}

static bool lower_lines(Compiler *compiler, const Formula *formula, bool *has_result) {
    Script script =
        formula_script(&formula->calculator->reader, &(TextLines){.rest = formula->text});
    Error *error = &formula->calculator->error;
    ReadStatus status;
    while ((status = script_next(&script, error)) == READ_STATEMENT)
        if (!lower_statement(&compiler->lowering, formula, &script, has_result)) {
            locate_error(script.reader, error);
            break;
        }
    compiler->error_line = script_error_line(&script, error);
    return status == READ_DONE;
}

/* The same for a single line, which needs no script to look for the lines that continue it. */
static bool lower_line(Compiler *compiler, const Formula *formula, bool *has_result) {
    Reader *reader = &formula->calculator->reader;
    Error *error = &formula->calculator->error;
    compiler->error_line = 1;
    if (!reader_start_line(reader, formula->text.start, formula->text.length, error))
        return false;
    ReadStatus status;
    while ((status = reader_next(reader, error)) == READ_STATEMENT)
        if (!lower_statement(&compiler->lowering, formula, NULL, has_result)) {
            locate_error(reader, error);
            break;
        }
    return status == READ_DONE;
}

static bool is_one_line(Span text) {
    return text.length > 0 && !memchr(text.start, '\n', text.length) &&
           !memchr(text.start, '\r', text.length);
}

static bool start(Lowering *lowering, const Formula *formula) {
    Error *error = &formula->calculator->error;
    if (formula->text.length > FORMULA_LIMIT)
        return set_error(error, ERROR_LIMIT, 0, "the formula is longer than the limit of %d MiB",
                         FORMULA_LIMIT >> 20);
    lowering->inlined = 0;
    environment_start(&lowering->environment, &formula->calculator->evaluator.scope,
                      formula->new_inputs);
    lowering->environment.borrowed = formula->borrowed;
    lowering->checks.level = formula->checks;
    lowering->checks.tac = &lowering->tac;
    lowering->checks.alarm = ZERO;
    lowering->checks.outside.count = 0;
    if (formula->warnings)
        formula->warnings->count = 0;
    return tac_start(&lowering->tac, formula->optimisation, formula->text.length) ||
           set_memory_error(error);
}

static bool finish_checks(Lowering *lowering, Error *error) {
    if (lowering->checks.level == CHECK_ERRORS_AND_AUDIT && lowering->environment.read_true_value)
        sound_alarm(&lowering->checks);
    lowering->tac.result = checked_result(&lowering->checks, lowering->tac.result);
    return !lowering->tac.out_of_memory || set_memory_error(error);
}

static Tac *translate(Compiler *compiler, const Formula *formula) {
    Error *error = &formula->calculator->error;
    bool has_result = false;
    if (!start(&compiler->lowering, formula))
        return blame_formula(compiler, error);
    if (!(is_one_line(formula->text) ? lower_line : lower_lines)(compiler, formula, &has_result))
        return NULL;
    if (!has_result) {
        set_error(error, ERROR_SYNTAX, 0, "expected an expression to compile");
        return blame_formula(compiler, error);
    }
    if (formula->checks && !finish_checks(&compiler->lowering, error))
        return blame_formula(compiler, error);
    find_live_triples(&compiler->lowering.tac);
    return &compiler->lowering.tac;
}

Tac *translate_formula(Compiler *compiler, Formula formula) {
    return translate(compiler, &formula);
}

Program *compile_formula(Compiler *compiler, Formula formula) {
    Error *error = &formula.calculator->error;
    Tac *tac = translate(compiler, &formula);
    if (!tac)
        return NULL;
    Program *program = assemble(&compiler->assembler, tac, compiler_inputs(compiler)->count, error);
    if (program)
        return program;
    if (error->kind != ERROR_LIMIT || formula.optimisation != OPTIMISE_FULLY)
        return blame_formula(compiler, error);
    /* Too many common subexpressions were waiting for their next use: compute them afresh. */
    formula.optimisation = OPTIMISE_WITHOUT_SHARING;
    return compile_formula(compiler, formula);
}
