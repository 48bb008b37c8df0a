#include "driver/commands/repl/directives.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/repl/settings.h"
#include "driver/eval/number_text.h"
#include "driver/io/output.h"
#include "lexer/spelling.h"
#include "parsers/workbench/calc_parsers.h"

enum { HELP_WIDTH = 78 };

static void show_help(Session *session, const Directive *self, const char *operand) {
    (void)session, (void)self, (void)operand;
    puts("Type an expression such as 2*(3 + 4), set a name with x = 5, or define a\n"
         "function with f(x, y) = x^2 + y. 'ans' is the last result, and a line that\n"
         "starts with + * / or ^ goes on from it. An unfinished line asks for the rest.\n");
    for (const Directive *directive = directives; directive->name; directive++)
        printf("  :%-9s%-10s%s\n", directive->name, directive->operand, directive->help);
    puts("\nOperators: + - * / % ^  == != < <= > >=  && || !  c ? a : b");
    int margin = printf("Built in: "), column = margin;
    for (size_t i = 0; i < builtin_count; i++) {
        if (column + (int)strlen(builtins[i].name) >= HELP_WIDTH)
            column = printf("\n%*s", margin, "") - 1;
        column += printf(" %s", builtins[i].name);
    }
    puts("\n\nTab completes names. Ctrl-C abandons a line or computation. Ctrl-D leaves.");
}

/* An assignment that reads back as the same double, for the caller to free. */
static char *describe_value(const char *name, double value) {
    char number[NUMBER_TEXT_SIZE];
    format_number(value, SHORTEST, number);
    const char *text = isfinite(value) ? number : isnan(value) ? "0/0" : value < 0 ? "-1/0" : "1/0";
    return format_string("%s = %s", name, text);
}

static char *describe_answer(const Session *session) {
    return describe_value("ans", calculator_answer(&session->calculator));
}

static char *describe_binding(const Session *session, size_t index, bool in_style) {
    const Binding *binding = &session->calculator.evaluator.scope.bindings.items[index];
    if (binding->kind == BINDING_FUNCTION)
        return format_string("%s", binding->function->source);
    if (!in_style || (!isfinite(binding->value) && !session->exact))
        return describe_value(binding->name.start, binding->value);
    char *value = session_format_variable(session, index);
    char *statement = format_string("%s = %s", binding->name.start, value);
    free(value);
    return statement;
}

static void show_variables(Session *session, const Directive *self, const char *operand) {
    (void)self, (void)operand;
    size_t count = session->calculator.evaluator.scope.bindings.count;
    if (count == 0)
        puts("No names yet. Set one with x = 5.");
    for (size_t i = 0; i < count; i++) {
        char *text = describe_binding(session, i, true);
        write_visible(stdout, text, strlen(text));
        putchar('\n');
        free(text);
    }
}

static void switch_parser(Session *session, const Directive *self, const char *operand) {
    (void)self;
    const Parser **parser = &session->calculator.reader.parser;
    if (*operand && !find_parser(operand)) {
        print_error(":parser takes %s, not '%s'", PARSER_NAMES, operand);
        return;
    }
    if (*operand)
        *parser = find_parser(operand);
    printf("%s (%s)\n", (*parser)->name, (*parser)->title);
}

/* Without the quotes that a shell would need, and with a leading ~/ spelt out. */
static char *path_of(const char *operand) {
    size_t length = strlen(operand);
    const char *home = getenv("HOME");
    if (length > 2 && strchr("'\"", *operand) && operand[length - 1] == *operand)
        return copy_string(operand + 1, length - 2);
    if (home && strncmp(operand, "~/", 2) == 0)
        return format_string("%s%s", home, operand + 1);
    return format_string("%s%s", strcmp(operand, "-") == 0 ? "./" : "", operand);
}

/* A file that cannot be read ends the program elsewhere, so that is found out first. */
static void load_file(Session *session, const Directive *self, const char *operand) {
    char *path = path_of(operand);
    struct stat status;
    if (!*operand)
        print_error(":%s needs a file, as in :%s prices.txt", self->name, self->name);
    else if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        print_error("cannot read '%s': %s", path, strerror(errno));
    else if (!S_ISREG(status.st_mode))
        print_error("cannot read '%s': it is not a regular file", path);
    else
        session_run_file(session, path);
    warn_of_unread_settings(&session->bc_settings);
    free(path);
}

typedef LIST(char *) CommandWords;

