#include "parsers/workbench/advice.h"

#include <stdlib.h>

#include "parsers/grammar/rewrite/substitute.h"

enum { MOST_TRIED_ALONE = 3, MOST_PUT_OFF = 5 };
/* Limits on a nonterminal that only names operators. */
enum { DEEPEST_NAME = 2, MOST_NAMED = 100 };

typedef struct {
    const Trial *trial;
    const Grammar *grammar;
    const Explanation *conflict;
    const Diagnosis *diagnosis;
    Remedy remedy;      /* the last that was tried */
    TrialResult result; /* once it is not TRIAL_FAILS, no more are */
} Adviser;

static void consider(Adviser *adviser, Remedy remedy) {
    if (adviser->result != TRIAL_FAILS)
        return;
    adviser->remedy = remedy;
    TrialResult result = try_remedy(adviser->trial, &remedy);
    adviser->result = result == TRIAL_LOSES_SENTENCES ? TRIAL_FAILS : result;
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
    size_t count = symbols->count < MOST_TRIED_ALONE ? symbols->count : MOST_TRIED_ALONE;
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
    if (!adviser->diagnosis->is_ambiguous || adviser->result != TRIAL_FAILS)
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

static void add_edit(Remedy *remedy, EditKind kind, Symbol symbol) {
    if (count_edits(remedy) < MOST_EDITS)
        remedy->edits[count_edits(remedy)] = edit_of(kind, symbol);
}

static bool names_operators(const Grammar *grammar, Symbol symbol, int depth) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    bool does = depth < DEEPEST_NAME && symbol != grammar->start && info->rule_count <= MOST_NAMED;
    for (int i = 0; i < info->rule_count && does; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        does = rule->length == 1 || rule->length == 2;
        for (int at = 0; at < rule->length && does; at++)
            does = is_terminal(grammar, rule->rhs[at]) ||
                   (rule->length == 1 && names_operators(grammar, rule->rhs[at], depth + 1));
    }
    return does;
}

/* The nonterminals that stand for the rule's operator, as op and addop do in e -> e op e,
 * op -> addop | NOT IN, addop -> + | -. A rule with a terminal of its own needs none. */
static void add_operator_names(Symbols *names, const Grammar *grammar, const Rule *rule) {
    size_t done = names->count;
    for (int i = 0; i < rule->length && precedence_lender(grammar, rule) == NO_SYMBOL; i++)
        if (!is_terminal(grammar, rule->rhs[i]) && names_operators(grammar, rule->rhs[i], 0))
            add_nonterminal(names, grammar, rule->rhs[i]);
    for (; done < names->count; done++) {
        const SymbolInfo *info = &grammar->symbols[names->items[done]];
        for (int i = 0; i < info->rule_count; i++)
            add_nonterminal(names, grammar, grammar->rules[info->rules[i]].rhs[0]);
    }
}

typedef struct {
    bool has_unranked, has_several_levels;
} Ranks;

static Ranks ranks_of(const Grammar *grammar, const Symbol *names, size_t count) {
    Ranks ranks = {0};
    int level = 0;
    for (const Symbol *name = names; count > 0; count--, name++)
        for (int i = 0; i < grammar->symbols[*name].rule_count; i++) {
            const Rule *rule = &grammar->rules[grammar->symbols[*name].rules[i]];
            int own = rule->precedence.level;
            ranks.has_unranked |= !own && is_terminal(grammar, rule->rhs[0]);
            ranks.has_several_levels |= own && level && own != level;
            level = own ? own : level;
        }
    return ranks;
}

/* As they are, and then with a precedence for each operator that has none. */
static void consider_inlining_all(Adviser *adviser, const Symbols *names) {
    Remedy plain = {0}, ranked = {0};
    for (size_t i = 0; i < names->count; i++)
        if (ranks_of(adviser->grammar, &names->items[i], 1).has_unranked)
            add_edit(&ranked, EDIT_RANK_OPERATORS, names->items[i]);
    for (size_t i = 0; i < names->count; i++) {
        add_edit(&plain, EDIT_INLINE, names->items[i]);
        add_edit(&ranked, EDIT_INLINE, names->items[i]);
    }
    if (names->count > 0)
        consider(adviser, plain);
    if (adviser->diagnosis->is_ambiguous && ranked.edits[0].kind == EDIT_RANK_OPERATORS)
        consider(adviser, ranked);
}

/* The rule's own names, and then those of all its left side's rules: with e -> pre e | e op e, the
 * conflict of e before + stays until both are inlined. Returns whether the rule stands for
 * operators of several levels, which a %prec would make one. */
static bool consider_operator_names(Adviser *adviser, const Rule *rule) {
    const Grammar *grammar = adviser->grammar;
    const SymbolInfo *lhs = &grammar->symbols[rule->lhs];
    Symbols own = {0}, all = {0};
    add_operator_names(&own, grammar, rule);
    for (int i = 0; i < lhs->rule_count && own.count > 0; i++) {
        const Rule *other = &grammar->rules[lhs->rules[i]];
        if (other->length > 1 && other->rhs[other->length - 1] == rule->lhs)
            add_operator_names(&all, grammar, other);
    }
    consider_inlining(adviser, &own, (Edit){0});
    consider_inlining_all(adviser, &own);
    consider_inlining_all(adviser, &all);
    bool has_several_levels = ranks_of(grammar, own.items, own.count).has_several_levels;
    free(own.items);
    free(all.items);
    return has_several_levels;
}

