/* The tables of parse.c: f and g, and the moves of prefixes.h with a cell for every case. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/rewrite/marks.h"
#include "parsers/precedence/precedence.h"
#include "parsers/precedence/prefixes.h"

typedef struct {
    const BuiltinGrammar *builtin;
    const Grammar *grammar;
    Prefixes prefixes;
    int stride; /* room for the operands, as a power of two */
} Tabulator;

static int move_target(const Tabulator *tabulator, int prefix, Symbol terminal, int operand) {
    const HandleMove *move = find_move(&tabulator->prefixes.list.items[prefix], terminal, operand);
    return move ? move->to : 0;
}

static int after_shift(const Tabulator *tabulator, int prefix, Symbol terminal, int operand) {
    if (prefix == PREFIX_NONE || terminal == tabulator->grammar->terminal_count)
        return PREFIX_NONE;
    int relation = precedence_relation(tabulator->prefixes.table,
                                       tabulator->prefixes.list.items[prefix].last, terminal);
    if (relation == RELATION_LESS)
        return move_target(tabulator, PREFIX_NONE, terminal, operand);
    return relation == RELATION_EQUAL ? move_target(tabulator, prefix, terminal, operand)
                                      : PREFIX_NONE;
}

/* The word of the mark that ends the prefix's rules, or NULL. parse.c has one for each prefix. */
static const char *prefix_mark(const Tabulator *tabulator, const Prefix *prefix) {
    size_t count;
    const HandleMove *moves = moves_on(prefix, NO_SYMBOL, &count);
    for (size_t i = 1; i < count; i++)
        if (moves[i].steps != moves[0].steps)
            refuse(tabulator->builtin, "operator precedence: one handle has two marks in %s",
                   symbol_name(tabulator->grammar, tabulator->grammar->rules[moves[i].rule].lhs));
    return count > 0 ? tabulator->grammar->rules[moves[0].rule].mark : NULL;
}

static void print_prefix(const Tabulator *tabulator, int number) {
    char *text = prefix_text(&tabulator->prefixes, number);
    const char *mark = prefix_mark(tabulator, &tabulator->prefixes.list.items[number]);
    printf("    /* %s */\n    ", text);
    free(text);
    for (int operand = 0; operand < tabulator->stride; operand++) {
        if (operand == tabulator->stride - SHAPE_FROM_END && mark)
            printf("SHAPE_%s,", shape_name(tabulator->builtin, mark));
        else
            printf("%d,", operand == tabulator->stride - EMITS_FROM_END
                              ? mark != NULL
                              : move_target(tabulator, number, NO_SYMBOL, operand));
    }
    for (Symbol terminal = 0; terminal <= tabulator->grammar->terminal_count; terminal++) {
        printf("%s", terminal % 2 ? " " : "\n    ");
        for (int operand = 0; operand < tabulator->stride; operand++)
            printf("%d,", after_shift(tabulator, number, terminal, operand));
    }
    putchar('\n');
}

static int leaf_operand(const Tabulator *tabulator, Symbol terminal) {
    const Prefix *whole = &tabulator->prefixes.list
                               .items[move_target(tabulator, PREFIX_NONE, terminal, OPERAND_NONE)];
    const HandleMove *move = find_move(whole, NO_SYMBOL, OPERAND_NONE);
    const char *mark = move ? tabulator->grammar->rules[move->rule].mark : NULL;
    return mark && strcmp(mark, "leaf") == 0 ? move->to : OPERAND_NONE;
}

static void print_terminals(const Tabulator *tabulator, const PrecedenceFunctions *functions) {
    const Grammar *grammar = tabulator->grammar;
    printf("static const PrecedenceTerminal %s_terminals[TOKEN_KIND_COUNT] = {\n",
           tabulator->builtin->name);
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++) {
        Symbol terminal = token_terminal(grammar, kind);
        /* A token outside the grammar is shifted at once, through a column of errors. */
        if (terminal == NO_SYMBOL)
            printf("    [TOKEN_%s] = {0, UINT8_MAX, %d, 0},\n", token_kind_name(kind),
                   grammar->terminal_count + 1);
        else
            printf("    [TOKEN_%s] = {%d, %d, %d, %d},\n", token_kind_name(kind),
                   functions->f[terminal], functions->g[terminal], terminal + 1,
                   leaf_operand(tabulator, terminal));
    }
    puts("};\n");
}

void precedence_generate_builtin(const BuiltinGrammar *builtin, const PrecedenceTable *table,
                                 const PrecedenceFunctions *functions) {
    if (!functions->f)
        refuse(builtin, "no precedence functions exist: %s", functions->cycle);
    Budget budget = default_budget();
    Grammar *marked = with_marks_as_symbols(table->grammar, NULL);
    Tabulator tabulator = {builtin, table->grammar, prefixes_new(marked, table, &budget), 1};
    size_t count = tabulator.prefixes.list.count;
    if (tabulator.prefixes.objection.text)
        refuse(builtin, "operator precedence %s", tabulator.prefixes.objection.text);
    while ((size_t)tabulator.stride < tabulator.prefixes.operands.count + EMITS_FROM_END)
        tabulator.stride *= 2;
    print_terminals(&tabulator, functions);
    printf("static const uint8_t %s_prefixes[] = {\n", builtin->name);
    for (int number = 0; number < (int)count; number++)
        print_prefix(&tabulator, number);
    printf(
        "};\n\nstatic const PrecedenceTables %s_tables = {%s_terminals, %s_prefixes, %d, %d};\n\n",
        builtin->name, builtin->name, builtin->name, table->grammar->terminal_count + 2,
        tabulator.stride);
    /* Between two levels of nesting, no prefix is on the stack twice. */
    printf("_Static_assert(%zu <= HANDLES_PER_LEVEL, \"the stack is large enough\");\n", count);
    prefixes_free(&tabulator.prefixes);
    grammar_free(marked);
}
