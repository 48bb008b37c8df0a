#include "parsers/descent/generate/outline.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/derives.h"

enum { NOT_KNOWN = INT_MIN };

static size_t claim_to_be_last(const Predictions *predictions, int number) {
    const Rule *rule = &predictions->grammar->rules[number];
    BitMatrix cells = predictions->table->first_plus;
    bool is_nullable =
        flagged_prefix(predictions->sets->nullable, rule->rhs, rule->length) == rule->length;
    return is_nullable ? SIZE_MAX : bits_count(matrix_row(cells, number), cells.width);
}

Ints live_rules(const Predictions *predictions, Symbol nonterminal) {
    const SymbolInfo *info = &predictions->grammar->symbols[nonterminal];
    BitMatrix cells = predictions->table->first_plus;
    Ints rules = {0};
    for (int i = 0; i < info->rule_count; i++)
        if (bits_count(matrix_row(cells, info->rules[i]), cells.width) > 0)
            LIST_PUSH(rules, info->rules[i]);
    if (rules.count == 0)
        LIST_PUSH(rules, info->rules[0]);
    size_t best = 0;
    for (size_t i = 1; i < rules.count; i++)
        if (claim_to_be_last(predictions, rules.items[i]) >=
            claim_to_be_last(predictions, rules.items[best]))
            best = i;
    int last = rules.items[best];
    memmove(rules.items + best, rules.items + best + 1, (rules.count - best - 1) * sizeof last);
    rules.items[rules.count - 1] = last;
    return rules;
}

/* How many trees a rule takes from before it, so as to leave just one. */
static int trees_taken(const Predictions *predictions, const Routine *routines, const Rule *rule) {
    int taken = 1;
    for (int i = 0; i < rule->length; i++) {
        const Action *action = symbol_action(predictions, rule->rhs[i]);
        int takes = action ? action->length : routines[rule->rhs[i]].takes;
        if (takes == NOT_KNOWN)
            return NOT_KNOWN;
        taken += takes - 1;
    }
    return taken;
}

/* Only a nonterminal that a rewrite made can take any, and all its rules agree. */
static void count_parameters(const Predictions *predictions, Routine *routines) {
    const Grammar *grammar = predictions->grammar;
    for (Symbol symbol = grammar->terminal_count; symbol < predictions->first_mark; symbol++)
        if (symbol_kind(predictions->emitter, grammar, symbol) < 0)
            routines[symbol].takes = NOT_KNOWN;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (const Rule *rule = grammar->rules + grammar->rule_count; --rule > grammar->rules;) {
            if (rule->lhs >= predictions->first_mark || routines[rule->lhs].takes != NOT_KNOWN)
                continue;
            routines[rule->lhs].takes = trees_taken(predictions, routines, rule);
            has_changed |= routines[rule->lhs].takes != NOT_KNOWN;
        }
    }
}

static bool is_routine(const Predictions *predictions, Symbol symbol) {
    return !is_terminal(predictions->grammar, symbol) && symbol < predictions->first_mark;
}

static void count_calls(const Predictions *predictions, Routine *routines) {
    Symbols pending = {0};
    LIST_PUSH(pending, predictions->grammar->start);
    routines[predictions->grammar->start].calls = 1;
    while (pending.count > 0) {
        Ints rules = live_rules(predictions, pending.items[--pending.count]);
        for (size_t i = 0; i < rules.count; i++) {
            const Rule *rule = &predictions->grammar->rules[rules.items[i]];
            for (int at = 0; at < rule->length; at++) {
                if (!is_routine(predictions, rule->rhs[at]))
                    continue;
                routines[rule->rhs[at]].inner_calls += at + 1 < rule->length;
                if (routines[rule->rhs[at]].calls++ == 0)
                    LIST_PUSH(pending, rule->rhs[at]);
            }
        }
        free(rules.items);
    }
    free(pending.items);
}

/* The calls of `head` that end the rules of `symbol`, or of what only those rules call. */
static int calls_back(const Predictions *predictions, const Routine *routines, Symbol symbol,
                      Symbol head) {
    Ints rules = live_rules(predictions, symbol);
    int count = 0;
    for (size_t i = 0; i < rules.count; i++) {
        const Rule *rule = &predictions->grammar->rules[rules.items[i]];
        Symbol last = rule->length > 0 ? rule->rhs[rule->length - 1] : 0;
        if (last == head)
            count++;
        else if (is_routine(predictions, last) && routines[last].takes && routines[last].calls == 1)
            count += calls_back(predictions, routines, last, head);
    }
    free(rules.items);
    return count;
}

Routine *outline_routines(const Predictions *predictions) {
    Routine *routines = allocate((size_t)predictions->first_mark, sizeof *routines);
    count_parameters(predictions, routines);
    count_calls(predictions, routines);
    for (Symbol symbol = 0; symbol < predictions->first_mark; symbol++)
        if (routines[symbol].takes > 0 && routines[symbol].calls > 1)
            routines[symbol].loop_calls = calls_back(predictions, routines, symbol, symbol);
    return routines;
}
