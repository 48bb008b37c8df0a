/* What desugaring must leave until the whole file is read: differences, whose operands may be
 * defined further down, and the helpers' names, which must not clash with any of the user's. */
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/desugar.h"

/* Of the owner's name, which each of its helpers repeats. */
enum { LONGEST_STEM = 64 };

typedef struct {
    Desugarer *desugarer;
    Collector *collector;
    Rule *rules;    /* as they were made: helpers before the rules that use them */
    Digraph by_lhs; /* indexes those */
    int *helper_of; /* for each symbol, its place among the helpers, or -1 */
    Symbols *sets;  /* for each helper, the terminals of a difference that was worked out */
    int *seen, visit;
    Symbols pending; /* helpers whose rules are due, in order of first use */
    Interner stems;
    Ints stem_counts;
} Finisher;

static const Helper *helper_for(const Finisher *finisher, int symbol) {
    int number = finisher->helper_of[symbol];
    return number < 0 ? NULL : &finisher->desugarer->helpers.items[number];
}

static void visit_once(Finisher *finisher, Symbols *queue, int symbol) {
    if (finisher->seen[symbol] != finisher->visit)
        LIST_PUSH(*queue, symbol);
    finisher->seen[symbol] = finisher->visit;
}

/* Records in `seen`, and lists, all that `root` derives; false unless those are single terminals.
 */
static bool list_terminals(Finisher *finisher, int root, Symbols *terminals) {
    const Digraph *index = &finisher->by_lhs;
    Symbols queue = {0};
    bool is_choice = true;
    finisher->visit++;
    visit_once(finisher, &queue, root);
    for (size_t done = 0; done < queue.count && is_choice; done++) {
        int symbol = queue.items[done], from = index->starts[symbol],
            to = index->starts[symbol + 1];
        size_t work = (size_t)(to - from);
        if (from == to && helper_for(finisher, symbol)) {
            Symbols set = finisher->sets[finisher->helper_of[symbol]];
            is_choice = (work = set.count) > 0;
            for (size_t i = 0; i < set.count; i++)
                visit_once(finisher, &queue, set.items[i]);
        } else if (from == to) {
            LIST_PUSH(*terminals, symbol);
        }
        for (int arc = from; arc < to && is_choice; arc++)
            if ((is_choice = finisher->rules[index->targets[arc]].length == 1))
                visit_once(finisher, &queue, finisher->rules[index->targets[arc]].rhs[0]);
        is_choice &= collector_spend(finisher->collector, work,
                                     collected_info(finisher->collector, root)->offset);
    }
    free(queue.items);
    return is_choice;
}

/* A terminal that is not spelled out, such as [^a] or an undefined name, may overlap any other. */
static bool is_spelled_out(Finisher *finisher, int terminal) {
    const char *name = collected_info(finisher->collector, terminal)->name;
    return builder_find(&finisher->collector->builder, KIND_LITERAL, name, strlen(name)) ==
           terminal;
}

static void work_out_difference(Finisher *finisher, const Helper *helper, Symbols *set) {
    size_t offset = collected_info(finisher->collector, helper->symbol)->offset;
    Symbols left = {0}, right = {0};
    bool is_exact = list_terminals(finisher, helper->left, &left) &&
                    list_terminals(finisher, helper->right, &right);
    for (size_t i = 0; i < right.count; i++)
        is_exact &= is_spelled_out(finisher, right.items[i]);
    for (size_t i = 0; i < left.count && is_exact; i++)
        if (finisher->seen[left.items[i]] != finisher->visit)
            LIST_PUSH(*set, left.items[i]);
    if (!is_exact)
        add_message(finisher->collector->messages, MESSAGE_WARNING, offset,
                    "this exception is ignored, so the grammar accepts more; '-' is read only "
                    "between choices of single terminals");
    else if (set->count == 0)
        add_error(finisher->collector->messages, offset, "this exception leaves nothing");
    free(left.items);
    free(right.items);
}

static bool is_taken(GrammarBuilder *builder, const Text *name) {
    return builder_find(builder, KIND_NAME, name->bytes, name->length) != NO_SYMBOL ||
           builder_find(builder, KIND_LITERAL, name->bytes, name->length) != NO_SYMBOL;
}

/* e_opt, then e_opt2 and so on. */
static void name_helper(Finisher *finisher, const Helper *helper) {
    GrammarBuilder *builder = &finisher->collector->builder;
    const char *owner = builder->symbols.items[helper->owner].name;
    Text name = {0};
    text_add_bytes(&name, owner, utf8_valid_prefix(owner, strnlen(owner, LONGEST_STEM)));
    text_add(&name, helper->suffix);
    size_t stem = (size_t)intern(&finisher->stems, name.bytes, name.length), length = name.length;
    if (stem == finisher->stem_counts.count)
        LIST_PUSH(finisher->stem_counts, 0);
    do {
        name.length = length;
        if (++finisher->stem_counts.items[stem] > 1)
            text_format(&name, "%d", finisher->stem_counts.items[stem]);
    } while (is_taken(builder, &name));
    SymbolInfo *info = &builder->symbols.items[helper->symbol];
    info->name = info->text = arena_copy(&builder->arena, name.bytes, name.length + 1);
    info->is_helper = true;
    free(name.bytes);
}

