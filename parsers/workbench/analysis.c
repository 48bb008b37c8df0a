#include "parsers/workbench/analysis.h"

Analysis analysis_new(const Grammar *grammar, Budget budget) {
    return (Analysis){.grammar = grammar, .budget = budget};
}

void analysis_free(Analysis *analysis) {
    for (int method = 0; method < LR_METHOD_COUNT; method++)
        lr_table_free(analysis->lr[method].result);
    automaton_free(analysis->lr0.result);
    functions_free(analysis->functions.result);
    precedence_table_free(analysis->precedence.result);
    ll1_free(analysis->ll1.result);
    sets_free(analysis->sets.result);
}

static void *remember(Analysis *analysis, Cached *cached, void *result) {
    *cached = (Cached){result, true, analysis->budget.passed};
    return result;
}

static void *recall(Analysis *analysis, const Cached *cached) {
    if (!cached->result)
        analysis->budget.passed = cached->passed;
    return cached->result;
}

const Sets *analysis_sets(Analysis *analysis) {
    if (analysis->sets.is_tried)
        return recall(analysis, &analysis->sets);
    return remember(analysis, &analysis->sets, sets_new(analysis->grammar, &analysis->budget));
}

const Ll1Table *analysis_ll1(Analysis *analysis) {
    if (analysis->ll1.is_tried)
        return recall(analysis, &analysis->ll1);
    const Sets *sets = analysis_sets(analysis);
    Ll1Table *table = sets ? ll1_new(sets, &analysis->budget) : NULL;
    if (table && analysis->fit) {
        ll1_overrule(table, &analysis->fit->overruled);
        table->yielding = analysis->fit->yielding;
    }
    return remember(analysis, &analysis->ll1, table);
}

static const Automaton *analysis_lr0(Analysis *analysis) {
    if (analysis->lr0.is_tried)
        return recall(analysis, &analysis->lr0);
    return remember(analysis, &analysis->lr0, lr0_automaton(analysis->grammar, &analysis->budget));
}

const LrTable *analysis_lr(Analysis *analysis, LrMethod method) {
    if (analysis->lr[method].is_tried)
        return recall(analysis, &analysis->lr[method]);
    const Sets *sets = analysis_sets(analysis);
    const Automaton *lr0 = sets ? analysis_lr0(analysis) : NULL;
    return remember(analysis, &analysis->lr[method],
                    lr0 ? lr_table_new(method, lr0, sets, &analysis->budget) : NULL);
}

const PrecedenceTable *analysis_precedence(Analysis *analysis) {
    if (analysis->precedence.is_tried)
        return recall(analysis, &analysis->precedence);
    bool applies = !find_non_operator_rule(analysis->grammar);
    return remember(analysis, &analysis->precedence,
                    applies ? precedence_table_new(analysis->grammar, &analysis->budget) : NULL);
}

const PrecedenceFunctions *analysis_functions(Analysis *analysis) {
    if (analysis->functions.is_tried)
        return recall(analysis, &analysis->functions);
    const PrecedenceTable *table = analysis_precedence(analysis);
    return remember(analysis, &analysis->functions,
                    table ? functions_new(table, &analysis->budget) : NULL);
}
