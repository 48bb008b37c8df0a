#include "parsers/workbench/trial.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/rewrite/substitute.h"
#include "parsers/grammar/sampler.h"
#include "parsers/lr/errors/losses.h"
#include "parsers/lr/errors/recognise.h"

/* The weights make a unit of work take about as long as a step of the search for ambiguity. */
enum { WORK_OF_A_ROW = 4, STEPS_TO_A_UNIT = 8 };
enum { MOST_SAMPLED_RULES = 16, SHORTEST_TRIED = 300, MOST_UNDECIDED = 4 };
enum { RANDOM_SAMPLES = 300, LONGEST_SAMPLE = 100, MOST_SPARE_TOKENS = 4 };

bool is_reduction(const Choice *choice) {
    return strncmp(choice->action, "reduce", strlen("reduce")) == 0;
}

static const Edit *find_split(const Remedy *remedy) {
    const Edit *split = find_edit(remedy, EDIT_SPLIT_START);
    return split ? split : find_edit(remedy, EDIT_SPLIT_END);
}

/* For each symbol of a changed grammar, the one that it is or was made from. A new nonterminal
 * comes right after the one that it serves. */
static Symbol *find_origins(const Grammar *changed, const Grammar *original, const Remedy *remedy) {
    Symbol *origins = allocate((size_t)changed->symbol_count, sizeof *origins);
    const Edit *split = find_split(remedy);
    Symbol served = original->start;
    for (Symbol symbol = 0; symbol < changed->symbol_count; symbol++) {
        Symbol found = grammar_find(original, symbol_name(changed, symbol));
        if (found == NO_SYMBOL || found >= original->accept)
            found = split && is_terminal(changed, symbol) ? split->symbol : served;
        origins[symbol] = found;
        served = is_terminal(changed, symbol) ? served : found;
    }
    return origins;
}

static void add_place(ConflictSet *conflicts, int row, Symbol terminal) {
    intern(&conflicts->places, (int[]){row, terminal}, 2 * sizeof(int));
}

static bool has_place(const ConflictSet *conflicts, int row, Symbol terminal) {
    return interner_find(&conflicts->places, (int[]){row, terminal}, 2 * sizeof(int)) >= 0;
}

/* Declarations leave the rules their numbers, which tell conflicts apart better than left sides. */
static bool keeps_rules(const Remedy *remedy) {
    return (remedy->edits[0].kind == EDIT_RANK || remedy->edits[0].kind == EDIT_DECLARE) &&
           count_edits(remedy) == 1;
}

static void list_ll1_places(ConflictSet *conflicts, const Ll1Table *table, const Symbol *origins) {
    for (size_t i = 0; i < table->conflicts.count; i++)
        add_place(conflicts, origins[table->conflicts.items[i].nonterminal],
                  origins[table->conflicts.items[i].terminal]);
}

static void list_precedence_places(ConflictSet *conflicts, const PrecedenceTable *table,
                                   const Symbol *origins) {
    conflicts->exists = !table->unheeded_rule;
    for (size_t i = 0; i < table->conflicts.count; i++)
        add_place(conflicts, origins[table->conflicts.items[i].left],
                  origins[table->conflicts.items[i].right]);
}

static void list_lr_places(ConflictSet *conflicts, const LrTable *table, const Symbol *origins,
                           bool by_rule) {
    LrCell cell = {0};
    for (size_t i = 0; i < table->conflicts.count; i++) {
        LrConflict conflict = table->conflicts.items[i];
        lr_cell(table, conflict.state, conflict.terminal, &cell);
        for (size_t at = 0; at < cell.rules.count; at++) {
            int rule = cell.rules.items[at];
            add_place(conflicts, by_rule ? ~rule : origins[table->grammar->rules[rule].lhs],
                      origins[conflict.terminal]);
        }
    }
    free(cell.rules.items);
}