static void add_option(CommandWords *words, const char *option, const char *value) {
    LIST_PUSH(*words, (char *)option);
    LIST_PUSH(*words, (char *)value);
}

static void add_definitions(CommandWords *words, const Session *session) {
    const Scope *scope = &session->calculator.evaluator.scope;
    /* compare works in doubles, which an exact value may overflow. */
    if (session->exact || session->calculator.evaluator.ieee)
        LIST_PUSH(*words, "--ieee");
    if (scope->has_answer)
        add_option(words, "--define", describe_answer(session));
    for (size_t i = 0; i < scope->bindings.count; i++)
        add_option(words, "--define", describe_binding(session, i, false));
}

/* Runs in a child process, which leaves the calculator as it was whatever happens there. */
static _Noreturn void run_as_command(const Session *session, const Command *command,
                                     const char *input, size_t line) {
    const Reader *reader = &session->calculator.reader;
    signal(SIGINT, SIG_DFL);
    CommandWords words = {0};
    add_option(&words, "--grammar", reader->language == LANGUAGE_CALC ? "calc" : "textbook");
    if (command == &trace_command)
        add_option(&words, "--parser", reader->parser->name);
    if (command == &compare_command)
        add_definitions(&words, session);
    add_option(&words, "--", input);
    Arguments arguments = parse_arguments(command, (int)words.count, words.items);
    arguments.source = REPL_SOURCE;
    arguments.lines_before = line - 1;
    ExitStatus status = command->run(&arguments);
    flush_stdout();
    _exit((int)status);
}

static void show_parsing(const Session *session, const Directive *self, const char *operand,
                         size_t line) {
    if (!*operand) {
        print_error(":%s needs an expression, as in :%s 1 + 2*3", self->name, self->name);
        return;
    }
    if (session->exact && self->command == &compare_command)
        puts("These values are computed in doubles, not exactly.");
    flush_stdout();
    pid_t child = fork();
    if (child == 0)
        run_as_command(session, self->command, operand, line);
    if (child < 0)
        print_error("cannot run :%s: %s", self->name, strerror(errno));
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

const Directive directives[] = {
    {"help", "", "show this help", show_help, NULL},
    {"vars", "", "list your variables and functions", show_variables, NULL},
    {"load", "FILE", "run a file of statements, and keep its names", load_file, NULL},
    {"exact", "[on|off]", "compute exactly, or in doubles again", set_exact, NULL},
    {"digits", "[N|off]", "print N significant digits", set_digits, NULL},
    {"decimals", "[N|off]", "print N decimal places", set_decimals, NULL},
    {"base", "[N]", "print whole numbers in base 2, 8, 10 or 16", set_base, NULL},
    {"parser", "[NAME]", "show or change the parser: " PARSER_NAMES, switch_parser, NULL},
    {"trace", "EXPR", "show that parser's steps", NULL, &trace_command},
    {"tree", "EXPR", "draw the parse tree and the syntax tree", NULL, &tree_command},
    {"compare", "EXPR", "put every parsing method side by side", NULL, &compare_command},
    {"quit", "", "leave", NULL, NULL},
    {0},
};

static const Directive *find_directive(const char *name, size_t length) {
    Suggestion nearest = {.typed = name, .typed_length = length};
    const Directive *abbreviated = NULL;
    size_t abbreviations = 0;
    for (const Directive *directive = directives; directive->name; directive++) {
        if (strncmp(directive->name, name, length) == 0 && abbreviations++ == 0)
            abbreviated = directive;
        suggestion_offer(&nearest, directive->name, strlen(directive->name));
    }
    if (abbreviations == 1)
        return abbreviated;
    if (nearest.best)
        print_error("unknown command ':%.*s'; did you mean ':%s'?", (int)length, name,
                    nearest.best);
    else
        print_error("unknown command ':%.*s'; :help lists them", (int)length, name);
    return NULL;
}

bool run_directive(Session *session, const char *text, size_t line) {
    size_t length = strcspn(text, " \t");
    const Directive *directive = find_directive(text, length);
    if (!directive || (!directive->action && !directive->command))
        return !directive;
    const char *start = text + length + strspn(text + length, " \t");
    size_t end = strlen(start);
    while (end > 0 && (start[end - 1] == ' ' || start[end - 1] == '\t'))
        end--;
    char *operand = copy_string(start, end);
    if (directive->action)
        directive->action(session, directive, operand);
    else
        show_parsing(session, directive, operand, line);
    free(operand);
    return true;
}
