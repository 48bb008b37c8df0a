#include "parsers/grammar/builder.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PRIMES = 3 };

static const Text *make_key(GrammarBuilder *builder, SymbolKind kind, const char *name,
                            size_t length) {
    builder->key.length = 0;
    text_add_bytes(&builder->key, &(char){(char)kind}, 1);
    text_add_bytes(&builder->key, name, length);
    return &builder->key;
}

static SymbolKind kind_of(const GrammarBuilder *builder, int symbol) {
    return (SymbolKind)((const char *)builder->keys.keys.items[symbol].bytes)[0];
}

int builder_find(GrammarBuilder *builder, SymbolKind kind, const char *name, size_t length) {
    const Text *key = make_key(builder, kind, name, length);
    return interner_find(&builder->keys, key->bytes, key->length);
}

int builder_symbol_of_kind(GrammarBuilder *builder, SymbolKind kind, const char *name,
                           size_t length) {
    const Text *key = make_key(builder, kind, name, length);
    int symbol = intern(&builder->keys, key->bytes, key->length);
    if ((size_t)symbol == builder->symbols.count) {
        const char *kept = (const char *)builder->keys.keys.items[symbol].bytes + 1;
        LIST_PUSH(builder->symbols,
                  (SymbolInfo){.name = kept,
                               .text = kept,
                               .is_character = kind == KIND_LITERAL && length == 1});
    }
    return symbol;
}

int builder_symbol(GrammarBuilder *builder, const char *name) {
    return builder_symbol_of_kind(builder, KIND_NAME, name, strlen(name));
}

static size_t trailing_primes(const Text *name) {
    size_t count = 0;
    while (count + 1 < name->length && name->bytes[name->length - 1 - count] == '\'')
        count++;
    return count;
}

/* Makes A_20 of A'''' and of A_12''''. */
static void renumber(Text *name, size_t number) {
    size_t end = name->length - trailing_primes(name), digits = end;
    while (digits > 1 && name->bytes[digits - 1] >= '0' && name->bytes[digits - 1] <= '9')
        digits--;
    name->length = digits < end && digits > 1 && name->bytes[digits - 1] == '_' ? digits - 1 : end;
    text_format(name, "_%zu", number);
}

int builder_fresh_symbol(GrammarBuilder *builder, const char *stem, const char *suffix) {
    Text name = {0};
    text_format(&name, "%s%s", stem, suffix);
    for (size_t number = builder->symbols.count;; text_add(&name, "'")) {
        /* Past a few primes nobody can count them, and names would grow without bound. */
        if (trailing_primes(&name) > MOST_PRIMES)
            renumber(&name, number++);
        if (builder_find(builder, KIND_NAME, name.bytes, name.length) == NO_SYMBOL)
            break;
    }
    int symbol = builder_symbol(builder, name.bytes);
    free(name.bytes);
    return symbol;
}

void builder_copy_symbols(GrammarBuilder *builder, const Grammar *grammar) {
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        const SymbolInfo *old = &grammar->symbols[symbol];
        /* S' goes under another kind, so that its name is free for a new nonterminal. */
        SymbolKind kind = symbol == grammar->accept ? KIND_STRING : KIND_NAME;
        builder_symbol_of_kind(builder, kind, old->name, strlen(old->name));
        SymbolInfo *copy = &builder->symbols.items[symbol];
        copy->text = arena_copy(&builder->arena, old->text, strlen(old->text));
        if (old->identifier)
            copy->identifier = arena_string(&builder->arena, old->identifier);
        copy->precedence = old->precedence;
        copy->is_declared = old->is_declared;
        copy->is_character = old->is_character;
        copy->is_angled = old->is_angled;
        copy->is_helper = old->is_helper;
        copy->is_end_of_file = old->is_end_of_file;
        copy->offset = old->offset;
    }
    builder->lexicon = lexicon_share(grammar->lexicon);
    builder->has_start = true;
    builder->start = grammar->start;
    builder->only_explicit_precedence = grammar->only_explicit_precedence;
    builder->ranks_reductions = grammar->ranks_reductions;
    builder->ends_with_hash = ends_with_hash(grammar);
}

Rule *builder_rule(GrammarBuilder *builder, int lhs, const int *rhs, int length) {
    const Symbol *copy = arena_copy(&builder->arena, rhs, (size_t)length * sizeof *rhs);
    LIST_PUSH(builder->rules, (Rule){.lhs = lhs, .rhs = copy, .length = length, .prec = NO_SYMBOL});
    builder->symbols.items[lhs].rule_count++;
    return &builder->rules.items[builder->rules.count - 1];
}

void builder_free(GrammarBuilder *builder) {
    lexicon_release(builder->lexicon);
    free(builder->symbols.items);
    free(builder->rules.items);
    free(builder->key.bytes);
    interner_free(&builder->keys);
    arena_free(&builder->arena);
    *builder = (GrammarBuilder){0};
}

static void number_once(Grammar *grammar, Symbol *numbers, int symbol) {
    if (symbol != NO_SYMBOL && numbers[symbol] == NO_SYMBOL)
        numbers[symbol] = grammar->name_count++;
}

static bool is_end(const GrammarBuilder *builder, int symbol) {
    return builder->joins_end && builder->symbols.items[symbol].is_end_of_file;
}

