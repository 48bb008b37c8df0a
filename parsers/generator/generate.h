/* Generating a parser by any method, in either style. For the text of a Yacc file:
 *
 *     Messages messages = {.source = text, .length = length};
 *     Specification specification;
 *     if (read_specification(&specification, &messages, (Definitions){0}, false))
 *         parser = generate_parser(&specification, options, &messages);
 *
 * Nothing here opens a file, prints or exits. parsers/emit/emit.h says how a back end is written,
 * and main.c is the build's own use of this, for the built-in parsers. */
#pragma once

#include "parsers/emit/program/program.h"
#include "parsers/workbench/plan.h"

typedef struct {
    Text code;                          /* no bytes after an error */
    Text header, report, flex;          /* if they were asked for; a report may survive an error */
    size_t shift_reduce, reduce_reduce; /* conflicts that went by default, with no %expect */
    Grammar *grammar; /* the useful rules, in which those are; it may survive an error too */
} GeneratedParser;

/* Errors and warnings go to `messages`, which has the grammar's source. One specification may serve
 * any number of calls, each with messages that hold no error yet. */
GeneratedParser generate_parser(const Specification *specification, GenerateOptions options,
                                Messages *messages);
void generated_parser_free(GeneratedParser *parser);

typedef void PlanVisitor(const Plan *plan, void *context);

/* For a parser that could be generated: visits the fit and the table that it is written from. */
void visit_generated_plan(const Specification *specification, GenerateOptions options,
                          const Messages *messages, PlanVisitor *visit, void *context);
