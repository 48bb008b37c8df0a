#include "parsers/precedence/ranks/ranks.h"

#include <stdlib.h>

static void add_operator_rule(TerminalRole *role, Precedence precedence) {
    if (!role->awaits_operand || precedence.level < role->loosest.level)
        role->loosest = precedence;
    if (!role->awaits_operand || precedence.level > role->tightest.level)
        role->tightest = precedence;
    role->awaits_operand = true;
}

static TerminalRole *find_roles(const Grammar *grammar) {
    TerminalRole *roles = allocate((size_t)grammar->symbol_count, sizeof *roles);
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        Symbol last = rule->rhs[rule->length - 1];
        roles[rule->rhs[0]].opens = true;
        roles[last].closes = true;
        if (rule->length > 1 && !is_terminal(grammar, last))
            add_operator_rule(&roles[rule->rhs[rule->length - 2]], rule->precedence);
    }
    return roles;
}

bool find_ranks(Ranks *ranks, const Grammar *grammar, Budget *budget) {
    if (!find_lalr_choices(&ranks->lalr, grammar, budget))
        return false;
    ranks->grammar = grammar;
    ranks->roles = find_roles(grammar);
    return true;
}

void ranks_free(Ranks *ranks) {
    lalr_choices_free(&ranks->lalr);
    free(ranks->roles);
}

/* A declaration chooses between two operators that have an operand between them. The table cannot
 * see that operand, so where the two may also touch, as in a * - b, the conflict stays. So it
 * does where the choice depends on the rule that is under way. */
Preference declared_choice(const Ranks *ranks, Symbol left, Symbol right) {
    const TerminalRole *roles = ranks->roles;
    Precedence next = ranks->grammar->symbols[right].precedence;
    Preference choice = compare_precedence(roles[left].loosest, next);
    if (choice == PREFER_UNKNOWN || choice != compare_precedence(roles[left].tightest, next) ||
        (choice != PREFER_SHIFT && roles[right].opens) ||
        (choice != PREFER_REDUCE && roles[left].closes) ||
        !lalr_agrees(&ranks->lalr, left, right, choice))
        return PREFER_UNKNOWN;
    return choice;
}
