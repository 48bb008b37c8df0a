#include "driver/commands/common/session.h"

#include <stdlib.h>
#include <string.h>

#include "driver/eval/number_text.h"
#include "driver/exact/exact.h"
#include "driver/io/output.h"
#include "driver/views/escape.h"
#include "lexer/utf8.h"
#include "parsers/statement/syntax_error.h"
#include "parsers/workbench/calc_parsers.h"

const Parser *chosen_parser(const Arguments *arguments) {
    const char *name = option_value(arguments, "parser");
    return name ? all_parsers[choose("parser", PARSER_NAMES, name, strlen(name))] : DEFAULT_PARSER;
}

Language chosen_language(const Arguments *arguments) {
    if (!option_given(arguments, "grammar") || option_is(arguments, "grammar", "calc"))
        return LANGUAGE_CALC;
    if (option_is(arguments, "grammar", "textbook"))
        return LANGUAGE_TEXTBOOK;
    fail("'%s' takes the grammar calc or textbook, not '%s'; to parse with any grammar, use "
         "'exprlab trace', 'tree' or 'compare'",
         arguments->command->name, option_value(arguments, "grammar"));
}

/* The reader sees only bytes. How they were decoded is known here. */
static void blame_encoding(const LineInput *input, Place line, Error *error) {
    const char *encoding = input->decoder.encoding;
    if (error->kind == ERROR_LEXICAL &&
        utf8_decode(line.text + error->offset, line.length - error->offset).code == UTF8_INVALID) {
        if (input->decoder.converting)
            set_error(error, error->kind, 0, "wrong encoding: bytes that are not valid %s",
                      encoding);
        extend_error(error, "; name the file's encoding, as in --encoding GBK");
    } else if (input->guessed && error->kind <= ERROR_NAME) {
        extend_error(error, "; this line was read as Windows-1252: name any other encoding with "
                            "--encoding");
    }
}

static void show(Place line, Severity severity, const Error *error) {
    line.column = error->column;
    line.offset = error->offset;
    /* Keeps results and diagnostics in order when both go to one place. */
    flush_stdout();
    print_diagnostic(stderr, line, severity, error->message);
}

void session_report(Session *session, Place line, const Error *error) {
    Error shown = *error;
    session->status = EXIT_REJECTED;
    if (session->input)
        blame_encoding(session->input, line, &shown);
    if (session->json) {
        printf("{\"line\": %zu, \"error\": {\"kind\": \"%s\", \"column\": %zu, \"message\": \"",
               line.line, error_kind_name(shown.kind), shown.column);
        write_escaped(stdout, ESCAPE_JSON, shown.message);
        fputs("\"}}\n", stdout);
        return;
    }
    show(line, SEVERITY_ERROR, &shown);
}

static void print_answer(const Session *session, size_t line) {
    if (session->json)
        printf("{\"line\": %zu, \"value\": \"", line);
    if (session->exact) {
        char *text = exact_format_answer(session->exact, session->precision);
        printf(session->json ? "%s\"}\n" : "%s\n", text);
        free(text);
        return;
    }
    char text[NUMBER_TEXT_SIZE + sizeof "\"}\n"];
    char *end =
        text + format_number(calculator_answer(&session->calculator), session->precision, text);
    if (session->json)
        end = stpcpy(end, "\"}");
    *end++ = '\n';
    fwrite_unlocked(text, 1, (size_t)(end - text), stdout);
}

static Outcome next_outcome(Session *session) {
    Calculator *calculator = &session->calculator;
    if (!session->exact)
        return calculator_next(calculator);
    ReadStatus status = reader_next(&calculator->reader, &calculator->error);
    if (status == READ_STATEMENT)
        return exact_run(session->exact, calculator);
    return status == READ_ERROR ? OUTCOME_ERROR : OUTCOME_DONE;
}

void session_run_line(Session *session, Place line) {
    Calculator *calculator = &session->calculator;
    if (!reader_start_line(&calculator->reader, line.text, line.length, &calculator->error))
        session_report(session, line, &calculator->error);
    for (Outcome outcome; (outcome = next_outcome(session)) != OUTCOME_DONE;) {
        if (outcome != OUTCOME_ERROR && find_percentage(&calculator->reader, &calculator->error))
            show(line, SEVERITY_WARNING, &calculator->error);
        if (outcome == OUTCOME_VALUE)
            print_answer(session, line.line);
        if (outcome == OUTCOME_ERROR)
            session_report(session, line, &calculator->error);
        if (outcome == OUTCOME_ERROR && calculator->error.kind == ERROR_INTERRUPTED)
            return;
    }
}

static void define(Session *session, const char *text, size_t number) {
    Calculator *calculator = &session->calculator;
    Place line = {.source = "<-D>", .line = number, .text = text, .length = strlen(text)};
    Outcome outcome = OUTCOME_ERROR;
    if (!strchr(text, '='))
        fail("--define takes NAME=EXPR, not '%s'", text);
    if (reader_start_line(&calculator->reader, text, line.length, &calculator->error))
        while ((outcome = next_outcome(session)) == OUTCOME_DEFINED)
            continue;
    if (outcome == OUTCOME_VALUE)
        fail("--define takes NAME=EXPR, not '%s'", text);
    if (outcome == OUTCOME_ERROR)
        session_report(session, line, &calculator->error);
}

Session session_open(const Arguments *arguments, const Parser *parser, Language language) {
    if (option_given(arguments, "exact") && option_given(arguments, "ieee"))
        fail("--exact and --ieee cannot be combined: a rational is never infinite");
    Session session = {
        .calculator = calculator_new(parser, LANGUAGE_CALC),
        .precision = (int)option_number(arguments, "digits", SHORTEST, 1, MOST_DIGITS),
        .json = option_is(arguments, "format", "json"),
    };
    session.exact = option_given(arguments, "exact") ? exact_new() : NULL;
    session.calculator.evaluator.ieee = option_given(arguments, "ieee");
    for (size_t i = 0, number = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "define") == 0)
            define(&session, arguments->options.items[i].value, ++number);
    session.calculator.reader.language = language;
    return session;
}

void session_close(Session *session) {
    calculator_free(&session->calculator);
    if (session->exact)
        exact_free(session->exact);
}
