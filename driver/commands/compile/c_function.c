/* Three-address code as a C function: a statement for each triple, and a goto for each skip, so
 * that no formula is too deeply nested for a C compiler. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/compile/c_helpers.h"
#include "driver/commands/compile/listing.h"
#include "driver/compiler/forms.h"
#include "driver/eval/number_text.h"
#include "driver/views/escape.h"

typedef struct {
    FILE *out;
    const Tac *tac;
    const Bindings *inputs;
    Helpers helpers;
} CFunction;

/* gcc has a macro for each part of -ffast-math, so they can be refused. clang has not, but its
 * pragmas turn them off; the one for exceptions is what outranks -ffp-contract=fast. */
static const char preamble[] =
    "#include <fenv.h>\n"
    "#include <float.h>\n"
    "#include <math.h>\n"
    "#include <stddef.h>\n\n"
    "/* Every operation is rounded on its own, and libm is called at run time. */\n"
    "#if defined __FAST_MATH__ || defined __ASSOCIATIVE_MATH__ || \\\n"
    "    defined __RECIPROCAL_MATH__ || defined __NO_SIGNED_ZEROS__ || \\\n"
    "    (defined __FINITE_MATH_ONLY__ && __FINITE_MATH_ONLY__)\n"
    "#error \"-ffast-math, or a part of it, would change the results\"\n"
    "#elif FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD < 0\n"
    "#error \"x87 arithmetic would change the results; use -msse2 -mfpmath=sse\"\n"
    "#elif defined __clang__ && __clang_major__ >= 12\n"
    "#pragma clang diagnostic push\n"
    "#pragma clang diagnostic ignored \"-Wignored-pragmas\"\n"
    "#pragma float_control(precise, on)\n"
    "#pragma clang fp contract(off) reassociate(off) exceptions(maytrap)\n"
    "#pragma clang diagnostic pop\n"
    "#elif defined __GNUC__ && !defined __clang__\n"
    "#pragma GCC optimize(\"fp-contract=off\", \"no-single-precision-constant\")\n"
    "#else\n"
    "#pragma STDC FP_CONTRACT OFF\n"
    "#endif\n\n";

/* No compiler can know how its output will be linked, so this is found out at run time. Each @ is
 * the function's name. */
static const char function_start[] =
    "double @(const double values[]);\n\n"
    "/* A program that is linked with -ffast-math takes subnormal numbers for zero. */\n"
    "static const volatile double @_subnormal = DBL_MIN / 2;\n\n"
    "static double @_with_subnormals(const double @_values[]) {\n"
    "    double (*volatile @_again)(const double[]) = @;\n"
    "    double @_result = (double)NAN;\n"
    "    fenv_t @_saved;\n"
    "    if (fegetenv(&@_saved) != 0)\n"
    "        return @_result;\n"
    "    if (fesetenv(FE_DFL_ENV) == 0 && @_subnormal > 0)\n"
    "        @_result = @_again(@_values);\n"
    "    fesetenv(&@_saved);\n"
    "    return @_result;\n"
    "}\n\n"
    "double @(const double values[]) {\n"
    "    if (@_subnormal == 0)\n"
    "        return @_with_subnormals(values);\n";

/* Most operations are in C already: the text that defines them, in terms of a, b and c. */
static const char *definition_of(Opcode op) {
#define X(name, value) [OP_##name] = #value,
    static const char *const texts[OP_LABEL + 1] = {SIMPLE_OPERATIONS(X)};
#undef X
    if (op == OP_CALL_HOST)
        return "@(...)";
    return op == OP_CALL1 ? "@(a)" : op == OP_CALL2 ? "@(a, b)" : texts[op];
}

/* The function that a triple calls; its `start` is NULL if there is none. */
static Span callee_of(const Tac *tac, const Triple *triple) {
    const char *text = definition_of(triple->op);
    if (!text)
        return (Span){0};
    if (*text != '@') {
        size_t length = strspn(text, WORD_CHARACTERS);
        return (Span){length > 0 && text[length] == '(' ? text : NULL, length};
    }
    const char *name = triple->op == OP_CALL1 ? builtins[triple->detail].one_in_c
                       : triple->op == OP_CALL2
                           ? builtins[triple->detail].two_in_c
                           : builtin_of_call(&tac->calls.items[triple->detail])->list_in_c;
    return string_span(name);
}