static bool is_infix(const Grammar *grammar, Symbol terminal) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length == 3 && rule->rhs[0] == rule->lhs && rule->rhs[1] == terminal &&
            rule->rhs[2] == rule->lhs)
            return true;
    return false;
}

/* An operator that was left out of the declarations has a conflict with each of the others, and one
 * line settles them all. It is tried as the first line and as the last, and the worse result
 * counts. An infix operator needs that line even if it costs sentences, as SQL's OR does inside
 * BETWEEN. */
static void consider_forgotten_operator(Adviser *adviser, Symbol lender) {
    const SymbolInfo *symbols = adviser->grammar->symbols;
    Symbol terminal = adviser->conflict->terminal;
    if (!adviser->diagnosis->is_ambiguous || adviser->result != TRIAL_FAILS ||
        lender == NO_SYMBOL ||
        !symbols[lender].precedence.level == !symbols[terminal].precedence.level)
        return;
    Symbol forgotten = symbols[lender].precedence.level ? terminal : lender;
    Remedy first = {{edit_of(EDIT_DECLARE, forgotten)}}, last = first;
    last.edits[0].choice = PREFER_SHIFT;
    TrialResult result = try_remedy(adviser->trial, &first),
                other = try_remedy(adviser->trial, &last);
    result = other < result ? other : result;
    if (is_cure(result) ||
        (result == TRIAL_LOSES_SENTENCES && is_infix(adviser->grammar, forgotten))) {
        adviser->remedy = first;
        adviser->result = result;
    }
}

/* Where a second token would do, so may one, if nothing has to be reduced before the first is
 * shifted. A list on the way is turned round, and any other nonterminal inlined. */
static void consider_putting_off(Adviser *adviser) {
    const SecondToken *second = &adviser->diagnosis->second_token;
    Remedy remedy = {0};
    for (size_t i = 0; second->settles_it && i < second->reduced.count && i < MOST_PUT_OFF; i++) {
        Symbol lhs = second->reduced.items[i];
        add_edit(&remedy,
                 is_on_right_side(adviser->grammar, lhs, lhs) ? EDIT_TURN_LIST : EDIT_INLINE, lhs);
        consider(adviser, remedy);
    }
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
        Symbol lender = precedence_lender(grammar, rule);
        bool may_rank = !consider_operator_names(adviser, rule);
        consider_forgotten_operator(adviser, lender);
        if (may_rank)
            consider_ranking(adviser, reduced.items[0], lender, (Edit){0});
        /* A %prec speaks for this rule alone, where its terminal would speak for others too. */
        if (may_rank && rule->precedence.level == 0)
            consider_ranking(adviser, reduced.items[0], NO_SYMBOL, (Edit){0});
    }
    for (size_t i = 0; i < sides.count; i++)
        consider(adviser, (Remedy){{edit_of(EDIT_TURN_LIST, sides.items[i])}});
    consider_inlining(adviser, &sides, (Edit){0});
    consider_putting_off(adviser);
    for (size_t i = reduced.count; adviser->diagnosis->is_ambiguous && i-- > 0;)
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
    else if (find_edit(&adviser->remedy, EDIT_DECLARE) && adviser->result == TRIAL_REMOVES_ALL)
        text_add(advice, "; that settles every conflict");
    else if (adviser->result == TRIAL_LOSES_SENTENCES)
        text_add(advice, "; the parser may then reject some sentences that the rules derive");
    free(command);
}

static const char *likely_cause(const Diagnosis *diagnosis) {
    if (diagnosis->is_ambiguous)
        return "";
    if (diagnosis->second_token.settles_it)
        return "; a second token of lookahead would settle it";
    if (diagnosis->search_gave_up)
        return "; the search for two trees gave up (raise --max-search), so the grammar may be "
               "ambiguous or need more lookahead";
    return "; it may take more lookahead";
}

Remedy advise(Text *advice, const Trial *trial, const Diagnosis *diagnosis) {
    Adviser adviser = {trial, trial->analysis->grammar, trial->conflict, .diagnosis = diagnosis,
                       .result = TRIAL_FAILS};
    switch (table_kind(trial->method)) {
    case NO_TABLE: break;
    case TABLE_OF_RULES: consider_for_ll1(&adviser); break;
    case TABLE_OF_RELATIONS: consider_for_precedence(&adviser); break;
    case TABLE_OF_ACTIONS: consider_for_lr(&adviser); break;
    }
    if (adviser.result > TRIAL_FAILS) {
        write_remedy(advice, &adviser);
        return adviser.remedy;
    }
    if (adviser.result == TRIAL_FAILS) {
        text_add(advice, "no change that was tried removes it and keeps the language");
        if (is_lr_method(trial->method))
            text_add(advice, likely_cause(diagnosis));
    } else {
        text_add(advice, "trying changes ");
        text_add_owned(advice, budget_complaint(&trial->analysis->budget));
    }
    return (Remedy){0};
}
