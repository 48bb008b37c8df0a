/* As in Menhir, each use of a rule with parameters is a nonterminal of its own, called list(expr),
 * and a use of an %inline rule is replaced by each of its alternatives. */
#include "parsers/grammar/read/menhir/menhir.h"

#include <stdlib.h>

/* What a builder's symbol stands for. */
typedef struct {
    const Definition *definition; /* NULL for a terminal */
    const int *arguments;
    size_t argument_count;
    bool is_due, is_open; /* it is in the queue; it is being inlined */
} Instance;

typedef struct {
    Definitions *definitions;
    Collector *collector;
    LIST(Instance) instances;
    Symbols queue;
    Text name;
} Expander;

typedef LIST(Rule) Rules;

static Instance *instance_of(Expander *expander, int symbol) {
    while (expander->instances.count <= (size_t)symbol)
        LIST_PUSH(expander->instances, (Instance){0});
    return &expander->instances.items[symbol];
}

static const char *name_of(const Expander *expander, int symbol) {
    return collected_info(expander->collector, symbol)->name;
}

/* A parameter of `scope` stands for its argument. A token hides a rule of the standard library. */
static int find_symbol(Expander *expander, const Actual *actual, const Instance *scope) {
    collector_spend(expander->collector, scope->argument_count / LOOKS_PER_SYMBOL, actual->offset);
    for (size_t i = 0; i < scope->argument_count; i++) {
        Span parameter = scope->definition->head.arguments[i].name;
        if (spans_equal(parameter, actual->name))
            return scope->arguments[i];
    }
    int symbol = collect_symbol(expander->collector, KIND_NAME, actual->name, actual->offset);
    int defined =
        interner_find(&expander->definitions->names, actual->name.start, actual->name.length);
    if (defined >= 0 && !collected_info(expander->collector, symbol)->is_declared)
        instance_of(expander, symbol)->definition =
            &expander->definitions->definitions.items[defined];
    return symbol;
}

static int resolve(Expander *expander, const Actual *actual, const Instance *scope) {
    Collector *collector = expander->collector;
    int symbol = find_symbol(expander, actual, scope);
    if (actual->argument_count == 0 ||
        !collector_spend(collector, actual->argument_count, actual->offset))
        return symbol;
    const Definition *definition = instance_of(expander, symbol)->definition;
    if (!definition || instance_of(expander, symbol)->argument_count > 0 ||
        definition->head.argument_count != actual->argument_count) {
        add_error(collector->messages, actual->offset, "no rule called '%s' takes %zu argument%s",
                  name_of(expander, symbol), actual->argument_count,
                  plural(actual->argument_count));
        return symbol;
    }
    int *arguments =
        arena_allocate(&expander->definitions->arena, actual->argument_count, sizeof *arguments);
    for (size_t i = 0; i < actual->argument_count; i++)
        arguments[i] = resolve(expander, &actual->arguments[i], scope);
    Text *name = &expander->name;
    name->length = 0;
    text_add(name, name_of(expander, symbol));
    for (size_t i = 0; i < actual->argument_count && name->length <= LONGEST_NAME; i++)
        text_format(name, "%c%s", i ? ',' : '(', name_of(expander, arguments[i]));
    text_add(name, ")");
    if (name->length > LONGEST_NAME)
        add_error(collector->messages, actual->offset,
                  "the arguments of '%s' grow past the limit of %d bytes for a name",
                  name_of(expander, symbol), LONGEST_NAME);
    collector_spend(collector, name->length / LOOKS_PER_SYMBOL, actual->offset);
    symbol =
        collect_symbol(collector, KIND_NAME, (Span){name->bytes, name->length}, actual->offset);
    collected_info(collector, symbol)->is_helper = true;
    Instance *instance = instance_of(expander, symbol);
    instance->definition = definition;
    instance->arguments = arguments;
    instance->argument_count = actual->argument_count;
    return symbol;
}

static void enqueue(Expander *expander, int symbol) {
    Instance *instance = instance_of(expander, symbol);
    if (instance->definition && !instance->is_due)
        LIST_PUSH(expander->queue, symbol);
    instance->is_due = true;
}

