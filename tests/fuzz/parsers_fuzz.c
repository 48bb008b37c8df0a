/* libFuzzer target: any bytes through the scanner, every parser and both evaluators. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#include "driver/eval/number_text.h"
#include "driver/exact/exact.h"
#include "driver/io/encoding.h"
#include "lexer/base/memory.h"
#include "lexer/utf8.h"
#include "tests/support/agreement.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* A short script can ask for an endless computation, which users end with Ctrl-C. */
static volatile sig_atomic_t out_of_time;

static void note_timeout(int signal_number) {
    (void)signal_number;
    out_of_time = 1;
}

static void start_timer(void) {
    out_of_time = 0;
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = note_timeout}, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = 20000}, NULL);
}

static void require(bool condition) {
    if (!condition)
        abort();
}

static void check_error(const Error *error, Span line) {
    size_t length = strlen(error->message);
    require(length > 0 && utf8_valid_prefix(error->message, length) == length);
    require(error->offset <= line.length &&
            error->column == utf8_count(line.start, error->offset) + 1);
}

static void check_value(double value) {
    char text[NUMBER_TEXT_SIZE];
    format_number(value, SHORTEST, text);
    require(strtod(text, NULL) == value);
}

static void run_line(Calculator *calculator, Exact *exact, Span line) {
    Reader *reader = &calculator->reader;
    reader_start_line(reader, line.start, line.length, &calculator->error);
    while (reader_scan(reader, &calculator->error) == READ_STATEMENT) {
        bool accepted;
        require(!find_dissenter(reader, &accepted));
        Outcome outcome = !reader_parse(reader, &calculator->error) ? OUTCOME_ERROR
                          : exact                                   ? exact_run(exact, calculator)
                                                                    : calculator_run(calculator);
        if (outcome == OUTCOME_ERROR)
            check_error(&calculator->error, line);
        else if (outcome == OUTCOME_VALUE && !exact)
            check_value(calculator_answer(calculator));
    }
}

static void run_script(Span script, Language language, bool is_exact) {
    Calculator calculator = calculator_new(DEFAULT_PARSER, language);
    Exact *exact = exact_new();
    exact_set_style(exact, &calculator, (NumberStyle){.digits = (int)(script.length % 4)});
    calculator.evaluator.interrupted = &out_of_time;
    start_timer();
    while (script.length > 0)
        run_line(&calculator, is_exact ? exact : NULL, take_line(&script));
    exact_free(exact);
    calculator_free(&calculator);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Span script = {(const char *)bytes, size};
    char *converted = allocate(size, WINDOWS_1252_GROWTH);
    detect_encoding(script);
    run_script(script, LANGUAGE_CALC, false);
    run_script((Span){converted, convert_windows_1252(script, converted)}, LANGUAGE_TEXTBOOK,
               false);
    /* Rationals are slow, so they get only the scripts that ask with a leading blank. */
    if (size > 0 && bytes[0] == ' ')
        run_script(script, LANGUAGE_CALC, true);
    free(converted);
    return 0;
}