static ConflictSet list_conflicts(const Trial *trial, Analysis *analysis, const Remedy *remedy) {
    TableSummary table = methods[trial->method].family->summary(analysis, trial->method);
    ConflictSet conflicts = {.exists = table.rows > 0, .count = table.conflict_count};
    trial->trials->work[trial->method] += analysis->grammar->size + WORK_OF_A_ROW * table.rows;
    if (!conflicts.exists) {
        /* It may have been given up on only after a great deal of work. */
        trial->trials->work[trial->method] += analysis->budget.most[LIMIT_SEARCH] / 16;
        return conflicts;
    }
    Symbol *origins = find_origins(analysis->grammar, trial->analysis->grammar, remedy);
    switch (table_kind(trial->method)) {
    case NO_TABLE: break;
    case TABLE_OF_RULES: list_ll1_places(&conflicts, analysis_ll1(analysis), origins); break;
    case TABLE_OF_RELATIONS:
        list_precedence_places(&conflicts, analysis_precedence(analysis), origins);
        break;
    case TABLE_OF_ACTIONS:
        list_lr_places(&conflicts, analysis_lr(analysis, lr_method_of(trial->method)), origins,
                       keeps_rules(remedy));
        break;
    }
    free(origins);
    return conflicts;
}

static ConflictSet conflicts_of_change(const Trial *trial, const Remedy *remedy) {
    if (count_edits(remedy) == 0)
        return list_conflicts(trial, trial->analysis, remedy);
    trial->trials->work[trial->method] += trial->analysis->grammar->size;
    Grammar *changed = apply_remedy(trial->analysis->grammar, remedy, trial->analysis->budget);
    if (!changed)
        return (ConflictSet){0};
    Analysis analysis = analysis_new(changed, trial->analysis->budget);
    ConflictSet conflicts = list_conflicts(trial, &analysis, remedy);
    analysis_free(&analysis);
    grammar_free(changed);
    return conflicts;
}

typedef struct {
    Method method;
    Remedy remedy;
} Case;

/* The rewrites that go over the whole grammar are the same whichever symbol they are done for. */
static Case case_of(Method method, const Remedy *remedy) {
    Case key = {method, *remedy};
    for (int i = 0; i < MOST_EDITS; i++)
        if (key.remedy.edits[i].kind < EDIT_INLINE)
            key.remedy.edits[i].symbol = 0;
    return key;
}

static bool is_over_budget(const Trial *trial) {
    return !budget_allows(&trial->analysis->budget, LIMIT_SEARCH,
                          trial->trials->work[trial->method]);
}

static ConflictSet conflicts_after(const Trial *trial, const Remedy *remedy) {
    Trials *trials = trial->trials;
    Case key = case_of(trial->method, remedy);
    size_t number = (size_t)intern(&trials->cases, &key, sizeof key);
    if (number == trials->conflict_sets.count) {
        ConflictSet conflicts = conflicts_of_change(trial, remedy);
        LIST_PUSH(trials->conflict_sets, conflicts);
    }
    return trials->conflict_sets.items[number];
}

static bool is_still_there(const Trial *trial, const Remedy *remedy, const ConflictSet *after) {
    const Explanation *conflict = trial->conflict;
    if (conflict->row != NO_SYMBOL)
        return has_place(after, conflict->row, conflict->terminal);
    for (size_t i = 0; i < conflict->choices.count; i++) {
        int rule = conflict->choices.items[i].rule;
        int row = keeps_rules(remedy) ? ~rule : trial->analysis->grammar->rules[rule].lhs;
        if (is_reduction(&conflict->choices.items[i]) && has_place(after, row, conflict->terminal))
            return true;
    }
    return false;
}

