#include "parsers/adaptive/network.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/grammar/recursion.h"
#include "parsers/grammar/rewrite/layers.h"

static bool is_operator(const Rule *rule) {
    return rule->length > 0 && rule->rhs[0] == rule->lhs;
}

/* These are the grammars that ANTLR refuses too, and those that only Yacc can give a meaning. */
static char *find_complaint(const Grammar *grammar, const LeftCorners *corners) {
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        const SymbolInfo *lhs = &grammar->symbols[rule->lhs];
        bool goes_nowhere =
            is_operator(rule) &&
            flagged_prefix(corners->nullable, rule->rhs + 1, rule->length - 1) == rule->length - 1;
        if (corners->kinds[rule->lhs] > RECURSION_DIRECT || goes_nowhere)
            return format_string(lhs->is_helper ? "'%s' can be reached again with no token between"
                                                : "'%s' is left-recursive, and not in the direct "
                                                  "way that can be made a loop",
                                 lhs->name);
        if (rule->precedence.level && rule->grouping == ASSOC_UNSPECIFIED)
            return format_string("'%s' goes by precedence declarations, not by the order of its "
                                 "rules",
                                 lhs->name);
    }
    return NULL;
}

static int add_item(Network *network, NetworkItem item) {
    LIST_PUSH(network->items, item);
    return (int)network->items.count - 1;
}

/* Returns the item before the rule's first symbol. The others follow it. */
static int add_rule(Network *network, int number) {
    const Rule *rule = &network->grammar->rules[number];
    int first = (int)network->items.count;
    for (int dot = 0; dot < rule->length; dot++) {
        ItemKind kind = is_terminal(network->grammar, rule->rhs[dot]) ? ITEM_MATCH : ITEM_CALL;
        add_item(network, (NetworkItem){kind, rule->rhs[dot], number, .next = first + dot + 1});
    }
    add_item(network, (NetworkItem){ITEM_REDUCE, rule->lhs, number, .can_vanish = true});
    NetworkItem *items = network->items.items + first;
    for (int dot = rule->length - 1; dot >= 0; dot--)
        items[dot].can_vanish =
            network->sets->nullable[rule->rhs[dot]] && items[dot + 1].can_vanish;
    if (rule->length > 0)
        items[rule->length - 1].next =
            has_right_operand(rule) ? RETURN_ITEM : nonterminal_of(network, rule->lhs)->end;
    if (has_right_operand(rule) && rule->grouping != ASSOC_UNSPECIFIED)
        items[rule->length - 1].least_rank =
            network->ranks[number] + (rule->grouping == ASSOC_LEFT);
    for (int dot = is_operator(rule); dot < rule->length - has_right_operand(rule); dot++)
        if (items[dot].kind == ITEM_CALL)
            LIST_PUSH(nonterminal_of(network, rule->rhs[dot])->calls, first + dot);
    return first;
}

static void add_nonterminal(Network *network, Symbol symbol) {
    const Grammar *grammar = network->grammar;
    const SymbolInfo *info = &grammar->symbols[symbol];
    Nonterminal *nonterminal = nonterminal_of(network, symbol);
    Ints suffixes = {0};
    if (directly_recursive_rule(grammar, symbol))
        nonterminal->end = add_item(network, (NetworkItem){ITEM_LOOP, symbol, .can_vanish = true});
    nonterminal->guess = add_item(network, (NetworkItem){.kind = ITEM_GUESS, symbol});
    nonterminal->first_choice = network->choice_count;
    network->choice_count += nonterminal->end == RETURN_ITEM ? 1 : info->rule_count + 3;
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        network->ranks[info->rules[i]] = info->rule_count - i;
        int first = add_rule(network, info->rules[i]);
        if (!is_operator(rule))
            LIST_PUSH(nonterminal->alternatives, first);
        else if (rule->grouping != ASSOC_UNSPECIFIED)
            LIST_PUSH(nonterminal->operators, first + 1);
        else
            LIST_PUSH(suffixes, first + 1);
    }
    /* Whatever their ranks, ANTLR tries the binary operators first. */
    for (size_t i = 0; i < suffixes.count; i++)
        LIST_PUSH(nonterminal->operators, suffixes.items[i]);
    free(suffixes.items);
}

static void add_nonterminals(Network *network, const LeftCorners *corners) {
    const Grammar *grammar = network->grammar;
    add_item(network, (NetworkItem){.kind = ITEM_RETURN, .can_vanish = true});
    add_item(network, (NetworkItem){.kind = ITEM_ACCEPT});
    for (int i = grammar->symbol_count - 1; i >= 0; i--) {
        Symbol symbol = corners->components.order[i];
        if (grammar->symbols[symbol].is_end_of_file)
            network->end_of_file = symbol;
        if (is_terminal(grammar, symbol) || symbol == grammar->accept)
            continue;
        nonterminal_of(network, symbol)->place = (int)network->callers_first.count;
        LIST_PUSH(network->callers_first, symbol);
        add_nonterminal(network, symbol);
    }
}

bool network_build(Network *network, const Grammar *grammar, char **complaint) {
    Budget budget = default_budget();
    LeftCorners corners = left_corners_new(grammar);
    *network =
        (Network){.grammar = grammar,
                  .sets = sets_new(grammar, &budget),
                  .end_of_file = grammar->end,
                  .nonterminals = allocate((size_t)nonterminal_count(grammar), sizeof(Nonterminal)),
                  .ranks = allocate((size_t)grammar->rule_count, sizeof(int))};
    *complaint = network->sets ? find_complaint(grammar, &corners)
                               : format_string("the grammar's FIRST sets do not fit in memory");
    if (!*complaint)
        add_nonterminals(network, &corners);
    left_corners_free(&corners);
    return !*complaint;
}

void network_free(Network *network) {
    for (size_t i = 0; i < network->callers_first.count; i++) {
        Nonterminal *nonterminal = nonterminal_of(network, network->callers_first.items[i]);
        free(nonterminal->alternatives.items);
        free(nonterminal->operators.items);
        free(nonterminal->calls.items);
    }
    sets_free(network->sets);
    free(network->items.items);
    free(network->nonterminals);
    free(network->callers_first.items);
    free(network->ranks);
}
