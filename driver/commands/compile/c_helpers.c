#include "driver/commands/compile/c_helpers.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/base/embedded.h"

extern const EmbeddedFile helper_sources[];

static const char definition_start[] = "\nstatic inline ";

/* The functions of libm whose last bit is the library's own choice, by their types. Any other, such
 * as sqrt or floor, has one right answer, so it does not matter who computes it. */
static const struct {
    const char *result, *parameters, *names;
    bool is_undeclared; /* by <math.h>, in strict ISO C */
} inexact_functions[] = {
    {"double", "double",
     " acos acosh asin asinh atan atanh cbrt cos cosh erf erfc exp expm1 log log10 log1p log2 sin"
     " sinh tan tanh tgamma ",
     false},
    {"double", "double, double", " atan2 hypot pow ", false},
    {"double", "double, int *", " lgamma_r ", true},
    {"long double", "long double", " acosl asinl atanl cosl logl sinl ", false},
};

/* The row of inexact_functions, or -1. */
static int find_inexact(Span function) {
    char *word = format_string(" %.*s ", (int)function.length, function.start);
    int row = COUNT_OF(inexact_functions) - 1;
    while (row >= 0 && !strstr(inexact_functions[row].names, word))
        row--;
    free(word);
    return row;
}

/* The word before the first parenthesis. */
static Span defined_name(const char *definition) {
    const char *end = strchr(definition, '('), *start = end;
    while (strchr(WORD_CHARACTERS, start[-1]))
        start--;
    return (Span){start, (size_t)(end - start)};
}

/* From the result type to the closing brace; its `start` is NULL if the function is not ours. */
static Span find_definition(Span function) {
    for (const EmbeddedFile *file = helper_sources; file->name; file++)
        for (const char *at = file->text; (at = strstr(at, definition_start));) {
            at += strlen(definition_start);
            if (spans_equal(defined_name(at), function))
                return (Span){at, (size_t)(strstr(at, "\n}") + strlen("\n}") - at)};
        }
    return (Span){0};
}

/* The next word before `end` that a parenthesis follows, or an empty one at `end`. */
static Span next_call(const char *at, const char *end) {
    while (at < end) {
        size_t length = strspn(at, WORD_CHARACTERS);
        if (length > 0 && at[length] == '(')
            return (Span){at, length};
        at += length > 0 ? length : 1;
    }
    return (Span){end, 0};
}

void write_callee(const Helpers *helpers, Span function) {
    if (find_inexact(function) >= 0 || find_definition(function).start)
        fprintf(helpers->out, "%s_", helpers->prefix);
    fwrite(function.start, 1, function.length, helpers->out);
}

static void write_definition(Helpers *helpers, Span definition) {
    const char *end = definition.start + definition.length;
    for (Span call = {definition.start, 0};
         (call = next_call(call.start + call.length, end)).length;)
        define_helper(helpers, call);
    fputs("static ", helpers->out);
    for (const char *at = definition.start; at < end;) {
        Span call = next_call(at, end);
        fwrite(at, 1, (size_t)(call.start - at), helpers->out);
        write_callee(helpers, call);
        at = call.start + call.length;
    }
    fputs("\n\n", helpers->out);
}

/* A compiler works out sin(1) or pow(x, -1) in its own way, which may differ from libm's in the
 * last bit. It cannot see through a volatile pointer. */
static void write_pointer(const Helpers *helpers, Span function, int row) {
    const char *result = inexact_functions[row].result;
    const char *parameters = inexact_functions[row].parameters;
    int length = (int)function.length;
    if (inexact_functions[row].is_undeclared)
        fprintf(helpers->out, "%s %.*s(%s);\n", result, length, function.start, parameters);
    fprintf(helpers->out, "static %s (*const volatile %s_%.*s)(%s) = %.*s;\n\n", result,
            helpers->prefix, length, function.start, parameters, length, function.start);
}

void define_helper(Helpers *helpers, Span function) {
    for (size_t i = 0; i < helpers->defined.count; i++)
        if (spans_equal(helpers->defined.items[i], function))
            return;
    LIST_PUSH(helpers->defined, function);
    Span definition = find_definition(function);
    int row = find_inexact(function);
    if (definition.start)
        write_definition(helpers, definition);
    else if (row >= 0)
        write_pointer(helpers, function, row);
    else if (span_is(function, "snprintf"))
        fputs("#include <stdio.h>\n#include <stdlib.h>\n\n", helpers->out);
}
