#include "parsers/lr/errors/recognise.h"

#include <stdlib.h>

enum { MOST_CONFIGURATIONS = 3000 };

/* A configuration is the number of terminals read, and then the stack of states. */
typedef struct {
    const LrTable *table;
    Search search;
    Ints key;
    LrCell cell;
} Recogniser;

/* Reading on is favoured over a growing stack, which ε rules could push on for ever. */
static void offer(Recogniser *work, int read, int popped, int state) {
    work->key.count = 0;
    LIST_PUSH(work->key, read);
    for (size_t i = 1; i + (size_t)popped < work->search.key_length; i++)
        LIST_PUSH(work->key, work->search.key[i]);
    LIST_PUSH(work->key, state);
    search_offer(&work->search, work->key.items, work->key.count,
                 (Cost)work->key.count - 4 * (Cost)read, (Move){0});
}

/* Offers what each action leads to, and tells whether one of them is to accept. */
static bool take_every_action(Recogniser *work, Symbol next) {
    const LrTable *table = work->table;
    const int *top = &work->search.key[work->search.key_length - 1];
    int read = work->search.key[0];
    lr_cell(table, *top, next, &work->cell);
    if (work->cell.shift.kind == LR_SHIFT)
        offer(work, read + 1, 0, work->cell.shift.value);
    for (size_t i = 0; i < work->cell.rules.count && !work->cell.is_forbidden; i++) {
        const Rule *rule = &table->grammar->rules[work->cell.rules.items[i]];
        offer(work, read, rule->length,
              automaton_goto(table->automaton, *(top - rule->length), rule->lhs));
    }
    return work->cell.shift.kind == LR_ACCEPT;
}

Answer lr_recognises(const LrTable *table, const Symbol *terminals, int count, size_t *steps) {
    Recogniser work = {.table = table};
    Answer answer = ANSWER_UNDECIDED;
    offer(&work, 0, 0, 0);
    for (int i = 0; i < MOST_CONFIGURATIONS && answer == ANSWER_UNDECIDED; i++) {
        if (!search_next(&work.search)) {
            answer = ANSWER_NO;
            break;
        }
        int read = work.search.key[0];
        if (take_every_action(&work, read < count ? terminals[read] : table->grammar->end))
            answer = ANSWER_YES;
    }
    *steps += work.search.steps;
    search_free(&work.search);
    free(work.key.items);
    free(work.cell.rules.items);
    return answer;
}
