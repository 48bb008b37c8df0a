/* The declarations tell, for each operand of each operator, which rules may stand there without
 * brackets. Each such set of rules is a layer. For the usual calculator:
 *
 *     left of +     + * - ^ id     E  -> E + E1 | E1
 *     right of +      * - ^ id     E1 -> E1 * E2 | E2
 *     right of ^        - ^ id     E2 -> - E2 | E3 ^ E2 | E3
 *     left of ^             id     E3 -> id
 *
 * A prefix operator has no left operand to compete for, so it may stand on the right of any other.
 * That is why 2^-3 is still a sentence, though ^ binds tighter than the sign. */
#include "parsers/grammar/rewrite/layers.h"

#include <stdlib.h>

#include "parsers/grammar/rewrite/draft.h"

bool has_rival_operators(const Grammar *grammar, Symbol nonterminal) {
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    bool has_left = false, has_right = false;
    for (int i = 0; i < info->rule_count; i++) {
        has_left |= has_left_operand(&grammar->rules[info->rules[i]]);
        has_right |= has_right_operand(&grammar->rules[info->rules[i]]);
    }
    return has_left && has_right;
}

bool has_any_rival_operators(const Grammar *grammar) {
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        if (has_rival_operators(grammar, symbol))
            return true;
    return false;
}

void add_operator_tokens(const Sets *sets, const Rule *rule, Bits *set) {
    if (has_left_operand(rule))
        add_first(sets, rule->rhs + 1, rule->length - 1, set);
}

Preference rank_operators(const Sets *sets, const Rule *before, const Rule *after) {
    const SymbolInfo *symbols = sets->grammar->symbols;
    Symbol next = after->rhs[1];
    if (is_terminal(sets->grammar, next))
        return compare_precedence(before->precedence, symbols[next].precedence);
    int first = bits_next(first_set(sets, next), sets->width, 0);
    if (first < 0 || sets->nullable[next])
        return PREFER_UNKNOWN;
    Preference rank = compare_precedence(before->precedence, symbols[first].precedence);
    FOR_EACH_BIT (token, first_set(sets, next), sets->width)
        if (compare_precedence(before->precedence, symbols[token].precedence) != rank)
            return PREFER_UNKNOWN;
    return rank;
}

typedef struct {
    const Bits *rules;
    size_t size;
    Symbol symbol;
} Layer;

/* One nonterminal, whose rules are counted from 0. */
typedef struct {
    const Sets *sets;
    const SymbolInfo *info;
    BitMatrix on_left, on_right; /* for each rule, those that may be its operand on that side */
    Interner distinct;           /* the sets of rules that are layers */
    LIST(Layer) layers;          /* by those numbers */
} Layering;

static const Rule *rule_at(const Layering *layering, int index) {
    return &layering->sets->grammar->rules[layering->info->rules[index]];
}

static void find_operands(Layering *layering) {
    for (int i = 0; i < layering->info->rule_count; i++) {
        for (int j = 0; j < layering->info->rule_count; j++) {
            const Rule *before = rule_at(layering, i), *after = rule_at(layering, j);
            bool are_rivals = has_right_operand(before) && has_left_operand(after);
            Preference rank =
                are_rivals ? rank_operators(layering->sets, before, after) : PREFER_UNKNOWN;
            if (!are_rivals || rank == PREFER_REDUCE)
                bits_add(matrix_row(layering->on_left, j), i);
            if (!are_rivals || rank == PREFER_SHIFT)
                bits_add(matrix_row(layering->on_right, i), j);
        }
    }
}

static int first_not_in(const Bits *set, const Bits *other, size_t width) {
    for (size_t i = 0; i < width; i++)
        if (set[i] & ~other[i])
            return (int)(i * 64) + __builtin_ctzll(set[i] & ~other[i]);
    return -1;
}

static char *deep_conflict_text(const Layering *layering, int tight, int loose) {
    const Grammar *grammar = layering->sets->grammar;
    char *inner = rule_text(grammar, layering->info->rules[loose]);
    char *outer = rule_text(grammar, layering->info->rules[tight]);
    char *text =
        format_string("would change the trees: %s can stand as an operand of %s, and there "
                      "takes more than a layer would give it",
                      inner, outer);
    free(inner);
    free(outer);
    return text;
}

/* A layer restricts only the rule at the top of an operand. But in a * not b + c, the + competes
 * with the `not`, which lies deeper, at the end of a * not b. So whatever may end a left operand
 * must be allowed as a left operand itself, and likewise on the right. NULL if that holds. */
static char *find_deep_conflict(const Layering *layering, bool is_left) {
    BitMatrix near = is_left ? layering->on_left : layering->on_right;
    BitMatrix far = is_left ? layering->on_right : layering->on_left;
    for (int outer = 0; outer < layering->info->rule_count; outer++) {
        FOR_EACH_BIT (middle, matrix_row(near, outer), near.width) {
            if (!(is_left ? has_right_operand : has_left_operand)(rule_at(layering, middle)))
                continue;
            int loose = first_not_in(matrix_row(far, middle), matrix_row(near, outer), near.width);
            if (loose >= 0)
                return deep_conflict_text(layering, middle, loose);
        }
    }
    return NULL;
}

