#include "driver/commands/common/session.h"

#include <stdlib.h>
#include <string.h>

#include "driver/eval/slips.h"
#include "driver/exact/exact.h"
#include "driver/io/busy.h"
#include "driver/io/output.h"
#include "driver/views/escape.h"
#include "lexer/utf8.h"
#include "parsers/workbench/calc_parsers.h"

const Parser *chosen_parser(const Arguments *arguments) {
    const char *name = option_value(arguments, "parser");
    name = name ? name : DEFAULT_PARSER->name;
    int method = choose("parser", PARSER_NAMES, name, strlen(name));
    if (!option_is(arguments, "style", "plain"))
        return all_parsers[method];
    if (method >= PLAIN_PARSER_COUNT)
        fail("Bison has only one style; --style plain goes with -p rd, ll1, op or slr");
    return &plain_parsers[method];
}

const VectorScanner *chosen_vector_scanner(const Arguments *arguments) {
    return option_is(arguments, "lexer", "flex") ? NULL : vector_scanners()[0];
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
    } else if (line.guessed && error->kind <= ERROR_NAME) {
        extend_error(error, "; this line was read as Windows-1252: name any other encoding with "
                            "--encoding");
    }
}

/* The place of a located error. In a joined line, that is in one of the lines as written. */
static Place place_of(const Session *session, Place line, const Error *error) {
    const Reader *reader = &session->calculator.reader;
    if (reader_has_joined_line(reader) && error->line > 0) {
        SourceLine part = joined_line_numbered(&reader->joined, error->line);
        line = (Place){line.source, part.number, .text = part.text.start,
                       .length = part.text.length, .guessed = part.guessed};
    }
    line.column = error->column;
    line.offset = error->offset;
    return line;
}

/* Where the reader's statement starts. */
static Place statement_place(Session *session, Place line) {
    Error start = {.token = 0};
    locate_error(&session->calculator.reader, &start);
    return place_of(session, line, &start);
}

static void show(const Session *session, Place line, Severity severity, const Error *error) {
    /* Keeps results and diagnostics in order when both go to one place. */
    flush_stdout();
    print_diagnostic(stderr, place_of(session, line, error), severity, error->message);
}

void session_report(Session *session, Place line, const Error *error) {
    Error shown = *error;
    session->status = EXIT_REJECTED;
    Place place = place_of(session, line, error);
    if (session->input)
        blame_encoding(session->input, place, &shown);
    if (session->json) {
        printf("{\"line\": %zu, \"error\": {\"kind\": \"%s\", \"column\": %zu, \"message\": \"",
               place.line, error_kind_name(shown.kind), shown.column);
        char *message = in_front_end_terms(shown.message);
        write_escaped(stdout, ESCAPE_JSON, message);
        free(message);
        fputs("\"}}\n", stdout);
        return;
    }
    show(session, line, SEVERITY_ERROR, &shown);
}

/* The usual case, which allocates nothing. */
static void print_shortest(const Session *session, double value) {
    char text[NUMBER_TEXT_SIZE + sizeof "\"}\n"];
    char *end = text + format_number(value, SHORTEST, text);
    if (session->json)
        end = stpcpy(end, "\"}");
    *end++ = '\n';
    fwrite_unlocked(text, 1, (size_t)(end - text), stdout);
}

/* Takes the warning over. It may be NULL. */
static void warn_of_statement(Session *session, const Place *line, char *warning) {
    if (!warning)
        return;
    flush_stdout();
    print_diagnostic(stderr, statement_place(session, *line), SEVERITY_WARNING, warning);
    free(warning);
}

/* All that can run out of memory comes before the first byte, so no line is left half written. */
static void print_answer(Session *session, const Place *line) {
    double value = calculator_answer(&session->calculator);
    Shown shown = exact_take_shown(session->true_values, value);
    warn_of_statement(session, line, shown.warning);
    if (session->json)
        printf("{\"line\": %zu, \"value\": \"", reader_has_joined_line(&session->calculator.reader)
                                                    ? statement_place(session, *line).line
                                                    : line->line);
    if (shown.text) {
        fputs(shown.text, stdout);
        fputs(session->json ? "\"}\n" : "\n", stdout);
        free(shown.text);
    } else {
        print_shortest(session, value);
    }
}

static Outcome run_next(Session *session) {
    Calculator *calculator = &session->calculator;
    if (!session->exact)
        return calculator_next(calculator);
    ReadStatus status = reader_next(&calculator->reader, &calculator->error);
    if (status == READ_STATEMENT)
        return exact_run(session->true_values, calculator);
    return status == READ_ERROR ? OUTCOME_ERROR : OUTCOME_DONE;
}

static Outcome next_outcome(Session *session) {
    computation_starts();
    Outcome outcome = run_next(session);
    computation_ends();
    return outcome;
}

