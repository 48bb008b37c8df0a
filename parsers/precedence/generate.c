/* The tables for parsers/precedence/parse.c: f and g, and a recogniser for handles.
 *
 * The relations only find where a handle starts and ends. To accept nothing but sentences, the
 * parser must also know that it is a rule's right side, with operands that fit. A Prefix is the
 * state of that check: the rules that the handle could still be. */
#include "parsers/precedence/parse.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/precedence/handles.h"
#include "parsers/precedence/precedence.h"

typedef struct {
    uint64_t rules;
    int length; /* of the part of each that has been seen, which ends in a terminal */
    Symbol last;
} Prefix;

typedef struct {
    const BuiltinGrammar *builtin;
    const Grammar *grammar;
    const PrecedenceTable *table;
    HandleChecker *checker;
    LIST(Prefix) list; /* by their numbers in the tables */
    Symbols operands;  /* likewise: NO_SYMBOL, then what handles are reduced to */
} PrefixTable;

static bool is_unit_rule(const Grammar *grammar, const Rule *rule) {
    return rule->length == 1 && !is_terminal(grammar, rule->rhs[0]);
}

static bool operand_fits(const PrefixTable *prefixes, Symbol operand, Symbol wanted) {
    return operand != NO_SYMBOL &&
           rule_stands_for(prefixes->checker, prefixes->grammar->symbols[operand].rules[0], wanted);
}

/* The position after `operand` (or after nothing) at `position`; -1 if it does not fit there. */
static int skip_operand(const PrefixTable *prefixes, const Rule *rule, int position,
                        Symbol operand) {
    bool wanted = position < rule->length && !is_terminal(prefixes->grammar, rule->rhs[position]);
    if (!wanted)
        return operand == NO_SYMBOL ? position : -1;
    return operand_fits(prefixes, operand, rule->rhs[position]) ? position + 1 : -1;
}

static int prefix_number(PrefixTable *prefixes, Prefix prefix) {
    size_t number = 0;
    while (number < prefixes->list.count &&
           memcmp(&prefixes->list.items[number], &prefix, sizeof prefix) != 0)
        number++;
    if (number == prefixes->list.count)
        LIST_PUSH(prefixes->list, prefix);
    return (int)number;
}

/* The prefix on top after shifting `terminal`, with `operand` between it and the old top. */
static int after_shift(PrefixTable *prefixes, Prefix top, Symbol operand, Symbol terminal) {
    const Grammar *grammar = prefixes->grammar;
    int relation = precedence_relation(prefixes->table, top.last, terminal);
    if (relation == RELATION_EQUAL && terminal == grammar->end)
        return operand_fits(prefixes, operand, grammar->start) ? PREFIX_BOTTOM : PREFIX_NONE;
    if (relation == RELATION_LESS)
        top = (Prefix){.rules = UINT64_MAX};
    else if (relation != RELATION_EQUAL)
        return PREFIX_NONE;

    Prefix next = {.last = terminal};
    for (int r = 1; r < grammar->rule_count; r++) {
        const Rule *rule = &grammar->rules[r];
        int position = top.rules >> r & 1 ? skip_operand(prefixes, rule, top.length, operand) : -1;
        if (position >= 0 && position < rule->length && rule->rhs[position] == terminal) {
            next.rules |= (uint64_t)1 << r;
            next.length = position + 1;
        }
    }
    return next.rules ? prefix_number(prefixes, next) : PREFIX_NONE;
}

/* The rule that is `prefix` followed by `operand`, or NULL. */
static const Rule *completed_rule(const PrefixTable *prefixes, Prefix prefix, Symbol operand) {
    const Grammar *grammar = prefixes->grammar;
    int found = 0;
    for (int r = 1; r < grammar->rule_count; r++) {
        const Rule *rule = &grammar->rules[r];
        if (!(prefix.rules >> r & 1) ||
            skip_operand(prefixes, rule, prefix.length, operand) != rule->length)
            continue;
        if (found)
            refuse(prefixes->builtin, "operator precedence cannot tell %s from %s",
                   rule_text(grammar, found), rule_text(grammar, r));
        found = r;
    }
    return found ? &grammar->rules[found] : NULL;
}

static int operand_number(const PrefixTable *prefixes, Symbol nonterminal) {
    size_t number = 0;
    while (number < prefixes->operands.count && prefixes->operands.items[number] != nonterminal)
        number++;
    return (int)number;
}

static void list_operands(PrefixTable *prefixes) {
    const Grammar *grammar = prefixes->grammar;
    LIST_PUSH(prefixes->operands, NO_SYMBOL);
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        if (!is_unit_rule(grammar, rule) &&
            (size_t)operand_number(prefixes, rule->lhs) == prefixes->operands.count)
            LIST_PUSH(prefixes->operands, rule->lhs);
}

