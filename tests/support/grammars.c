#include "tests/support/grammars.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/load.h"
#include "parsers/grammar/builder.h"
#include "parsers/grammar/rewrite/rewrite.h"

Grammar *grammar_from(const char *text) {
    Reading reading = read_grammar(text, strlen(text), NOTATION_AUTO);
    if (!reading.grammar)
        fail("a test's grammar is malformed: %s: %s",
             reading.messages.list.items[reading.messages.list.count - 1].text, text);
    messages_free(&reading.messages);
    return reading.grammar;
}

Grammar *bundled_grammar(const char *name) {
    LoadedGrammar loaded = load_grammar(name, NULL, WARN_OF_NOTHING);
    if (!loaded.grammar)
        fail("the grammar '%s' is malformed", name);
    messages_free(&loaded.messages);
    return loaded.grammar;
}

static int letter_symbol(GrammarBuilder *builder, char first, int index) {
    return builder_symbol(builder, (char[]){(char)(first + index), '\0'});
}

static void add_random_rule(GrammarBuilder *builder, Random *random, GrammarShape shape, int lhs) {
    Symbols rhs = {0};
    bool may_be_empty = !shape.is_operator_grammar && random_chance(random, 50);
    bool was_terminal = true;
    for (int left = random_between(random, !may_be_empty, shape.length); left > 0; left--) {
        was_terminal = random_chance(random, 55) || (shape.is_operator_grammar && !was_terminal);
        int count = was_terminal ? shape.terminals : shape.nonterminals;
        LIST_PUSH(rhs, letter_symbol(builder, was_terminal ? 'a' : 'A',
                                     random_between(random, 0, count - 1)));
    }
    Rule *rule = builder_rule(builder, lhs, rhs.items, (int)rhs.count);
    if (shape.has_precedence && random_chance(random, 15))
        rule->prec = letter_symbol(builder, 'a', random_between(random, 0, shape.terminals - 1));
    free(rhs.items);
}

static void add_random_precedence(GrammarBuilder *builder, Random *random, int terminals) {
    Precedence precedence = {0};
    for (int i = 0; i < terminals; i++) {
        if (precedence.level == 0 || random_chance(random, 60))
            precedence = (Precedence){precedence.level + 1,
                                      (Associativity)random_between(random, 0, ASSOC_NONE)};
        int terminal = letter_symbol(builder, 'a', i);
        if (random_chance(random, 80))
            builder->symbols.items[terminal].precedence = precedence;
    }
}

static Grammar *any_grammar(Random *random, GrammarShape shape) {
    GrammarBuilder builder = {0};
    shape.nonterminals = random_between(random, (shape.nonterminals + 1) / 2, shape.nonterminals);
    shape.terminals = random_between(random, (shape.terminals + 1) / 2, shape.terminals);
    if (shape.has_precedence)
        add_random_precedence(&builder, random, shape.terminals);
    for (int i = 0; i < shape.nonterminals; i++)
        for (int left = random_between(random, 1, shape.alternatives); left > 0; left--)
            add_random_rule(&builder, random, shape, letter_symbol(&builder, 'A', i));
    return builder_finish(&builder);
}

Grammar *random_grammar(Random *random, GrammarShape shape) {
    for (;;) {
        Grammar *grammar = any_grammar(random, shape);
        if (!shape.is_reduced)
            return grammar;
        Budget budget = default_budget();
        Rewritten reduced = remove_useless(grammar, &budget);
        grammar_free(grammar);
        if (reduced.grammar)
            return reduced.grammar;
        free(reduced.refusal);
    }
}

const char *grammar_summary(const Grammar *grammar) {
    static char summary[4096];
    Text text = {0};
    for (int rule = 1; rule < grammar->rule_count; rule++) {
        text_add(&text, rule > 1 ? "; " : "");
        text_add_owned(&text, rule_text(grammar, rule));
    }
    snprintf(summary, sizeof summary, "%s", text.bytes);
    free(text.bytes);
    return summary;
}

typedef struct {
    const Grammar *grammar;
    int longest;
    Interner *strings; /* for each symbol and each length, what it is known to derive */
    Symbol *string;    /* being put together */
    bool has_grown;
} Enumeration;

static Interner *strings_of(const Enumeration *work, Symbol symbol, int length) {
    return &work->strings[symbol * (work->longest + 1) + length];
}

/* Tries all ways for the rule's symbols from `dot` on to fill the string from `at` to `length`. */
static void fill(Enumeration *work, const Rule *rule, int dot, int at, int length) {
    if (dot == rule->length) {
        Interner *known = strings_of(work, rule->lhs, length);
        size_t count = known->keys.count;
        if (at == length)
            intern(known, work->string, (size_t)length * sizeof(Symbol));
        work->has_grown |= known->keys.count > count;
        return;
    }
    for (int part = dot + 1 == rule->length ? length - at : 0; at + part <= length; part++) {
        const Interner *parts = strings_of(work, rule->rhs[dot], part);
        for (size_t i = 0; i < parts->keys.count; i++) {
            memcpy(work->string + at, parts->keys.items[i].bytes, parts->keys.items[i].size);
            fill(work, rule, dot + 1, at + part, length);
        }
    }
}

SentenceSet language_up_to(const Grammar *grammar, int longest) {
    size_t count = (size_t)grammar->symbol_count * (size_t)(longest + 1);
    Enumeration work = {grammar, longest, allocate(count, sizeof(Interner)),
                        allocate((size_t)longest, sizeof(Symbol)), false};
    SentenceSet language = {.grammar = grammar};
    for (Symbol terminal = 0; terminal < grammar->end && longest > 0; terminal++)
        intern(strings_of(&work, terminal, 1), &terminal, sizeof terminal);
    for (int length = 0; length <= longest; length++) {
        do {
            work.has_grown = false;
            for (int rule = grammar->rule_count - 1; rule > 0; rule--)
                fill(&work, &grammar->rules[rule], 0, 0, length);
        } while (work.has_grown);
        const Interner *found = strings_of(&work, grammar->start, length);
        for (size_t i = 0; i < found->keys.count; i++)
            intern(&language.sentences, found->keys.items[i].bytes, found->keys.items[i].size);
    }
    for (size_t i = 0; i < count; i++)
        interner_free(&work.strings[i]);
    free(work.strings);
    free(work.string);
    return language;
}

void language_free(SentenceSet *language) {
    interner_free(&language->sentences);
}

size_t language_size(const SentenceSet *language) {
    return language->sentences.keys.count;
}

const Symbol *language_sentence(const SentenceSet *language, size_t index, int *length) {
    *length = (int)(language->sentences.keys.items[index].size / sizeof(Symbol));
    return language->sentences.keys.items[index].bytes;
}

bool language_has(const SentenceSet *language, const Symbol *sentence, int length) {
    return interner_find(&language->sentences, sentence, (size_t)length * sizeof(Symbol)) >= 0;
}

bool languages_equal(const SentenceSet *a, const SentenceSet *b) {
    bool is_equal = language_size(a) == language_size(b);
    for (size_t index = 0; is_equal && index < language_size(a); index++) {
        int length;
        const Symbol *sentence = language_sentence(a, index, &length);
        Symbols renamed = {0};
        for (int i = 0; i < length; i++)
            LIST_PUSH(renamed, grammar_find(b->grammar, symbol_name(a->grammar, sentence[i])));
        is_equal = language_has(b, renamed.items, length);
        free(renamed.items);
    }
    return is_equal;
}
