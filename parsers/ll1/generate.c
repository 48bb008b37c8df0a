/* The tables for parsers/ll1/parse.c. Marks become nonterminals that derive nothing, so they travel
 * through left-recursion removal like any symbol: that is what keeps 8-3-2 left-associative. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/builder.h"
#include "parsers/ll1/ll1.h"
#include "parsers/ll1/parse.h"

/* Stands before the terminal that a mark's node will point at. */
static const char hold[] = "{hold}";

static int mark_symbol(GrammarBuilder *builder, const char *mark) {
    char *name = format_string("{%s}", mark);
    int symbol = builder_symbol(builder, name);
    free(name);
    return symbol;
}

Grammar *with_marks_as_symbols(const Grammar *grammar) {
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

typedef struct {
    const BuiltinGrammar *builtin;
    const Grammar *grammar;
    const Ll1Table *table;
    Interner segments; /* arrays of symbols, bottom first */
    Interner effects;  /* initializers */
} Tabulator;

/* A move being worked out. */
typedef struct {
    Ll1Outcome outcome;
    bool matches, holds;
    Symbols marks;
    Symbols stack; /* what stands in place of the segment */
    size_t cut;    /* where a new segment starts in that; 0 if none does */
} MoveDraft;

static bool is_mark(const Grammar *grammar, Symbol symbol) {
    return symbol_name(grammar, symbol)[0] == '{';
}

static bool has_token(const Grammar *grammar, const Rule *rule, TokenSet tokens) {
    int position = first_terminal(grammar, rule);
    return position < rule->length && terminal_tokens(grammar, rule->rhs[position]) & tokens;
}

/* There must be finitely many segments, and few. So each level of nesting starts a new one, as does
 * an operator that would leave more marks waiting in its segment than a move can pass. */
static bool starts_segment(const Grammar *grammar, const MoveDraft *move, const Rule *rule) {
    size_t waiting = 0;
    for (size_t i = move->stack.count; i > 0 && !is_terminal(grammar, move->stack.items[i - 1]);
         i--)
        waiting += is_mark(grammar, move->stack.items[i - 1]);
    bool is_operator = rule->length > 0 && strcmp(symbol_name(grammar, rule->rhs[0]), hold) == 0 &&
                       has_token(grammar, rule, ~(TOKEN_BIT(NUMBER) | TOKEN_BIT(NAME)));
    /* One more mark is the operator's, and one its operand's. */
    return has_token(grammar, rule, NESTING_TOKENS) || (is_operator && waiting + 2 > MOST_MARKS);
}

/* The textbook's loop, which stops early if the segment is used up. */
static void expand_until_match(const Tabulator *tabulator, MoveDraft *move, Symbol lookahead) {
    const Grammar *grammar = tabulator->grammar;
    while (move->stack.count > 0) {
        Symbol top = move->stack.items[--move->stack.count];
        int number = is_terminal(grammar, top) || lookahead == NO_SYMBOL
                         ? 0
                         : ll1_rule(tabulator->table, top, lookahead);
        if (number == 0) {
            move->matches = top == lookahead;
            move->outcome = !move->matches        ? LL1_FAILS
                            : top == grammar->end ? LL1_ACCEPTS
                                                  : LL1_GOES_ON;
            return;
        }
        const Rule *rule = &grammar->rules[number];
        if (starts_segment(grammar, move, rule))
            move->cut = move->stack.count;
        if (strcmp(symbol_name(grammar, top), hold) == 0)
            move->holds = true;
        else if (is_mark(grammar, top))
            LIST_PUSH(move->marks, top);
        for (int i = rule->length; i-- > 0;)
            LIST_PUSH(move->stack, rule->rhs[i]);
    }
}

static int row_of(Tabulator *tabulator, const Symbol *symbols, size_t count) {
    int segment = count > 0 ? intern(&tabulator->segments, symbols, count * sizeof *symbols) : 0;
    int row = segment * TOKEN_KIND_COUNT;
    if (row > UINT16_MAX)
        refuse(tabulator->builtin, "LL(1): the table has too many rows");
    return row;
}

/* The number of the move's entry among the effects. */
static int effect_of(Tabulator *tabulator, const MoveDraft *move) {
    if (move->marks.count > MOST_MARKS)
        refuse(tabulator->builtin, "LL(1): one token passes more than %d marks", MOST_MARKS);
    static const char *const outcomes[] = {"GOES_ON", "FAILS", "ACCEPTS"};
    Text text = {0};
    text_format(&text, "{LL1_%s, %d, %zu, {%s", outcomes[move->outcome], move->holds,
                move->marks.count, move->marks.count ? "" : "0");
    for (size_t i = 0; i < move->marks.count; i++) {
        const char *name = symbol_name(tabulator->grammar, move->marks.items[i]);
        char *word = copy_string(name + 1, strlen(name) - 2);
        text_format(&text, "%sSHAPE_%s", i > 0 ? ", " : "", shape_name(tabulator->builtin, word));
        free(word);
    }
    text_add(&text, "}}");
    int number = intern(&tabulator->effects, text.bytes, text.length);
    free(text.bytes);
    return number;
}

static void print_move(Tabulator *tabulator, Key segment, TokenKind kind) {
    MoveDraft move = {0};
    for (size_t i = 0; i < segment.size / sizeof(Symbol); i++)
        LIST_PUSH(move.stack, ((const Symbol *)segment.bytes)[i]);
    expand_until_match(tabulator, &move, token_terminal(tabulator->grammar, kind));
    if (move.outcome == LL1_FAILS) {
        printf("    {0},");
    } else {
        size_t count = move.stack.count, cut = move.cut < count ? move.cut : 0;
        int below = row_of(tabulator, move.stack.items, cut);
        int top = row_of(tabulator, move.stack.items + cut, count - cut);
        printf("    {%d, %d, %d, %d, %d, %d},", top, below, count == 0 ? -1 : cut > 0,
               -(count == 0), -move.matches, effect_of(tabulator, &move));
    }
    printf(" /* %s */\n", token_kind_name(kind));
    free(move.stack.items);
    free(move.marks.items);
}

static void print_row(Tabulator *tabulator, size_t number) {
    const Grammar *grammar = tabulator->grammar;
    Key segment = tabulator->segments.keys.items[number];
    printf("    /* %zu:", number * TOKEN_KIND_COUNT);
    for (size_t i = segment.size / sizeof(Symbol); i-- > 0;)
        printf(" %s", symbol_name(grammar, ((const Symbol *)segment.bytes)[i]));
    puts(" */");
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++)
        print_move(tabulator, segment, kind);
}

