#include "parsers/generator/generate.h"

#include <stdlib.h>

#include "parsers/emit/scanner/scanner.h"

static Text take(Text *text) {
    Text taken = *text;
    *text = (Text){0};
    return taken;
}

GeneratedParser generate_parser(const Specification *specification, GenerateOptions options,
                                Messages *messages) {
    Method method = find_method(options.method);
    GeneratedParser parser = {0};
    if (method == NO_METHOD || !methods[method].family->generate) {
        add_error(messages, 0, "there is no generator for '%s'", options.method);
        return parser;
    }
    Emitter emitter;
    options.write_scanner = emit_parsers_scanner;
    if (emitter_open(&emitter, specification, options, messages) &&
        methods[method].family->generate(&emitter, method) && !messages->has_error)
        parser = (GeneratedParser){.code = take(&emitter.out.text),
                                   .header = take(&emitter.header),
                                   .flex = take(&emitter.flex),
                                   .shift_reduce = emitter.shift_reduce,
                                   .reduce_reduce = emitter.reduce_reduce};
    parser.report = take(&emitter.report);
    parser.grammar = emitter_close(&emitter);
    return parser;
}

void generated_parser_free(GeneratedParser *parser) {
    free(parser->code.bytes);
    free(parser->header.bytes);
    free(parser->flex.bytes);
    free(parser->report.bytes);
    grammar_free(parser->grammar);
}

void visit_generated_plan(const Specification *specification, GenerateOptions options,
                          const Messages *messages, PlanVisitor *visit, void *context) {
    Messages repeated = {.source = messages->source, .length = messages->length};
    Emitter emitter;
    if (emitter_open(&emitter, specification, options, &repeated)) {
        Analysis analysis = analysis_new(emitter.grammar, options.budget);
        Planner planner = {.analysis = &analysis,
                           .keeps_marks = true,
                           .resolves = true,
                           .avoids_backtracking = true};
        visit(plan_for(&planner, find_method(options.method)), context);
        planner_free(&planner);
        analysis_free(&analysis);
    }
    emitter_free(&emitter);
    messages_free(&repeated);
}
