#include "driver/commands/bench/workloads.h"

#include <math.h>
#include <string.h>

#include "lexer/base/memory.h"

static void write_mixed(ExpressionWriter *writer, size_t most_operands) {
    write_expression(writer, &mixed_recipe, random_between(&writer->random, 2, (int)most_operands));
}

static void write_flat(ExpressionWriter *writer, size_t terms) {
    for (size_t i = 0; i < terms; i++) {
        if (i > 0)
            write_any_operator(writer, "+-");
        write_operand(writer, &mixed_recipe);
    }
}

/* At each level an operand may stand before the opening parenthesis, after the closing one, on
 * both sides or on neither. */
static void write_nested(ExpressionWriter *writer, size_t levels) {
    for (size_t level = 0; level < levels; level++) {
        if (random_chance(&writer->random, 50)) {
            write_operand(writer, &mixed_recipe);
            write_any_operator(writer, "+-/");
        }
        write_token(writer, "(");
    }
    write_operand(writer, &mixed_recipe);
    for (size_t level = 0; level < levels; level++) {
        write_token(writer, ")");
        if (random_chance(&writer->random, 50)) {
            write_any_operator(writer, "+-*/");
            write_operand(writer, &mixed_recipe);
        }
    }
}

static void write_deep(ExpressionWriter *writer, size_t most_levels) {
    write_nested(writer, (size_t)random_between(&writer->random, 50, (int)most_levels));
}

static void write_calls(ExpressionWriter *writer, size_t most_operands) {
    Recipe recipe = mixed_recipe;
    recipe.call = 45;
    write_expression(writer, &recipe, random_between(&writer->random, 2, (int)most_operands));
}

/* Every other line, on average, has a slip between its two halves. */
static void write_errors(ExpressionWriter *writer, size_t most_operands) {
    static const char *const slips[] = {"* *", "+ (", ") +", "+ )", ",", "@", " "};
    write_mixed(writer, most_operands);
    if (random_chance(&writer->random, 50))
        write_operator(writer, slips[random_between(&writer->random, 0, COUNT_OF(slips) - 1)]);
    else
        write_any_operator(writer, "+-");
    write_mixed(writer, most_operands);
}

bool runs_cleanly(Calculator *calculator, Span line) {
    return reader_start_line(&calculator->reader, line.start, line.length, &calculator->error) &&
           calculator_next(calculator) != OUTCOME_ERROR;
}

void set_workload_variables(Calculator *calculator) {
    for (Span rest = {WORKLOAD_VARIABLES, strlen(WORKLOAD_VARIABLES)}; rest.length > 0;)
        if (!runs_cleanly(calculator, take_line(&rest)))
            out_of_memory();
}

/* A sum of mixed expressions. One without a value would end the evaluation of all the rest, and
 * flatter the time, so those are taken back. */
static void write_long(ExpressionWriter *writer, size_t tokens) {
    Calculator calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC);
    Text *text = &writer->text;
    set_workload_variables(&calculator);
    for (size_t first = writer->tokens; writer->tokens + 20 < first + tokens;) {
        size_t length = text->length, count = writer->tokens;
        if (count > first)
            write_any_operator(writer, "+-");
        write_mixed(writer, 20);
        if (!runs_cleanly(&calculator, (Span){text->bytes + length, text->length - length}) ||
            fabs(calculator_answer(&calculator)) > 1e200) {
            text->length = length;
            writer->tokens = count;
        }
    }
    calculator_free(&calculator);
}

const Workload workloads[WORKLOAD_COUNT] = {
    {"mixed", "random trees of 2 to 20 operands", write_mixed, 20},
    {"short", "one-liners of 2 or 3 operands", write_mixed, 3},
    {"flat", "sums of 10,000 terms", write_flat, 10000},
    {"deep", "parentheses 50 to 1,000 deep", write_deep, NESTING_LIMIT},
    {"calls", "trees in which nearly half the nodes are calls", write_calls, 12},
    {"errors", "mixed lines, half of them with a mistake", write_errors, 10},
};

Workload workload_of_length(size_t tokens) {
    return (Workload){"length", "tokens in one expression", write_long, tokens};
}

Workload workload_of_depth(size_t levels) {
    return (Workload){"depth", "levels of parentheses", write_nested, levels};
}

Text write_workload(const Workload *workload, size_t tokens, uint64_t seed) {
    ExpressionWriter writer = {.random = {seed}};
    /* A line that was meant to be the whole workload may end a few tokens short. */
    while (writer.tokens < tokens - tokens / 100) {
        writer.spaced = random_chance(&writer.random, 50);
        workload->write_line(&writer, workload->size);
        text_add(&writer.text, "\n");
    }
    return writer.text;
}