/* The rewrites for LL(1) go over the whole grammar, and may move another row's conflicts about. */
static bool is_another_matter(const Trial *trial, const Remedy *remedy, const ConflictSet *before,
                              Symbol row) {
    const Grammar *grammar = trial->analysis->grammar;
    const int *groups = trial->corners->components.of;
    if (!methods[trial->method].family->is_top_down ||
        groups[row] == groups[trial->conflict->row] || find_edit(remedy, EDIT_EPSILON))
        return false;
    for (int i = 0; i < MOST_EDITS; i++)
        if (remedy->edits[i].kind == EDIT_INLINE &&
            remedy->edits[i].symbol == trial->conflict->row &&
            is_on_right_side(grammar, remedy->edits[i].symbol, row))
            return false;
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (has_place(before, row, terminal))
            return true;
    return false;
}

/* Whether the conflict may only have moved. Declarations cannot make it do that. */
static bool has_new_conflict(const Trial *trial, const Remedy *remedy, const ConflictSet *after) {
    if (keeps_rules(remedy))
        return false;
    ConflictSet before = conflicts_after(trial, &(Remedy){0});
    if (is_lr_method(trial->method) && after->count >= before.count)
        return true;
    for (size_t i = 0; i < after->places.keys.count; i++) {
        const int *place = after->places.keys.items[i].bytes;
        if (!has_place(&before, place[0], place[1]) &&
            !is_another_matter(trial, remedy, &before, place[0]))
            return true;
    }
    return false;
}

/* The rule to be dropped, the rules that clash, and then those that have the conflict's terminal.
 */
static Ints rules_at_stake(const Trial *trial, const Remedy *remedy) {
    const Grammar *grammar = trial->analysis->grammar;
    Ints rules = {0};
    if (remedy->edits[0].kind == EDIT_DROP_RULE)
        LIST_PUSH(rules, remedy->edits[0].rule);
    for (size_t i = 0; i < trial->conflict->choices.count; i++)
        if (trial->conflict->choices.items[i].rule > 0)
            LIST_PUSH(rules, trial->conflict->choices.items[i].rule);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        for (int at = 0; at < grammar->rules[rule].length && rules.count < MOST_SAMPLED_RULES; at++)
            if (grammar->rules[rule].rhs[at] == trial->conflict->terminal)
                LIST_PUSH(rules, rule);
    return rules;
}

static Answer recognises_by_names(const LrTable *table, const Grammar *original, Key sentence,
                                  size_t *steps) {
    const Symbol *old = sentence.bytes;
    int count = (int)(sentence.size / sizeof *old);
    Symbol *terminals = allocate((size_t)count, sizeof *terminals);
    bool is_known = true;
    for (int i = 0; i < count; i++) {
        terminals[i] = grammar_find(table->grammar, symbol_name(original, old[i]));
        is_known &= terminals[i] != NO_SYMBOL && is_terminal(table->grammar, terminals[i]);
    }
    Answer answer = is_known ? lr_recognises(table, terminals, count, steps) : ANSWER_NO;
    free(terminals);
    return answer;
}

static void add_sample(Interner *samples, const Symbols *sentence) {
    intern(samples, sentence->count ? (const void *)sentence->items : "",
           sentence->count * sizeof(Symbol));
}

/* Short sentences that use those rules, a few times over and in varying places. */
static Interner sample_sentences(const Grammar *grammar, const Ints *rules) {
    Sampler sampler = sampler_new(grammar, NO_SYMBOL, LONGEST_SAMPLE);
    Interner samples = {0};
    Symbols sentence = {0};
    Random random = {0};
    bool has_aims = aim_sampler(&sampler, rules->items, rules->count);
    for (int i = 0; has_aims && i < RANDOM_SAMPLES; i++, sentence.count = 0)
        if (sample_sentence(&sampler, &random, i % (MOST_SPARE_TOKENS + 1), &sentence))
            add_sample(&samples, &sentence);
    free(sentence.items);
    sampler_free(&sampler);
    return samples;
}

/* In a small grammar these leave fewer gaps than random derivations do. */
static void add_shortest_sentences(const Trial *trial, Interner *samples) {
    Trials *trials = trial->trials;
    Budget budget = trial->analysis->budget;
    if (!trials->has_shortest)
        trials->shortest = shortest_sentences(trial->analysis->grammar, SHORTEST_TRIED, &budget);
    trials->has_shortest = true;
    for (size_t i = 0; i < trials->shortest.list.count; i++)
        add_sample(samples, &trials->shortest.list.items[i]);
}

