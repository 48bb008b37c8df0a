/* The moves of segments.h as the tables of parse.c, whose moves are all of one size: each passes at
 * most MOST_MARKS marks, and cuts its segment at most once. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/rewrite/marks.h"
#include "parsers/ll1/ll1.h"
#include "parsers/ll1/nesting.h"
#include "parsers/ll1/segments.h"

typedef struct {
    const BuiltinGrammar *builtin;
    const Grammar *grammar;
    Segmenter segmenter;
    Interner effects; /* initializers */
    SegmentMove move;
} Tabulator;

static bool is_hold(const Grammar *grammar, Symbol symbol) {
    return mark_word(grammar, symbol) && strcmp(mark_word(grammar, symbol), LL1_HOLD) == 0;
}

/* An operator's mark waits for its operand, which has a mark too. So an operator starts a segment
 * where more marks would then wait than a move can pass. */
static bool crowds_marks(const Grammar *grammar, const SegmentMove *move, const Rule *rule) {
    bool has_operand = false, is_operator = false;
    for (int i = 0; i < rule->length; i++) {
        is_operator |= has_operand && mark_word(grammar, rule->rhs[i]);
        has_operand |= !is_terminal(grammar, rule->rhs[i]) && !mark_word(grammar, rule->rhs[i]);
    }
    size_t waiting = 0;
    for (size_t i = move->stack.count; i > 0 && !is_terminal(grammar, move->stack.items[i - 1]);
         i--)
        waiting += mark_word(grammar, move->stack.items[i - 1]) != NULL;
    return is_operator && is_hold(grammar, rule->rhs[0]) && waiting + 2 > MOST_MARKS;
}

static int row_of(Tabulator *tabulator, const Symbol *symbols, size_t count) {
    int segment = count > 0 ? segment_number(&tabulator->segmenter, symbols, count) : 0;
    int row = segment * TOKEN_KIND_COUNT;
    if (row > UINT16_MAX)
        refuse(tabulator->builtin, "LL(1): the table has too many rows");
    return row;
}

/* The number of the move's entry among the effects. */
static int effect_of(Tabulator *tabulator, const SegmentMove *move) {
    static const char *const outcomes[] = {"GOES_ON", "FAILS", "ACCEPTS"};
    Text shapes = {0};
    size_t passed = 0;
    for (size_t i = 0; i < move->marks.count; i++) {
        const char *word = mark_word(tabulator->grammar, move->marks.items[i]);
        if (!is_hold(tabulator->grammar, move->marks.items[i]))
            text_format(&shapes, "%sSHAPE_%s", passed++ ? ", " : "",
                        shape_name(tabulator->builtin, word));
    }
    if (passed > MOST_MARKS)
        refuse(tabulator->builtin, "LL(1): one token passes more than %d marks", MOST_MARKS);
    char *text = format_string("{LL1_%s, %d, %zu, {%s}}", outcomes[move->outcome],
                               passed < move->marks.count, passed, passed ? shapes.bytes : "0");
    int number = intern(&tabulator->effects, text, strlen(text));
    free(text);
    free(shapes.bytes);
    return number;
}

static void print_move(Tabulator *tabulator, int segment, TokenKind kind) {
    SegmentMove *move = &tabulator->move;
    make_move(&tabulator->segmenter, segment, token_terminal(tabulator->grammar, kind), move);
    if (move->outcome == LL1_FAILS) {
        printf("    {0},");
    } else {
        size_t count = move->stack.count;
        size_t cut = move->cuts.count ? (size_t)move->cuts.items[move->cuts.count - 1] : 0;
        int below = row_of(tabulator, move->stack.items, cut);
        int top = row_of(tabulator, move->stack.items + cut, count - cut);
        printf("    {%d, %d, %d, %d, %d, %d},", top, below, count == 0 ? -1 : cut > 0,
               -(count == 0), -move->matches, effect_of(tabulator, move));
    }
    printf(" /* %s */\n", token_kind_name(kind));
}

static void print_row(Tabulator *tabulator, int segment) {
    char *text = segment_text(&tabulator->segmenter, segment);
    printf("    /* %d: %s */\n", segment * TOKEN_KIND_COUNT, text);
    free(text);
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
    bool *nests = find_nesting_rules(table->sets);
    Tabulator tabulator = {builtin, grammar,
                           .segmenter = {table, nests, .also_cuts = crowds_marks}};
    printf("\nstatic const Ll1Move %s_moves[] = {\n", builtin->name);
    effect_of(&tabulator, &(SegmentMove){.outcome = LL1_FAILS});
    row_of(&tabulator, (Symbol[]){grammar->end, grammar->start}, 2);
    for (int segment = 0; segment < (int)tabulator.segmenter.segments.keys.count; segment++)
        print_row(&tabulator, segment);
    printf("};\n\nstatic const Ll1Effect %s_effects[] = {\n", builtin->name);
    for (size_t i = 0; i < tabulator.effects.keys.count; i++)
        printf("    %s,\n", (const char *)tabulator.effects.keys.items[i].bytes);
    /* Between two levels of nesting, each rule starts at most one segment and holds one token. */
    printf("};\n\n_Static_assert(%d <= SEGMENTS_PER_LEVEL, \"the stack is large enough\");\n",
           builtin->merged->rule_count);
    interner_free(&tabulator.segmenter.segments);
    interner_free(&tabulator.effects);
    segment_move_free(&tabulator.move);
    free(nests);
}
