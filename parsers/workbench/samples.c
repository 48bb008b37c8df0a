#include "parsers/workbench/samples.h"

#include <limits.h>
#include <stdlib.h>

#include "lexer/base/random.h"
#include "parsers/grammar/derives.h"

enum {
    TRIES = 300,
    LONGEST_SAMPLE = 100,
    MOST_GOALS = 4,
    MOST_DETOURS = 3,
    MOST_WHIMS = 3,
    NO_GOAL = -1
};
enum { OUT_OF_REACH = INT_MAX };

/* A symbol still to be derived, by way of the `goal`th of the chosen rules. */
typedef struct {
    Symbol symbol;
    int goal;
} Task;

typedef struct {
    const Shortest *shortest;
    const Ints *rules;
    int **distances; /* for each of those and each symbol: the derivation steps to its left side */
    Random random;
    LIST(Task) tasks;
    int goals_left, detours_left, whims_left; /* in the sentence in hand */
} Sampler;

static bool is_short(const Shortest *shortest, int number) {
    const Rule *rule = &shortest->grammar->rules[number];
    return shortest_length(shortest, rule->rhs, rule->length) <= LONGEST_SAMPLE;
}

static int *distances_to(const Shortest *shortest, const Digraph *occurrences, int goal) {
    const Grammar *grammar = shortest->grammar;
    int *distances = filled_ints((size_t)grammar->symbol_count, OUT_OF_REACH);
    Symbols queue = {0};
    if (is_short(shortest, goal)) {
        distances[grammar->rules[goal].lhs] = 0;
        LIST_PUSH(queue, grammar->rules[goal].lhs);
    }
    for (size_t i = 0; i < queue.count; i++) {
        Symbol symbol = queue.items[i];
        for (int arc = occurrences->starts[symbol]; arc < occurrences->starts[symbol + 1]; arc++) {
            int rule = occurrences->targets[arc];
            Symbol user = grammar->rules[rule].lhs;
            if (distances[user] == OUT_OF_REACH && grammar->rules[rule].length <= LONGEST_SAMPLE &&
                is_short(shortest, rule)) {
                distances[user] = distances[symbol] + 1;
                LIST_PUSH(queue, user);
            }
        }
    }
    free(queue.items);
    return distances;
}

static int draw_goal(Sampler *sampler, Symbol symbol) {
    int goal = random_between(&sampler->random, 0, (int)sampler->rules->count - 1);
    if (sampler->goals_left == 0 || sampler->distances[goal][symbol] == OUT_OF_REACH)
        return NO_GOAL;
    sampler->goals_left--;
    return goal;
}

/* A rule, and the position in it that carries the goal on; -1 if the rule is the goal. */
typedef struct {
    int rule, position;
} Way;

static Way draw_way(Sampler *sampler, Task task) {
    const Grammar *grammar = sampler->shortest->grammar;
    const int *distances = sampler->distances[task.goal];
    bool is_detour = sampler->detours_left > 0 && random_chance(&sampler->random, 35);
    int bound = is_detour ? OUT_OF_REACH : distances[task.symbol], seen = 0;
    sampler->detours_left -= is_detour;
    Way way = {sampler->rules->items[task.goal], -1};
    const SymbolInfo *info = &grammar->symbols[task.symbol];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        for (int at = 0; at < rule->length && rule->length <= LONGEST_SAMPLE; at++)
            if (distances[rule->rhs[at]] < bound && is_short(sampler->shortest, info->rules[i]) &&
                random_between(&sampler->random, 0, seen++) == 0)
                way = (Way){info->rules[i], at};
    }
    return way;
}

static void expand_task(Sampler *sampler, Task task) {
    Way way = draw_way(sampler, task);
    const Rule *rule = &sampler->shortest->grammar->rules[way.rule];
    for (int at = rule->length - 1; at >= 0; at--) {
        int goal = at == way.position                    ? task.goal
                   : random_chance(&sampler->random, 50) ? draw_goal(sampler, rule->rhs[at])
                                                         : NO_GOAL;
        LIST_PUSH(sampler->tasks, (Task){rule->rhs[at], goal});
    }
}

/* Now and then a symbol with no goal takes any of its rules, where it would take the shortest. */
static bool expand_at_whim(Sampler *sampler, Symbol symbol) {
    const Grammar *grammar = sampler->shortest->grammar;
    const SymbolInfo *info = &grammar->symbols[symbol];
    if (info->rule_count == 0 || sampler->whims_left == 0 || random_chance(&sampler->random, 40))
        return false;
    int rule = info->rules[random_between(&sampler->random, 0, info->rule_count - 1)];
    sampler->whims_left--;
    for (int at = grammar->rules[rule].length - 1; at >= 0; at--)
        LIST_PUSH(sampler->tasks, (Task){grammar->rules[rule].rhs[at], NO_GOAL});
    return true;
}

/* False if the sentence grew too long. */
static bool draw_sentence(Sampler *sampler, Symbols *sentence) {
    const Shortest *shortest = sampler->shortest;
    Symbol start = shortest->grammar->start;
    sampler->goals_left = random_between(&sampler->random, 1, MOST_GOALS);
    sampler->detours_left = random_between(&sampler->random, 0, MOST_DETOURS);
    sampler->whims_left = random_between(&sampler->random, 0, MOST_WHIMS);
    sampler->tasks.count = sentence->count = 0;
    int goal = draw_goal(sampler, start);
    LIST_PUSH(sampler->tasks, (Task){start, goal});
    while (sampler->tasks.count > 0) {
        Task task = sampler->tasks.items[--sampler->tasks.count];
        if (task.goal != NO_GOAL)
            expand_task(sampler, task);
        else if (shortest->length[task.symbol] + (Cost)sentence->count > LONGEST_SAMPLE)
            return false;
        else if (!expand_at_whim(sampler, task.symbol))
            append_shortest(shortest, &task.symbol, 1, sentence);
    }
    return true;
}

void add_sample(Interner *samples, const Symbols *sentence) {
    intern(samples, sentence->count ? (const void *)sentence->items : "",
           sentence->count * sizeof(Symbol));
}

Interner sample_sentences(const Shortest *shortest, const Ints *rules) {
    Sampler sampler = {shortest, rules, .distances = allocate(rules->count, sizeof(int *))};
    Digraph occurrences = index_occurrences(shortest->grammar);
    for (size_t i = 0; i < rules->count; i++)
        sampler.distances[i] = distances_to(shortest, &occurrences, rules->items[i]);
    Interner sentences = {0};
    Symbols sentence = {0};
    for (int i = 0; i < TRIES && rules->count > 0; i++)
        if (draw_sentence(&sampler, &sentence))
            add_sample(&sentences, &sentence);
    for (size_t i = 0; i < rules->count; i++)
        free(sampler.distances[i]);
    free(sampler.distances);
    free(sampler.tasks.items);
    free(sentence.items);
    digraph_free(&occurrences);
    return sentences;
}
