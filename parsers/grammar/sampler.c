#include "parsers/grammar/sampler.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

enum {
    SMALL_SPARE = 8, /* for a symbol such as an optional keyword, which takes no share */
    PLENTY = 8,      /* with this much to spare, a rule that can use it up is favoured... */
    FAVOUR = 8,      /* ...so many times over */
    STEPS_PER_TOKEN =
        100,            /* after which only shortest rules are taken, since cycles cost nothing */
    LARGE = 128,        /* with this much to spare, a unit rule weighs no more than another */
    MOST_LAYERS = 1000, /* nonterminals below a unit rule that count towards its weight */
};

static bool is_usable(const Sampler *sampler, int rule) {
    return sampler->excess[rule] != NO_STRING;
}

static void find_excesses(Sampler *sampler) {
    for (int number = 0; number < sampler->grammar->rule_count; number++) {
        const Rule *rule = &sampler->grammar->rules[number];
        Cost length = shortest_length(&sampler->shortest, rule->rhs, rule->length);
        sampler->excess[number] =
            length > LONGEST_SAMPLE ? NO_STRING : length - sampler->shortest.length[rule->lhs];
    }
}

/* L -> L x or L -> x L. */
static bool is_list_rule(const Rule *rule) {
    return rule->length > 0 &&
           (rule->rhs[0] == rule->lhs || rule->rhs[rule->length - 1] == rule->lhs);
}

/* A symbol is small once all the symbols in its rules are. The rest can reach a recursion. */
static void find_sharers(Sampler *sampler, bool lists_are_small) {
    const Grammar *grammar = sampler->grammar;
    int *waiting = allocate((size_t)grammar->symbol_count, sizeof *waiting);
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (is_usable(sampler, (int)(rule - grammar->rules)))
            waiting[rule->lhs] += rule->length - (lists_are_small && is_list_rule(rule));
    Symbols small = {0};
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (waiting[symbol] == 0)
            LIST_PUSH(small, symbol);
    Digraph uses = index_occurrences(grammar);
    while (small.count > 0) {
        Symbol symbol = small.items[--small.count];
        for (int use = uses.starts[symbol]; use < uses.starts[symbol + 1]; use++) {
            Symbol lhs = grammar->rules[uses.targets[use]].lhs;
            if (lhs != symbol && is_usable(sampler, uses.targets[use]) && --waiting[lhs] == 0)
                LIST_PUSH(small, lhs);
        }
    }
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        sampler->takes_share[symbol] = waiting[symbol] > 0;
    digraph_free(&uses);
    free(small.items);
    free(waiting);
}

/* The rules of two symbols or more that unit rules lead to. `seen` is marked with `unit`. */
static int constructs_below(const Sampler *sampler, int unit, int *seen) {
    const Grammar *grammar = sampler->grammar;
    Symbols layers = {0};
    LIST_PUSH(layers, grammar->rules[unit].rhs[0]);
    seen[grammar->rules[unit].lhs] = seen[layers.items[0]] = unit;
    int count = 0;
    for (size_t next = 0; next < layers.count && next < MOST_LAYERS; next++) {
        const SymbolInfo *layer = &grammar->symbols[layers.items[next]];
        for (int i = 0; i < layer->rule_count; i++) {
            const Rule *rule = &grammar->rules[layer->rules[i]];
            count += rule->length > 1 && is_usable(sampler, layer->rules[i]);
            if (is_unit_production(grammar, rule) && seen[rule->rhs[0]] != unit) {
                seen[rule->rhs[0]] = unit;
                LIST_PUSH(layers, rule->rhs[0]);
            }
        }
    }
    free(layers.items);
    return count;
}

static void weigh_rules(Sampler *sampler) {
    const Grammar *grammar = sampler->grammar;
    int *seen = filled_ints((size_t)grammar->symbol_count, -1);
    for (int rule = 0; rule < grammar->rule_count; rule++) {
        int below = is_unit_production(grammar, &grammar->rules[rule])
                        ? constructs_below(sampler, rule, seen)
                        : 0;
        sampler->weight[rule] = below > 1 ? below : 1;
    }
    free(seen);
}

static void find_entries(Sampler *sampler) {
    const Grammar *grammar = sampler->grammar;
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        sampler->entry[symbol].rule = -1;
    Symbols reached = {0};
    LIST_PUSH(reached, grammar->accept);
    for (size_t next = 0; next < reached.count; next++) {
        const SymbolInfo *info = &grammar->symbols[reached.items[next]];
        for (int i = 0; i < info->rule_count; i++) {
            const Rule *rule = &grammar->rules[info->rules[i]];
            for (int at = 0; at < rule->length && is_usable(sampler, info->rules[i]); at++) {
                if (sampler->entry[rule->rhs[at]].rule != -1)
                    continue;
                sampler->entry[rule->rhs[at]] = (Occurrence){info->rules[i], at};
                LIST_PUSH(reached, rule->rhs[at]);
            }
        }
    }
    free(reached.items);
}

