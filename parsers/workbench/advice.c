#include "parsers/workbench/advice.h"

#include <stdlib.h>

typedef struct {
    const Trial *trial;
    const Grammar *grammar;
    const Explanation *conflict;
    bool is_ambiguous;
    Remedy remedy;      /* the last that was tried */
    TrialResult result; /* once it is not TRIAL_FAILS, no more are */
} Adviser;

static void consider(Adviser *adviser, Remedy remedy) {
    if (adviser->result != TRIAL_FAILS)
        return;
    adviser->remedy = remedy;
    adviser->result = try_remedy(adviser->trial, &remedy);
}

static bool is_cure(TrialResult result) {
    return result == TRIAL_REMOVES_IT || result == TRIAL_REMOVES_ALL;
}

static Edit edit_of(EditKind kind, Symbol symbol) {
    return (Edit){.kind = kind, .symbol = symbol};
}

static const Rule *rule_of_choice(const Adviser *adviser, size_t choice) {
    return &adviser->grammar->rules[adviser->conflict->choices.items[choice].rule];
}

/* Each of the first few symbols alone, and then those together. `last` follows the inlining. */
static void consider_inlining(Adviser *adviser, const Symbols *symbols, Edit last) {
    Remedy together = {0};
    size_t count = symbols->count < MOST_EDITS - 1 ? symbols->count : MOST_EDITS - 1;
    for (size_t i = 0; i < count; i++) {
        together.edits[i] = edit_of(EDIT_INLINE, symbols->items[i]);
        consider(adviser, (Remedy){{together.edits[i], last}});
    }
    together.edits[count] = last;
    if (count > 1)
        consider(adviser, together);
}

static void add_nonterminal(Symbols *symbols, const Grammar *grammar, Symbol symbol) {
    if (!is_terminal(grammar, symbol) && !has_int(symbols, symbol))
        LIST_PUSH(*symbols, symbol);
}

static void consider_for_ll1(Adviser *adviser) {
    Symbol row = adviser->conflict->row;
    Edit unwind = edit_of(EDIT_LEFT_RECURSION, row), factor = edit_of(EDIT_LEFT_FACTOR, row);
    if (adviser->trial->corners->kinds[row] != RECURSION_NONE) {
        consider(adviser, (Remedy){{unwind}});
        consider(adviser, (Remedy){{unwind, factor}});
        if (has_ranked_rule(adviser->grammar))
            consider(adviser, (Remedy){{edit_of(EDIT_LAYERS, row), unwind, factor}});
        return;
    }
    consider(adviser, (Remedy){{factor}});
    Symbols leaders = {0};
    for (size_t i = 0; i < adviser->conflict->choices.count; i++)
        if (rule_of_choice(adviser, i)->length > 0)
            add_nonterminal(&leaders, adviser->grammar, rule_of_choice(adviser, i)->rhs[0]);
    consider_inlining(adviser, &leaders, factor);
    free(leaders.items);
    if (adviser->trial->corners->nullable[row]) {
        consider(adviser, (Remedy){{edit_of(EDIT_INLINE, row), factor}});
        consider(adviser, (Remedy){{edit_of(EDIT_EPSILON, row), factor}});
    }
}

/* If the shift and the reduction both keep the language, the choice is the user's. */
static void consider_ranking(Adviser *adviser, int rule, Symbol lender, Edit last) {
    if (!adviser->is_ambiguous || adviser->result != TRIAL_FAILS)
        return;
    Remedy shift = {{{EDIT_RANK, adviser->conflict->terminal, rule, lender, PREFER_SHIFT}, last}};
    Remedy reduce = shift;
    reduce.edits[0].choice = PREFER_REDUCE;
    consider(adviser, shift);
    if (is_cure(adviser->result) && is_cure(try_remedy(adviser->trial, &reduce)))
        adviser->remedy.edits[0].choice = PREFER_UNKNOWN;
    consider(adviser, reduce);
}

static void consider_for_precedence(Adviser *adviser) {
    Symbol left = adviser->conflict->row, right = adviser->conflict->terminal;
    Edit splits[] = {edit_of(EDIT_SPLIT_START, right), edit_of(EDIT_SPLIT_END, left),
                     edit_of(EDIT_SPLIT_START, left)};
    consider_ranking(adviser, 0, left, (Edit){0});
    for (size_t i = 0; i < COUNT_OF(splits); i++)
        consider(adviser, (Remedy){{splits[i]}});
    for (size_t i = 0; i < COUNT_OF(splits); i++)
        consider_ranking(adviser, 0, left, splits[i]);
}

