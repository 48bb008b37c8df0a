/* exprlab [eval]: evaluates arguments, files or stdin; on a terminal, starts the REPL. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/common/session.h"
#include "driver/commands/repl/repl.h"
#include "driver/io/busy.h"
#include "parsers/workbench/calc_parsers.h"

/* Other tools take their expression after -e. Here that is an expression itself. */
static void warn_of_option_e(const Arguments *arguments) {
    for (size_t i = 0; i < arguments->before_dashes && i + 1 < arguments->operands.count; i++) {
        if (strcmp(arguments->operands.items[i], "-e") == 0) {
            print_diagnostic(stderr, (Place){.source = "exprlab"}, SEVERITY_WARNING,
                             "'-e' was read as minus the constant e: an expression needs no option "
                             "before it");
            return;
        }
    }
}

/* The shell has already split the words, or the user forgot -f. */
static void advise_on_operands(const Arguments *arguments) {
    Place place = {.source = "exprlab"};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        const char *word = arguments->operands.items[i];
        if (arguments->operands.count > 1 && strlen(word) == 1 && strchr("+-/^%=", *word)) {
            print_diagnostic(stderr, place, SEVERITY_NOTE,
                             "each argument is an expression of its own: quote one that has "
                             "spaces, as in exprlab '1 + 2'");
            return;
        }
    }
    struct stat status;
    if (stat(arguments->operands.items[0], &status) == 0 && S_ISREG(status.st_mode))
        print_diagnostic(stderr, place, SEVERITY_NOTE, "to run a file, put -f before its name");
}

static void run_operands(Session *session, const Arguments *arguments) {
    bool was_fine = session->status == EXIT_OK;
    TextLines lines;
    warn_of_option_e(arguments);
    session_run_script(session, operand_script(arguments, &lines, &session->calculator.reader),
                       arguments->source);
    if (was_fine && session->status != EXIT_OK && !session->json)
        advise_on_operands(arguments);
}

static void run_input(Session *session, const Arguments *arguments) {
    for (size_t i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "file") == 0 &&
            !session_must_stop(session))
            session_run_file(session, arguments->options.items[i].value);
    run_operands(session, arguments);
    if (arguments->operands.count > 0 || option_given(arguments, "file"))
        return;
    if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))
        run_repl(session);
    else
        session_run_file(session, "-");
}

static ExitStatus run(const Arguments *arguments) {
    Session session = session_open(arguments, chosen_parser(arguments), chosen_language(arguments));
    if (session.status == EXIT_OK) {
        watch_for_long_computations();
        run_input(&session, arguments);
        if (!session_must_stop(&session))
            warn_of_unread_settings(&session.bc_settings);
    }
    session_close(&session);
    return session.status;
}

static const Option options[] = {
    {"file", 'f', "FILE", "run a file of statements, before any EXPR (- is stdin)"},
    {"parser", 'p', PARSER_NAMES, "the parser (default: the fastest)"},
    {"style", 0, "plain|fast", "as a textbook gives that method, or tuned (default: fast)"},
    LEXER_OPTION,
    {"grammar", 'g', "NAME", "calc (default) or textbook"},
    DEFINE_OPTION,
    {"digits", 0, "N", "round results to N significant digits"},
    {"decimals", 0, "N", "print exactly N places after the point"},
    {"base", 0, "2|8|10|16", "print whole numbers as 0b101, 0o755 or 0xff"},
    {"exact", 0, NULL, "do not round: 0.1+0.2 is 0.3, and any --digits are right"},
    {"ieee", 0, NULL, "let inf and nan through instead of stopping at them"},
    {"stop-on-error", 0, NULL, "run nothing after the first statement that fails"},
    {"format", 0, "text|json", "json writes a line for each value or error"},
    ENCODING_OPTION,
    {0},
};

const Command eval_command = {
    .name = "eval",
    .operands = "[EXPR]...",
    .summary = "Evaluate arguments, a file or stdin; on a terminal, start a REPL.",
    .options = options,
    .examples = "  exprlab '1 + 2*3'\n"
                "  exprlab -D r=2 'pi * r^2' --digits 4\n"
                "  exprlab --exact '1/3 + 1/4'\n"
                "  exprlab --exact --digits 100 pi\n"
                "  exprlab -p slr -f prices.txt\n",
    .run = run,
};
