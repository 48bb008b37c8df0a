/* Any bytes as ANTLR grammars and a text, parted by lines of @@: the grammar, one that it may
 * import under any name, and the text. Adaptive LL(*) and its recogniser must agree on the verdict.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/antlr/antlr.h"
#include "parsers/grammar/read/reader.h"
#include "parsers/text/text.h"

/* Takes the text up to the next line of @@. */
static Span take_part(Span *rest) {
    size_t end = span_find(*rest, 0, "\n@@\n"), next = end < rest->length ? end + 4 : end;
    Span part = {rest->start, end};
    *rest = (Span){rest->start + next, rest->length - next};
    return part;
}

static char *find_file(const void *context, const char *path, const char *name, size_t *length) {
    const Span *beside = context;
    (void)path;
    *length = beside->length;
    return strlen(name) > strlen("X.g4") ? copy_string(beside->start, beside->length) : NULL;
}

static void parse(const Grammar *grammar, Span text) {
    TextOptions options = usual_text_options(grammar);
    options.method = "antlr";
    options.limits = (RunLimits){.most_steps = 100000, .most_bytes = 16 << 20, .most_errors = 3};
    options.repair_steps = 10000;
    TextParser *parser = text_parser_new(grammar, options);
    if (!text_parser_refusal(parser)) {
        Parsed parsed =
            parse_text(parser, scan_text(parser->scanner, text.start, text.length), true);
        /* Further on, a message may quote any text. */
        const char *first = parsed.errors.list.count ? parsed.errors.list.items->message : "";
        if (strstr(first, "the rules allow this text") == first)
            abort();
        parsed_free(&parsed);
    }
    text_parser_free(parser);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Span text = {(const char *)data, size}, own = take_part(&text), beside = take_part(&text);
    ReadOptions options = {NOTATION_ANTLR, "G.g4", .find_file = find_file, .context = &beside};
    Reading reading = read_grammar_with(own.start, own.length, options);
    if (!reading.grammar != reading.messages.has_error)
        abort();
    if (reading.grammar)
        parse(reading.grammar, text);
    reading_free(&reading);

    reading = (Reading){.messages = {.source = beside.start, .length = beside.length},
                        .options = options};
    Lexicon *lexicon = read_antlr_lexer(&reading);
    if (!lexicon != reading.messages.has_error)
        abort();
    lexicon_release(lexicon);
    reading_free(&reading);
    return 0;
}
