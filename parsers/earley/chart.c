#include "parsers/earley/chart.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

enum { UNKNOWN_LEAP = -2 };

typedef struct {
    const Grammar *grammar;
    Chart chart;
    size_t most_bytes;
    bool leaps;
    bool *is_usable; /* for each rule */

    Interner awaited;   /* pairs of a set and a symbol */
    Ints first_waiting; /* for each pair, an item of that set with that symbol after its dot */
    Ints leap_from;     /* for each pair: its leap, NO_ENTRY, or UNKNOWN_LEAP until it is needed */
    Ints chain;         /* of pairs, for find_leap() */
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
                   chart->leaps.count * sizeof(Leap) + interner_bytes(&filler->awaited) +
                   interner_bytes(&filler->items);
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

static void add_link(Filler *filler, ChartLink way) {
    Chart *chart = &filler->chart;
    ChartItem old = chart->items.items[way.before];
    int moved = add_item(filler, old.rule, old.dot + 1, old.origin);
    int link = (int)chart->links.count, *first = &chart->items.items[moved].link;
    LIST_PUSH(chart->links, way);
    int *place = *first == NO_ENTRY ? first : &chart->links.items[*first].next;
    chart->links.items[link].next = *place;
    *place = link;
}

static void move_dot(Filler *filler, int before, int over) {
    add_link(filler, (ChartLink){before, over, NO_ENTRY, NO_ENTRY});
}

static void move_waiting(Filler *filler, int set, Symbol symbol, int over) {
    int pair = find_pair(&filler->awaited, set, symbol);
    for (int item = pair < 0 ? NO_ENTRY : filler->first_waiting.items[pair]; item != NO_ENTRY;
         item = filler->chart.items.items[item].next_waiting)
        move_dot(filler, item, over);
}

/* The pair's one waiting item, if the symbol is the last of its rule; or NO_ENTRY. */
static int sole_waiter(const Filler *filler, int pair) {
    int waiter = filler->first_waiting.items[pair];
    ChartItem item = filler->chart.items.items[waiter];
    bool is_last = item.dot + 1 == filler->grammar->rules[item.rule].length;
    return is_last && item.next_waiting == NO_ENTRY ? waiter : NO_ENTRY;
}

/* Climbs to where the chain ends or is known, then records the steps on the way back down. The
 * chain cannot be a circle: something outside it would have had to predict one of its rules. */
static int find_leap(Filler *filler, int pair) {
    Chart *chart = &filler->chart;
    int *leap_from = filler->leap_from.items;
    while (pair >= 0 && leap_from[pair] == UNKNOWN_LEAP) {
        int waiter = sole_waiter(filler, pair);
        leap_from[pair] = NO_ENTRY;
        if (waiter == NO_ENTRY)
            break;
        LIST_PUSH(filler->chain, pair);
        ChartItem item = chart->items.items[waiter];
        pair = find_pair(&filler->awaited, item.origin, filler->grammar->rules[item.rule].lhs);
    }
    int leap = pair < 0 ? NO_ENTRY : leap_from[pair];
    while (filler->chain.count > 0) {
        pair = filler->chain.items[--filler->chain.count];
        int waiter = filler->first_waiting.items[pair];
        int top = leap == NO_ENTRY ? waiter : chart->leaps.items[leap].top;
        LIST_PUSH(chart->leaps, (Leap){waiter, leap, top});
        leap = leap_from[pair] = (int)chart->leaps.count - 1;
    }
    return leap;
}

/* The current set may yet get more waiting items, so no leap starts from it. */
static bool take_leap(Filler *filler, int origin, Symbol nonterminal, int over) {
    if (!filler->leaps || (size_t)origin == filler->chart.words_read)
        return false;
    int leap = find_leap(filler, find_pair(&filler->awaited, origin, nonterminal));
    if (leap != NO_ENTRY)
        add_link(filler, (ChartLink){filler->chart.leaps.items[leap].top, over, NO_ENTRY, leap});
    return leap != NO_ENTRY;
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
    int origin = items[item].origin;
    if (!take_leap(filler, origin, nonterminal, item))
        move_waiting(filler, origin, nonterminal, item);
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
        LIST_PUSH(filler->leap_from, UNKNOWN_LEAP);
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

Chart fill_chart(const Grammar *grammar, const Sentence *sentence, size_t most_bytes, bool leaps) {
    Filler filler = {.grammar = grammar,
                     .chart = {.accepting = NO_ENTRY},
                     .most_bytes = most_bytes,
                     .leaps = leaps,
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
    free(filler.leap_from.items);
    free(filler.chain.items);
    free(filler.is_usable);
    return filler.chart;
}

void chart_free(Chart *chart) {
    free(chart->items.items);
    free(chart->links.items);
    free(chart->leaps.items);
}
