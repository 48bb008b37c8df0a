/* A grammar, a line "@@", and a text; or else a text for the bundled grammars. Every method must
 * give the verdict of Earley's algorithm, with or without a tree, and an error must lie in its
 * line. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/load.h"
#include "parsers/lr/table.h"
#include "parsers/text/text.h"

enum { LONGEST_TEXT = 300 };

static const Budget small_budget = {
    .most = {[LIMIT_STATES] = 300, [LIMIT_MEMORY] = 4, [LIMIT_SEARCH] = 1000, [LIMIT_SIZE] = 5000}};

typedef enum { UNSETTLED, ACCEPTED, REJECTED } Outcome;

static Outcome try_text(TextParser *parser, Span text, bool wants_tree) {
    Parsed parsed =
        parse_text(parser, scan_text(parser->scanner, text.start, text.length), wants_tree);
    Outcome outcome = parsed.errors.list.count ? REJECTED : ACCEPTED;
    for (size_t i = 0; i < parsed.errors.list.count; i++) {
        const TextProblem *error = &parsed.errors.list.items[i];
        if (error->before > error->line.length)
            abort();
        outcome = strstr(error->message, " needs ") ? UNSETTLED : outcome;
    }
    for (size_t node = 0; wants_tree && outcome == ACCEPTED && node < parsed.tree.nodes.count;
         node++)
        if (parsed.tree.nodes.items[node].word != NO_WORD &&
            leaf_token(&parsed, (int)node).offset > text.length)
            abort();
    parsed_free(&parsed);
    return outcome;
}

static bool asks_for_end(const TextParser *parser) {
    return parser->spellings.end_of_file != NO_SYMBOL;
}

static void try_methods(const Grammar *grammar, Span text) {
    static const char *const names[] = {"earley", "lalr", "ll1", "op", "antlr", "bison"};
    Outcome truth = UNSETTLED;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        TextOptions options = usual_text_options(grammar);
        options.method = names[i];
        options.budget = small_budget;
        options.limits = (RunLimits){.most_steps = 2000, .most_bytes = 1 << 18, .most_errors = 3};
        options.repair_steps = 20000;
        TextParser *parser = text_parser_new(grammar, options);
        bool is_exact =
            !has_ranked_rule(grammar) && !asks_for_end(parser) && i + 1 < COUNT_OF(names);
        for (int wants_tree = 0; wants_tree < 2 && !text_parser_refusal(parser); wants_tree++) {
            Outcome outcome = try_text(parser, text, wants_tree);
            truth = truth ? truth : outcome;
            if (is_exact && outcome && outcome != truth)
                abort();
        }
        text_parser_free(parser);
    }
}

static void try_grammar(const char *source, size_t length, Span text) {
    Reading reading = read_grammar(source, length, NOTATION_AUTO);
    if (reading.grammar)
        try_methods(reading.grammar,
                    (Span){text.start, text.length < LONGEST_TEXT ? text.length : LONGEST_TEXT});
    reading_free(&reading);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *text = (const char *)data;
    for (size_t at = 0; at + 4 <= size; at++)
        if (memcmp(text + at, "\n@@\n", 4) == 0) {
            try_grammar(text, at + 1, (Span){text + at + 4, size - at - 4});
            return 0;
        }
    for (const EmbeddedFile *file = bundled_grammar_files; size > 0 && file->name; file++)
        if (strcmp(file->name, *text & 1 ? "json.grammar" : "tiny.grammar") == 0)
            try_grammar(file->text, file->length, (Span){text + 1, size - 1});
    return 0;
}
