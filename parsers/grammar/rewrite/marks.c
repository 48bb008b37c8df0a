#include "parsers/grammar/rewrite/marks.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/builder.h"

typedef struct {
    GrammarBuilder builder;
    Interner words;
    int first; /* the builder's symbol for word 0; the others follow */
} Marker;

static int mark_symbol(Marker *marker, const char *word) {
    size_t known = marker->words.keys.count;
    int number = intern(&marker->words, word, strlen(word));
    if ((size_t)number == known) {
        char *name = format_string("{%s}", word);
        builder_fresh_symbol(&marker->builder, name, "");
        free(name);
    }
    return marker->first + number;
}

static void add_marked_rule(Marker *marker, const Grammar *grammar, const Rule *rule) {
    Ints rhs = {0};
    Symbol last_terminal = NO_SYMBOL;
    for (int i = 0; i < rule->length; i++) {
        if (is_terminal(grammar, rule->rhs[i]))
            last_terminal = rule->rhs[i];
        LIST_PUSH(rhs, rule->rhs[i]);
    }
    if (rule->mark)
        LIST_PUSH(rhs, mark_symbol(marker, rule->mark));
    Rule *copy = builder_rule(&marker->builder, rule->lhs, rhs.items, (int)rhs.count);
    copy->offset = rule->offset;
    if (rule->precedence.level)
        copy->prec = rule->prec != NO_SYMBOL ? rule->prec : last_terminal;
    free(rhs.items);
}

Grammar *with_rule_numbers(const Grammar *grammar) {
    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, grammar);
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        char *mark = format_string("%d", number);
        Rule *copy = builder_rule(&builder, rule->lhs, rule->rhs, rule->length);
        copy->prec = rule->prec;
        copy->offset = rule->offset;
        copy->mark = arena_string(&builder.arena, mark);
        free(mark);
    }
    return builder_finish(&builder);
}

Grammar *with_marks_as_symbols(const Grammar *grammar) {
    Marker marker = {.first = grammar->name_count};
    builder_copy_symbols(&marker.builder, grammar);
    marker.builder.only_explicit_precedence = declares_precedence(grammar);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        add_marked_rule(&marker, grammar, &grammar->rules[rule]);
    for (int word = 0; word < (int)marker.words.keys.count; word++)
        builder_rule(&marker.builder, marker.first + word, NULL, 0)->mark =
            marker.words.keys.items[word].bytes;
    Grammar *marked = builder_finish(&marker.builder);
    interner_free(&marker.words);
    return marked;
}

const char *mark_word(const Grammar *grammar, Symbol symbol) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    const Rule *rule = info->rule_count == 1 ? &grammar->rules[info->rules[0]] : NULL;
    return rule && rule->length == 0 ? rule->mark : NULL;
}

Symbol first_mark(const Grammar *grammar) {
    Symbol first = grammar->accept;
    while (mark_word(grammar, first - 1))
        first--;
    return first;
}

Grammar *without_marks(const Grammar *grammar) {
    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, grammar);
    Ints rhs = {0};
    for (int number = 1; number < grammar->rule_count && !grammar->rules[number].mark; number++) {
        const Rule *rule = &grammar->rules[number];
        rhs.count = 0;
        for (int i = 0; i < rule->length; i++)
            if (!mark_word(grammar, rule->rhs[i]))
                LIST_PUSH(rhs, rule->rhs[i]);
        Rule *copy = builder_rule(&builder, rule->lhs, rhs.items, (int)rhs.count);
        copy->prec = rule->prec;
        copy->offset = rule->offset;
    }
    free(rhs.items);
    return builder_finish(&builder);
}
