#include "parsers/earley/chart.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

typedef struct {
    const Grammar *grammar;
    Chart chart;
    size_t most_bytes;
    bool *is_usable; /* for each rule */

    Interner awaited;   /* pairs of a set and a symbol */
    Ints first_waiting; /* for each pair, an item of that set with that symbol after its dot */
    /* These hold the current set only. */
    Interner items;      /* numbered from chart.last_set */
    Interner completed;  /* pairs of an origin and a nonterminal */
    Ints first_complete; /* for each pair */
} Filler;

static int find_pair(const Interner *pairs, int position, Symbol symbol) {
    return interner_find(pairs, (int[]){position, symbol}, 2 * sizeof(int));
}

static int intern_pair(Interner *pairs, int position, Symbol symbol) {
    return intern(pairs, (int[]){position, symbol}, 2 * sizeof(int));
}

static bool has_room(Filler *filler) {
    Chart *chart = &filler->chart;
    size_t bytes = chart->items.count * sizeof(ChartItem) + chart->links.count * sizeof(ChartLink) +
                   interner_bytes(&filler->awaited) + interner_bytes(&filler->items);
    chart->is_too_big |= bytes > filler->most_bytes;
    return !chart->is_too_big;
}

static int add_item(Filler *filler, int rule, int dot, int origin) {
    Chart *chart = &filler->chart;
    size_t item =
        chart->last_set + intern(&filler->items, (int[]){rule, dot, origin}, 3 * sizeof(int));
    if (item == chart->items.count)
        LIST_PUSH(chart->items, (ChartItem){rule, dot, origin, NO_ENTRY, NO_ENTRY, NO_ENTRY});
    return (int)item;
}

static void move_dot(Filler *filler, int before, int over) {
    Chart *chart = &filler->chart;
    ChartItem old = chart->items.items[before];
    int moved = add_item(filler, old.rule, old.dot + 1, old.origin);
    int link = (int)chart->links.count, *first = &chart->items.items[moved].link;
    LIST_PUSH(chart->links, (ChartLink){before, over, NO_ENTRY});
    int *place = *first == NO_ENTRY ? first : &chart->links.items[*first].next;
    chart->links.items[link].next = *place;
    *place = link;
}

static void move_waiting(Filler *filler, int set, Symbol symbol, int over) {
    int pair = find_pair(&filler->awaited, set, symbol);
    for (int item = pair < 0 ? NO_ENTRY : filler->first_waiting.items[pair]; item != NO_ENTRY;
         item = filler->chart.items.items[item].next_waiting)
        move_dot(filler, item, over);
}

static void complete(Filler *filler, int item, Symbol nonterminal) {
    ChartItem *items = filler->chart.items.items;
    int pair = intern_pair(&filler->completed, items[item].origin, nonterminal);
    if ((size_t)pair < filler->first_complete.count) {
        ChartItem *first = &items[filler->first_complete.items[pair]];
        items[item].next_rival = first->next_rival;
        first->next_rival = item;
        return;
    }
    LIST_PUSH(filler->first_complete, item);
    if (nonterminal == filler->grammar->accept)
        filler->chart.accepting = item;
    move_waiting(filler, items[item].origin, nonterminal, item);
}

static void predict(Filler *filler, Symbol symbol) {
    const SymbolInfo *info = &filler->grammar->symbols[symbol];
    for (int i = 0; i < info->rule_count; i++)
        if (filler->is_usable[info->rules[i]])
            add_item(filler, info->rules[i], 0, (int)filler->chart.words_read);
}

/* The symbol may have been completed here already, as an empty string. */
static void await(Filler *filler, int item, Symbol symbol) {
    int set = (int)filler->chart.words_read, pair = intern_pair(&filler->awaited, set, symbol);
    if ((size_t)pair == filler->first_waiting.count) {
        LIST_PUSH(filler->first_waiting, NO_ENTRY);
        predict(filler, symbol);
    }
    filler->chart.items.items[item].next_waiting = filler->first_waiting.items[pair];
    filler->first_waiting.items[pair] = item;
    int empty = find_pair(&filler->completed, set, symbol);
    if (empty >= 0)
        move_dot(filler, item, filler->first_complete.items[empty]);
}

static void close_set(Filler *filler) {
    Chart *chart = &filler->chart;
    for (size_t i = chart->last_set; i < chart->items.count && has_room(filler); i++) {
        ChartItem item = chart->items.items[i];
        const Rule *rule = &filler->grammar->rules[item.rule];
        if (item.dot == rule->length)
            complete(filler, (int)i, rule->lhs);
        else
            await(filler, (int)i, rule->rhs[item.dot]);
    }
}

static void forget_set(Filler *filler) {
    interner_free(&filler->items);
    interner_free(&filler->completed);
    filler->items = filler->completed = (Interner){0};
    filler->first_complete.count = 0;
}

static bool scan(Filler *filler, Symbol word) {
    Chart *chart = &filler->chart;
    int set = (int)chart->words_read;
    if (find_pair(&filler->awaited, set, word) < 0)
        return false;
    forget_set(filler);
    chart->last_set = chart->items.count;
    chart->words_read++;
    chart->accepting = NO_ENTRY;
    move_waiting(filler, set, word, NO_ENTRY);
    return true;
}

/* Following a rule that derives no sentence would put off the discovery of an error. */
static bool *usable_rules(const Grammar *grammar, const Sentence *sentence) {
    bool *productive = find_productive(grammar), is_form = has_nonterminal(grammar, sentence);
    bool *usable = allocate((size_t)grammar->rule_count, sizeof *usable);
    for (int number = 0; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        usable[number] =
            is_form || flagged_prefix(productive, rule->rhs, rule->length) == rule->length;
    }
    free(productive);
    return usable;
}

Chart fill_chart(const Grammar *grammar, const Sentence *sentence, size_t most_bytes) {
    Filler filler = {.grammar = grammar,
                     .chart = {.accepting = NO_ENTRY},
                     .most_bytes = most_bytes,
                     .is_usable = usable_rules(grammar, sentence)};
    add_item(&filler, 0, 0, 0);
    do
        close_set(&filler);
    while (has_room(&filler) && filler.chart.words_read < sentence->count &&
           scan(&filler, sentence->items[filler.chart.words_read].symbol));
    forget_set(&filler);
    interner_free(&filler.awaited);
    free(filler.first_waiting.items);
    free(filler.first_complete.items);
    free(filler.is_usable);
    return filler.chart;
}

void chart_free(Chart *chart) {
    free(chart->items.items);
    free(chart->links.items);
}