static int layer_of(Layering *layering, const Bits *rules) {
    size_t width = layering->on_left.width;
    int number = intern(&layering->distinct, rules, width * sizeof *rules);
    if ((size_t)number == layering->layers.count)
        LIST_PUSH(layering->layers, (Layer){layering->distinct.keys.items[number].bytes,
                                            bits_count(rules, width), NO_SYMBOL});
    return number;
}

/* The nonterminal itself has all the rules, and the other layers are numbered from the loosest. */
static void name_layers(Layering *layering, Draft *draft, Symbol nonterminal) {
    int count = layering->info->rule_count;
    Bits *all = allocate(layering->on_left.width, sizeof *all);
    for (int i = 0; i < count; i++)
        bits_add(all, i);
    layer_of(layering, all);
    layering->layers.items[0].symbol = nonterminal;
    free(all);
    for (int i = 0; i < count; i++) {
        layer_of(layering, matrix_row(layering->on_left, i));
        layer_of(layering, matrix_row(layering->on_right, i));
    }
    for (int size = count - 1, named = 0; size >= 0; size--) {
        for (size_t i = 0; i < layering->layers.count; i++) {
            if (layering->layers.items[i].size != (size_t)size)
                continue;
            char *suffix = format_string("%d", ++named);
            layering->layers.items[i].symbol = draft_fresh(draft, nonterminal, suffix);
            free(suffix);
        }
    }
}

/* The largest layer that is a part of this one, or NULL. */
static const Layer *next_layer(const Layering *layering, const Layer *layer) {
    const Layer *best = NULL;
    for (size_t i = 0; i < layering->layers.count; i++) {
        const Layer *other = &layering->layers.items[i];
        if (other != layer && (!best || other->size > best->size) &&
            first_not_in(other->rules, layer->rules, layering->on_left.width) < 0)
            best = other;
    }
    return best;
}

static Rule with_layered_operands(Layering *layering, Draft *draft, int index) {
    const Rule *written = rule_at(layering, index);
    int left = layer_of(layering, matrix_row(layering->on_left, index));
    int right = layer_of(layering, matrix_row(layering->on_right, index));
    Rule rule = *written;
    if (has_left_operand(written))
        rule = draft_splice(draft, rule, 0, 1, &layering->layers.items[left].symbol, 1);
    if (has_right_operand(written) && !draft->is_over_budget)
        rule = draft_splice(draft, rule, rule.length - 1, rule.length,
                            &layering->layers.items[right].symbol, 1);
    return rule;
}

static void write_layers(Layering *layering, Draft *draft) {
    for (size_t i = 0; i < layering->layers.count; i++) {
        const Layer *layer = &layering->layers.items[i], *next = next_layer(layering, layer);
        FOR_EACH_BIT (index, layer->rules, layering->on_left.width)
            if (!next || !bits_has(next->rules, index))
                draft_add(draft, layer->symbol, with_layered_operands(layering, draft, index));
        if (next) {
            Rule step = unit_rule(draft, next->symbol);
            step.offset = layering->info->offset;
            draft_add(draft, layer->symbol, step);
        }
    }
}

/* Returns a refusal, or NULL. */
static char *layer_nonterminal(const Sets *sets, Draft *draft, Symbol nonterminal) {
    Layering layering = {.sets = sets, .info = &sets->grammar->symbols[nonterminal]};
    size_t count = (size_t)layering.info->rule_count;
    if (!draft_spend(draft, count * count))
        return NULL;
    layering.on_left = matrix_new(count, count);
    layering.on_right = matrix_new(count, count);
    find_operands(&layering);
    char *refusal = find_deep_conflict(&layering, true);
    refusal = refusal ? refusal : find_deep_conflict(&layering, false);
    if (!refusal) {
        free(draft_take(draft, nonterminal).items);
        name_layers(&layering, draft, nonterminal);
        write_layers(&layering, draft);
    }
    free(layering.on_left.bits);
    free(layering.on_right.bits);
    free(layering.layers.items);
    interner_free(&layering.distinct);
    return refusal;
}

/* If not, the nonterminal derives nothing, and its last layer might have no rule. */
static bool has_plain_operand(const Grammar *grammar, Symbol nonterminal) {
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++)
        if (!has_left_operand(&grammar->rules[info->rules[i]]) &&
            !has_right_operand(&grammar->rules[info->rules[i]]))
            return true;
    return false;
}

static void drop_declarations(Draft *draft) {
    draft->builder.only_explicit_precedence = false;
    for (size_t symbol = 0; symbol < draft->symbols.count; symbol++) {
        draft->builder.symbols.items[symbol].precedence = (Precedence){0};
        Alternatives *alternatives = &draft->symbols.items[symbol].alternatives;
        for (size_t i = 0; i < alternatives->count; i++)
            alternatives->items[i].prec = NO_SYMBOL;
    }
}

Rewritten make_layers(const Sets *sets, bool keeps_declarations, Budget *budget) {
    const Grammar *grammar = sets->grammar;
    Draft draft = draft_new(grammar, budget);
    char *refusal = NULL;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept && !refusal; symbol++)
        if (has_rival_operators(grammar, symbol) && has_plain_operand(grammar, symbol))
            refusal = layer_nonterminal(sets, &draft, symbol);
    if (!keeps_declarations)
        drop_declarations(&draft);
    Rewritten result = draft_finish(&draft);
    if (!refusal)
        return result;
    rewritten_free(&result);
    return (Rewritten){.refusal = refusal};
}
