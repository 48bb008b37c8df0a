#include "driver/commands/compile/c_helpers.h"

#include <string.h>

#include "driver/eval/builtins.h"

typedef struct {
    const char *name;
    const char *calls; /* the helper that its body uses as @, if any */
    const char *parameters, *body;
} Definition;

#define TWO_PARAMETERS "double a, double b"

/* These mirror arithmetic.h and builtins.c; the tests run both and compare. */
static const Definition definitions[] = {
    {"raise_to_power", "pow", TWO_PARAMETERS, "    return b == 2 ? a * a : @(a, b);\n"},
    {"log_to_base", "log", TWO_PARAMETERS, "    return b == 0 ? (double)NAN : @(a) / @(b);\n"},
    {"min", NULL, TWO_PARAMETERS, "    return b < a || isnan(a) ? b : a;\n"},
    {"max", NULL, TWO_PARAMETERS, "    return b > a || isnan(a) ? b : a;\n"},
    {"mod", NULL, TWO_PARAMETERS,
     "    double rest = fmod(a, b);\n"
     "    if (rest == 0)\n"
     "        return copysign(0, b);\n"
     "    return (rest < 0) != (b < 0) ? rest + b : rest;\n"},
    {"gcd", NULL, TWO_PARAMETERS,
     "    if (!isfinite(a) || !isfinite(b) || a != floor(a) || b != floor(b))\n"
     "        return (double)NAN;\n"
     "    while (b != 0) {\n"
     "        double rest = fmod(a, b);\n"
     "        a = b;\n"
     "        b = rest;\n"
     "    }\n"
     "    return fabs(a);\n"},
    {"fact", NULL, "double n",
     "    double product = 1, error = 0;\n"
     "    if (!isfinite(n) || n != floor(n) || n < 0)\n"
     "        return (double)NAN;\n"
     "    if (n > 170)\n"
     "        return (double)INFINITY;\n"
     "    for (int factor = 2; factor <= (int)n; factor++) {\n"
     "        double rounded = product * factor;\n"
     "        error = error * factor + fma(product, factor, -rounded);\n"
     "        product = rounded;\n"
     "    }\n"
     "    return product + error;\n"},
};

static bool is_called(Span function, const char *name) {
    return strlen(name) == function.length && memcmp(function.start, name, function.length) == 0;
}

/* These have one right answer, so it does not matter who computes it. */
static bool is_exact(Span function) {
    static const char *const names[] = {"sqrt", "fabs", "floor", "ceil", "trunc", "round", "fmod"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (is_called(function, names[i]))
            return true;
    return false;
}

void write_callee(const Helpers *helpers, Span function) {
    if (!is_exact(function))
        fprintf(helpers->out, "%s_", helpers->prefix);
    fwrite(function.start, 1, function.length, helpers->out);
}

static void write_definition(Helpers *helpers, const Definition *definition) {
    Span callee = {definition->calls, definition->calls ? strlen(definition->calls) : 0};
    if (definition->calls)
        define_helper(helpers, callee);
    fprintf(helpers->out, "static double %s_%s(%s) {\n", helpers->prefix, definition->name,
            definition->parameters);
    for (const char *at = definition->body; *at; at++)
        if (*at == '@')
            write_callee(helpers, callee);
        else
            fputc(*at, helpers->out);
    fputs("}\n\n", helpers->out);
}

/* A compiler works out sin(1) or pow(x, -1) in its own way, which may differ from libm's in the
 * last bit. It cannot see through a volatile pointer. */
static void write_pointer(const Helpers *helpers, Span function) {
    const Builtin *builtin = find_builtin(function);
    fputs("static double (*const volatile ", helpers->out);
    write_callee(helpers, function);
    fprintf(helpers->out, ")(%s) = %.*s;\n\n",
            builtin && builtin->one ? "double" : "double, double", (int)function.length,
            function.start);
}

static bool needs_definition(const Helpers *helpers, Span function) {
    for (size_t i = 0; i < helpers->defined.count; i++) {
        Span defined = helpers->defined.items[i];
        if (defined.length == function.length &&
            memcmp(defined.start, function.start, function.length) == 0)
            return false;
    }
    return !is_exact(function);
}

void define_helper(Helpers *helpers, Span function) {
    if (!needs_definition(helpers, function))
        return;
    LIST_PUSH(helpers->defined, function);
    for (size_t i = 0; i < COUNT_OF(definitions); i++)
        if (is_called(function, definitions[i].name)) {
            write_definition(helpers, &definitions[i]);
            return;
        }
    write_pointer(helpers, function);
}