/* Whether the statement starts as `x = `, `x += ` or `f(...) = ` does. It need not have parsed. */
static bool sets_a_name(const Tokens *tokens) {
    const uint8_t *equals = memchr(tokens->kinds, TOKEN_ASSIGN, tokens->count);
    return equals && tokens->kinds[0] == TOKEN_NAME &&
           (equals - tokens->kinds <= 2 ||
            (tokens->kinds[1] == TOKEN_LPAR && equals[-1] == TOKEN_RPAR));
}

/* The statements after a failure still run, so say what they will find in place of its value. */
static void warn_of_old_value(Session *session, const Place *line) {
    const Calculator *calculator = &session->calculator;
    const Tokens *tokens = &calculator->reader.tokens;
    if (calculator->error.kind == ERROR_MEMORY || session->stops_on_error)
        return;
    session->answer_is_old |= !sets_a_name(tokens);
    const Binding *old = sets_a_name(tokens) ? find_binding(&calculator->evaluator.scope.bindings,
                                                            token_name(tokens, 0))
                                             : NULL;
    if (old)
        warn_of_statement(
            session, line,
            format_string("'%s' still has its old %s; --stop-on-error ends the run at an error",
                          excerpt(old->name).text,
                          old->kind == BINDING_VARIABLE ? "value" : "definition"));
}

static void warn_of_old_answer(Session *session, const Place *line, Outcome outcome) {
    const Tokens *tokens = &session->calculator.reader.tokens;
    const Bindings *bindings = &session->calculator.evaluator.scope.bindings;
    bool is_definition = outcome == OUTCOME_DEFINED && tokens->kinds[1] == TOKEN_LPAR;
    for (size_t token = 0; token < tokens->count && session->answer_is_old && !is_definition;
         token++) {
        Span name = tokens->kinds[token] == TOKEN_NAME ? token_name(tokens, token) : (Span){"", 0};
        if (span_is(name, "ans") && !find_binding(bindings, name)) {
            warn_of_statement(session, line,
                              format_string("'ans' still has its value from before the error"));
            session->answer_is_old = false;
        }
    }
    session->answer_is_old &= outcome != OUTCOME_VALUE;
}

/* Looks for slips in a statement that has run, or has failed for what it says. */
static void check_for_slips(Session *session, const Place *line, Outcome outcome) {
    Reader *reader = &session->calculator.reader;
    if (outcome == OUTCOME_ERROR && session->calculator.error.kind >= ERROR_LIMIT)
        return;
    if (outcome == OUTCOME_DEFINED || session->bc_settings.any_due)
        note_settings_read(&session->bc_settings, reader, outcome == OUTCOME_DEFINED);
    if (outcome == OUTCOME_DEFINED && assigns_setting(reader))
        note_setting_assigned(&session->bc_settings, reader, statement_place(session, *line));
    if (outcome == OUTCOME_DEFINED)
        warn_of_statement(session, line, exact_take_warning(session->true_values));
    if (outcome != OUTCOME_ERROR && session->answer_is_old)
        warn_of_old_answer(session, line, outcome);
    Error warnings[MOST_SLIPS];
    size_t count = outcome == OUTCOME_ERROR ? 0 : find_slips(reader, warnings);
    for (size_t i = 0; i < count; i++)
        show(session, *line, SEVERITY_WARNING, &warnings[i]);
}

Script operand_script(const Arguments *arguments, TextLines *lines, Reader *reader) {
    *lines = (TextLines){.later = arguments->operands.items,
                         .later_count = arguments->operands.count,
                         .number = arguments->lines_before};
    return (Script){reader, JOIN_AS_PIPE, next_line_of_text, .source = lines};
}

bool session_next_line(Session *session, Script *script, Place *line) {
    Error error;
    ReadStatus status = script_next_line(script, &error);
    if (status == READ_DONE)
        return false;
    const SourceLine *next = &script->line;
    *line = (Place){line->source, next->number, .text = next->text.start,
                    .length = next->text.length, .guessed = next->guessed};
    if (status == READ_ERROR)
        session_report(session, *line, &error);
    else if ((script->was_parted || script->has_stray_sign || next->after_cr) &&
             find_parted_line(script, &error))
        show(session, *line, SEVERITY_WARNING, &error);
    return true;
}

void session_run_line(Session *session, Place line) {
    Calculator *calculator = &session->calculator;
    if (!reader_start_line(&calculator->reader, line.text, line.length, &calculator->error))
        session_report(session, line, &calculator->error);
    for (Outcome outcome; (outcome = next_outcome(session)) != OUTCOME_DONE;) {
        check_for_slips(session, &line, outcome);
        if (outcome == OUTCOME_VALUE)
            print_answer(session, &line);
        if (outcome != OUTCOME_ERROR)
            continue;
        session_report(session, line, &calculator->error);
        warn_of_old_value(session, &line);
        if (session->stops_on_error || calculator->error.kind == ERROR_INTERRUPTED)
            return;
    }
}