static void write_rule(Finisher *finisher, int lhs, Rule rule) {
    Rule *copy = builder_rule(&finisher->collector->builder, lhs, rule.rhs, rule.length);
    copy->prec = rule.prec;
    copy->offset = rule.offset;
    for (int i = 0; i < rule.length; i++)
        if (helper_for(finisher, rule.rhs[i]))
            visit_once(finisher, &finisher->pending, rule.rhs[i]);
}

static void write_helper(Finisher *finisher, int symbol) {
    const Helper *helper = helper_for(finisher, symbol);
    const Digraph *index = &finisher->by_lhs;
    Symbols set = finisher->sets[finisher->helper_of[symbol]];
    size_t offset = collected_info(finisher->collector, symbol)->offset;
    name_helper(finisher, helper);
    for (size_t i = 0; i < set.count; i++)
        write_rule(finisher, symbol,
                   (Rule){.rhs = &set.items[i], .length = 1, .prec = NO_SYMBOL, .offset = offset});
    /* A difference that could not be worked out gets the rules of its left operand. */
    int source = helper->left != NO_SYMBOL && set.count == 0 ? helper->left : symbol;
    for (int arc = index->starts[source]; arc < index->starts[source + 1]; arc++)
        write_rule(finisher, symbol, finisher->rules[index->targets[arc]]);
}

/* Helpers that only served to work out a difference are never due, and so drop out. */
static void write_in_order(Finisher *finisher, size_t rule_count) {
    size_t written = 0;
    finisher->visit++;
    for (size_t i = 0, last = 0; i <= rule_count; i++) {
        if (i < rule_count && helper_for(finisher, finisher->rules[i].lhs))
            continue;
        if (i == rule_count || finisher->rules[i].lhs != finisher->rules[last].lhs)
            while (written < finisher->pending.count)
                write_helper(finisher, finisher->pending.items[written++]);
        if (i < rule_count)
            write_rule(finisher, finisher->rules[i].lhs, finisher->rules[i]);
        last = i;
    }
}

/* Takes the rules away from the builder, to give them back in their final order. */
static Finisher finisher_new(Desugarer *desugarer) {
    GrammarBuilder *builder = &desugarer->collector.builder;
    Arcs arcs = {0};
    for (size_t i = 0; i < builder->rules.count; i++) {
        LIST_PUSH(arcs, (Arc){builder->rules.items[i].lhs, (int)i});
        builder->symbols.items[builder->rules.items[i].lhs].rule_count = 0;
    }
    Finisher finisher = {.desugarer = desugarer,
                         .collector = &desugarer->collector,
                         .rules = builder->rules.items,
                         .by_lhs = digraph_new((int)builder->symbols.count, &arcs),
                         .helper_of = filled_ints(builder->symbols.count, -1),
                         .sets = allocate(desugarer->helpers.count, sizeof(Symbols)),
                         .seen = filled_ints(builder->symbols.count, 0)};
    memset(&builder->rules, 0, sizeof builder->rules);
    for (size_t i = 0; i < desugarer->helpers.count; i++)
        finisher.helper_of[desugarer->helpers.items[i].symbol] = (int)i;
    return finisher;
}

static void finisher_free(Finisher *finisher) {
    for (size_t i = 0; i < finisher->desugarer->helpers.count; i++)
        free(finisher->sets[i].items);
    free(finisher->sets);
    free(finisher->rules);
    free(finisher->helper_of);
    free(finisher->seen);
    free(finisher->pending.items);
    free(finisher->stem_counts.items);
    digraph_free(&finisher->by_lhs);
    interner_free(&finisher->stems);
}

Grammar *desugar_finish(Desugarer *desugarer) {
    size_t rule_count = desugarer->collector.builder.rules.count;
    if (!desugarer->collector.messages->has_error) {
        Finisher finisher = finisher_new(desugarer);
        for (size_t i = 0; i < desugarer->helpers.count; i++)
            if (desugarer->helpers.items[i].left != NO_SYMBOL)
                work_out_difference(&finisher, &desugarer->helpers.items[i], &finisher.sets[i]);
        write_in_order(&finisher, rule_count);
        finisher_free(&finisher);
    }
    Grammar *grammar = collector_finish(&desugarer->collector);
    desugar_free(desugarer);
    return grammar;
}
