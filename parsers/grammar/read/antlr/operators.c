/* The order of a left-recursive rule's alternatives, said in Yacc's declarations for the methods
 * that go by those:
 *
 *     e : '-' e | e ('*' | '/') e | e '+' e | N ;       %left +
 *                                                       %left * /
 *                                                       %right e_prefix
 *
 * A token can be declared only once, though it may start several operators. So the declarations are
 * checked, and a rule for which they are wrong gets no precedence, and keeps its conflicts. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/antlr/outline.h"
#include "parsers/grammar/sets.h"

enum { MOST_LEVELS = 300 };

typedef struct {
    const Grammar *grammar;
    const Sets *sets;
    GrammarBuilder builder;
    Ints levels;   /* each by a symbol that has it, from the loosest */
    int *level_of; /* for each terminal, that symbol; or NO_SYMBOL */
    int *prec;     /* likewise for each rule */
    Bits *starts;
} Declarer;

/* The terminals that the operator of a left-recursive rule can start with. */
static const Bits *operator_starts(Declarer *declarer, const Rule *rule) {
    memset(declarer->starts, 0, declarer->sets->width * sizeof(Bits));
    if (rule->length > 0 && rule->rhs[0] == rule->lhs)
        add_first(declarer->sets, rule->rhs + 1, rule->length - 1, declarer->starts);
    return declarer->starts;
}

static size_t place_of(const Declarer *declarer, int level) {
    size_t place = 0;
    while (place < declarer->levels.count && declarer->levels.items[place] != level)
        place++;
    return place;
}

/* Gives a rule the level of its terminals, or else a new one at `*place`, and moves that past it.
 */
static void give_level(Declarer *declarer, int number, size_t *place) {
    const Rule *rule = &declarer->grammar->rules[number];
    const Bits *starts = operator_starts(declarer, rule);
    int level = bits_next(starts, declarer->sets->width, 0);
    FOR_EACH_BIT (terminal, starts, declarer->sets->width)
        level = declarer->level_of[terminal] != NO_SYMBOL ? declarer->level_of[terminal] : level;
    if (level < 0 && rule->grouping == ASSOC_UNSPECIFIED)
        return;
    if (level < 0)
        level = builder_fresh_symbol(&declarer->builder, symbol_name(declarer->grammar, rule->lhs),
                                     "_prefix");
    Ints *levels = &declarer->levels;
    if (place_of(declarer, level) == levels->count) {
        LIST_PUSH(*levels, level);
        memmove(levels->items + *place + 1, levels->items + *place,
                (levels->count - 1 - *place) * sizeof(int));
        levels->items[*place] = level;
        declarer->builder.symbols.items[level].precedence.associativity =
            rule->grouping == ASSOC_RIGHT ? ASSOC_RIGHT : ASSOC_LEFT;
    }
    FOR_EACH_BIT (terminal, starts, declarer->sets->width)
        if (declarer->level_of[terminal] == NO_SYMBOL)
            declarer->level_of[terminal] = level;
    if (place_of(declarer, level) >= *place)
        *place = place_of(declarer, level) + 1;
    if (rule->grouping != ASSOC_UNSPECIFIED)
        declarer->prec[number] = level;
}

static void give_levels(Declarer *declarer, const SymbolInfo *info) {
    bool has_operands = false;
    size_t place = 0;
    for (int i = 0; i < info->rule_count; i++)
        has_operands |= declarer->grammar->rules[info->rules[i]].grouping != ASSOC_UNSPECIFIED;
    if (has_operands && declarer->levels.count + (size_t)info->rule_count <= MOST_LEVELS)
        for (int i = info->rule_count - 1; i >= 0; i--)
            give_level(declarer, info->rules[i], &place);
}

static void number_levels(Declarer *declarer) {
    SymbolInfo *symbols = declarer->builder.symbols.items;
    for (size_t i = 0; i < declarer->levels.count; i++)
        symbols[declarer->levels.items[i]].precedence.level = (int)i + 1;
    for (Symbol terminal = 0; terminal < declarer->grammar->end; terminal++)
        if (declarer->level_of[terminal] != NO_SYMBOL)
            symbols[terminal].precedence = symbols[declarer->level_of[terminal]].precedence;
}

/* After the rule's last operand, an earlier operator must be shifted, and a later one must wait. */
static bool is_rightly_declared(Declarer *declarer, int number) {
    const Rule *rules = declarer->grammar->rules;
    const SymbolInfo *info = &declarer->grammar->symbols[rules[number].lhs];
    const SymbolInfo *symbols = declarer->builder.symbols.items;
    for (int i = 0; i < info->rule_count; i++) {
        bool is_taken = info->rules[i] < number + (rules[number].grouping == ASSOC_RIGHT);
        const Bits *starts = operator_starts(declarer, &rules[info->rules[i]]);
        FOR_EACH_BIT (terminal, starts, declarer->sets->width)
            if (compare_precedence(symbols[declarer->prec[number]].precedence,
                                   symbols[terminal].precedence) !=
                (is_taken ? PREFER_SHIFT : PREFER_REDUCE))
                return false;
    }
    return true;
}

static void copy_rules(Declarer *declarer, Messages *messages) {
    const Grammar *grammar = declarer->grammar;
    bool has_told = false;
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        Rule *copy = builder_rule(&declarer->builder, rule->lhs, rule->rhs, rule->length);
        copy->offset = rule->offset;
        copy->grouping = rule->grouping;
        if (declarer->prec[number] != NO_SYMBOL && is_rightly_declared(declarer, number))
            copy->prec = declarer->prec[number];
        if (rule->grouping == ASSOC_UNSPECIFIED || copy->prec != NO_SYMBOL || has_told)
            continue;
        has_told = true;
        add_message(messages, MESSAGE_NOTE, rule->offset,
                    "no precedence of tokens ranks this alternative of '%s' as ANTLR does; parse "
                    "follows ANTLR, but a table has conflicts here",
                    symbol_name(grammar, rule->lhs));
    }
}

Grammar *declare_operators(Grammar *grammar, Messages *messages) {
    Budget budget = default_budget();
    bool has_operands = false;
    for (int rule = 1; rule < grammar->rule_count; rule++)
        has_operands |= grammar->rules[rule].grouping != ASSOC_UNSPECIFIED;
    Sets *sets = has_operands ? sets_new(grammar, &budget) : NULL;
    if (!sets)
        return grammar;
    Declarer declarer = {grammar, sets,
                         .level_of = filled_ints((size_t)grammar->terminal_count, NO_SYMBOL),
                         .prec = filled_ints((size_t)grammar->rule_count, NO_SYMBOL),
                         .starts = allocate(sets->width, sizeof(Bits))};
    builder_copy_symbols(&declarer.builder, grammar);
    declarer.builder.only_explicit_precedence = true;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        give_levels(&declarer, &grammar->symbols[symbol]);
    number_levels(&declarer);
    copy_rules(&declarer, messages);
    free(declarer.levels.items);
    free(declarer.level_of);
    free(declarer.prec);
    free(declarer.starts);
    sets_free(sets);
    grammar_free(grammar);
    return builder_finish(&declarer.builder);
}
