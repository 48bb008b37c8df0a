#include "driver/library/context.h"

#include <stdlib.h>

#include "parsers/statement/front_end.h"

/* The library has none of the command line's options. */
static const FrontEndWord library_words[] = {{0}};

const char *exprlab_version(void) {
    return EXPRLAB_VERSION;
}

const char *exprlab_status_name(exprlab_status status) {
    static const char *const names[] = {"ok",   "lexical", "syntax", "name", "arity",
                                        "math", "limit",   "memory", "usage"};
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

exprlab_status status_of(ErrorKind kind) {
    switch (kind) {
    case ERROR_LEXICAL: return EXPRLAB_ERROR_LEXICAL;
    case ERROR_SYNTAX: return EXPRLAB_ERROR_SYNTAX;
    case ERROR_NAME: return EXPRLAB_ERROR_NAME;
    case ERROR_ARITY: return EXPRLAB_ERROR_ARITY;
    case ERROR_MATH: return EXPRLAB_ERROR_MATH;
    case ERROR_MEMORY: return EXPRLAB_ERROR_MEMORY;
    default: return EXPRLAB_ERROR_LIMIT;
    }
}

exprlab_status succeed(exprlab *lab) {
    lab->last_error = (exprlab_error){.kind = EXPRLAB_OK, .message = ""};
    return EXPRLAB_OK;
}

exprlab_status report(exprlab *lab, const Error *error, size_t line) {
    reword(library_words, error->message, lab->message, sizeof lab->message);
    lab->last_error =
        (exprlab_error){status_of(error->kind), line, line ? error->column : 0, lab->message};
    return lab->last_error.kind;
}

exprlab_status refuse(exprlab *lab, const char *message) {
    if (lab)
        lab->last_error = (exprlab_error){.kind = EXPRLAB_ERROR_USAGE, .message = message};
    return EXPRLAB_ERROR_USAGE;
}

exprlab_status report_no_memory(exprlab *lab) {
    Error error;
    set_memory_error(&error);
    return report(lab, &error, 0);
}

const exprlab_error *exprlab_last_error(const exprlab *lab) {
    static const exprlab_error no_context = {EXPRLAB_ERROR_USAGE, 0, 0, "the context is NULL"};
    return lab ? &lab->last_error : &no_context;
}

size_t exprlab_warning_count(const exprlab *lab) {
    return lab ? lab->warnings.count : 0;
}

exprlab_error exprlab_warning(const exprlab *lab, size_t index) {
    if (index >= exprlab_warning_count(lab))
        return (exprlab_error){EXPRLAB_ERROR_USAGE, 0, 0, "there is no such warning"};
    const Error *warning = &lab->warnings.items[index];
    return (exprlab_error){EXPRLAB_OK, warning->line, warning->column, warning->message};
}

exprlab *exprlab_new(void) {
    exprlab *lab = calloc(1, sizeof *lab);
    if (!lab)
        return NULL;
    lab->calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC);
    lab->calculator.reader.vector_scanner = vector_scanners()[0];
    succeed(lab);
    return lab;
}

void exprlab_free(exprlab *lab) {
    if (!may_enter(lab, true, NULL))
        return;
    calculator_free(&lab->calculator);
    compiler_free(&lab->compiler);
    native_compiler_free(&lab->native);
    bindings_free(&lab->listed);
    free(lab->listed_names);
    free(lab->name.items);
    free(lab->warnings.items);
    free(lab);
}

exprlab_status exprlab_set_ieee(exprlab *lab, int enabled) {
    if (!may_enter(lab, true, NULL))
        return EXPRLAB_ERROR_USAGE;
    lab->calculator.evaluator.ieee = enabled != 0;
    return succeed(lab);
}

exprlab_status exprlab_set_expression_only(exprlab *lab, int enabled) {
    if (!may_enter(lab, true, NULL))
        return EXPRLAB_ERROR_USAGE;
    lab->expression_only = enabled != 0;
    return succeed(lab);
}

exprlab_status exprlab_set_parser(exprlab *lab, exprlab_parser parser) {
    static const Parser *const parsers[] = {
        [EXPRLAB_PARSER_DEFAULT] = DEFAULT_PARSER, [EXPRLAB_PARSER_RD] = &descent_parser,
        [EXPRLAB_PARSER_LL1] = &ll1_parser,        [EXPRLAB_PARSER_OP] = &precedence_parser,
        [EXPRLAB_PARSER_SLR] = &slr_parser,
    };
    if (!may_enter(lab, (size_t)parser <= EXPRLAB_PARSER_SLR, "there is no such parser"))
        return EXPRLAB_ERROR_USAGE;
    lab->calculator.reader.parser = parsers[parser];
    return succeed(lab);
}