static void print_reductions(const PrefixTable *prefixes, Prefix prefix) {
    printf("     .reduce = {");
    for (size_t i = 0; i < prefixes->operands.count; i++) {
        const Rule *rule = completed_rule(prefixes, prefix, prefixes->operands.items[i]);
        printf("%d, ", rule ? operand_number(prefixes, rule->lhs) : OPERAND_NONE);
    }
    printf("}");
}

/* All the rules of one prefix that can end there share their mark, so it goes with the prefix. */
static void print_emission(const PrefixTable *prefixes, Prefix prefix) {
    const Rule *first = NULL;
    for (size_t i = 0; i < prefixes->operands.count; i++) {
        const Rule *rule = completed_rule(prefixes, prefix, prefixes->operands.items[i]);
        if (rule && first &&
            strcmp(rule->mark ? rule->mark : "", first->mark ? first->mark : "") != 0)
            refuse(prefixes->builtin, "operator precedence: one handle has two marks in %s",
                   symbol_name(prefixes->grammar, rule->lhs));
        first = first ? first : rule;
    }
    if (first && first->mark)
        printf(", .emits = 1, .shape = SHAPE_%s", shape_name(prefixes->builtin, first->mark));
}

static void print_prefix(PrefixTable *prefixes, Prefix prefix) {
    const Grammar *grammar = prefixes->grammar;
    char *text = prefix.rules ? item_text(grammar, __builtin_ctzll(prefix.rules), prefix.length)
                              : format_string("$");
    printf("    /* %s */\n    {.shift = {", text);
    free(text);
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
        printf("%s{", terminal % 2 ? "" : "\n        ");
        for (size_t i = 0; i < prefixes->operands.count; i++)
            printf("%d,", after_shift(prefixes, prefix, prefixes->operands.items[i], terminal));
        printf("}, ");
    }
    puts("},");
    print_reductions(prefixes, prefix);
    print_emission(prefixes, prefix);
    puts("},");
}

static int leaf_operand(const PrefixTable *prefixes, Symbol terminal) {
    const Grammar *grammar = prefixes->grammar;
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length == 1 && rule->rhs[0] == terminal && rule->mark &&
            strcmp(rule->mark, "leaf") == 0)
            return operand_number(prefixes, rule->lhs);
    return OPERAND_NONE;
}

static void print_terminals(const PrefixTable *prefixes, const PrecedenceFunctions *functions) {
    const BuiltinGrammar *builtin = prefixes->builtin;
    const Grammar *grammar = prefixes->grammar;
    printf("static const PrecedenceTerminal %s_terminals[TOKEN_KIND_COUNT] = {\n", builtin->name);
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++) {
        Symbol terminal = token_terminal(grammar, kind);
        /* A token outside the grammar is shifted at once, through a column of errors. */
        if (terminal == NO_SYMBOL)
            printf("    [TOKEN_%s] = {0, UINT8_MAX, %d, 0},\n", token_kind_name(kind),
                   grammar->terminal_count);
        else
            printf("    [TOKEN_%s] = {%d, %d, %d, %d},\n", token_kind_name(kind),
                   functions->f[terminal], functions->g[terminal], terminal,
                   leaf_operand(prefixes, terminal));
    }
    puts("};\n");
}

void precedence_generate_builtin(const BuiltinGrammar *builtin, const PrecedenceTable *table,
                                 const PrecedenceFunctions *functions) {
    if (!functions->f)
        refuse(builtin, "no precedence functions exist: %s", functions->cycle);
    const Grammar *grammar = table->grammar;
    Interner rule_lists = {0};
    HandleChecker checker = handle_checker_new(grammar, &rule_lists);
    PrefixTable prefixes = {
        .builtin = builtin, .grammar = grammar, .table = table, .checker = &checker};
    if (grammar->rule_count > 64)
        refuse(builtin, "operator precedence: more than 63 rules");
    list_operands(&prefixes);
    print_terminals(&prefixes, functions);
    LIST_PUSH(prefixes.list, (Prefix){.last = NO_SYMBOL});
    LIST_PUSH(prefixes.list, (Prefix){.last = grammar->end});

    printf("static const PrecedencePrefix %s_prefixes[] = {\n    {.emits = 0},\n", builtin->name);
    for (size_t number = PREFIX_BOTTOM; number < prefixes.list.count; number++)
        print_prefix(&prefixes, prefixes.list.items[number]);
    printf("};\n\n_Static_assert(%d < MOST_TERMINALS && %zu <= MOST_OPERANDS, \"rows fit\");\n",
           grammar->terminal_count, prefixes.operands.count);
    /* Between two levels of nesting, no prefix is on the stack twice. */
    printf("_Static_assert(%zu <= HANDLES_PER_LEVEL, \"the stack is large enough\");\n",
           prefixes.list.count);
    free(prefixes.list.items);
    free(prefixes.operands.items);
    handle_checker_free(&checker);
    interner_free(&rule_lists);
}
