/* Earley's three moves. To predict is to start the rules of a symbol that an item awaits. To
 * complete is to move on the items that awaited a rule which has ended. To scan is to move on those
 * that awaited the last word. */
#include "parsers/earley/chart.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

enum { UNKNOWN_LEAP = -2 };

static bool has_room(Chart *chart) {
    size_t bytes = chart->goals.count * sizeof(Goal) + chart->items.count * sizeof(ChartItem) +
                   chart->links.count * sizeof(ChartLink) + chart->leaps.count * sizeof(Leap);
    chart->is_too_big = bytes > chart->options.most_bytes;
    return !chart->is_too_big;
}

/* Lookahead: an item is worth making only if the next word can come after its dot. */
static bool suits_next_word(const Chart *chart, const Rule *rule, int dot) {
    const Sets *sets = chart->sets;
    if (!sets)
        return true;
    for (; dot < rule->length; dot++) {
        Symbol symbol = rule->rhs[dot];
        if (is_terminal(chart->grammar, symbol))
            return symbol == chart->next;
        if (bits_has(first_set(sets, symbol), chart->next))
            return true;
        if (!sets->nullable[symbol])
            return false;
    }
    return bits_has(follow_set(sets, rule->lhs), chart->next);
}

/* Whether the declarations let an item shift the next word, or be reduced before it. */
static bool precedence_allows(Chart *chart, ChartItem item, bool is_complete) {
    if (!chart->options.declared)
        return true;
    lr_cell(chart->options.declared, item.state, chart->next, &chart->cell);
    return is_complete ? has_int(&chart->cell.rules, item.rule)
                       : chart->cell.shift.kind != LR_ERROR;
}

static Goal *goal_in_this_set(Chart *chart, int number) {
    Goal *goal = &chart->goals.items[number];
    if (goal->stamp != chart->stamp)
        goal->first_complete = goal->first_moved = NO_ENTRY;
    goal->stamp = chart->stamp;
    return goal;
}

static int add_item(Chart *chart, int rule, int dot, int goal, int state) {
    LIST_PUSH(chart->items,
              (ChartItem){rule, dot, goal, state, NO_ENTRY, NO_ENTRY, NO_ENTRY, NO_ENTRY});
    return (int)chart->items.count - 1;
}

/* The item of this set that has its dot one place further than `old`. */
static int moved_item(Chart *chart, ChartItem old) {
    Goal *goal = goal_in_this_set(chart, old.goal);
    for (int item = goal->first_moved; item != NO_ENTRY; item = chart->items.items[item].next_moved)
        if (chart->items.items[item].rule == old.rule &&
            chart->items.items[item].dot == old.dot + 1)
            return item;
    const LrTable *declared = chart->options.declared;
    Symbol passed = chart->grammar->rules[old.rule].rhs[old.dot];
    int state = declared ? automaton_goto(declared->automaton, old.state, passed) : 0;
    int item = add_item(chart, old.rule, old.dot + 1, old.goal, state);
    chart->items.items[item].next_moved = goal->first_moved;
    return goal->first_moved = item;
}

static void move_dot(Chart *chart, int before, int over, int leap) {
    ChartItem old = chart->items.items[before];
    chart->steps++;
    if (!suits_next_word(chart, &chart->grammar->rules[old.rule], old.dot + 1))
        return;
    int moved = moved_item(chart, old), link = (int)chart->links.count;
    LIST_PUSH(chart->links, (ChartLink){before, over, NO_ENTRY, leap});
    int *first = &chart->items.items[moved].link;
    int *place = *first == NO_ENTRY ? first : &chart->links.items[*first].next;
    chart->links.items[link].next = *place;
    *place = link;
}

static void move_waiting(Chart *chart, int goal, int over) {
    for (int item = chart->goals.items[goal].first_waiting; item != NO_ENTRY;
         item = chart->items.items[item].next_waiting)
        move_dot(chart, item, over, NO_ENTRY);
}

/* Whether the declarations may have something to say when the rule ends. */
static bool is_ranked(const Chart *chart, const Rule *rule) {
    return chart->options.declared && rule->precedence.level > 0;
}

