#include "driver/commands/stepping/problems.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/stepping/narrate.h"
#include "lexer/utf8.h"
#include "parsers/earley/earley.h"
#include "parsers/grammar/derives.h"
#include "parsers/statement/syntax_error.h"

/* A message is not worth a long search: past the second figure it names no alternatives. */
enum { MOST_NAMED = 8, EXPLANATION_BYTES = 32 << 20 };

static void locate(Stepping *stepping, const Input *input, Error *error) {
    if (stepping->is_arithmetic) {
        locate_error(&stepping->session.calculator.reader, error);
        return;
    }
    const Sentence *sentence = &input->sentence;
    error->line = 0;
    if (error->token < sentence->count) {
        error->offset = (size_t)(sentence->items[error->token].text.start - input->line.text);
    } else {
        Span last = sentence->count ? sentence->items[sentence->count - 1].text
                                    : (Span){input->line.text, 0};
        error->offset = (size_t)(last.start + last.length - input->line.text);
    }
    const char *line = input->line.text, *at = line + error->offset;
    for (const char *end; (end = memchr(line, '\n', (size_t)(at - line))); line = end + 1)
        error->line = (error->line ? error->line : input->line.line) + 1;
    error->offset = (size_t)(at - line);
    error->column = utf8_count(line, error->offset) + 1;
}

size_t word_column(Stepping *stepping, const Input *input, size_t word) {
    Error error = {.token = word};
    locate(stepping, input, &error);
    return error.column;
}

static void name_terminal(Text *text, const Grammar *grammar, Symbol terminal) {
    const char *spelling = grammar->symbols[terminal].text;
    if (terminal == grammar->end)
        text_add(text, "the end");
    else
        text_format(text, "'%s'", excerpt(string_span(spelling)).text);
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

static Error unexpected(Stepping *stepping, const Input *input, size_t at, Symbols expected) {
    const Word *words = input->sentence.items;
    /* A scanner's token for the end of the file is the only one with no text. */
    bool is_end = at == input->sentence.count || words[at].text.length == 0;
    char *found = is_end ? format_string("the end of the input")
                         : format_string("'%s'", excerpt(words[at].text).text);
    char *wanted = alternatives_text(stepping->grammar, expected);
    Error error;
    if (!is_end && words[at].symbol == NO_SYMBOL)
        set_error(&error, ERROR_LEXICAL, at, "%s is no %s of the grammar%s%s", found,
                  stepping->takes_forms && !input->is_scanned ? "symbol" : "terminal",
                  *wanted ? "; expected " : "", wanted);
    else if (*wanted)
        set_error(&error, ERROR_SYNTAX, at, "expected %s, found %s", wanted, found);
    else if (at > 0)
        set_error(&error, ERROR_SYNTAX, at, "did not expect %s after '%s'", found,
                  excerpt(words[at - 1].text).text);
    else
        set_error(&error, ERROR_SYNTAX, at, "did not expect %s", found);
    locate(stepping, input, &error);
    free(found);
    free(wanted);
    return error;
}

Rejection rejection_of(const Run *run) {
    const Step *error = &run->errors.items[0];
    return (Rejection){error->position,
                       run->defaults.count > 0 &&
                           run->defaults.items[0].position <= error->position,
                       error->fault == FAULT_ENDLESS};
}

static const char *why_sentence_is_lost(Rejection rejection) {
    return rejection.is_endless         ? "the parser would reduce for ever here"
           : rejection.is_after_default ? "the parser went through a conflict by default"
                                        : "the precedence declarations do not";
}

Error first_problem(Stepping *stepping, const Input *input, Rejection rejection) {
    Error error;
    if (stepping->is_arithmetic &&
        (!rejection.is_after_default || is_surely_wrong(stepping, input))) {
        explain_rejection(&stepping->session.calculator.reader, &error);
        locate(stepping, input, &error);
        return error;
    }
    Forest forest = parse_all(stepping->grammar, &input->sentence, 0, EXPLANATION_BYTES);
    size_t at = forest.ending == RUN_REJECTED ? forest.failed_at : rejection.position;
    error = unexpected(stepping, input, at, forest.expected);
    if (antlr_accepts(stepping, &input->sentence))
        extend_error(&error, "; ANTLR accepts it, but this method cannot");
    else if (forest.ending == RUN_ACCEPTED)
        extend_error(&error, "; the rules allow it, but %s", why_sentence_is_lost(rejection));
    else if (has_empty_language(stepping->grammar))
        extend_error(&error, "; the language of the grammar is empty");
    forest_free(&forest);
    return error;
}

bool is_surely_wrong(const Stepping *stepping, const Input *input) {
    Forest forest = parse_all(stepping->grammar, &input->sentence, 0, EXPLANATION_BYTES);
    forest_free(&forest);
    return forest.ending == RUN_REJECTED;
}

Error limit_problem(const Stepping *stepping, Ending ending) {
    Error error = {.column = 1};
    if (ending == RUN_OUT_OF_STEPS)
        set_error(
            &error, ERROR_LIMIT, 0,
            "backtracking needs more than %zu steps; raise --max-steps, or try --no-backtracking",
            stepping->limits.most_steps);
    else
        set_error(&error, ERROR_LIMIT, 0, "the parse needs more than %zu MiB; raise --max-memory",
                  stepping->limits.most_bytes >> 20);
    return error;
}

Problems run_problems(Stepping *stepping, const Input *input, const Run *run) {
    Problems problems = {0};
    if (run->errors.count > 0)
        LIST_PUSH(problems, first_problem(stepping, input, rejection_of(run)));
    /* After a recovery the stack is a guess, so it cannot tell what was expected. */
    for (size_t i = 1; i < run->errors.count; i++)
        LIST_PUSH(problems,
                  unexpected(stepping, input, run->errors.items[i].position, (Symbols){0}));
    if (run->ending > RUN_REJECTED)
        LIST_PUSH(problems, limit_problem(stepping, run->ending));
    return problems;
}

void report_problem(Stepping *stepping, const Input *input, const Error *error) {
    note_failure(stepping);
    Place line = input->line;
    if (!stepping->is_arithmetic && memchr(line.text, '\n', line.length)) {
        line = place_in_text(line.source, line.text, line.length, error->line ? error->line : 1, 1);
        line.length -= line.length > 0 && line.text[line.length - 1] == '\r';
    }
    if (stepping->format != FORMAT_JSON)
        session_report(&stepping->session, line, error);
}

void json_problem(Json *json, const char *key, const Error *error) {
    json_open_object(json, key);
    json_put_string(json, "kind", error_kind_name(error->kind));
    if (error->line > 0)
        json_put_integer(json, "line", (long long)error->line);
    json_put_integer(json, "column", (long long)error->column);
    json_put_string(json, "message", error->message);
    json_close(json);
}

void report_refusal(Stepping *stepping, const Plan *plan) {
    char *text = refusal_text(&stepping->planner, plan, BY_KEY);
    print_error("%s", text);
    free(text);
    note_failure(stepping);
}
