/* Seeded formulas for the library race. */
#include <stdlib.h>
#include <string.h>

#include "benchmarks/peers/library/library.h"
#include "driver/io/input.h"
#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "lexer/base/text.h"
#include "parsers/statement/reader.h"

const char *const variable_names[VARIABLES] = {"x", "y", "z", "w"};

typedef struct {
    Random random;
    Text text;
    int next_variable;
    int constant; /* the place in x, y, z, w that a number takes, and its whole part */
} Maker;

/* Operands cycle through the variables, so that nothing cancels to an exact zero by design. */
static void add_operand(Maker *maker) {
    int place = maker->next_variable++ % VARIABLES;
    if (place == maker->constant)
        text_format(&maker->text, "%d.375", 2 * place + 3);
    else
        text_add(&maker->text, variable_names[place]);
}

static void add_operator(Maker *maker) {
    text_format(&maker->text, "%c", "+-*/"[random_between(&maker->random, 0, 3)]);
}

static void add_chain(Maker *maker, int operands) {
    add_operand(maker);
    for (int i = 1; i < operands; i++) {
        add_operator(maker);
        add_operand(maker);
    }
}

static void add_tree(Maker *maker, int operands) {
    if (operands == 1) {
        add_operand(maker);
        return;
    }
    int left =
        operands > VARIABLES ? operands / 2 : random_between(&maker->random, 1, operands - 1);
    text_add(&maker->text, "(");
    add_tree(maker, left);
    add_operator(maker);
    add_tree(maker, operands - left);
    text_add(&maker->text, ")");
}

/* Sizes and shapes in about the proportions of ExprTk's functional tests. */
static void add_arithmetic(Maker *maker) {
    static const int sizes[] = {3,  4,  4,  4,  4,  4,  6,  8,  8,  8,
                                12, 16, 16, 16, 24, 32, 32, 32, 32, 64};
    int operands = sizes[random_between(&maker->random, 0, (int)COUNT_OF(sizes) - 1)];
    if (random_chance(&maker->random, 40)) {
        add_tree(maker, operands);
        return;
    }
    text_add(&maker->text, "(");
    add_chain(maker, operands);
    text_add(&maker->text, ")");
}

/* Only functions that every entrant has, each kept within its domain. */
static void add_calls(Maker *maker) {
    static const char *const calls[][2] = {
        {"sin(", ")"},       {"cos(", ")"},        {"atan(", ")"},         {"tanh(", ")"},
        {"sqrt(abs(", "))"}, {"log(1+abs(", "))"}, {"exp(1/abs(1+", "))"}, {"abs(", ")^1.5"}};
    for (int count = random_between(&maker->random, 1, 6); count > 0; count--) {
        const char *const *call =
            calls[random_between(&maker->random, 0, (int)COUNT_OF(calls) - 1)];
        text_add(&maker->text, call[0]);
        add_chain(maker, random_between(&maker->random, 1, 2));
        text_add(&maker->text, call[1]);
        if (count > 1)
            add_operator(maker);
    }
}

static Formulas make_formulas(size_t count, void (*add)(Maker *)) {
    Formulas formulas = {allocate(count, sizeof(char *)), count};
    Maker maker = {.random = {1}};
    for (size_t i = 0; i < count; i++) {
        maker.next_variable = 0;
        maker.constant = random_between(&maker.random, 0, VARIABLES);
        add(&maker);
        formulas.texts[i] = text_take(&maker.text);
    }
    return formulas;
}

Formulas arithmetic_formulas(size_t count) {
    return make_formulas(count, add_arithmetic);
}

Formulas function_formulas(size_t count) {
    return make_formulas(count, add_calls);
}

Formulas read_formulas(const char *path) {
    LineInput input = lines_open(path, NULL, LINE_LIMIT);
    LIST(char *) texts = {0};
    for (Span line; lines_next(&input, &line);) {
        const char *tab = memchr(line.start, '\t', line.length);
        size_t length = tab ? (size_t)(tab - line.start) : line.length;
        if (length > 0 && line.start[0] != '#')
            LIST_PUSH(texts, copy_string(line.start, length));
    }
    lines_close(&input);
    return (Formulas){texts.items, texts.count};
}

void formulas_free(Formulas formulas) {
    for (size_t i = 0; i < formulas.count; i++)
        free(formulas.texts[i]);
    free(formulas.texts);
}
