#include "parsers/ll1/generate/segments.h"

#include <stdlib.h>

int segment_number(Segmenter *segmenter, const Symbol *symbols, size_t count) {
    return intern(&segmenter->segments, symbols, count * sizeof *symbols);
}

static const Symbol *segment_symbols(const Segmenter *segmenter, int segment, size_t *count) {
    Key key = segmenter->segments.keys.items[segment];
    *count = key.size / sizeof(Symbol);
    return key.bytes;
}

Symbol segment_top(const Segmenter *segmenter, int segment) {
    size_t count;
    const Symbol *symbols = segment_symbols(segmenter, segment, &count);
    return symbols[count - 1];
}

char *segment_text(const Segmenter *segmenter, int segment) {
    size_t count;
    const Symbol *symbols = segment_symbols(segmenter, segment, &count);
    Text text = {0};
    while (count-- > 0)
        text_join(&text, " ", symbol_name(segmenter->table->grammar, symbols[count]));
    return text_take(&text);
}

bool is_barred(const Ll1Table *table, Symbol symbol, Symbol lookahead) {
    return lookahead >= 0 && table->sets->nullable[symbol] &&
           bits_has(follow_set(table->sets, symbol), lookahead) &&
           !ll1_rule(table, symbol, lookahead);
}

static bool bars_some_token(const Ll1Table *table, Symbol symbol) {
    for (Symbol terminal = 0; terminal < table->grammar->terminal_count; terminal++)
        if (is_barred(table, symbol, terminal))
            return true;
    return false;
}

static int choose_rule(const Segmenter *segmenter, Symbol top, Symbol lookahead) {
    const Ll1Table *table = segmenter->table;
    int other = segmenter->defaults ? segmenter->defaults[top] : 0;
    if (lookahead == NOT_READ_YET)
        return table->grammar->symbols[top].rule_count == 1 && !bars_some_token(table, top) ? other
                                                                                            : 0;
    int rule = ll1_rule(table, top, lookahead);
    return rule || is_barred(table, top, lookahead) ? rule : other;
}

static void pop(SegmentMove *move) {
    move->stack.count--;
    if (move->cuts.count > 0 && (size_t)move->cuts.items[move->cuts.count - 1] == move->stack.count)
        move->cuts.count--;
}

static void expand(const Segmenter *segmenter, SegmentMove *move, int number) {
    const Grammar *grammar = segmenter->table->grammar;
    const Rule *rule = &grammar->rules[number];
    if (rule->mark)
        LIST_PUSH(move->marks, rule->lhs);
    if (rule->length == 0) {
        pop(move);
        return;
    }
    int below = (int)--move->stack.count,
        last_cut = move->cuts.count ? move->cuts.items[move->cuts.count - 1] : 0;
    if (below > last_cut && (!segmenter->cuts || segmenter->cuts[number] ||
                             (segmenter->also_cuts && segmenter->also_cuts(grammar, move, rule))))
        LIST_PUSH(move->cuts, below);
    for (int i = rule->length; i-- > 0;)
        LIST_PUSH(move->stack, rule->rhs[i]);
}

void make_move(const Segmenter *segmenter, int segment, Symbol lookahead, SegmentMove *move) {
    size_t count;
    const Symbol *symbols = segment_symbols(segmenter, segment, &count);
    move->outcome = LL1_GOES_ON;
    move->matches = false;
    move->marks.count = move->stack.count = move->cuts.count = 0;
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(move->stack, symbols[i]);
    while (move->stack.count > 0 && move->outcome == LL1_GOES_ON && !move->matches) {
        Symbol top = move->stack.items[move->stack.count - 1];
        int rule = choose_rule(segmenter, top, lookahead);
        if (rule) {
            expand(segmenter, move, rule);
        } else if (lookahead == NOT_READ_YET) {
            return;
        } else if (top == lookahead) {
            pop(move);
            move->matches = true;
            move->outcome = top == segmenter->table->grammar->end ? LL1_ACCEPTS : LL1_GOES_ON;
        } else {
            move->outcome = LL1_FAILS;
        }
    }
}

void segment_move_free(SegmentMove *move) {
    free(move->marks.items);
    free(move->stack.items);
    free(move->cuts.items);
}