/* Each of `starts`, which this frees, followed by each of `ends`. */
static Rules join(Expander *expander, Rules starts, const Rule *ends, size_t end_count) {
    Rules joined = {0};
    for (size_t i = 0; i < starts.count * end_count; i++) {
        Rule rule = starts.items[i / end_count], end = ends[i % end_count];
        size_t kept = (size_t)rule.length, length = kept + (size_t)end.length;
        if (!collector_spend(expander->collector, 1 + length / LOOKS_PER_SYMBOL, rule.offset))
            break;
        int *rhs = arena_allocate(&expander->definitions->arena, length, sizeof *rhs);
        for (size_t at = 0; at < length; at++)
            rhs[at] = at < kept ? rule.rhs[at] : end.rhs[at - kept];
        rule.rhs = rhs;
        rule.length = (int)length;
        rule.prec = rule.prec == NO_SYMBOL ? end.prec : rule.prec;
        LIST_PUSH(joined, rule);
    }
    free(starts.items);
    return joined;
}

/* Moves the symbols to the end of each of the rules. */
static Rules append(Expander *expander, Rules rules, Symbols *symbols) {
    Rule end = {.rhs = symbols->items, .length = (int)symbols->count, .prec = NO_SYMBOL};
    symbols->count = 0;
    return end.length ? join(expander, rules, &end, 1) : rules;
}

static Rules expand(Expander *expander, int symbol, int depth, size_t offset);

static Rules expand_branch(Expander *expander, const Branch *branch, const Instance *scope,
                           int depth) {
    Messages *messages = expander->collector->messages;
    int prec = branch->prec.name.length ? find_symbol(expander, &branch->prec, scope) : NO_SYMBOL;
    Rules rules = {0};
    Symbols plain = {0}; /* since the last symbol that was inlined */
    LIST_PUSH(rules, (Rule){.prec = prec, .offset = branch->offset});
    for (size_t i = 0; i < branch->length && !messages->has_error; i++) {
        const Actual *actual = &branch->actuals[i];
        int symbol = resolve(expander, actual, scope);
        Instance used = *instance_of(expander, symbol);
        if (used.definition && used.argument_count != used.definition->head.argument_count) {
            add_error(messages, actual->offset, "'%s' needs its arguments",
                      name_of(expander, symbol));
        } else if (used.definition && used.definition->is_inline) {
            Rules inner = expand(expander, symbol, depth + 1, actual->offset);
            rules = join(expander, append(expander, rules, &plain), inner.items, inner.count);
            free(inner.items);
        } else {
            enqueue(expander, symbol);
            LIST_PUSH(plain, symbol);
        }
    }
    rules = append(expander, rules, &plain);
    free(plain.items);
    return rules;
}

/* The right sides of a nonterminal that is used at `offset`. The caller frees the list. */
static Rules expand(Expander *expander, int symbol, int depth, size_t offset) {
    Messages *messages = expander->collector->messages;
    Instance scope = *instance_of(expander, symbol);
    Rules rules = {0};
    if (scope.is_open)
        add_error(messages, offset, "'%s' is %%inline, so it cannot use itself",
                  name_of(expander, symbol));
    check_nesting(messages, depth, offset);
    instance_of(expander, symbol)->is_open = true;
    for (size_t i = 0; i < scope.definition->branches.count && !messages->has_error; i++) {
        Rules more = expand_branch(expander, &scope.definition->branches.items[i], &scope, depth);
        for (size_t at = 0; at < more.count; at++)
            LIST_PUSH(rules, more.items[at]);
        free(more.items);
    }
    instance_of(expander, symbol)->is_open = false;
    return rules;
}

static void add_rules(Expander *expander, int lhs) {
    size_t offset = collected_info(expander->collector, lhs)->offset;
    Rules rules = expand(expander, lhs, 0, offset);
    for (const Rule *rule = rules.items; rule && rule < rules.items + rules.count; rule++)
        collect_rule(expander->collector, lhs, rule->rhs, (size_t)rule->length,
                     rule->offset ? rule->offset : offset)
            ->prec = rule->prec;
    free(rules.items);
}

void expand_definitions(Definitions *definitions) {
    Expander expander = {.definitions = definitions, .collector = &definitions->collector};
    for (size_t i = 0; i < definitions->definitions.count; i++) {
        const Definition *definition = &definitions->definitions.items[i];
        if (definition->is_inline || definition->head.argument_count > 0)
            continue;
        collect_left_side(expander.collector, definition->head.name, definition->head.offset);
        enqueue(&expander, find_symbol(&expander, &definition->head, &(Instance){0}));
    }
    for (size_t done = 0; done < expander.queue.count && !expander.collector->messages->has_error;
         done++)
        add_rules(&expander, expander.queue.items[done]);
    free(expander.instances.items);
    free(expander.queue.items);
    free(expander.name.bytes);
}