static void write_constant(FILE *out, double value) {
    char text[NUMBER_TEXT_SIZE];
    format_number(fabs(value), SHORTEST, text);
    bool negative = signbit(value) && !isnan(value);
    fputs(negative ? "(-" : "", out);
    if (isfinite(value))
        fprintf(out, "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
    else
        fputs(isnan(value) ? "(double)NAN" : "(double)INFINITY", out);
    fputs(negative ? ")" : "", out);
}

/* In a function called v, an input `log` would be v_log, and so would the helper for log(). */
static bool could_hide_a_helper(const CFunction *function, Span input) {
    const char *name = function->helpers.prefix;
    if (strncmp(name, "v_", strlen("v_")) != 0)
        return strcmp(name, "v") == 0;
    const char *stem = name + strlen("v_");
    return strncmp(input.start, stem, strlen(stem)) == 0 && input.start[strlen(stem)] == '_';
}

/* The prefix keeps a name clear of keywords and macros. Failing that, it gets a number. */
static void write_input(const CFunction *function, size_t index) {
    Span name = function->inputs->items[index].name;
    if (strspn(name.start, WORD_CHARACTERS) == name.length && !could_hide_a_helper(function, name))
        fprintf(function->out, "v_%s", name.start);
    else
        fprintf(function->out, "v%zu", index);
}

static void write_operand(const CFunction *function, Operand operand) {
    if (is_known(operand))
        write_constant(function->out, known_value(function->tac, operand));
    else if (operand_space(operand) == SPACE_INPUT)
        write_input(function, operand_index(operand));
    else
        fprintf(function->out, "t%u", triple_of(function->tac, operand)->number);
}

static bool is_placeholder(char character) {
    return character >= 'a' && character < 'a' + OPERAND_COUNT;
}

static void write_list(const CFunction *function, const HostCall *call) {
    for (size_t i = 0; i < call->count; i++) {
        fputs(i == 0 ? "((const double[]){" : ", ", function->out);
        write_operand(function, function->tac->arguments.items[call->first + i]);
    }
    fprintf(function->out, "}, %u)", call->count);
}

static void write_value(const CFunction *function, const Triple *triple) {
    const char *text = definition_of(triple->op);
    Span callee = callee_of(function->tac, triple);
    if (callee.start) {
        write_callee(&function->helpers, callee);
        text = strchr(text, '(');
    }
    if (triple->op == OP_CALL_HOST) {
        write_list(function, &function->tac->calls.items[triple->detail]);
        return;
    }
    while (*text) {
        size_t word = strspn(text, WORD_CHARACTERS);
        size_t wrapped = !callee.start && *text == '(' && is_placeholder(text[1]) && text[2] == ')';
        size_t length = wrapped ? strlen("(a)") : word > 0 ? word : 1;
        if (wrapped || (word == 1 && is_placeholder(*text)))
            write_operand(function, triple->in[text[wrapped] - 'a']);
        else
            fwrite(text, 1, length, function->out);
        text += length;
    }
}

static void write_triple(const CFunction *function, const Triple *triple) {
    FILE *out = function->out;
    if (triple->op == OP_LABEL) {
        fprintf(out, "L%u:;\n", triple->number);
    } else if (is_skip(triple->op)) {
        fputs("    if (", out);
        write_operand(function, triple->in[0]);
        fprintf(out, " %s 0)\n        goto L%u;\n", triple->op == OP_SKIP_IF ? "!=" : "==",
                function->tac->triples.items[triple->detail].number);
    } else {
        fprintf(out, "    %st%u = ", triple->branch ? "" : "const double ", triple->number);
        write_value(function, triple);
        fputs(";\n", out);
    }
}

static void note_if_input(bool *used, Operand operand) {
    if (operand_space(operand) == SPACE_INPUT)
        used[operand_index(operand)] = true;
}

static bool *find_used_inputs(const CFunction *function) {
    const Tac *tac = function->tac;
    bool *used = allocate(function->inputs->count + 1, sizeof *used);
    note_if_input(used, tac->result);
    for (size_t i = 0; i < tac->triples.count; i++) {
        const Triple *triple = &tac->triples.items[i];
        const HostCall *call =
            triple->op == OP_CALL_HOST ? &tac->calls.items[triple->detail] : NULL;
        const Operand *operands = call ? &tac->arguments.items[call->first] : triple->in;
        for (size_t k = 0; triple->live && k < (call ? call->count : OPERAND_COUNT); k++)
            note_if_input(used, operands[k]);
    }
    return used;
}

static void declare_inputs(const CFunction *function) {
    bool *used = find_used_inputs(function);
    for (size_t i = 0; i < function->inputs->count; i++) {
        if (!used[i])
            continue;
        fputs("    const double ", function->out);
        write_input(function, i);
        fprintf(function->out, " = values[%zu];\n", i);
    }
    free(used);
}

static void write_body(const CFunction *function) {
    const Tac *tac = function->tac;
    const Triple *triples = tac->triples.items;
    declare_inputs(function);
    /* A goto may jump over these. */
    for (size_t i = 0; i < tac->triples.count; i++)
        if (triples[i].live && triples[i].branch && definition_of(triples[i].op))
            fprintf(function->out, "    double t%u = 0;\n", triples[i].number);
    for (size_t i = 0; i < tac->triples.count; i++)
        if (triples[i].live)
            write_triple(function, &triples[i]);
    fputs("    return ", function->out);
    write_operand(function, tac->result);
    fputs(";\n", function->out);
}

static void write_heading(FILE *out, const Bindings *inputs, Span formula) {
    fputs("/* Generated by exprlab from:", out);
    while (formula.length > 0) {
        Span line = take_line(&formula);
        fputs("\n *     \"", out);
        write_escaped_bytes(out, ESCAPE_C, line.start, line.length);
        fputc('"', out);
    }
    for (size_t i = 0; i < inputs->count; i++) {
        fprintf(out, "\n * values[%zu] is ", i);
        write_escaped(out, ESCAPE_C, inputs->items[i].name.start);
    }
    fputs("\n */\n", out);
}

static void write_function_start(FILE *out, const char *name) {
    for (const char *at = function_start; *at; at++)
        if (*at == '@')
            fputs(name, out);
        else
            fputc(*at, out);
}

void write_c_function(FILE *out, Tac *tac, const Bindings *inputs, const char *name, Span formula) {
    CFunction function = {out, tac, inputs, {.out = out, .prefix = name}};
    number_triples(tac);
    write_heading(out, inputs, formula);
    fputs(preamble, out);
    for (size_t i = 0; i < tac->triples.count; i++)
        if (tac->triples.items[i].live && callee_of(tac, &tac->triples.items[i]).start)
            define_helper(&function.helpers, callee_of(tac, &tac->triples.items[i]));
    write_function_start(out, name);
    write_body(&function);
    fputs("}\n", out);
    free(function.helpers.defined.items);
}
