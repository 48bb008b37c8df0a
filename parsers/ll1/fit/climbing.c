#include "parsers/ll1/fit/climbing.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/rewrite/draft.h"

/* One nonterminal. A level is a rank for each of its rules, as the operator that comes next. */
typedef struct {
    const Sets *sets;
    const Grammar *marked;
    Draft *draft;
    OperatorLoops *loops;
    Symbol nonterminal, operand;
    const SymbolInfo *info;
    Interner levels;
    Symbols symbols; /* for each level */
} Climber;

static const Rule *written_rule(const Climber *climber, int index) {
    return &climber->sets->grammar->rules[climber->info->rules[index]];
}

static Symbol new_level(Climber *climber, bool has_loop) {
    if (climber->symbols.count == 0)
        return climber->nonterminal;
    if (!has_loop)
        return climber->operand;
    char *suffix = format_string("%zu", climber->symbols.count);
    Symbol symbol = draft_fresh(climber->draft, climber->nonterminal, suffix);
    free(suffix);
    return symbol;
}

/* The nonterminal for the right operand of `before`; or for NULL, the one that takes all operators.
 */
static Symbol level_after(Climber *climber, const Rule *before) {
    size_t count = (size_t)climber->info->rule_count;
    int *ranks = filled_ints(count, PREFER_REDUCE);
    bool has_loop = false;
    for (int i = 0; i < (int)count; i++) {
        if (has_left_operand(written_rule(climber, i)))
            ranks[i] = before ? (int)rank_operators(climber->sets, before, written_rule(climber, i))
                              : PREFER_SHIFT;
        has_loop |= ranks[i] != PREFER_REDUCE;
    }
    draft_spend(climber->draft, count);
    size_t level = (size_t)intern(&climber->levels, ranks, count * sizeof *ranks);
    free(ranks);
    if (level == climber->symbols.count) {
        Symbol symbol = new_level(climber, has_loop);
        LIST_PUSH(climber->symbols, symbol);
    }
    return climber->symbols.items[level];
}

/* The rule with its mark, and with the right level for any right operand. */
static Rule climbing_rule(Climber *climber, int index) {
    const Rule *written = written_rule(climber, index);
    Rule rule = climber->marked->rules[climber->info->rules[index]];
    if (!has_right_operand(written))
        return rule;
    Symbol level = level_after(climber, written);
    return draft_splice(climber->draft, rule, written->length - 1, written->length, &level, 1);
}

static int intern_name(Interner *names, const char *name) {
    return intern(names, name, strlen(name));
}

static void keep_loop_going(Climber *climber, Symbol loop, const Rule *rule) {
    OperatorLoops *loops = climber->loops;
    Bits *tokens = allocate(climber->sets->width, sizeof *tokens);
    add_operator_tokens(climber->sets, rule, tokens);
    int name = intern_name(&loops->names, climber->draft->builder.symbols.items[loop].name);
    FOR_EACH_BIT (token, tokens, climber->sets->width)
        LIST_PUSH(loops->pairs,
                  (Arc){name, intern_name(&loops->terminals, symbol_name(climber->marked, token))});
    free(tokens);
}

/* An operator that %nonassoc forbids may not end the loop, but gets no rule: its cell stays empty.
 */
static void write_level(Climber *climber, Symbol level, const int *ranks) {
    Draft *draft = climber->draft;
    Symbol loop = draft_fresh(draft, level, "'");
    draft_add(draft, level,
              draft_splice(draft, empty_rule(), 0, 0, (Symbol[]){climber->operand, loop}, 2));
    for (int i = 0; i < climber->info->rule_count && !draft->is_over_budget; i++) {
        if (ranks[i] != PREFER_REDUCE)
            keep_loop_going(climber, loop, written_rule(climber, i));
        Rule rule = ranks[i] == PREFER_SHIFT ? climbing_rule(climber, i) : empty_rule();
        if (rule.length > 0)
            draft_add(draft, loop,
                      draft_splice(draft, rule_part(rule, 1, rule.length), rule.length - 1,
                                   rule.length - 1, &loop, 1));
    }
    draft_add(draft, loop, empty_rule());
}

static void climb(Climber climber) {
    Draft *draft = climber.draft;
    free(draft_take(draft, climber.nonterminal).items);
    climber.operand = draft_fresh(draft, climber.nonterminal, "_operand");
    level_after(&climber, NULL);
    for (int i = 0; i < climber.info->rule_count && !draft->is_over_budget; i++)
        if (!has_left_operand(written_rule(&climber, i)))
            draft_add(draft, climber.operand, climbing_rule(&climber, i));
    for (size_t i = 0; i < climber.symbols.count && !draft->is_over_budget; i++)
        if (climber.symbols.items[i] != climber.operand)
            write_level(&climber, climber.symbols.items[i], climber.levels.keys.items[i].bytes);
    interner_free(&climber.levels);
    free(climber.symbols.items);
}

Rewritten climb_operators(const Sets *sets, const Grammar *marked, OperatorLoops *loops,
                          Budget *budget) {
    const Grammar *grammar = sets->grammar;
    Draft draft = draft_new(marked, budget);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        if (has_rival_operators(grammar, symbol))
            climb(
                (Climber){sets, marked, &draft, loops, symbol, .info = &grammar->symbols[symbol]});
    return draft_finish(&draft);
}

bool is_operator_loop(const OperatorLoops *loops, const Grammar *grammar, Symbol symbol) {
    const char *name = symbol_name(grammar, symbol);
    return interner_find(&loops->names, name, strlen(name)) >= 0;
}

void list_forbidden_ends(const OperatorLoops *loops, const Grammar *grammar, Arcs *cells) {
    for (size_t i = 0; i < loops->pairs.count; i++) {
        Symbol loop =
            grammar_find(grammar, loops->names.keys.items[loops->pairs.items[i].from].bytes);
        Symbol terminal =
            grammar_find(grammar, loops->terminals.keys.items[loops->pairs.items[i].to].bytes);
        for (int j = 0;
             loop != NO_SYMBOL && terminal != NO_SYMBOL && j < grammar->symbols[loop].rule_count;
             j++) {
            int rule = grammar->symbols[loop].rules[j];
            if (grammar->rules[rule].length == 0)
                LIST_PUSH(*cells, (Arc){rule, terminal});
        }
    }
}

void operator_loops_free(OperatorLoops *loops) {
    interner_free(&loops->names);
    interner_free(&loops->terminals);
    free(loops->pairs.items);
}
