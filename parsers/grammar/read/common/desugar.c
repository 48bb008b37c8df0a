#include "parsers/grammar/read/common/desugar.h"

#include <stdlib.h>

static int alternative_at(size_t offset) {
    return -1 - (int)offset;
}

void desugar_push(Desugarer *desugarer, int symbol) {
    /* The rule will be charged for it in the end, but the stack must not grow without bound. */
    if (desugarer->stack.count > LARGEST_EXPANSION)
        collector_spend(&desugarer->collector, desugarer->stack.count, desugarer->cursor.last_end);
    LIST_PUSH(desugarer->stack, symbol);
}

void desugar_push_choice(Desugarer *desugarer, size_t start, int symbol) {
    if (desugarer->stack.count > start)
        desugar_push(desugarer, alternative_at(desugarer->cursor.last_end));
    desugar_push(desugarer, symbol);
}

static bool has_alternatives(const Desugarer *desugarer, size_t start, size_t end) {
    for (size_t at = start; at < end; at++)
        if (desugarer->stack.items[at] < 0)
            return true;
    return false;
}

bool desugar_has_alternatives(const Desugarer *desugarer, size_t start) {
    return has_alternatives(desugarer, start, desugarer->stack.count);
}

/* Pops the alternatives from `start` on into rules, each with `tail` after it unless that is
 * NO_SYMBOL. Returns whether one was empty. An empty one is left out where there is a tail. */
static bool pop_rules(Desugarer *desugarer, size_t start, Rule model, int tail) {
    bool has_empty = false;
    LIST_PUSH(desugarer->stack, alternative_at(0));
    int *items = desugarer->stack.items;
    for (size_t from = start, at = start; at < desugarer->stack.count; at++) {
        if (items[at] >= 0)
            continue;
        size_t next_offset = (size_t)(-1 - items[at]), length = at - from + (tail != NO_SYMBOL);
        items[at] = tail;
        has_empty |= at == from;
        if (at > from || tail == NO_SYMBOL)
            collect_rule(&desugarer->collector, model.lhs, items + from, length, model.offset)
                ->prec = model.prec;
        model.offset = next_offset;
        from = at + 1;
    }
    desugarer->stack.count = start;
    return has_empty;
}

/* The helper for the stack from `start` on, which `is_new` unless this rule has had its like. */
static Helper *find_helper(Desugarer *desugarer, size_t start, const char *suffix, bool *is_new) {
    Text key = {0};
    text_format(&key, "%d%s%d", desugarer->lhs, suffix, desugarer->is_lazy);
    if (desugarer->recurses_left)
        text_format(&key, "%zu:", desugarer->helpers.count);
    for (size_t at = start; at < desugarer->stack.count; at++) {
        int entry = desugarer->stack.items[at] < 0 ? NO_SYMBOL : desugarer->stack.items[at];
        text_add_bytes(&key, (const char *)&entry, sizeof entry);
    }
    size_t number = (size_t)intern(&desugarer->operands, key.bytes, key.length);
    *is_new = number == desugarer->helpers.count;
    if (*is_new) {
        /* No user's name holds a line end. Its true name must wait until all of theirs are in. */
        key.length = 0;
        text_format(&key, "\n%zu", number);
        int symbol = builder_symbol(&desugarer->collector.builder, key.bytes);
        LIST_PUSH(desugarer->helpers,
                  (Helper){symbol, desugarer->lhs, suffix, NO_SYMBOL, NO_SYMBOL});
    }
    free(key.bytes);
    return &desugarer->helpers.items[number];
}

static void fold_into_helper(Desugarer *desugarer, size_t start, Repetition repetition,
                             size_t offset) {
    static const char *const suffixes[] = {
        [EXACTLY_ONCE] = "_group", [AT_MOST_ONCE] = "_opt", [ZERO_OR_MORE] = "_rep"};
    bool is_new;
    int helper = find_helper(desugarer, start, suffixes[repetition], &is_new)->symbol;
    if (is_new) {
        collected_info(&desugarer->collector, helper)->offset = offset;
        Rule model = {.lhs = helper, .prec = NO_SYMBOL, .offset = offset};
        bool is_lazy = desugarer->is_lazy && repetition != EXACTLY_ONCE;
        if (is_lazy)
            collect_rule(&desugarer->collector, helper, NULL, 0, offset);
        bool has_empty =
            pop_rules(desugarer, start, model, repetition == ZERO_OR_MORE ? helper : NO_SYMBOL);
        if (!is_lazy && (repetition == ZERO_OR_MORE || (repetition == AT_MOST_ONCE && !has_empty)))
            collect_rule(&desugarer->collector, helper, NULL, 0, offset);
    }
    desugarer->stack.count = start;
    desugar_push(desugarer, helper);
}

/* Pushes the stack's entries from `start` up to `end` again. */
static void push_copy(Desugarer *desugarer, size_t start, size_t end) {
    for (size_t at = start; at < end; at++)
        desugar_push(desugarer, desugarer->stack.items[at]);
}

/* x* is rep -> ε | rep x, and x+ is rep -> x | rep x. */
static void fold_to_the_left(Desugarer *desugarer, size_t start, bool may_be_empty, size_t offset) {
    size_t end = desugarer->stack.count;
    bool is_new;
    int helper = find_helper(desugarer, start, "_rep", &is_new)->symbol;
    collected_info(&desugarer->collector, helper)->offset = offset;
    collect_rule(&desugarer->collector, helper, desugarer->stack.items + start,
                 may_be_empty ? 0 : end - start, offset);
    desugar_push(desugarer, helper);
    push_copy(desugarer, start, end);
    collect_rule(&desugarer->collector, helper, desugarer->stack.items + end, end - start + 1,
                 offset);
    desugarer->stack.count = start;
    desugar_push(desugarer, helper);
}

