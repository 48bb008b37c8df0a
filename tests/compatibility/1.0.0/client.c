/* A user's program, written for release 1.0.0. It uses every name in that release's header, and
 * prints what it sees, apart from the wording of messages. */
#include <exprlab.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define SHOW(lab, call) show_outcome(lab, #call, call)

static void show_outcome(const exprlab *lab, const char *label, exprlab_status status) {
    const exprlab_error *error = exprlab_last_error(lab);
    printf("%s: %d, last %d at %zu:%zu, %s\n", label, (int)status, (int)error->kind, error->line,
           error->column, *error->message ? "a message" : "no message");
}

static void show_value(double value) {
    /* The sign of a NaN is not promised. */
    printf("    = %.17g\n", isnan(value) ? NAN : value);
}

static void show_eval(exprlab *lab, const char *text) {
    double value = -1;
    show_outcome(lab, text, exprlab_eval(lab, text, &value));
    show_value(value);
}

static void show_constants(void) {
    const exprlab_status statuses[] = {
        EXPRLAB_OK,          EXPRLAB_ERROR_LEXICAL, EXPRLAB_ERROR_SYNTAX,
        EXPRLAB_ERROR_NAME,  EXPRLAB_ERROR_ARITY,   EXPRLAB_ERROR_MATH,
        EXPRLAB_ERROR_LIMIT, EXPRLAB_ERROR_MEMORY,  EXPRLAB_ERROR_USAGE};
    for (size_t i = 0; i < sizeof statuses / sizeof statuses[0]; i++)
        printf("status %d is %s\n", (int)statuses[i], exprlab_status_name(statuses[i]));
    printf("major version %.*s\n", (int)strcspn(exprlab_version(), "."), exprlab_version());
}

static void use_each_parser(exprlab *lab) {
    const exprlab_parser parsers[] = {EXPRLAB_PARSER_RD, EXPRLAB_PARSER_LL1, EXPRLAB_PARSER_OP,
                                      EXPRLAB_PARSER_SLR, EXPRLAB_PARSER_DEFAULT};
    for (size_t i = 0; i < sizeof parsers / sizeof parsers[0]; i++) {
        SHOW(lab, exprlab_set_parser(lab, parsers[i]));
        show_eval(lab, "-2^2 + 0.1*3");
        show_eval(lab, "(4 + 2*)");
    }
    SHOW(lab, exprlab_set_parser(lab, (exprlab_parser)99));
}

static void meet_each_error(exprlab *lab) {
    show_eval(lab, "1 @ 2");
    show_eval(lab, "2×nosuch");
    show_eval(lab, "sqrt(1, 2)");
    show_eval(lab, "1/0");
    show_eval(lab, "forever(n) = forever(n); forever(1)");
    SHOW(lab, exprlab_eval(lab, "a = 1\nb = 2 * )", NULL));
    SHOW(lab, exprlab_eval(lab, NULL, NULL));
    SHOW(lab, exprlab_set_ieee(lab, 1));
    show_eval(lab, "1/0");
    SHOW(lab, exprlab_set_ieee(lab, 0));
    show_eval(lab, "0/0");
}

static void use_variables(exprlab *lab) {
    double value = -1;
    SHOW(lab, exprlab_set_variable(lab, "rate", 0.25));
    SHOW(lab, exprlab_set_variable(lab, "2x", 1));
    show_eval(lab, "twice(v) = 2*v");
    show_eval(lab, "total = twice(rate); total + 1");
    const char *const names[] = {"total", "ans", "pi"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        SHOW(lab, exprlab_get_variable(lab, names[i], &value));
        show_value(value);
    }
    SHOW(lab, exprlab_get_variable(lab, "nosuch", &value));
}

static double count_calls(void *data, const double arguments[], size_t count) {
    int *calls = data;
    return ++*calls * 100 + arguments[count - 1];
}

static double add_up(void *data, const double arguments[], size_t count) {
    double total = *(const double *)data;
    for (size_t i = 0; i < count; i++)
        total += arguments[i];
    return total;
}

static double reenter(void *data, const double arguments[], size_t count) {
    (void)arguments;
    (void)count;
    return exprlab_eval(data, "1", NULL);
}

static void define_functions(exprlab *lab) {
    static int calls;
    static double offset = 0.5;
    const size_t most = EXPRLAB_MAX_ARGUMENTS;
    const exprlab_purity pure = EXPRLAB_PURE, impure = EXPRLAB_IMPURE;
    exprlab_function *tick = count_calls;
    SHOW(lab, exprlab_set_function(lab, "tick", tick, &calls, 1, 2, impure));
    SHOW(lab, exprlab_set_function(lab, "add_up", add_up, &offset, 0, most, pure));
    SHOW(lab, exprlab_set_function(lab, "reenter", reenter, lab, 0, 0, impure));
    SHOW(lab, exprlab_set_function(lab, "backwards", add_up, &offset, 2, 1, pure));
    show_eval(lab, "tick(1) - tick(0, 3) + (0 && tick(1))");
    show_eval(lab, "tick(1, 2, 3)");
    show_eval(lab, "add_up() + add_up(1, 2, 3)");
    show_eval(lab, "reenter()");
}

static exprlab_program *compile_formula(exprlab *lab) {
    const char *text = "d = y - x; twice(d) * rate + add_up(x) + tick(1) / tick(1)";
    const char *const inputs[] = {"x", "y"}, *const *names = NULL;
    size_t count = 0;
    SHOW(lab, exprlab_list_names(lab, text, &names, &count));
    for (size_t i = 0; i < count; i++)
        printf("    reads %s\n", names[i]);
    exprlab_program *program = NULL;
    SHOW(lab, exprlab_compile(lab, "x + nosuch", inputs, 2, &program));
    SHOW(lab, exprlab_compile(lab, "forever(x)", inputs, 2, &program));
    show_value(exprlab_run(program, NULL));
    SHOW(lab, exprlab_compile(lab, text, inputs, 2, &program));
    return program;
}

static void run_formula(const exprlab_program *program) {
    double x[] = {3, 5, 8}, y[] = {4, 12, INFINITY};
    const double *const columns[] = {x, y};
    show_value(exprlab_run(program, (const double[]){3, 4}));
    printf("batch: %d\n", (int)exprlab_run_batch(program, columns, 3, x));
    for (size_t row = 0; row < 3; row++)
        show_value(x[row]);
    printf("batch of no program: %d\n", (int)exprlab_run_batch(NULL, columns, 3, x));
}

int main(void) {
    exprlab *lab = exprlab_new();
    show_constants();
    use_each_parser(lab);
    meet_each_error(lab);
    use_variables(lab);
    define_functions(lab);
    exprlab_program *program = compile_formula(lab);
    exprlab_free(lab);
    run_formula(program);
    exprlab_program_free(program);
    exprlab_program_free(NULL);
    exprlab_free(NULL);
    return 0;
}
