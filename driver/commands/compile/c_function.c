/* Three-address code as a C function: a statement for each step, and a goto for each skip, so that
 * no formula is too deeply nested for a C compiler. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/compile/c_helpers.h"
#include "driver/commands/compile/listing.h"
#include "driver/commands/compile/notation.h"
#include "driver/eval/number_text.h"
#include "driver/views/escape.h"

typedef struct {
    FILE *out;
    const Tac *tac;
    const Bindings *inputs;
    Helpers helpers;
} Writer;

static const char preamble[] =
    "#include <math.h>\n\n"
    "/* Every operation is rounded on its own, and libm is called at run time. */\n"
    "#ifdef __FAST_MATH__\n"
    "#error \"-ffast-math would change the results\"\n"
    "#elif defined __GNUC__ && !defined __clang__\n"
    "#pragma GCC optimize(\"fp-contract=off\")\n"
    "#else\n"
    "#pragma STDC FP_CONTRACT OFF\n"
    "#endif\n\n";

/* Most operations are in C already: the text that defines them, in terms of a, b and c. */
static const char *definition_of(Opcode op) {
#define X(name, value) [OP_##name] = #value,
    static const char *const texts[OP_LABEL + 1] = {SIMPLE_OPERATIONS(X)};
#undef X
    return op == OP_CALL1 ? "@(a)" : op == OP_CALL2 ? "@(a, b)" : texts[op];
}

/* The function that a step calls; its `start` is NULL if there is none. */
static Span callee_of(const Step *step) {
    const char *text = definition_of(step->op);
    if (!text)
        return (Span){0};
    if (*text != '@') {
        size_t length = strspn(text, WORD_CHARACTERS);
        return (Span){length > 0 && text[length] == '(' ? text : NULL, length};
    }
    const Builtin *builtin = &builtins[step->detail];
    const char *name = builtin->name;
    if (builtin->one == log)
        name = step->op == OP_CALL1 ? "log" : "log_to_base";
    else if (strcmp(name, "pow") == 0)
        name = "raise_to_power";
    return (Span){name, strlen(name)};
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

/* The prefix keeps a name clear of keywords and macros. One that C cannot spell gets a number. */
static void write_input(const Writer *writer, size_t index) {
    Span name = writer->inputs->items[index].name;
    if (strspn(name.start, WORD_CHARACTERS) == name.length)
        fprintf(writer->out, "v_%s", name.start);
    else
        fprintf(writer->out, "v%zu", index);
}

static void write_operand(const Writer *writer, Operand operand) {
    if (is_known(operand))
        write_constant(writer->out, known_value(writer->tac, operand));
    else if (operand_space(operand) == SPACE_INPUT)
        write_input(writer, operand_index(operand));
    else
        fprintf(writer->out, "t%u", step_of(writer->tac, operand)->note);
}

static bool is_placeholder(char character) {
    return character >= 'a' && character < 'a' + OPERAND_COUNT;
}

static void write_value(const Writer *writer, const Step *step) {
    const char *text = definition_of(step->op);
    Span callee = callee_of(step);
    if (callee.start) {
        write_callee(&writer->helpers, callee);
        text = strchr(text, '(');
    }
    while (*text) {
        size_t word = strspn(text, WORD_CHARACTERS);
        size_t wrapped = !callee.start && *text == '(' && is_placeholder(text[1]) && text[2] == ')';
        size_t length = wrapped ? strlen("(a)") : word > 0 ? word : 1;
        if (wrapped || (word == 1 && is_placeholder(*text)))
            write_operand(writer, step->in[text[wrapped] - 'a']);
        else
            fwrite(text, 1, length, writer->out);
        text += length;
    }
}

static void write_step(const Writer *writer, const Step *step) {
    FILE *out = writer->out;
    if (step->op == OP_LABEL) {
        fprintf(out, "L%u:;\n", step->note);
    } else if (is_skip(step->op)) {
        fputs("    if (", out);
        write_operand(writer, step->in[0]);
        fprintf(out, " %s 0)\n        goto L%u;\n",
                step->op == OP_SKIP_IF ? "!=" : "==", writer->tac->steps.items[step->detail].note);
    } else {
        fprintf(out, "    %st%u = ", step->side ? "" : "const double ", step->note);
        write_value(writer, step);
        fputs(";\n", out);
    }
}

static bool *find_used_inputs(const Writer *writer) {
    const Tac *tac = writer->tac;
    bool *used = allocate(writer->inputs->count + 1, sizeof *used);
    if (operand_space(tac->result) == SPACE_INPUT)
        used[operand_index(tac->result)] = true;
    for (size_t i = 0; i < tac->steps.count; i++)
        for (size_t k = 0; k < OPERAND_COUNT && tac->steps.items[i].live; k++)
            if (operand_space(tac->steps.items[i].in[k]) == SPACE_INPUT)
                used[operand_index(tac->steps.items[i].in[k])] = true;
    return used;
}

static void declare_inputs(const Writer *writer) {
    bool *used = find_used_inputs(writer), any = false;
    for (size_t i = 0; i < writer->inputs->count; i++) {
        if (!used[i])
            continue;
        any = true;
        fputs("    const double ", writer->out);
        write_input(writer, i);
        fprintf(writer->out, " = values[%zu];\n", i);
    }
    if (!any)
        fputs("    (void)values;\n", writer->out);
    free(used);
}

static void write_body(const Writer *writer) {
    const Tac *tac = writer->tac;
    const Step *steps = tac->steps.items;
    declare_inputs(writer);
    /* A goto may jump over these. */
    for (size_t i = 0; i < tac->steps.count; i++)
        if (steps[i].live && steps[i].side && definition_of(steps[i].op))
            fprintf(writer->out, "    double t%u = 0;\n", steps[i].note);
    for (size_t i = 0; i < tac->steps.count; i++)
        if (steps[i].live)
            write_step(writer, &steps[i]);
    fputs("    return ", writer->out);
    write_operand(writer, tac->result);
    fputs(";\n", writer->out);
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

void write_c_function(FILE *out, Tac *tac, const Bindings *inputs, const char *name, Span formula) {
    Writer writer = {out, tac, inputs, {.out = out, .prefix = name}};
    number_steps(tac);
    write_heading(out, inputs, formula);
    fputs(preamble, out);
    for (size_t i = 0; i < tac->steps.count; i++)
        if (tac->steps.items[i].live && callee_of(&tac->steps.items[i]).start)
            define_helper(&writer.helpers, callee_of(&tac->steps.items[i]));
    fprintf(out, "double %s(const double values[]);\n\n", name);
    fprintf(out, "double %s(const double values[]) {\n", name);
    write_body(&writer);
    fputs("}\n", out);
    free(writer.helpers.defined.items);
}