void desugar_fold(Desugarer *desugarer, size_t start, Repetition repetition, size_t offset) {
    size_t length = desugarer->stack.count - start;
    /* Deep brackets have the same symbols looked through many times, so that work counts too. */
    if (length == 0 || !collector_spend(&desugarer->collector, length / LOOKS_PER_SYMBOL, offset))
        return;
    if (desugarer->recurses_left && repetition >= ZERO_OR_MORE) {
        desugar_fold(desugarer, start, EXACTLY_ONCE, offset);
        fold_to_the_left(desugarer, start, repetition == ZERO_OR_MORE, offset);
    } else if (repetition == ONE_OR_MORE) { /* x+ is x x* */
        desugar_fold(desugarer, start, EXACTLY_ONCE, offset);
        size_t end = desugarer->stack.count;
        push_copy(desugarer, start, end);
        fold_into_helper(desugarer, end, ZERO_OR_MORE, offset);
    } else if (repetition != EXACTLY_ONCE || desugar_has_alternatives(desugarer, start)) {
        fold_into_helper(desugarer, start, repetition, offset);
    }
}

void desugar_repeat(Desugarer *desugarer, size_t start, size_t count, size_t offset) {
    desugar_fold(desugarer, start, EXACTLY_ONCE, offset);
    size_t end = desugarer->stack.count;
    if (count == 0)
        desugarer->stack.count = start;
    for (; count > 1 && end > start && !desugarer->cursor.messages->has_error; count--)
        push_copy(desugarer, start, end);
}

void desugar_subtract(Desugarer *desugarer, size_t start, size_t middle, size_t offset) {
    fold_into_helper(desugarer, middle, EXACTLY_ONCE, offset);
    int right = desugarer->stack.items[--desugarer->stack.count];
    fold_into_helper(desugarer, start, EXACTLY_ONCE, offset);
    int left = desugarer->stack.items[start];
    desugar_push(desugarer, right);
    bool is_new;
    Helper *helper = find_helper(desugarer, start, "_except", &is_new);
    helper->left = left;
    helper->right = right;
    collected_info(&desugarer->collector, helper->symbol)->offset = offset;
    desugarer->stack.count = start;
    desugar_push(desugarer, helper->symbol);
}

/* Folds the stack from `start` up to `end`, under what has been pushed since. */
static void fold_beneath(Desugarer *desugarer, size_t start, size_t end, size_t offset) {
    if (!collector_spend(&desugarer->collector, (end - start) / LOOKS_PER_SYMBOL, offset) ||
        !has_alternatives(desugarer, start, end))
        return;
    Ints above = {0};
    for (size_t at = end; at < desugarer->stack.count; at++)
        LIST_PUSH(above, desugarer->stack.items[at]);
    desugarer->stack.count = end;
    desugar_fold(desugarer, start, EXACTLY_ONCE, offset);
    for (size_t i = 0; i < above.count; i++)
        desugar_push(desugarer, above.items[i]);
    free(above.items);
}

/* An item such as (a | b) needs no helper if it is the whole sequence, so the first item is folded
 * only once a second has come. */
void desugar_read_sequence(Desugarer *desugarer) {
    size_t first = desugarer->stack.count, first_offset = desugarer->cursor.at;
    for (int items = 0; !cursor_at_end(&desugarer->cursor);) {
        size_t start = desugarer->stack.count, offset = desugarer->cursor.at;
        if (!desugarer->read_item(desugarer->reader) || desugarer->cursor.messages->has_error)
            break;
        if (desugarer->stack.count == start || ++items == 1)
            continue;
        desugar_fold(desugarer, start, EXACTLY_ONCE, offset);
        if (items == 2)
            fold_beneath(desugarer, first, start, first_offset);
    }
}

void desugar_read_choice(Desugarer *desugarer) {
    desugar_read_sequence(desugarer);
    while (cursor_take(&desugarer->cursor, "|")) {
        desugar_push(desugarer, alternative_at(desugarer->cursor.at));
        desugar_read_sequence(desugarer);
    }
}

void desugar_read_group(Desugarer *desugarer, const char *closing) {
    Cursor *cursor = &desugarer->cursor;
    size_t opening = cursor->at;
    cursor_advance(cursor, 1);
    if (check_nesting(cursor->messages, ++desugarer->depth, opening))
        desugar_read_choice(desugarer);
    desugarer->depth--;
    if (cursor_take(cursor, closing))
        return;
    if (cursor_at_end(cursor) || cursor->starts_line || is_one_of(cursor_peek(cursor, 0), ";."))
        cursor_unclosed(cursor, opening, 1);
    else
        cursor_expect(cursor, closing);
}

bool desugar_read_operator(Desugarer *desugarer, size_t start, size_t offset) {
    Repetition repetition = cursor_take(&desugarer->cursor, "?")   ? AT_MOST_ONCE
                            : cursor_take(&desugarer->cursor, "*") ? ZERO_OR_MORE
                            : cursor_take(&desugarer->cursor, "+") ? ONE_OR_MORE
                                                                   : EXACTLY_ONCE;
    if (repetition != EXACTLY_ONCE)
        desugar_fold(desugarer, start, repetition, offset);
    return repetition != EXACTLY_ONCE;
}

void desugar_add_rules(Desugarer *desugarer, int prec, size_t offset) {
    pop_rules(desugarer, 0, (Rule){.lhs = desugarer->lhs, .prec = prec, .offset = offset},
              NO_SYMBOL);
}

void desugar_free(Desugarer *desugarer) {
    builder_free(&desugarer->collector.builder);
    free(desugarer->stack.items);
    free(desugarer->helpers.items);
    interner_free(&desugarer->operands);
}
