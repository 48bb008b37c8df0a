#include "parsers/generator/generate.h"

#include <stdlib.h>
#include <string.h>

/* METHOD_COUNT if there is none. */
static Method find_method(const char *key) {
    Method method = 0;
    while (method < METHOD_COUNT && strcmp(methods[method].key, key) != 0)
        method++;
    return method;
}

static Text take(Text *text) {
    Text taken = *text;
    *text = (Text){0};
    return taken;
}

GeneratedParser generate_parser(const Specification *specification, GenerateOptions options,
                                Messages *messages) {
    Method method = find_method(options.method);
    GeneratedParser parser = {0};
    if (method == METHOD_COUNT) {
        add_error(messages, 0, "there is no generator for '%s'", options.method);
        return parser;
    }
    Emitter emitter;
    if (emitter_open(&emitter, specification, options, messages) &&
        methods[method].family->generate(&emitter, method))
        parser = (GeneratedParser){.code = take(&emitter.out.text),
                                   .header = take(&emitter.header),
                                   .shift_reduce = emitter.shift_reduce,
                                   .reduce_reduce = emitter.reduce_reduce};
    parser.report = take(&emitter.report);
    parser.grammar = emitter_close(&emitter);
    return parser;
}

void generated_parser_free(GeneratedParser *parser) {
    free(parser->code.bytes);
    free(parser->header.bytes);
    free(parser->report.bytes);
    grammar_free(parser->grammar);
}