/* The goal's one waiting item, if reaching the goal will complete that too; or NO_ENTRY. */
static int sole_waiter(const Chart *chart, int goal) {
    int waiter = chart->goals.items[goal].first_waiting;
    if (waiter == NO_ENTRY)
        return NO_ENTRY;
    ChartItem item = chart->items.items[waiter];
    const Rule *rule = &chart->grammar->rules[item.rule];
    int rest = rule->length - item.dot - 1;
    bool ends = flagged_prefix(chart->is_void, rule->rhs + item.dot + 1, rest) == rest;
    return ends && item.next_waiting == NO_ENTRY && !is_ranked(chart, rule) ? waiter : NO_ENTRY;
}

/* Climbs to where the chain ends or is known, then records the steps on the way back down. The
 * chain cannot be a circle: something outside it would have had to predict one of its rules. */
static int find_leap(Chart *chart, int goal) {
    Goal *goals = chart->goals.items;
    while (goals[goal].leap == UNKNOWN_LEAP) {
        int waiter = sole_waiter(chart, goal);
        goals[goal].leap = NO_ENTRY;
        if (waiter == NO_ENTRY)
            break;
        LIST_PUSH(chart->chain, goal);
        goal = chart->items.items[waiter].goal;
    }
    int leap = goals[goal].leap;
    while (chart->chain.count > 0) {
        goal = chart->chain.items[--chart->chain.count];
        int waiter = goals[goal].first_waiting;
        int top = leap == NO_ENTRY ? waiter : chart->leaps.items[leap].top;
        LIST_PUSH(chart->leaps, (Leap){waiter, leap, top});
        leap = goals[goal].leap = (int)chart->leaps.count - 1;
    }
    return leap;
}

/* A goal of this set may yet get more waiting items, so no leap starts from it. */
static void complete(Chart *chart, int item) {
    ChartItem *items = chart->items.items;
    int number = items[item].goal;
    Goal *goal = goal_in_this_set(chart, number);
    if (goal->first_complete != NO_ENTRY) {
        items[item].next_rival = items[goal->first_complete].next_rival;
        items[goal->first_complete].next_rival = item;
        return;
    }
    goal->first_complete = item;
    bool may_leap = !chart->options.is_plain && (size_t)number < chart->start.goals;
    int leap = may_leap ? find_leap(chart, number) : NO_ENTRY;
    if (leap == NO_ENTRY)
        move_waiting(chart, number, item);
    else
        move_dot(chart, chart->leaps.items[leap].top, item, leap);
}

/* The last goal that this set has made for a symbol, or NO_ENTRY. */
static int newest_goal(const Chart *chart, Symbol symbol) {
    size_t goal = (size_t)chart->newest_goal[symbol];
    bool is_current = goal >= chart->start.goals && goal < chart->goals.count &&
                      chart->goals.items[goal].symbol == symbol;
    return is_current ? (int)goal : NO_ENTRY;
}

/* Returns the symbol's goal in this set, and starts its rules if that is new. */
static int predict(Chart *chart, Symbol symbol, int state) {
    int newest = newest_goal(chart, symbol);
    for (int goal = newest; goal != NO_ENTRY; goal = chart->goals.items[goal].next_alike)
        if (chart->goals.items[goal].state == state)
            return goal;
    int goal = chart->newest_goal[symbol] = (int)chart->goals.count;
    LIST_PUSH(chart->goals, (Goal){symbol, state, NO_ENTRY, newest, UNKNOWN_LEAP, chart->stamp,
                                   NO_ENTRY, NO_ENTRY});
    const SymbolInfo *info = &chart->grammar->symbols[symbol];
    chart->steps += (size_t)info->rule_count;
    for (const int *rule = info->rules; rule < info->rules + info->rule_count; rule++)
        if (chart->is_usable[*rule] && suits_next_word(chart, &chart->grammar->rules[*rule], 0))
            add_item(chart, *rule, 0, goal, state);
    return goal;
}