bool session_must_stop(const Session *session) {
    const volatile sig_atomic_t *interrupted = session->calculator.evaluator.interrupted;
    return (session->stops_on_error && session->status != EXIT_OK) || (interrupted && *interrupted);
}

void session_run_script(Session *session, Script script, const char *source) {
    Place line = {.source = source};
    while (!session_must_stop(session) && session_next_line(session, &script, &line))
        session_run_line(session, line);
}

/* Only bulk input is worth the vector scanner: arguments and the REPL are left to flex. */
void session_run_file(Session *session, const char *path) {
    Reader *reader = &session->calculator.reader;
    LineInput input = lines_open(path, session->encoding, LINE_LIMIT);
    session->input = &input;
    reader->vector_scanner = session->vector_scanner;
    session_run_script(session, file_script(&input, reader), input.name);
    reader->vector_scanner = NULL;
    session->input = NULL;
    lines_close(&input);
}

/* The outcome of the line's first statement that defines nothing, or OUTCOME_DONE. */
static Outcome define_line(Session *session, Place line) {
    Calculator *calculator = &session->calculator;
    Outcome outcome = OUTCOME_ERROR;
    if (reader_start_line(&calculator->reader, line.text, line.length, &calculator->error))
        while ((outcome = next_outcome(session)) == OUTCOME_DEFINED)
            check_for_slips(session, &line, outcome);
    if (outcome == OUTCOME_ERROR)
        session_report(session, line, &calculator->error);
    return outcome;
}

static void define(Session *session, const char *text, size_t number) {
    TextLines lines = {.later = &text, .later_count = 1, .number = number - 1};
    Script script = formula_script(&session->calculator.reader, &lines);
    Place line = {.source = "<-D>"};
    Outcome outcome = strchr(text, '=') ? OUTCOME_DONE : OUTCOME_VALUE;
    while (outcome == OUTCOME_DONE && session_next_line(session, &script, &line))
        outcome = define_line(session, line);
    if (outcome == OUTCOME_VALUE)
        fail("--define takes NAME=EXPR, not '%s'", text);
}

bool session_set_exact(Session *session, bool exact) {
    if (exact && session->calculator.evaluator.ieee)
        return false;
    session->exact = exact;
    return true;
}

void session_set_style(Session *session, NumberStyle style) {
    session->style = style;
    exact_set_style(session->true_values, &session->calculator, style);
}

size_t session_most_digits(const Session *session) {
    return session->exact ? EXACT_DIGIT_LIMIT : MOST_DIGITS;
}

char *session_format_variable(const Session *session, size_t index) {
    return exact_format_variable(session->true_values, &session->calculator, index,
                                 !session->exact);
}

static int chosen_count(const Session *session, const Arguments *arguments, const char *name,
                        size_t least) {
    const char *text = option_value(arguments, name);
    size_t most = session_most_digits(session);
    if (text && !session->exact && strtol(text, NULL, 10) > (long)most)
        fail("--%s takes a whole number from %zu to %zu, or more with eval's --exact, not '%s'",
             name, least, most, text);
    return (int)option_number(arguments, name, 0, least, most);
}

static NumberStyle chosen_style(const Session *session, const Arguments *arguments) {
    if (option_given(arguments, "digits") && option_given(arguments, "decimals"))
        fail("--digits and --decimals cannot be combined: one counts all digits, the other places");
    const char *base = option_value(arguments, "base");
    return (NumberStyle){
        .digits = chosen_count(session, arguments, "digits", 1),
        .has_decimals = option_given(arguments, "decimals"),
        .decimals = chosen_count(session, arguments, "decimals", 0),
        .base = base ? (int)strtol(base, NULL, 10) : 0,
    };
}

Session session_open(const Arguments *arguments, const Parser *parser, Language language) {
    if (option_given(arguments, "exact") && option_given(arguments, "ieee"))
        fail("--exact and --ieee cannot be combined: a rational is never infinite");
    Session session = {
        .calculator = calculator_new(parser, LANGUAGE_CALC),
        .true_values = exact_new(),
        .exact = option_given(arguments, "exact"),
        .stops_on_error = option_given(arguments, "stop-on-error"),
        .encoding = option_value(arguments, "encoding"),
        .vector_scanner = chosen_vector_scanner(arguments),
        .json = option_is(arguments, "format", "json"),
    };
    session_set_style(&session, chosen_style(&session, arguments));
    session.calculator.evaluator.ieee = option_given(arguments, "ieee");
    for (size_t i = 0, number = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "define") == 0)
            define(&session, arguments->options.items[i].value, ++number);
    session.calculator.reader.language = language;
    return session;
}

void session_close(Session *session) {
    calculator_free(&session->calculator);
    bc_settings_free(&session->bc_settings);
    exact_free(session->true_values);
}
