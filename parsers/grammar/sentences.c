/* The N shortest sentences are made of the N shortest strings of each nonterminal and of each start
 * of a rule, so no more than that are kept. Strings are taken in order of the shortest sentence
 * they can be part of, which leaves most of a large grammar untouched. */
#include "parsers/grammar/sentences.h"

#include <stdlib.h>

#include "parsers/grammar/shortest.h"

/* A search key is a rule and a dot, or WHOLE and a nonterminal; then the string derived. */
enum { WHOLE = -1, HEAD = 2 };

typedef struct {
    const int *key;
    size_t length, rank; /* the rank is from 1, among the strings of the same head */
    Cost cost;
} Found;

typedef LIST(Found) FoundList;

typedef struct {
    const Grammar *grammar;
    Shortest shortest;
    size_t wanted;
    bool skipped_huge;
    Search search;
    Interner heads;
    Ints counts;        /* of strings taken, for each of `heads` */
    FoundList *strings; /* for each nonterminal */
    FoundList *waiting; /* for each nonterminal, the starts of rules that it continues */
    Ints key;
} Enumeration;

/* Offers the empty start of each rule that some sentence uses. The cost of a nonterminal in the
 * outer search is the fewest terminals that stand around it in a sentence. */
static void offer_useful_rules(Enumeration *work) {
    const Grammar *grammar = work->grammar;
    Search outer = {0};
    search_offer(&outer, &grammar->start, 1, 0, (Move){0});
    while (search_next(&outer)) {
        const SymbolInfo *info = &grammar->symbols[outer.key[0]];
        for (int i = 0; i < info->rule_count; i++) {
            const Rule *rule = &grammar->rules[info->rules[i]];
            Cost whole =
                add_lengths(outer.cost, shortest_length(&work->shortest, rule->rhs, rule->length));
            work->skipped_huge |= whole == HUGE_LENGTH;
            if (whole >= HUGE_LENGTH)
                continue;
            search_offer(&work->search, (int[]){info->rules[i], 0}, HEAD, whole, (Move){0});
            for (int at = 0; at < rule->length; at++)
                search_offer(&outer, &rule->rhs[at], 1,
                             whole - work->shortest.length[rule->rhs[at]], (Move){0});
        }
    }
    search_free(&outer);
    work->search.steps = 0;
}

static void offer(Enumeration *work, const int head[HEAD], Found start, const Symbol *more,
                  size_t count, Cost cost) {
    work->key.count = 0;
    for (size_t i = 0; i < start.length; i++)
        LIST_PUSH(work->key, i < HEAD ? head[i] : start.key[i]);
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(work->key, more[i]);
    search_offer(&work->search, work->key.items, work->key.count, cost, (Move){0});
}

/* The i-th start with the j-th string is no shorter than i + j - 2 other strings. */
static void join(Enumeration *work, Found start, Found string) {
    work->search.steps++;
    if (start.rank + string.rank - 1 > work->wanted)
        return;
    size_t count = string.length - HEAD;
    offer(work, (int[]){start.key[0], start.key[1] + 1}, start, string.key + HEAD, count,
          start.cost - work->shortest.length[string.key[1]] + (Cost)count);
}

static void take_start(Enumeration *work, Found start) {
    const Rule *rule = &work->grammar->rules[start.key[0]];
    int dot = start.key[1];
    if (dot == rule->length) {
        offer(work, (int[]){WHOLE, rule->lhs}, start, NULL, 0, start.cost);
    } else if (is_terminal(work->grammar, rule->rhs[dot])) {
        offer(work, (int[]){start.key[0], dot + 1}, start, &rule->rhs[dot], 1, start.cost);
    } else {
        LIST_PUSH(work->waiting[rule->rhs[dot]], start);
        for (size_t i = 0; i < work->strings[rule->rhs[dot]].count; i++)
            join(work, start, work->strings[rule->rhs[dot]].items[i]);
    }
}

static void take_next(Enumeration *work) {
    const Search *search = &work->search;
    int head = intern(&work->heads, search->key, HEAD * sizeof(int));
    if ((size_t)head == work->counts.count)
        LIST_PUSH(work->counts, 0);
    Found found = {search->key, search->key_length, ++work->counts.items[head], search->cost};
    if (found.rank > work->wanted)
        return;
    if (found.key[0] != WHOLE) {
        take_start(work, found);
        return;
    }
    LIST_PUSH(work->strings[found.key[1]], found);
    for (size_t i = 0; i < work->waiting[found.key[1]].count; i++)
        join(work, work->waiting[found.key[1]].items[i], found);
}

static int compare_sentences(const void *left, const void *right) {
    const Symbols *a = left, *b = right;
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    for (size_t i = 0; i < a->count; i++)
        if (a->items[i] != b->items[i])
            return a->items[i] - b->items[i];
    return 0;
}

static void collect(const FoundList *found, size_t wanted, Sentences *sentences) {
    for (size_t i = 0; i < found->count && i < wanted; i++) {
        Symbols sentence = {0};
        for (size_t at = HEAD; at < found->items[i].length; at++)
            LIST_PUSH(sentence, found->items[i].key[at]);
        LIST_PUSH(sentences->list, sentence);
    }
    if (sentences->list.count > 1)
        qsort(sentences->list.items, sentences->list.count, sizeof(Symbols), compare_sentences);
}

static void enumeration_free(Enumeration *work) {
    for (Symbol symbol = 0; symbol < work->grammar->symbol_count; symbol++) {
        free(work->strings[symbol].items);
        free(work->waiting[symbol].items);
    }
    free(work->strings);
    free(work->waiting);
    free(work->counts.items);
    free(work->key.items);
    interner_free(&work->heads);
    search_free(&work->search);
    shortest_free(&work->shortest);
}

Sentences shortest_sentences(const Grammar *grammar, size_t wanted, Budget *budget) {
    size_t symbols = (size_t)grammar->symbol_count;
    /* One more than is wanted tells whether the language goes on. */
    Enumeration work = {.grammar = grammar,
                        .shortest = shortest_new(grammar),
                        .wanted = wanted + 1,
                        .strings = allocate(symbols, sizeof(FoundList)),
                        .waiting = allocate(symbols, sizeof(FoundList))};
    offer_useful_rules(&work);
    const FoundList *found = &work.strings[grammar->start];
    bool fits = true;
    while (fits && found->count <= wanted && search_next(&work.search)) {
        take_next(&work);
        fits = budget_allows(budget, LIMIT_SEARCH, work.search.steps);
    }
    Sentences sentences = {.coverage = found->count > wanted ? SENTENCES_FIRST : SENTENCES_ALL};
    if (found->count <= wanted && (!fits || work.skipped_huge)) {
        sentences.coverage = SENTENCES_CUT_SHORT;
        budget->passed = LIMIT_SEARCH;
    }
    collect(found, wanted, &sentences);
    enumeration_free(&work);
    return sentences;
}

void sentences_free(Sentences *sentences) {
    for (size_t i = 0; i < sentences->list.count; i++)
        free(sentences->list.items[i].items);
    free(sentences->list.items);
}