/* A sentence that the old declarations already barred is no loss. */
static bool loses_a_sample(const Trial *trial, const Remedy *remedy, const LrTable *before,
                           const LrTable *after) {
    Ints rules = rules_at_stake(trial, remedy);
    Interner samples = sample_sentences(trial->analysis->grammar, &rules);
    add_shortest_sentences(trial, &samples);
    size_t steps = 0, undecided = 0;
    bool loses = false;
    for (size_t i = 0; i < samples.keys.count && !loses; i++) {
        Key sample = samples.keys.items[i];
        if (recognises_by_names(after, before->grammar, sample, &steps) == ANSWER_YES)
            continue;
        Answer was = recognises_by_names(before, before->grammar, sample, &steps);
        loses = was == ANSWER_YES || (was == ANSWER_UNDECIDED && ++undecided > MOST_UNDECIDED);
    }
    trial->trials->work[trial->method] += steps / STEPS_TO_A_UNIT;
    interner_free(&samples);
    free(rules.items);
    return loses;
}

static bool search_for_loss(const Trial *trial, const Remedy *remedy, LrMethod method) {
    Grammar *changed = apply_remedy(trial->analysis->grammar, remedy, trial->analysis->budget);
    Analysis analysis = analysis_new(changed, trial->analysis->budget);
    const LrTable *before = analysis_lr(trial->analysis, method);
    const LrTable *after = before ? analysis_lr(&analysis, method) : NULL;
    bool loses = !after || strands_a_rule(after) || loses_a_sample(trial, remedy, before, after);
    trial->trials->work[trial->method] +=
        changed->size + (after ? WORK_OF_A_ROW * after->automaton->states.count : 0);
    analysis_free(&analysis);
    grammar_free(changed);
    return loses;
}

/* LL(1) knows no declarations, and its rewrites keep the language. So does a split, which comes
 * last, but for the names of the terminals. */
static bool keeps_language(const Trial *trial, Remedy remedy) {
    if (find_split(&remedy))
        remedy.edits[count_edits(&remedy) - 1] = (Edit){0};
    if (methods[trial->method].family->is_top_down || count_edits(&remedy) == 0)
        return true;
    Trials *trials = trial->trials;
    Case key = case_of(trial->method == METHOD_LR1 ? METHOD_LR1 : METHOD_LALR, &remedy);
    size_t number = (size_t)intern(&trials->searches, &key, sizeof key);
    if (number == trials->keeps_language.count)
        LIST_PUSH(trials->keeps_language,
                  !search_for_loss(trial, &remedy, lr_method_of(key.method)));
    return trials->keeps_language.items[number];
}

TrialResult try_remedy(const Trial *trial, const Remedy *remedy) {
    Case key = case_of(trial->method, remedy);
    if (interner_find(&trial->trials->cases, &key, sizeof key) < 0 && is_over_budget(trial))
        return TRIAL_OVER_BUDGET;
    ConflictSet after = conflicts_after(trial, remedy);
    if (!after.exists || is_still_there(trial, remedy, &after) ||
        has_new_conflict(trial, remedy, &after))
        return TRIAL_FAILS;
    if (!keeps_language(trial, *remedy))
        return TRIAL_LOSES_SENTENCES;
    return after.count == 0 ? TRIAL_REMOVES_ALL : TRIAL_REMOVES_IT;
}

void trials_free(Trials *trials) {
    for (size_t i = 0; i < trials->conflict_sets.count; i++)
        interner_free(&trials->conflict_sets.items[i].places);
    free(trials->conflict_sets.items);
    free(trials->keeps_language.items);
    sentences_free(&trials->shortest);
    interner_free(&trials->cases);
    interner_free(&trials->searches);
}