void ll1_generate_builtin(const BuiltinGrammar *builtin, const Ll1Table *table) {
    const Grammar *grammar = table->grammar;
    for (int rule = 1; rule < grammar->rule_count; rule++) {
        char *text = rule_text(grammar, rule);
        printf("/* %s */\n", text);
        free(text);
    }
    Tabulator tabulator = {.builtin = builtin, .grammar = grammar, .table = table};
    printf("\nstatic const Ll1Move %s_moves[] = {\n", builtin->name);
    effect_of(&tabulator, &(MoveDraft){.outcome = LL1_FAILS});
    row_of(&tabulator, (Symbol[]){grammar->end, grammar->start}, 2);
    for (size_t number = 0; number < tabulator.segments.keys.count; number++)
        print_row(&tabulator, number);
    printf("};\n\nstatic const Ll1Effect %s_effects[] = {\n", builtin->name);
    for (size_t i = 0; i < tabulator.effects.keys.count; i++)
        printf("    %s,\n", (const char *)tabulator.effects.keys.items[i].bytes);
    /* Between two levels of nesting, each rule starts at most one segment and holds one token. */
    printf("};\n\n_Static_assert(%d <= SEGMENTS_PER_LEVEL, \"the stack is large enough\");\n",
           builtin->merged->rule_count);
    interner_free(&tabulator.segments);
    interner_free(&tabulator.effects);
}
