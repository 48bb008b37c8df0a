#include "parsers/workbench/plan.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/grammar/recursion.h"
#include "parsers/grammar/rewrite/rewrite.h"
#include "parsers/precedence/precedence.h"

const char *method_key(Method method) {
    return method == METHOD_DESCENT ? "rd" : class_key((GrammarClass)method);
}

const char *method_title(Method method) {
    return method == METHOD_DESCENT ? "recursive descent" : class_title((GrammarClass)method);
}

static void drop_rewritten(Plan *plan) {
    if (plan->fit.grammar == plan->fit.original)
        return;
    analysis_free(plan->analysis);
    free(plan->analysis);
    grammar_free((Grammar *)plan->fit.grammar);
}

/* Goes on with a rewritten grammar, which it uses up. `deed` says what was done to it. */
static void adopt(Plan *plan, Rewritten rewritten, const char *deed) {
    if (rewritten.refusal) {
        plan->fit.refusal = format_string("to have %s, a rewrite %s", deed, rewritten.refusal);
        rewritten_free(&rewritten);
        return;
    }
    Budget budget = plan->analysis->budget;
    drop_rewritten(plan);
    plan->fit.grammar = rewritten.grammar;
    plan->analysis = allocate(1, sizeof *plan->analysis);
    *plan->analysis = analysis_new(plan->fit.grammar, budget);
    char *earlier = plan->fit.rewrite;
    plan->fit.rewrite = format_string("%s%s%s", earlier ? earlier : "", earlier ? " and " : "", deed);
    free(earlier);
}

/* Refuses unless the grammar, as it now stands, is in the method's class. */
static void require_class(Plan *plan) {
    if (plan->fit.refusal)
        return;
    Verdict verdict = class_verdict(plan->analysis, plan->method);
    if (verdict.answer != ANSWER_YES)
        plan->fit.refusal = plan->fit.rewrite
                            ? format_string("even with %s, %s", plan->fit.rewrite, verdict.reason)
                            : format_string("%s", verdict.reason);
    free(verdict.reason);
}

static bool has_ll1_conflicts(Analysis *analysis) {
    const Ll1Table *table = analysis_ll1(analysis);
    return table && table->conflict_count > 0;
}

static bool is_left_recursive(const Grammar *grammar) {
    LeftCorners corners = left_corners_new(grammar);
    bool is_recursive = first_recursive(&corners) != NO_SYMBOL;
    left_corners_free(&corners);
    return is_recursive;
}

static bool is_ll1(const Grammar *grammar, Budget budget) {
    Analysis analysis = analysis_new(grammar, budget);
    bool holds = analysis_ll1(&analysis) && !has_ll1_conflicts(&analysis);
    analysis_free(&analysis);
    return holds;
}

/* Recursive descent can backtrack instead, so it takes the result only if that settles it all. */
static void factor(Plan *plan) {
    Rewritten factored = left_factor(plan->fit.grammar, &plan->analysis->budget);
    bool helps = factored.grammar && factored.grammar->symbol_count > plan->fit.grammar->symbol_count &&
                 (plan->method == METHOD_LL1 || is_ll1(factored.grammar, plan->analysis->budget));
    if (helps)
        adopt(plan, factored, "common prefixes factored out");
    else
        rewritten_free(&factored);
}

/* Recursive descent leaves a grammar as it was written unless it would recurse for ever. */
static void plan_top_down(Plan *plan) {
    if (has_ll1_conflicts(plan->analysis) && is_left_recursive(plan->fit.grammar))
        adopt(plan, remove_left_recursion(plan->fit.grammar, &plan->analysis->budget),
              "left recursion removed");
    if (!plan->fit.refusal && has_ll1_conflicts(plan->analysis) &&
        (plan->method == METHOD_LL1 || plan->fit.rewrite))
        factor(plan);
    if (plan->method == METHOD_LL1)
        require_class(plan);
    if (plan->fit.refusal)
        return;
    plan->sets = analysis_sets(plan->analysis);
    plan->ll1 = analysis_ll1(plan->analysis);
    if (!plan->ll1)
        plan->fit.refusal = budget_complaint(&plan->analysis->budget);
}

