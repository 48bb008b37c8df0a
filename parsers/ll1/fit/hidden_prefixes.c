#include <stdlib.h>

#include "parsers/grammar/recursion.h"
#include "parsers/grammar/rewrite/draft.h"
#include "parsers/grammar/rewrite/marks.h"
#include "parsers/ll1/fit/attempt.h"

/* Bringing out a prefix need never end, as with S -> A | B, A -> a A x | x, B -> a B y | y. */
enum { MOST_EXPANSIONS = 48, MOST_GROWTH = 8, SMALL_SIZE = 500 };

/* Of the nonterminals that start the rules in a cell, one that no other of them can start with. */
static Symbol outermost_leader(const Attempt *attempt, const LeftCorners *corners,
                               Ll1Conflict conflict) {
    const Grammar *grammar = attempt->table->grammar;
    Ints rules = {0};
    ll1_cell(attempt->table, conflict.nonterminal, conflict.terminal, &rules);
    Symbol best = NO_SYMBOL;
    for (size_t i = 0; i < rules.count; i++) {
        const Rule *rule = &grammar->rules[rules.items[i]];
        Symbol leader = rule->length > 0 ? rule->rhs[0] : grammar->end;
        if (!is_terminal(grammar, leader) && !mark_word(grammar, leader) &&
            !is_operator_loop(&attempt->loops, grammar, leader) &&
            (best == NO_SYMBOL || corners->components.of[leader] > corners->components.of[best]))
            best = leader;
    }
    free(rules.items);
    return best;
}

static void expand_leader(Draft *draft, Symbol lhs, Symbol leader) {
    const Grammar *grammar = draft->original;
    Alternatives old = draft_take(draft, lhs);
    for (size_t i = 0; i < old.count; i++) {
        Rule rule = old.items[i];
        bool is_led = rule.length > 0 && rule.rhs[0] == leader;
        if (!is_led)
            draft_add(draft, lhs, rule);
        for (int j = 0; is_led && j < grammar->symbols[leader].rule_count; j++) {
            const Rule *inner = &grammar->rules[grammar->symbols[leader].rules[j]];
            draft_add(draft, lhs, draft_splice(draft, rule, 0, 1, inner->rhs, inner->length));
        }
    }
    free(old.items);
}

/* One step for each nonterminal that has a conflict. No grammar if one of them has no such step. */
static Rewritten expand_conflicts(const Attempt *attempt, Budget budget) {
    const Grammar *grammar = attempt->table->grammar;
    LeftCorners corners = left_corners_new(grammar);
    Draft draft = draft_new(grammar, &budget);
    bool is_stuck = false;
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept && !is_stuck; lhs++) {
        Bits *crowded = ll1_crowded_cells(attempt->table, lhs);
        Ll1Conflict conflict = {lhs, bits_next(crowded, attempt->sets->width, 0)};
        free(crowded);
        if (conflict.terminal == NO_SYMBOL)
            continue;
        Symbol leader = outermost_leader(attempt, &corners, conflict);
        is_stuck = leader == NO_SYMBOL;
        if (!is_stuck)
            expand_leader(&draft, lhs, leader);
    }
    left_corners_free(&corners);
    Rewritten expanded = draft_finish_trimmed(&draft);
    Rewritten factored =
        expanded.grammar && !is_stuck ? left_factor(expanded.grammar, &budget) : (Rewritten){0};
    rewritten_free(&expanded);
    return factored;
}

bool bring_out_prefixes(Attempt *attempt) {
    Fit *fit = attempt->fit;
    size_t largest = MOST_GROWTH * (fit_source(fit)->size + SMALL_SIZE);
    for (int step = 0; attempt->table->conflict_count > 0; step++) {
        if (step == MOST_EXPANSIONS || fit_source(fit)->size >= largest)
            return false;
        Rewritten next = expand_conflicts(attempt, fit->budget);
        if (!next.grammar) {
            rewritten_free(&next);
            return false;
        }
        fit_adopt(fit, next, step == 0 ? "hidden prefixes brought out" : NULL);
        if (!attempt_tabulate(attempt))
            return false;
    }
    return true;
}
