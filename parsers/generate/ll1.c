/* The tables for parsers/ll1.c. Marks become nonterminals that derive nothing, so they travel
 * through left-recursion removal like any symbol: that is what keeps 8-3-2 left-associative. */
#include "parsers/analysis/ll1.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/generate/source.h"
#include "parsers/ll1.h"

/* Stands before the terminal that a mark's node will point at. */
static const char hold[] = "{hold}";

static int mark_symbol(GrammarBuilder *builder, const char *mark) {
    char *name = format_string("{%s}", mark);
    int symbol = builder_symbol(builder, name);
    free(name);
    return symbol;
}

static Grammar *with_marks_as_symbols(const Grammar *grammar) {
    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, grammar);
    size_t first_mark = builder.symbols.count;
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        Ints rhs = {0};
        for (int i = 0; i < rule->length; i++) {
            if (rule->mark && i == first_terminal(grammar, rule))
                LIST_PUSH(rhs, builder_symbol(&builder, hold));
            LIST_PUSH(rhs, rule->rhs[i]);
        }
        if (rule->mark)
            LIST_PUSH(rhs, mark_symbol(&builder, rule->mark));
        builder_rule(&builder, rule->lhs, rhs.items, (int)rhs.count);
        free(rhs.items);
    }
    for (size_t mark = first_mark; mark < builder.symbols.count; mark++)
        builder_rule(&builder, (int)mark, NULL, 0);
    return builder_finish(&builder);
}

/* What the textbook's loop does with one symbol on the stack and one lookahead, up to the point
 * where the lookahead is matched or the symbol has gone. */
typedef struct {
    enum { FAILS, VANISHES, MATCHES } ending;
    bool holds;
    Symbol mark; /* passed on the way, or NO_SYMBOL */
    Symbols stack;
} Chain;

static void pass_mark(const Source *source, const Grammar *grammar, Chain *chain, Symbol symbol) {
    const char *name = symbol_name(grammar, symbol);
    if (name[0] != '{')
        return;
    if (chain->holds || chain->mark != NO_SYMBOL)
        refuse(source, "LL(1): %s follows another mark with no terminal between", name);
    if (strcmp(name, hold) == 0)
        chain->holds = true;
    else
        chain->mark = symbol;
}

static Chain follow_chain(const Source *source, const Ll1Table *table, Symbol first,
                          Symbol lookahead) {
    const Grammar *grammar = table->grammar;
    Chain chain = {.ending = VANISHES, .mark = NO_SYMBOL};
    LIST_PUSH(chain.stack, first);
    while (chain.stack.count > 0 && chain.ending == VANISHES) {
        Symbol top = chain.stack.items[--chain.stack.count];
        int rule = is_terminal(grammar, top) ? 0 : ll1_rule(table, top, lookahead);
        if (rule == 0) {
            chain.ending = top == lookahead ? MATCHES : FAILS;
            continue;
        }
        pass_mark(source, grammar, &chain, top);
        for (int i = grammar->rules[rule].length; i-- > 0;)
            LIST_PUSH(chain.stack, grammar->rules[rule].rhs[i]);
    }
    if (chain.ending == MATCHES && (chain.mark != NO_SYMBOL || chain.stack.count > LL1_MOST_PUSHED))
        refuse(source, "LL(1): expanding %s does not fit an Ll1Expansion",
               symbol_name(grammar, first));
    return chain;
}

/* The initializer of an Ll1Expansion, for the caller to free. */
static char *expansion_text(const Grammar *grammar, const Chain *chain) {
    Text text = {0};
    text_add(&text, "{{");
    for (size_t i = 0; i < chain->stack.count; i++)
        text_format(&text, "%s%d", i > 0 ? ", " : "", chain->stack.items[i]);
    text_format(&text, "%s}, %zu, %d}, /*", chain->stack.count ? "" : "0", chain->stack.count,
                chain->holds);
    for (size_t i = chain->stack.count; i-- > 0;)
        text_format(&text, " %s", symbol_name(grammar, chain->stack.items[i]));
    text_add(&text, " */");
    return text_take(&text);
}

static void print_emission(const Source *source, const Grammar *grammar, Symbol mark) {
    if (mark == NO_SYMBOL)
        return;
    const char *name = symbol_name(grammar, mark);
    char *word = copy_string(name + 1, strlen(name) - 2);
    printf(", .emits = 1, .shape = SHAPE_%s", shape_name(source, word));
    free(word);
}

static void print_row(const Source *source, const Ll1Table *table, Symbol symbol,
                      Interner *expansions) {
    const Grammar *grammar = table->grammar;
    TokenSet vanishes_on = 0;
    Symbol mark = NO_SYMBOL;
    printf("    /* %d: %s */ {.expansion = {[TOKEN_INVALID] = 0", symbol,
           symbol_name(grammar, symbol));
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++) {
        Symbol lookahead = token_terminal(grammar, kind);
        if (lookahead == NO_SYMBOL)
            continue;
        Chain chain = follow_chain(source, table, symbol, lookahead);
        if (chain.ending == VANISHES) {
            vanishes_on |= (TokenSet)1 << kind;
            mark = chain.mark;
        } else if (chain.ending == MATCHES) {
            char *text = expansion_text(grammar, &chain);
            printf(", [TOKEN_%s] = %d", token_kind_name(kind),
                   intern(expansions, text, strlen(text)) + 1);
            free(text);
        }
        free(chain.stack.items);
    }
    printf("},\n        .vanishes_on = ");
    print_token_set(vanishes_on);
    print_emission(source, grammar, mark);
    puts("},");
}

static void print_tables(const Source *source, const Ll1Table *table) {
    const Grammar *grammar = table->grammar;
    const char *name = source->name;
    Interner expansions = {0};
    printf("static const Ll1Row %s_rows[] = {\n", name);
    for (Symbol symbol = 0; symbol < grammar->accept; symbol++)
        print_row(source, table, symbol, &expansions);
    printf("};\n\nstatic const Ll1Expansion %s_expansions[] = {\n    {{0}, 0, 0},\n", name);
    for (size_t i = 0; i < expansions.keys.count; i++)
        printf("    %s\n", (const char *)expansions.keys.items[i].bytes);
    printf("};\n\nstatic const Ll1Tables %s_tables = {%s_rows, %s_expansions, %d, %d};\n", name,
           name, name, grammar->start, grammar->end);
    /* Between two levels of nesting, no rule is on the stack twice. */
    printf("_Static_assert(%zu <= LL1_SYMBOLS_PER_LEVEL, \"the stack is large enough\");\n",
           grammar->size - (size_t)grammar->rule_count);
    printf("_Static_assert(%d <= UINT8_MAX && %zu <= UINT8_MAX, \"an index fits a byte\");\n",
           grammar->symbol_count, expansions.keys.count);
    interner_free(&expansions);
}

void generate_ll1(Source *source) {
    Grammar *grammar = with_marks_as_symbols(source->merged);
    grammar = take_rewritten(source, grammar, remove_left_recursion(grammar, &source->budget));
    grammar = take_rewritten(source, grammar, left_factor(grammar, &source->budget));
    Sets *sets = sets_new(grammar, &source->budget);
    Ll1Table *table = ll1_new(sets, &source->budget);
    if (table->conflict_count > 0)
        refuse(source, "not LL(1): %s", ll1_conflict_text(table, table->conflicts.items[0]));

    for (int rule = 1; rule < grammar->rule_count; rule++) {
        char *text = rule_text(grammar, rule);
        printf("/* %s */\n", text);
        free(text);
    }
    print_tables(source, table);
    ll1_free(table);
    sets_free(sets);
    grammar_free(grammar);
}
