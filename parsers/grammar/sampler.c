#include "parsers/grammar/sampler.h"

#include <limits.h>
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
    MOST_AIMS = 4,      /* that one sentence heads for */
    MOST_DETOURS = 3,   /* steps in a sentence that lead no nearer to their aim */
    DETOUR_PERCENT = 35,
};
enum { NO_AIM = -1, OUT_OF_REACH = INT_MAX };

static bool is_usable(const Sampler *sampler, int rule) {
    return sampler->excess[rule] != NO_STRING;
}

static void find_excesses(Sampler *sampler) {
    for (int number = 0; number < sampler->grammar->rule_count; number++) {
        const Rule *rule = &sampler->grammar->rules[number];
        Cost length = shortest_length(&sampler->shortest, rule->rhs, rule->length);
        sampler->excess[number] =
            length > sampler->longest ? NO_STRING : length - sampler->shortest.length[rule->lhs];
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
    Digraph uses = sampler->uses;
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

Sampler sampler_new(const Grammar *grammar, Symbol avoided, Cost longest) {
    size_t rules = (size_t)grammar->rule_count, symbols = (size_t)grammar->symbol_count;
    Sampler sampler = {.grammar = grammar,
                       .shortest = shortest_without(grammar, avoided),
                       .excess = allocate(rules, sizeof(Cost)),
                       .weight = allocate(rules, sizeof(int)),
                       .takes_share = allocate(symbols, sizeof(bool)),
                       .longest = longest,
                       .uses = index_occurrences(grammar)};
    find_excesses(&sampler);
    find_sharers(&sampler, true);
    if (!sampler.takes_share[grammar->start])
        find_sharers(&sampler, false);
    weigh_rules(&sampler);
    return sampler;
}

void sampler_free(Sampler *sampler) {
    shortest_free(&sampler->shortest);
    free(sampler->excess);
    free(sampler->weight);
    free(sampler->takes_share);
    digraph_free(&sampler->uses);
    free(sampler->aims.items);
    free(sampler->distances);
}

static int *distances_of(const Sampler *sampler, size_t aim) {
    return sampler->distances + aim * (size_t)sampler->grammar->symbol_count;
}

/* Breadth first, from the rule up through those that use its left side. */
static void find_distances(const Sampler *sampler, int rule, int *distances) {
    const Grammar *grammar = sampler->grammar;
    Symbols queue = {0};
    LIST_PUSH(queue, grammar->rules[rule].lhs);
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        distances[symbol] = symbol == queue.items[0] ? 0 : OUT_OF_REACH;
    for (size_t i = 0; i < queue.count; i++) {
        Symbol symbol = queue.items[i];
        for (int use = sampler->uses.starts[symbol]; use < sampler->uses.starts[symbol + 1];
             use++) {
            Symbol user = grammar->rules[sampler->uses.targets[use]].lhs;
            if (distances[user] == OUT_OF_REACH && is_usable(sampler, sampler->uses.targets[use])) {
                distances[user] = distances[symbol] + 1;
                LIST_PUSH(queue, user);
            }
        }
    }
    free(queue.items);
}

bool aim_sampler(Sampler *sampler, const int *rules, size_t count) {
    free(sampler->distances);
    sampler->distances = allocate(count * (size_t)sampler->grammar->symbol_count, sizeof(int));
    sampler->aims.count = 0;
    for (size_t i = 0; i < count; i++) {
        int *distances = distances_of(sampler, sampler->aims.count);
        find_distances(sampler, rules[i], distances);
        if (is_usable(sampler, rules[i]) && distances[sampler->grammar->accept] != OUT_OF_REACH)
            LIST_PUSH(sampler->aims, rules[i]);
    }
    return sampler->aims.count > 0;
}

/* A symbol that is yet to be expanded. */
typedef struct {
    Symbol symbol;
    int spare;
    int aim; /* the one that it heads for, or NO_AIM */
} Pending;

/* A rule to expand by, and the position in it that carries the aim on, or -1. */
typedef struct {
    int rule, position;
} Expansion;

typedef struct {
    const Sampler *sampler;
    Random *random;
    LIST(Pending) pending;
    int aims_left, detours_left;
    int unused; /* spare tokens that a symbol left for the next */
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

/* One of the aims, if the sentence may have another and the symbol can reach that one. */
static int pick_aim(Sampling *work, Symbol symbol) {
    if (work->aims_left == 0)
        return NO_AIM;
    int aim = random_between(work->random, 0, (int)work->sampler->aims.count - 1);
    if (distances_of(work->sampler, (size_t)aim)[symbol] == OUT_OF_REACH)
        return NO_AIM;
    work->aims_left--;
    return aim;
}

/* Any step that leads nearer, or on a detour any that leads there at all. Or else the aim itself.
 */
static Expansion head_for_aim(Sampling *work, Pending next) {
    const Sampler *sampler = work->sampler;
    const int *distances = distances_of(sampler, (size_t)next.aim);
    bool is_detour = work->detours_left > 0 && random_chance(work->random, DETOUR_PERCENT);
    int bound = is_detour ? OUT_OF_REACH : distances[next.symbol], seen = 0;
    work->detours_left -= is_detour;
    Expansion step = {sampler->aims.items[next.aim], -1};
    const SymbolInfo *info = &sampler->grammar->symbols[next.symbol];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &sampler->grammar->rules[info->rules[i]];
        for (int at = 0; at < rule->length && is_usable(sampler, info->rules[i]); at++)
            if (distances[rule->rhs[at]] < bound && random_between(work->random, 0, seen++) == 0)
                step = (Expansion){info->rules[i], at};
    }
    return step;
}

static void expand(Sampling *work, Expansion step, int spare, int aim) {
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
        bool may_aim = aim != NO_AIM && i != step.position && random_chance(work->random, 50);
        int own_aim = may_aim ? pick_aim(work, rule->rhs[i]) : i == step.position ? aim : NO_AIM;
        LIST_PUSH(work->pending, (Pending){rule->rhs[i], share, own_aim});
    }
    work->unused += sampler->takes_share[rule->lhs] ? left : 0;
}

static void take_step(Sampling *work, Pending next, bool is_late) {
    const Sampler *sampler = work->sampler;
    if (sampler->takes_share[next.symbol]) {
        next.spare += work->unused;
        work->unused = 0;
    }
    if (next.aim != NO_AIM)
        expand(work, head_for_aim(work, next), next.spare, next.aim);
    else if (!is_late)
        expand(work, (Expansion){pick_rule(work, next), -1}, next.spare, NO_AIM);
    else if (sampler->shortest.length[next.symbol] > 0)
        expand(work, (Expansion){sampler->shortest.rule[next.symbol], -1}, 0, NO_AIM);
}

bool sample_sentence(const Sampler *sampler, Random *random, int spare, Symbols *sentence) {
    const Grammar *grammar = sampler->grammar;
    Sampling work = {.sampler = sampler, .random = random};
    size_t start = sentence->count, most_steps = STEPS_PER_TOKEN * ((size_t)spare + PLENTY);
    if (sampler->aims.count > 0) {
        work.aims_left = random_between(random, 1, MOST_AIMS);
        work.detours_left = random_between(random, 0, MOST_DETOURS);
    }
    bool is_possible = is_usable(sampler, 0);
    int aim = pick_aim(&work, grammar->accept);
    LIST_PUSH(work.pending, (Pending){grammar->accept, spare, aim});
    for (size_t steps = 0; is_possible && work.pending.count > 0; steps++) {
        Pending next = work.pending.items[--work.pending.count];
        if (is_terminal(grammar, next.symbol))
            LIST_PUSH(*sentence, next.symbol);
        else
            take_step(&work, next, steps > most_steps);
        is_possible = (Cost)(sentence->count - start) <= sampler->longest;
    }
    if (!is_possible)
        sentence->count = start;
    free(work.pending.items);
    return is_possible;
}
