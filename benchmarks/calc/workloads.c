#include "benchmarks/calc/workloads.h"

#include <math.h>
#include <string.h>

#include "lexer/base/memory.h"

static void write_operands(ExpressionWriter *writer, size_t most_operands) {
    write_expression(writer, &mixed_recipe, random_between(&writer->random, 2, (int)most_operands));
}

static void write_mixed(ExpressionWriter *writer, const Workload *workload) {
    write_operands(writer, workload->size);
}

static void write_flat(ExpressionWriter *writer, const Workload *workload) {
    for (size_t i = 0; i < workload->size; i++) {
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

static void write_at_depth(ExpressionWriter *writer, const Workload *workload) {
    write_nested(writer, workload->size);
}

static void write_deep(ExpressionWriter *writer, const Workload *workload) {
    write_nested(writer, (size_t)random_between(&writer->random, 50, (int)workload->size));
}

static void write_calls(ExpressionWriter *writer, const Workload *workload) {
    Recipe recipe = mixed_recipe;
    recipe.call = 45;
    write_expression(writer, &recipe, random_between(&writer->random, 2, (int)workload->size));
}

/* Every other line, on average, has a slip between its two halves. */
static void write_errors(ExpressionWriter *writer, const Workload *workload) {
    static const char *const slips[] = {"* *", "+ (", ") +", "+ )", ",", "@", " "};
    write_operands(writer, workload->size);
    if (random_chance(&writer->random, 50))
        write_operator(writer, slips[random_between(&writer->random, 0, COUNT_OF(slips) - 1)]);
    else
        write_any_operator(writer, "+-");
    write_operands(writer, workload->size);
}

void set_workload_variables(const Engine *engine) {
    for (Span rest = {WORKLOAD_VARIABLES, strlen(WORKLOAD_VARIABLES)}; rest.length > 0;)
        if (engine->run_line(engine->calculator, take_line(&rest)).error)
            out_of_memory();
}

/* A sum of mixed expressions. One without a value would end the evaluation of all the rest, and
 * flatter the time, so those are taken back. */
static void write_long(ExpressionWriter *writer, const Workload *workload) {
    Engine engine = workload->host->open_engine();
    Text *text = &writer->text;
    set_workload_variables(&engine);
    for (size_t first = writer->tokens; writer->tokens + 20 < first + workload->size;) {
        size_t length = text->length, count = writer->tokens;
        if (count > first)
            write_any_operator(writer, "+-");
        write_operands(writer, 20);
        Span added = {text->bytes + length, text->length - length};
        Evaluation result = engine.run_line(engine.calculator, added);
        if (result.error || fabs(result.value) > 1e200) {
            text->length = length;
            writer->tokens = count;
        }
    }
    engine.close(engine.calculator);
}

const Workload workloads[WORKLOAD_COUNT] = {
    {"mixed", "random trees of 2 to 20 operands", write_mixed, 20, NULL},
    {"short", "one-liners of 2 or 3 operands", write_mixed, 3, NULL},
    {"flat", "sums of 10,000 terms", write_flat, 10000, NULL},
    {"deep", "parentheses 50 to 1,000 deep", write_deep, NESTING_LIMIT, NULL},
    {"calls", "trees in which nearly half the nodes are calls", write_calls, 12, NULL},
    {"errors", "mixed lines, half of them with a mistake", write_errors, 10, NULL},
};

Workload workload_of_length(const RaceHost *host, size_t tokens) {
    return (Workload){"length", "tokens in one expression", write_long, tokens, host};
}

Workload workload_of_depth(size_t levels) {
    return (Workload){"depth", "levels of parentheses", write_at_depth, levels, NULL};
}

Text write_workload(const Workload *workload, size_t tokens, uint64_t seed) {
    ExpressionWriter writer = {.random = {seed}};
    /* A line that was meant to be the whole workload may end a few tokens short. */
    while (writer.tokens < tokens - tokens / 100) {
        writer.spaced = random_chance(&writer.random, 50);
        workload->write_line(&writer, workload);
        text_add(&writer.text, "\n");
    }
    return writer.text;
}