/* The terminal that would lend the rule its precedence, or NO_SYMBOL. */
static Symbol precedence_lender(const Grammar *grammar, const Rule *rule) {
    Symbol source = rule->prec;
    for (int i = rule->length - 1; i >= 0 && source == NO_SYMBOL; i--)
        if (is_terminal(grammar, rule->rhs[i]) && !grammar->only_explicit_precedence)
            source = rule->rhs[i];
    return source;
}

static void consider_operator_names(Adviser *adviser, const Rule *rule) {
    Symbols names = {0};
    for (int i = 0; i < rule->length && precedence_lender(adviser->grammar, rule) == NO_SYMBOL; i++)
        if (only_names_terminals(adviser->grammar, rule->rhs[i]))
            add_nonterminal(&names, adviser->grammar, rule->rhs[i]);
    consider_inlining(adviser, &names, (Edit){0});
    if (names.count > 0 && adviser->is_ambiguous)
        consider(adviser, (Remedy){{edit_of(EDIT_RANK_OPERATORS, names.items[0]),
                                    edit_of(EDIT_INLINE, names.items[0])}});
    free(names.items);
}

/* A nonterminal's only rule goes by way of the first rule that uses it. */
static int rule_to_drop(const Grammar *grammar, int reduced) {
    Symbol lhs = grammar->rules[reduced].lhs;
    for (int rule = 1; rule < grammar->rule_count && grammar->symbols[lhs].rule_count == 1; rule++)
        for (int at = 0; at < grammar->rules[rule].length; at++)
            if (grammar->rules[rule].rhs[at] == lhs)
                return rule;
    return reduced;
}

static void consider_for_lr(Adviser *adviser) {
    const Grammar *grammar = adviser->grammar;
    Ints reduced = {0};
    Symbols sides = {0};
    for (size_t i = 0; i < adviser->conflict->choices.count; i++)
        if (is_reduction(&adviser->conflict->choices.items[i])) {
            LIST_PUSH(reduced, adviser->conflict->choices.items[i].rule);
            add_nonterminal(&sides, grammar, rule_of_choice(adviser, i)->lhs);
        }
    if (reduced.count == 1) {
        const Rule *rule = &grammar->rules[reduced.items[0]];
        consider_operator_names(adviser, rule);
        consider_ranking(adviser, reduced.items[0], precedence_lender(grammar, rule), (Edit){0});
        /* A %prec speaks for this rule alone, where its terminal would speak for others too. */
        if (rule->precedence.level == 0)
            consider_ranking(adviser, reduced.items[0], NO_SYMBOL, (Edit){0});
    }
    for (size_t i = 0; i < sides.count; i++)
        consider(adviser, (Remedy){{edit_of(EDIT_TURN_LIST, sides.items[i])}});
    consider_inlining(adviser, &sides, (Edit){0});
    for (size_t i = reduced.count; adviser->is_ambiguous && i-- > 0;)
        consider(adviser, (Remedy){{{.kind = EDIT_DROP_RULE,
                                     .rule = rule_to_drop(grammar, reduced.items[i])}}});
    free(reduced.items);
    free(sides.items);
}

static void write_remedy(Text *advice, const Adviser *adviser) {
    describe_remedy(advice, adviser->grammar, &adviser->remedy);
    char *command = remedy_command(adviser->grammar, &adviser->remedy);
    if (command && adviser->result == TRIAL_REMOVES_ALL)
        text_format(advice, " (%s gives %s)", command, methods[adviser->trial->method].title);
    else if (command)
        text_format(advice, " (%s)", command);
    free(command);
}

Remedy advise(Text *advice, const Trial *trial, bool is_ambiguous) {
    Adviser adviser = {trial, trial->analysis->grammar, trial->conflict,
                       .is_ambiguous = is_ambiguous};
    if (trial->method == METHOD_LL1)
        consider_for_ll1(&adviser);
    else if (trial->method == METHOD_PRECEDENCE)
        consider_for_precedence(&adviser);
    else
        consider_for_lr(&adviser);
    if (is_cure(adviser.result)) {
        write_remedy(advice, &adviser);
        return adviser.remedy;
    }
    if (adviser.result == TRIAL_FAILS) {
        text_add(advice, "no change that was tried removes it and keeps the language");
        if (trial->method >= METHOD_LR0 && !is_ambiguous)
            text_add(advice, "; it may take more lookahead");
    } else {
        text_add(advice, "trying changes ");
        text_add_owned(advice, budget_complaint(&trial->analysis->budget));
    }
    return (Remedy){0};
}
