/* Seeded random expressions, written as people write them. */
#pragma once

#include "lexer/base/random.h"
#include "lexer/base/text.h"

/* Sets the names that the expressions use. */
#define WORKLOAD_VARIABLES "x = 1.5\ny = 2.25\nz = 0.375\nrate = 0.07\ntotal = 1250"

/* The chance, in percent, of each feature at a node of the tree. */
typedef struct {
    int name, power, sign, call, parentheses;
    bool portable; /* only what bc and awk read the same way: no %, and no sign before a power */
} Recipe;

extern const Recipe mixed_recipe;

typedef struct {
    Text text;
    size_t tokens;
    Random random;
    bool spaced; /* around binary operators */
} ExpressionWriter;

void write_token(ExpressionWriter *writer, const char *token);
void write_operator(ExpressionWriter *writer, const char *spelling);
/* One of the characters, at random. */
void write_any_operator(ExpressionWriter *writer, const char *characters);
void write_operand(ExpressionWriter *writer, const Recipe *recipe);

/* A random tree, with only the parentheses that it needs and those that the recipe adds. */
void write_expression(ExpressionWriter *writer, const Recipe *recipe, int operands);