/* The grammar's number for each of the builder's symbols; NO_SYMBOL if it plays no part. */
static Symbol *number_symbols(Grammar *grammar, const GrammarBuilder *builder) {
    Symbol *numbers = filled_ints(builder->symbols.count, NO_SYMBOL);
    const Rule *rules = builder->rules.items;
    for (size_t rule = 0; rule < builder->rules.count; rule++)
        for (int i = 0; i < rules[rule].length; i++)
            if (builder->symbols.items[rules[rule].rhs[i]].rule_count == 0 &&
                !is_end(builder, rules[rule].rhs[i]))
                number_once(grammar, numbers, rules[rule].rhs[i]);
    grammar->end = grammar->name_count++;
    for (int symbol = 0; symbol < (int)builder->symbols.count; symbol++)
        if (is_end(builder, symbol))
            numbers[symbol] = grammar->end;
    grammar->terminal_count = grammar->name_count;
    for (size_t rule = 0; rule < builder->rules.count; rule++)
        number_once(grammar, numbers, rules[rule].lhs);
    grammar->accept = grammar->name_count++;
    grammar->symbol_count = grammar->name_count;
    for (size_t rule = 0; rule < builder->rules.count; rule++)
        number_once(grammar, numbers, rules[rule].prec);
    grammar->start = numbers[builder->has_start ? builder->start : rules[0].lhs];
    return numbers;
}

/* While the name is taken, it is wrapped in `before` and `after`. */
static void give_name(Grammar *grammar, Symbol symbol, const char *wanted, const char *before,
                      const char *after) {
    char *name = copy_string(wanted, strlen(wanted));
    while (grammar_find(grammar, name) != NO_SYMBOL) {
        char *longer = format_string("%s%s%s", before, name, after);
        free(name);
        name = longer;
    }
    int key = intern(&grammar->names, name, strlen(name));
    free(name);
    grammar->named[key] = symbol;
    grammar->symbols[symbol].name = grammar->names.keys.items[key].bytes;
    grammar->symbols[symbol].text = grammar->symbols[symbol].name;
}

static void copy_symbols(Grammar *grammar, const GrammarBuilder *builder, const Symbol *numbers) {
    grammar->symbols = allocate((size_t)grammar->name_count, sizeof(SymbolInfo));
    grammar->named = allocate((size_t)grammar->name_count, sizeof(Symbol));
    give_name(grammar, grammar->end, builder->ends_with_hash ? "#" : "$", "", "");
    for (SymbolKind kind = KIND_NAME; kind <= KIND_STRING; kind++) {
        const char *quote = kind == KIND_STRING ? "\"" : "'";
        for (int old = 0; old < (int)builder->symbols.count; old++) {
            const SymbolInfo *info = &builder->symbols.items[old];
            if (is_end(builder, old) && info->precedence.level)
                grammar->symbols[grammar->end].precedence = info->precedence;
            if (numbers[old] == NO_SYMBOL || is_end(builder, old) || kind_of(builder, old) != kind)
                continue;
            SymbolInfo *copy = &grammar->symbols[numbers[old]];
            *copy = *info;
            give_name(grammar, numbers[old], info->name, quote, quote);
            if (info->identifier)
                copy->identifier = arena_string(&grammar->arena, info->identifier);
            if (strcmp(info->text, copy->name) != 0)
                copy->text = arena_copy(&grammar->arena, info->text, strlen(info->text));
        }
    }
    give_name(grammar, grammar->accept, symbol_name(grammar, grammar->start), "", "'");
}

static Rule copy_rule(Grammar *grammar, Rule rule, const Symbol *numbers) {
    Symbol *rhs = arena_allocate(&grammar->arena, (size_t)rule.length, sizeof *rhs);
    rule.precedence = (Precedence){0};
    for (int i = 0; i < rule.length; i++) {
        rhs[i] = numbers[rule.rhs[i]];
        if (is_terminal(grammar, rhs[i]) && !grammar->only_explicit_precedence)
            rule.precedence = grammar->symbols[rhs[i]].precedence;
    }
    rule.lhs = numbers[rule.lhs];
    rule.rhs = rhs;
    if (rule.prec != NO_SYMBOL) {
        rule.prec = numbers[rule.prec];
        rule.precedence = grammar->symbols[rule.prec].precedence;
    }
    if (rule.mark)
        rule.mark = arena_copy(&grammar->arena, rule.mark, strlen(rule.mark));
    return rule;
}

static void index_rules(Grammar *grammar) {
    Arcs arcs = {0};
    for (int rule = 0; rule < grammar->rule_count; rule++) {
        LIST_PUSH(arcs, (Arc){grammar->rules[rule].lhs, rule});
        grammar->size += (size_t)grammar->rules[rule].length + 1;
    }
    Digraph index = grammar->rules_by_lhs = digraph_new(grammar->symbol_count, &arcs);
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++) {
        grammar->symbols[symbol].rules = index.targets + index.starts[symbol];
        grammar->symbols[symbol].rule_count = index.starts[symbol + 1] - index.starts[symbol];
    }
}

Grammar *builder_finish(GrammarBuilder *builder) {
    Grammar *grammar = allocate(1, sizeof *grammar);
    Symbol *numbers = number_symbols(grammar, builder);
    copy_symbols(grammar, builder, numbers);
    grammar->only_explicit_precedence = builder->only_explicit_precedence;
    grammar->ranks_reductions = builder->ranks_reductions;
    grammar->lexicon = lexicon_share(builder->lexicon);
    grammar->rule_count = (int)builder->rules.count + 1;
    grammar->rules = allocate((size_t)grammar->rule_count, sizeof(Rule));
    grammar->rules[0] =
        (Rule){.lhs = grammar->accept, .rhs = &grammar->start, .length = 1, .prec = NO_SYMBOL};
    for (int rule = 1; rule < grammar->rule_count; rule++)
        grammar->rules[rule] = copy_rule(grammar, builder->rules.items[rule - 1], numbers);
    index_rules(grammar);
    free(numbers);
    builder_free(builder);
    return grammar;
}