/* The symbol may have been completed here already, as an empty string. */
static void await(Chart *chart, int item, Symbol symbol, int state) {
    int number = predict(chart, symbol, state);
    Goal *goal = &chart->goals.items[number];
    chart->items.items[item].next_waiting = goal->first_waiting;
    goal->first_waiting = item;
    if (goal->first_complete != NO_ENTRY)
        move_dot(chart, item, goal->first_complete, NO_ENTRY);
}

/* S' -> S • awaits the end marker. */
static void follow_item(Chart *chart, int number) {
    ChartItem item = chart->items.items[number];
    Symbol symbol = item_symbol(chart->grammar, (Item){item.rule, item.dot});
    if (symbol == NO_SYMBOL && item.rule == 0)
        symbol = chart->grammar->end;
    if (symbol >= chart->grammar->terminal_count)
        await(chart, number, symbol, item.state);
    else if (symbol == chart->next && precedence_allows(chart, item, false))
        await(chart, number, symbol, 0);
    else if (symbol == NO_SYMBOL && precedence_allows(chart, item, true))
        complete(chart, number);
}

int chart_read(Chart *chart, int last, Symbol next) {
    if (next == NO_SYMBOL)
        return NO_ENTRY;
    chart->next = next;
    chart->stamp++;
    chart->start = chart_size(chart);
    if (last == CHART_START)
        predict(chart, chart->grammar->accept, 0);
    else
        move_waiting(chart, last, NO_ENTRY);
    for (size_t item = chart->start.items; has_room(chart) && item < chart->items.count; item++)
        follow_item(chart, (int)item);
    int goal = chart->is_too_big ? NO_ENTRY : newest_goal(chart, next);
    if (goal == NO_ENTRY)
        chart_cut(chart, chart->start);
    return goal;
}

ChartSize chart_size(const Chart *chart) {
    return (ChartSize){chart->goals.count, chart->items.count, chart->links.count};
}

/* Leaps stay, since older goals may have been given some. */
void chart_cut(Chart *chart, ChartSize size) {
    chart->goals.count = size.goals;
    chart->items.count = size.items;
    chart->links.count = size.links;
}

/* Following a rule that derives no sentence would put off the discovery of an error. */
static bool *usable_rules(const Grammar *grammar, bool takes_forms) {
    bool *productive = find_productive(grammar);
    bool *usable = allocate((size_t)grammar->rule_count, sizeof *usable);
    for (int number = 0; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        usable[number] =
            takes_forms || flagged_prefix(productive, rule->rhs, rule->length) == rule->length;
    }
    free(productive);
    return usable;
}

/* A void symbol has one rule, made of void symbols. */
static void find_void_symbols(Chart *chart) {
    const Grammar *grammar = chart->grammar;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (const Rule *rule = grammar->rules + grammar->rule_count; --rule > grammar->rules;)
            if (!chart->is_void[rule->lhs] && grammar->symbols[rule->lhs].rule_count == 1 &&
                !is_ranked(chart, rule) &&
                flagged_prefix(chart->is_void, rule->rhs, rule->length) == rule->length)
                chart->is_void[rule->lhs] = has_grown = true;
    }
}

Chart chart_new(const Grammar *grammar, ChartOptions options) {
    size_t symbols = (size_t)grammar->symbol_count;
    Chart chart = {grammar, options, .is_usable = usable_rules(grammar, options.takes_forms),
                   .is_void = allocate(symbols, sizeof(bool)),
                   .newest_goal = allocate(symbols, sizeof(int))};
    if (!options.takes_forms && !options.is_plain) {
        Budget budget = default_budget();
        chart.sets = sets_new(grammar, &budget);
        find_void_symbols(&chart);
    }
    return chart;
}

void chart_free(Chart *chart) {
    free(chart->goals.items);
    free(chart->items.items);
    free(chart->links.items);
    free(chart->leaps.items);
    sets_free(chart->sets);
    free(chart->is_usable);
    free(chart->is_void);
    free(chart->newest_goal);
    free(chart->chain.items);
    free(chart->cell.rules.items);
}
