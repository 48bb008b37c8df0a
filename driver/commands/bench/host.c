#include "driver/commands/bench/host.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/eval/calculator.h"
#include "driver/eval/number_text.h"
#include "driver/io/terminal.h"

enum { BAR_WIDTH = 30, MOST_SHOWN_LINES = 20, LONGEST_MESSAGE = 8192 };

static Evaluation evaluation_of(const Calculator *calculator, Outcome outcome) {
    return (Evaluation){outcome == OUTCOME_ERROR ? calculator->error.message : NULL,
                        outcome == OUTCOME_VALUE ? calculator_answer(calculator) : 0};
}

static void forget_names(void *context) {
    Calculator *calculator = context;
    bindings_free(&calculator->evaluator.scope.bindings);
    calculator->evaluator.scope.has_answer = false;
}

static Evaluation run_statement(void *calculator) {
    return evaluation_of(calculator, calculator_run(calculator));
}

static Evaluation run_line(void *context, Span line) {
    Calculator *calculator = context;
    char text[NUMBER_TEXT_SIZE];
    Outcome last = OUTCOME_ERROR;
    if (reader_start_line(&calculator->reader, line.start, line.length, &calculator->error))
        for (Outcome next; (next = calculator_next(calculator)) != OUTCOME_DONE; last = next)
            if (next == OUTCOME_VALUE)
                format_number(calculator_answer(calculator), SHORTEST, text);
    return evaluation_of(calculator, last);
}

static void close_engine(void *calculator) {
    calculator_free(calculator);
    free(calculator);
}

static Engine open_engine(void) {
    Calculator *calculator = allocate(1, sizeof *calculator);
    *calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC);
    return (Engine){calculator, &calculator->reader, forget_names, run_statement,
                    run_line,   close_engine};
}

static void show_progress(double done, const char *label) {
    if (!isatty(STDERR_FILENO))
        return;
    fputs("\r\033[K", stderr);
    for (int i = 0; done < 1 && i < BAR_WIDTH; i++)
        fputs(i < done * BAR_WIDTH ? "█" : "░", stderr);
    if (done < 1)
        fprintf(stderr, " %2.0f%% %.40s", floor(100 * done), label);
    fflush(stderr);
}

__attribute__((noreturn, format(printf, 3, 4))) static void
give_up(RaceFailure failure, const char *log, const char *format, ...) {
    show_progress(1, "");
    Span rest = {log, strlen(log)};
    for (int shown = 0; rest.length > 0 && shown < MOST_SHOWN_LINES; shown++) {
        Span line = take_line(&rest);
        write_visible(stderr, line.start, line.length);
        fputc('\n', stderr);
    }
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_error("%s", message);
    exit(failure == RACE_RESULTS_DIFFER ? EXIT_REJECTED : EXIT_TROUBLE);
}

const RaceHost race_host = {open_engine, show_progress, give_up};