static void plan_operator(Plan *plan, bool knows_signs) {
    char *deed = NULL;
    Grammar *inlined = inline_operator_names(plan->fit.grammar, &plan->analysis->budget, &deed);
    if (inlined)
        adopt(plan, (Rewritten){.grammar = inlined}, deed);
    free(deed);
    if (knows_signs && !find_non_operator_rule(plan->fit.grammar)) {
        adopt(plan, (Rewritten){.grammar = separate_sign(plan->fit.grammar)},
              "the sign made a terminal of its own, " SIGN_NAME);
        plan->sign = grammar_find(plan->fit.grammar, SIGN_NAME);
    }
    require_class(plan);
    if (!plan->fit.refusal)
        plan->operators = analysis_precedence(plan->analysis);
}

static bool has_barren_symbol(const Grammar *grammar) {
    bool *productive = find_productive(grammar), *reachable = find_reachable(grammar);
    bool found = false;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        found |= reachable[symbol] && !productive[symbol];
    free(productive);
    free(reachable);
    return found;
}

/* A nonterminal that derives no sentence can make a table reduce for ever, without a conflict. */
static void plan_lr(Plan *plan) {
    require_class(plan);
    if (!plan->fit.refusal && has_barren_symbol(plan->fit.grammar)) {
        adopt(plan, remove_useless(plan->fit.grammar, &plan->analysis->budget),
              "useless symbols removed");
        require_class(plan);
    }
    if (plan->fit.refusal)
        return;
    plan->lr = analysis_lr(plan->analysis, lr_method_of(plan->method));
    plan->sets = plan->lr->sets;
}

static void map_terminals(Plan *plan) {
    plan->terminals = allocate((size_t)plan->fit.original->terminal_count, sizeof *plan->terminals);
    for (Symbol terminal = 0; terminal < plan->fit.original->terminal_count; terminal++) {
        Symbol found = grammar_find(plan->fit.grammar, symbol_name(plan->fit.original, terminal));
        plan->terminals[terminal] = found < plan->fit.grammar->end ? found : NO_SYMBOL;
    }
}

const Plan *plan_for(Planner *planner, Method method) {
    if (planner->plans[method])
        return planner->plans[method];
    Plan *plan = planner->plans[method] = allocate(1, sizeof *plan);
    *plan = (Plan){.method = method,
                   .source = planner->analysis->grammar,
                   .grammar = planner->analysis->grammar,
                   .analysis = planner->analysis,
                   .sign = NO_SYMBOL};
    if (method <= METHOD_LL1)
        plan_top_down(plan);
    else if (method == METHOD_PRECEDENCE)
        plan_operator(plan, planner->knows_signs);
    else
        plan_lr(plan);
    map_terminals(plan);
    return plan;
}

const Plan *simplest_lr_plan(Planner *planner) {
    for (Method method = METHOD_SLR; method <= METHOD_LR1; method++)
        if (!plan_for(planner, method)->fit.refusal)
            return plan_for(planner, method);
    return NULL;
}

void planner_free(Planner *planner) {
    for (Method method = 0; method < METHOD_COUNT; method++) {
        Plan *plan = planner->plans[method];
        if (!plan)
            continue;
        drop_rewritten(plan);
        free(plan->fit.refusal);
        free(plan->fit.rewrite);
        free(plan->terminals);
        free(plan);
    }
}

Symbol plan_terminal(const Plan *plan, Word word) {
    if (word.symbol == NO_SYMBOL || !is_terminal(plan->fit.original, word.symbol))
        return NO_SYMBOL;
    return word.is_sign && plan->sign != NO_SYMBOL ? plan->sign : plan->terminals[word.symbol];
}