Sampler sampler_new(const Grammar *grammar, Symbol avoided) {
    size_t rules = (size_t)grammar->rule_count, symbols = (size_t)grammar->symbol_count;
    Sampler sampler = {.grammar = grammar,
                       .shortest = shortest_without(grammar, avoided),
                       .excess = allocate(rules, sizeof(Cost)),
                       .weight = allocate(rules, sizeof(int)),
                       .takes_share = allocate(symbols, sizeof(bool)),
                       .entry = allocate(symbols, sizeof(Occurrence))};
    find_excesses(&sampler);
    find_sharers(&sampler, true);
    if (!sampler.takes_share[grammar->start])
        find_sharers(&sampler, false);
    weigh_rules(&sampler);
    find_entries(&sampler);
    return sampler;
}

void sampler_free(Sampler *sampler) {
    shortest_free(&sampler->shortest);
    free(sampler->excess);
    free(sampler->weight);
    free(sampler->takes_share);
    free(sampler->entry);
}

/* A symbol that is yet to be expanded. */
typedef struct {
    Symbol symbol;
    int spare;
    bool is_on_route;
} Pending;

typedef struct {
    const Sampler *sampler;
    Random *random;
    LIST(Pending) pending;
    LIST(Occurrence) route; /* the rules that must be taken, the next one last */
    int unused;             /* spare tokens that a symbol left for the next */
} Sampling;

static int sharer_count(const Sampler *sampler, const Rule *rule) {
    int count = 0;
    for (int i = 0; i < rule->length; i++)
        count += sampler->takes_share[rule->rhs[i]];
    return count;
}

static uint64_t chance_of(const Sampler *sampler, int rule, int spare) {
    if (sampler->excess[rule] > spare)
        return 0;
    bool is_favoured = spare >= PLENTY && sharer_count(sampler, &sampler->grammar->rules[rule]);
    int most = 1 + LARGE / (spare + 1);
    int weight = sampler->weight[rule] < most ? sampler->weight[rule] : most;
    return (uint64_t)weight * (is_favoured ? FAVOUR : 1);
}

static int pick_rule(Sampling *work, Pending next) {
    const SymbolInfo *info = &work->sampler->grammar->symbols[next.symbol];
    uint64_t total = 0;
    for (int i = 0; i < info->rule_count; i++)
        total += chance_of(work->sampler, info->rules[i], next.spare);
    uint64_t drawn = total ? random_bits(work->random) % total : 0, passed = 0;
    const int *rule = info->rules;
    while ((passed += chance_of(work->sampler, *rule, next.spare)) <= drawn)
        rule++;
    return *rule;
}

/* The route goes on at `step.position`, unless that is negative. */
static void expand(Sampling *work, Occurrence step, int spare) {
    const Sampler *sampler = work->sampler;
    const Rule *rule = &sampler->grammar->rules[step.rule];
    int left = spare > sampler->excess[step.rule] ? spare - (int)sampler->excess[step.rule] : 0;
    int sharers = sharer_count(sampler, rule);
    for (int i = rule->length - 1; i >= 0; i--) {
        int share = sampler->takes_share[rule->lhs] ? SMALL_SPARE : left;
        if (sampler->takes_share[rule->rhs[i]]) {
            share = sharers <= 1 ? left : random_between(work->random, 0, 2 * left / sharers);
            left -= share;
            sharers--;
        }
        LIST_PUSH(work->pending, (Pending){rule->rhs[i], share, i == step.position});
    }
    work->unused += sampler->takes_share[rule->lhs] ? left : 0;
}

static bool plan_route(Sampling *work, int rule) {
    const Sampler *sampler = work->sampler;
    for (Occurrence step = {rule, -1}; step.rule != -1 && is_usable(sampler, step.rule);
         step = sampler->entry[sampler->grammar->rules[step.rule].lhs]) {
        LIST_PUSH(work->route, step);
        if (step.rule == 0)
            return true;
    }
    return false;
}

static void take_step(Sampling *work, Pending next, bool is_late) {
    const Sampler *sampler = work->sampler;
    if (sampler->takes_share[next.symbol]) {
        next.spare += work->unused;
        work->unused = 0;
    }
    if (next.is_on_route)
        expand(work, work->route.items[--work->route.count], next.spare);
    else if (!is_late)
        expand(work, (Occurrence){pick_rule(work, next), -1}, next.spare);
    else if (sampler->shortest.length[next.symbol] > 0)
        expand(work, (Occurrence){sampler->shortest.rule[next.symbol], -1}, 0);
}

bool sample_sentence(const Sampler *sampler, Random *random, int spare, int rule,
                     Symbols *sentence) {
    const Grammar *grammar = sampler->grammar;
    Sampling work = {.sampler = sampler, .random = random};
    size_t start = sentence->count, most_steps = STEPS_PER_TOKEN * ((size_t)spare + PLENTY);
    bool is_possible = plan_route(&work, rule);
    LIST_PUSH(work.pending, (Pending){grammar->accept, spare, true});
    for (size_t steps = 0; is_possible && work.pending.count > 0; steps++) {
        Pending next = work.pending.items[--work.pending.count];
        if (is_terminal(grammar, next.symbol))
            LIST_PUSH(*sentence, next.symbol);
        else
            take_step(&work, next, steps > most_steps);
        is_possible = sentence->count - start <= LONGEST_SAMPLE;
    }
    if (!is_possible)
        sentence->count = start;
    free(work.pending.items);
    free(work.route.items);
    return is_possible;
}
