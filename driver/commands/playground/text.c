/* The input as the tabs read it: its tokens, and its mistakes with their repairs. Under tiny,
 * `print (1` has the tokens print, ( and num, and one error, mended by a ')' at byte 8. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/playground/queries.h"
#include "driver/commands/stepping/problems.h"
#include "parsers/earley/earley.h"
#include "parsers/text/text.h"

enum { USUAL_ERRORS = 20, MOST_ERRORS = 1000 };

/* Arithmetic is one line, and its words do not point into it. */
static void json_tokens(Json *json, const Stepping *stepping, const Input *input) {
    const Sentence *sentence = &input->sentence;
    const char *at = input->line.text;
    long long line = 1;
    json_put_integer(json, "tokenCount", (long long)sentence->count);
    json_open_array(json, "tokens");
    for (size_t i = 0; i < sentence->count && i < stepping->limits.most_recorded; i++) {
        Word word = sentence->items[i];
        for (; !stepping->is_arithmetic && at < word.text.start; at++)
            line += *at == '\n';
        json_open_object(json, NULL);
        if (word.symbol != NO_SYMBOL)
            json_put_string(json, "name", symbol_name(stepping->grammar, word.symbol));
        json_put_bytes(json, "text", word.text.start, word.text.length);
        json_put_integer(json, "line", line);
        json_close(json);
    }
    json_close(json);
}

/* Whether typing the spelling gives the terminal: id does in tiny, but string does not in json. */
static bool can_be_typed(const TextParser *parser, Symbol terminal, Span spelling) {
    Sentence scanned = scan_sentence(parser->scanner, spelling, 2);
    /* A token for the end of the file may follow. */
    bool can = scanned.count > 0 && scanned.items[0].symbol == terminal &&
               scanned.items[0].text.length == spelling.length;
    free(scanned.items);
    return can;
}

static void json_edit(Json *json, const TextParser *parser, RepairStep step) {
    json_open_object(json, NULL);
    json_put_integer(json, "offset", (long long)step.offset);
    if (step.kind == EDIT_INSERT) {
        const char *text = parser->grammar.symbols[step.inserted].text;
        json_put_string(json, "insert", text);
        json_put_boolean(json, "canBeTyped",
                         can_be_typed(parser, step.inserted, (Span){text, strlen(text)}));
    } else {
        json_put_bytes(json, "delete", step.text.start, step.text.length);
    }
    json_close(json);
}

static void json_repaired_error(Json *json, const TextParser *parser, const TextProblem *problem) {
    json_open_object(json, NULL);
    json_put_integer(json, "line", (long long)problem->position.line);
    json_put_integer(json, "column", (long long)problem->position.column);
    json_put_string(json, "message", problem->message);
    if (problem->advice)
        json_put_string(json, "advice", problem->advice);
    json_open_array(json, "repair");
    for (size_t i = 0; i < problem->repair_length; i++)
        if (problem->repair[i].kind != EDIT_KEEP)
            json_edit(json, parser, problem->repair[i]);
    json_close(json);
    json_close(json);
}

/* Repairs are for the tokens of the scanner. The input may have been read as names instead, and so
 * they are written only if they start at the `first` mistake. */
static bool json_repaired_errors(Json *json, Stepping *stepping, const Input *input,
                                 const Error *first) {
    TextOptions options = usual_text_options(stepping->grammar);
    options.method = "earley";
    options.budget = stepping->analysis.budget;
    options.limits.most_bytes = stepping->limits.most_bytes;
    options.limits.most_errors =
        option_number(stepping->arguments, "max-errors", USUAL_ERRORS, 1, MOST_ERRORS);
    TextParser *parser = text_parser_new(stepping->grammar, options);
    Parsed parsed =
        parse_text(parser, scan_text(parser->scanner, input->line.text, input->line.length), false);
    const TextProblem *errors = parsed.errors.list.items;
    bool agrees = parsed.errors.list.count > 0 && errors[0].position.column == first->column &&
                  errors[0].position.line == (first->line ? first->line : 1);
    for (size_t i = 0; agrees && i < parsed.errors.list.count; i++)
        json_repaired_error(json, parser, &errors[i]);
    parsed_free(&parsed);
    text_parser_free(parser);
    return agrees;
}

static void write_reading(Stepping *stepping, const Input *input, Json *json) {
    json_put_boolean(json, "isText", input->is_scanned || has_unknown_word(&input->sentence));
    json_put_boolean(json, "isGuessed", input->is_scanned && !stepping->grammar->lexicon);
    json_tokens(json, stepping, input);
    Forest forest = parse_all(stepping->grammar, &input->sentence, 0, stepping->limits.most_bytes);
    if (forest.ending > RUN_REJECTED)
        fail("%s", limit_problem(stepping, forest.ending).message);
    json_open_array(json, "errors");
    if (forest.ending == RUN_REJECTED) {
        Error first = first_problem(stepping, input, (Rejection){.position = forest.failed_at});
        if (stepping->is_arithmetic || !json_repaired_errors(json, stepping, input, &first))
            json_problem(json, NULL, &first);
    }
    json_close(json);
    forest_free(&forest);
}

static ExitStatus run(const Arguments *arguments) {
    return answer_about_input(arguments, write_reading);
}

static const Option options[] = {
    GRAMMAR_OPTION,
    INPUT_FILE_OPTION,
    {"forms", 0, NULL, "let the input hold nonterminals, as tree does"},
    {"max-rows", 0, "N", "give at most N tokens"},
    {"max-errors", 0, "N", "give at most N errors"},
    STEPPING_OPTIONS,
    {0}};

const Command text_query = {"text", .operands = "INPUT", .options = options, .run = run};
