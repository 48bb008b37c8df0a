#include "parsers/generator/generate.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/descent/generate.h"
#include "parsers/ll1/generate.h"
#include "parsers/lr/generate.h"
#include "parsers/precedence/generate.h"

/* False after an error. */
typedef bool Generator(Emitter *emitter);

static const struct {
    const char *method;
    Generator *plain, *fast;
} back_ends[] = {
    {"rd", generate_descent, generate_descent},
    {"ll1", generate_ll1_plain, generate_ll1_fast},
    {"op", generate_precedence_plain, generate_precedence_fast},
    /* The LR methods differ only in their tables. */
    {"lr0", generate_lr_plain, generate_lr_fast},
    {"slr", generate_lr_plain, generate_lr_fast},
    {"lalr", generate_lr_plain, generate_lr_fast},
    {"lr1", generate_lr_plain, generate_lr_fast},
};

static Generator *find_back_end(const char *method, ParserStyle style) {
    for (size_t i = 0; i < COUNT_OF(back_ends); i++)
        if (strcmp(back_ends[i].method, method) == 0)
            return style == PARSER_FAST ? back_ends[i].fast : back_ends[i].plain;
    return NULL;
}

bool has_back_end(const char *method, ParserStyle style) {
    return find_back_end(method, style) != NULL;
}

static Text take(Text *text) {
    Text taken = *text;
    *text = (Text){0};
    return taken;
}

GeneratedParser generate_parser(const Specification *specification, GenerateOptions options,
                                Messages *messages) {
    if (!has_back_end(options.method, options.style))
        options.style = PARSER_PLAIN;
    Generator *generate = find_back_end(options.method, options.style);
    GeneratedParser parser = {0};
    if (!generate) {
        add_error(messages, 0, "there is no generator for '%s'", options.method);
        return parser;
    }
    Emitter emitter;
    if (emitter_open(&emitter, specification, options, messages) && generate(&emitter))
        parser = (GeneratedParser){.code = take(&emitter.out.text),
                                   .header = take(&emitter.header),
                                   .shift_reduce = emitter.shift_reduce,
                                   .reduce_reduce = emitter.reduce_reduce};
    parser.report = take(&emitter.report);
    emitter_free(&emitter);
    return parser;
}

void generated_parser_free(GeneratedParser *parser) {
    free(parser->code.bytes);
    free(parser->header.bytes);
    free(parser->report.bytes);
}
