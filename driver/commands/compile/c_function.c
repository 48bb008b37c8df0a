/* Three-address code as a C function: a statement for each triple, and a goto for each skip, so
 * that no formula is too deeply nested for a C compiler. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/compile/c_helpers.h"
#include "driver/commands/compile/listing.h"
#include "driver/eval/number_text.h"
#include "driver/views/escape.h"

typedef struct {
    FILE *out;
    const Tac *tac;
    const Bindings *inputs;
    Helpers helpers;
} CFunction;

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

/* The function that a triple calls; its `start` is NULL if there is none. */
static Span callee_of(const Triple *triple) {
    const char *text = definition_of(triple->op);
    if (!text)
        return (Span){0};
    if (*text != '@') {
        size_t length = strspn(text, WORD_CHARACTERS);
        return (Span){length > 0 && text[length] == '(' ? text : NULL, length};
    }
    const Builtin *builtin = &builtins[triple->detail];
    const char *name = triple->op == OP_CALL1 ? builtin->one_in_c : builtin->two_in_c;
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
static void write_input(const CFunction *function, size_t index) {
    Span name = function->inputs->items[index].name;
    if (strspn(name.start, WORD_CHARACTERS) == name.length)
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

static void write_value(const CFunction *function, const Triple *triple) {
    const char *text = definition_of(triple->op);
    Span callee = callee_of(triple);
    if (callee.start) {
        write_callee(&function->helpers, callee);
        text = strchr(text, '(');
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

static bool *find_used_inputs(const CFunction *function) {
    const Tac *tac = function->tac;
    bool *used = allocate(function->inputs->count + 1, sizeof *used);
    if (operand_space(tac->result) == SPACE_INPUT)
        used[operand_index(tac->result)] = true;
    for (size_t i = 0; i < tac->triples.count; i++)
        for (size_t k = 0; k < OPERAND_COUNT && tac->triples.items[i].live; k++)
            if (operand_space(tac->triples.items[i].in[k]) == SPACE_INPUT)
                used[operand_index(tac->triples.items[i].in[k])] = true;
    return used;
}

static void declare_inputs(const CFunction *function) {
    bool *used = find_used_inputs(function), any = false;
    for (size_t i = 0; i < function->inputs->count; i++) {
        if (!used[i])
            continue;
        any = true;
        fputs("    const double ", function->out);
        write_input(function, i);
        fprintf(function->out, " = values[%zu];\n", i);
    }
    if (!any)
        fputs("    (void)values;\n", function->out);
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

void write_c_function(FILE *out, Tac *tac, const Bindings *inputs, const char *name, Span formula) {
    CFunction function = {out, tac, inputs, {.out = out, .prefix = name}};
    number_triples(tac);
    write_heading(out, inputs, formula);
    fputs(preamble, out);
    for (size_t i = 0; i < tac->triples.count; i++)
        if (tac->triples.items[i].live && callee_of(&tac->triples.items[i]).start)
            define_helper(&function.helpers, callee_of(&tac->triples.items[i]));
    fprintf(out, "double %s(const double values[]);\n\n", name);
    fprintf(out, "double %s(const double values[]) {\n", name);
    write_body(&function);
    fputs("}\n", out);
    free(function.helpers.defined.items);
}
