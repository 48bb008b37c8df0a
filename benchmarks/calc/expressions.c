#include "benchmarks/calc/expressions.h"

#include <string.h>

#include "lexer/base/memory.h"

const Recipe mixed_recipe = {.name = 20, .power = 4, .sign = 4, .call = 4, .parentheses = 3};

/* How tightly a subtree must bind to stand without parentheses. */
typedef enum { SUM, PRODUCT, SIGNED, POWER, ATOM } OperatorLevel;

static void write_tree(ExpressionWriter *writer, const Recipe *recipe, int operands,
                       OperatorLevel needed);

static const char *pick(ExpressionWriter *writer, const char *const *words, size_t count) {
    return words[random_between(&writer->random, 0, (int)count - 1)];
}

void write_token(ExpressionWriter *writer, const char *token) {
    text_add(&writer->text, token);
    writer->tokens++;
}

void write_operator(ExpressionWriter *writer, const char *spelling) {
    const char *space = writer->spaced ? " " : "";
    text_add(&writer->text, space);
    write_token(writer, spelling);
    text_add(&writer->text, space);
}

void write_any_operator(ExpressionWriter *writer, const char *characters) {
    int choice = random_between(&writer->random, 0, (int)strlen(characters) - 1);
    write_operator(writer, (char[]){characters[choice], '\0'});
}

static void write_digits(ExpressionWriter *writer, int fewest, int most, char lowest_first) {
    for (int i = 0, count = random_between(&writer->random, fewest, most); i < count; i++) {
        char digit = (char)random_between(&writer->random, i == 0 ? lowest_first : '0', '9');
        text_add_bytes(&writer->text, &digit, 1);
    }
}

void write_operand(ExpressionWriter *writer, const Recipe *recipe) {
    static const char *const names[] = {"x", "y", "z", "rate", "total"};
    if (random_chance(&writer->random, recipe->name)) {
        write_token(writer, pick(writer, names, COUNT_OF(names)));
        return;
    }
    write_digits(writer, 1, 3, '1');
    if (random_chance(&writer->random, 35)) {
        text_add(&writer->text, ".");
        write_digits(writer, 1, 3, '0');
    }
    writer->tokens++;
}

/* Functions that have a value everywhere, so that lines run to their end. */
static void write_call(ExpressionWriter *writer, const Recipe *recipe, int operands) {
    static const char *const of_one[] = {"sin", "cos", "abs", "atan", "ceil", "cbrt"};
    static const char *const of_two[] = {"min", "max", "hypot"};
    int first = operands > 1 && random_chance(&writer->random, 50)
                    ? random_between(&writer->random, 1, operands - 1)
                    : operands;
    write_token(writer, first < operands ? pick(writer, of_two, COUNT_OF(of_two))
                                         : pick(writer, of_one, COUNT_OF(of_one)));
    write_token(writer, "(");
    write_tree(writer, recipe, first, SUM);
    if (first < operands) {
        write_token(writer, ",");
        text_add(&writer->text, writer->spaced ? " " : "");
        write_tree(writer, recipe, operands - first, SUM);
    }
    write_token(writer, ")");
}

static OperatorLevel choose_level(ExpressionWriter *writer, const Recipe *recipe, int operands) {
    if (random_chance(&writer->random, recipe->sign))
        return SIGNED;
    if (operands == 1 || random_chance(&writer->random, recipe->call))
        return ATOM;
    if (random_chance(&writer->random, recipe->power))
        return POWER;
    return random_chance(&writer->random, 50) ? SUM : PRODUCT;
}

static void write_bare(ExpressionWriter *writer, const Recipe *recipe, int operands,
                       OperatorLevel level) {
    if (level == SIGNED) {
        write_token(writer, "-");
        write_tree(writer, recipe, operands, recipe->portable ? ATOM : POWER);
    } else if (level == POWER) {
        write_tree(writer, recipe, operands - 1, ATOM);
        write_token(writer, "^");
        write_token(writer, random_chance(&writer->random, 70) ? "2" : "3");
    } else if (level != ATOM) {
        int left = random_between(&writer->random, 1, operands - 1);
        write_tree(writer, recipe, left, level);
        write_any_operator(writer, level == SUM ? "+-" : "*/");
        write_tree(writer, recipe, operands - left, level + 1);
    } else if (operands > 1 || random_chance(&writer->random, recipe->call)) {
        write_call(writer, recipe, operands);
    } else {
        write_operand(writer, recipe);
    }
}

static void write_tree(ExpressionWriter *writer, const Recipe *recipe, int operands,
                       OperatorLevel needed) {
    OperatorLevel level = choose_level(writer, recipe, operands);
    bool grouped =
        level < needed || (level != ATOM && random_chance(&writer->random, recipe->parentheses));
    if (grouped)
        write_token(writer, "(");
    write_bare(writer, recipe, operands, level);
    if (grouped)
        write_token(writer, ")");
}

void write_expression(ExpressionWriter *writer, const Recipe *recipe, int operands) {
    write_tree(writer, recipe, operands, SUM);
}
