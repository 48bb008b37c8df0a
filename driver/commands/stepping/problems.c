#include "driver/commands/stepping/problems.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/stepping/narrate.h"
#include "lexer/utf8.h"
#include "parsers/earley/forest.h"
#include "parsers/statement/syntax_error.h"

/* A message is not worth a long search: past the second figure it names no alternatives. */
enum { MOST_NAMED = 8, EXPLANATION_BYTES = 32 << 20 };

static void locate(Workbench *bench, const Input *input, Error *error) {
    if (bench->is_arithmetic) {
        locate_error(&bench->session.calculator.reader, error);
        return;
    }
    const Sentence *sentence = &input->sentence;
    if (error->token < sentence->count) {
        error->offset = (size_t)(sentence->items[error->token].text.start - input->line.text);
    } else {
        Span last = sentence->count ? sentence->items[sentence->count - 1].text
                                    : (Span){input->line.text, 0};
        error->offset = (size_t)(last.start + last.length - input->line.text);
    }
    error->column = utf8_count(input->line.text, error->offset) + 1;
}

size_t word_column(Workbench *bench, const Input *input, size_t word) {
    Error error = {.token = word};
    locate(bench, input, &error);
    return error.column;
}

static void name_terminal(Text *text, const Grammar *grammar, Symbol terminal) {
    const char *spelling = grammar->symbols[terminal].text;
    if (terminal == grammar->end)
        text_add(text, "the end");
    else
        text_format(text, "'%s'", excerpt((Span){spelling, strlen(spelling)}).text);
}

static char *alternatives_text(const Grammar *grammar, Symbols expected) {
    Text text = {0};
    size_t named = expected.count > MOST_NAMED ? MOST_NAMED - 1 : expected.count;
    for (size_t i = 0; i < named; i++) {
        text_add(&text, i == 0 ? "" : i + 1 == expected.count ? " or " : ", ");
        name_terminal(&text, grammar, expected.items[i]);
    }
    if (named < expected.count)
        text_format(&text, " or one of %zu others", expected.count - named);
    return text_take(&text);
}

static Error unexpected(Workbench *bench, const Input *input, size_t at, Symbols expected) {
    const Word *words = input->sentence.items;
    bool is_end = at == input->sentence.count;
    char *found = is_end ? format_string("the end of the input")
                         : format_string("'%s'", excerpt(words[at].text).text);
    char *wanted = alternatives_text(bench->grammar, expected);
    Error error;
    if (!is_end && words[at].symbol == NO_SYMBOL)
        set_error(&error, ERROR_LEXICAL, at, "%s is no %s of the grammar%s%s", found,
                  bench->takes_forms ? "symbol" : "terminal", *wanted ? "; expected " : "", wanted);
    else if (*wanted)
        set_error(&error, ERROR_SYNTAX, at, "expected %s, found %s", wanted, found);
    else if (at > 0)
        set_error(&error, ERROR_SYNTAX, at, "did not expect %s after '%s'", found,
                  excerpt(words[at - 1].text).text);
    else
        set_error(&error, ERROR_SYNTAX, at, "did not expect %s", found);
    locate(bench, input, &error);
    free(found);
    free(wanted);
    return error;
}

Error first_problem(Workbench *bench, const Input *input, size_t noticed) {
    Error error;
    if (bench->is_arithmetic) {
        explain_rejection(&bench->session.calculator.reader, &error);
        locate(bench, input, &error);
        return error;
    }
    Forest forest = parse_all(bench->grammar, &input->sentence, 0, EXPLANATION_BYTES);
    size_t at = forest.ending == RUN_REJECTED ? forest.failed_at : noticed;
    error = unexpected(bench, input, at, forest.expected);
    if (forest.ending == RUN_ACCEPTED)
        extend_error(&error, "; the rules allow it, but the precedence declarations do not");
    forest_free(&forest);
    return error;
}

bool is_surely_wrong(const Workbench *bench, const Input *input) {
    Forest forest = parse_all(bench->grammar, &input->sentence, 0, EXPLANATION_BYTES);
    forest_free(&forest);
    return forest.ending == RUN_REJECTED;
}

Error limit_problem(const Workbench *bench, Ending ending) {
    Error error = {.column = 1};
    if (ending == RUN_OUT_OF_STEPS)
        set_error(&error, ERROR_LIMIT, 0,
                  "backtracking needs more than %zu steps; raise --max-steps",
                  bench->limits.most_steps);
    else
        set_error(&error, ERROR_LIMIT, 0, "the parse needs more than %zu MiB; raise --max-memory",
                  bench->limits.most_bytes >> 20);
    return error;
}

Problems run_problems(Workbench *bench, const Input *input, const Run *run) {
    Problems problems = {0};
    if (run->errors.count > 0)
        LIST_PUSH(problems, first_problem(bench, input, run->errors.items[0].position));
    /* After a recovery the stack is a guess, so it cannot tell what was expected. */
    for (size_t i = 1; i < run->errors.count; i++)
        LIST_PUSH(problems, unexpected(bench, input, run->errors.items[i].position, (Symbols){0}));
    if (run->ending > RUN_REJECTED)
        LIST_PUSH(problems, limit_problem(bench, run->ending));
    return problems;
}

void report_problem(Workbench *bench, const Input *input, const Error *error) {
    note_failure(bench);
    if (bench->format != FORMAT_JSON)
        session_report(&bench->session, input->line, error);
}

void json_problem(Json *json, const char *key, const Error *error) {
    json_object(json, key);
    json_string(json, "kind", error_kind_name(error->kind));
    json_integer(json, "column", (long long)error->column);
    json_string(json, "message", error->message);
    json_close(json);
}

void report_refusal(Workbench *bench, const Plan *plan) {
    char *text = refusal_text(&bench->planner, plan);
    print_error("%s", text);
    free(text);
    note_failure(bench);
}
