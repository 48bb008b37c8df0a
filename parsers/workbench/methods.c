#include "parsers/workbench/methods.h"

#include "parsers/descent/descent.h"
#include "parsers/descent/generate/generate.h"
#include "parsers/ll1/generate/generate.h"
#include "parsers/lr/generate/generate.h"
#include "parsers/lr/lr.h"
#include "parsers/precedence/generate/generate.h"
#include "parsers/precedence/precedence.h"
#include "parsers/workbench/explain.h"

static Verdict undecided(const Analysis *analysis) {
    return (Verdict){ANSWER_UNDECIDED, budget_complaint(&analysis->budget)};
}

static bool is_fast(const Emitter *emitter) {
    return emitter->options.style == PARSER_FAST;
}

static Verdict judge_top_down(Analysis *analysis, Method method) {
    const Ll1Table *table = analysis_ll1(analysis);
    if (table && method == METHOD_DESCENT)
        return (Verdict){ANSWER_YES, format_string("it backtracks where it cannot predict")};
    return table ? ll1_verdict(table) : undecided(analysis);
}

static TableSummary summarise_top_down(Analysis *analysis, Method method) {
    const Ll1Table *table = analysis_ll1(analysis);
    if (!table)
        return (TableSummary){0};
    TableSummary summary = {.conflict_count = table->conflict_count, table->resolved_count};
    if (method == METHOD_DESCENT) {
        summary.backtracks = descent_backtracks(table);
    } else {
        summary.rows = (size_t)nonterminal_count(table->grammar) - 1;
        summary.columns = (size_t)table->grammar->terminal_count;
    }
    return summary;
}

static void step_top_down(Stepper *stepper, Analysis *analysis, Method method) {
    (method == METHOD_DESCENT ? descent_parse : ll1_parse_with_recovery)(stepper,
                                                                         analysis_ll1(analysis));
}

static bool generate_top_down(Emitter *emitter, Method method) {
    if (method == METHOD_DESCENT)
        return generate_descent(emitter);
    return (is_fast(emitter) ? generate_ll1_fast : generate_ll1_plain)(emitter);
}

static Verdict judge_precedence(Analysis *analysis, Method method) {
    (void)method;
    int rule = find_non_operator_rule(analysis->grammar);
    if (rule)
        return refuted(format_string("not an operator grammar"),
                       non_operator_text(analysis->grammar, rule));
    const PrecedenceTable *table = analysis_precedence(analysis);
    return table ? precedence_verdict(table) : undecided(analysis);
}

static TableSummary summarise_precedence(Analysis *analysis, Method method) {
    (void)method;
    const PrecedenceTable *table = analysis_precedence(analysis);
    size_t terminals = (size_t)analysis->grammar->terminal_count;
    return table ? (TableSummary){terminals, terminals, table->conflict_count,
                                  .resolved_count = table->resolved_count}
                 : (TableSummary){0};
}

static void step_precedence(Stepper *stepper, Analysis *analysis, Method method) {
    (void)method;
    precedence_parse_and_compare(stepper, analysis_precedence(analysis));
}

static bool generate_precedence(Emitter *emitter, Method method) {
    (void)method;
    return (is_fast(emitter) ? generate_precedence_fast : generate_precedence_plain)(emitter);
}

static Verdict judge_lr(Analysis *analysis, Method method) {
    const LrTable *table = analysis_lr(analysis, lr_method_of(method));
    return table ? lr_verdict(table) : undecided(analysis);
}

static TableSummary summarise_lr(Analysis *analysis, Method method) {
    const LrTable *table = analysis_lr(analysis, lr_method_of(method));
    return table ? (TableSummary){table->automaton->states.count, (size_t)table->grammar->accept,
                                  table->conflict_count, .resolved_count = table->resolved_count}
                 : (TableSummary){0};
}

static void step_lr(Stepper *stepper, Analysis *analysis, Method method) {
    lr_parse_with_recovery(stepper, analysis_lr(analysis, lr_method_of(method)));
}

static bool generate_lr(Emitter *emitter, Method method) {
    return (is_fast(emitter) ? generate_lr_fast : generate_lr_plain)(emitter, lr_method_of(method));
}

static const MethodFamily descent = {descent_fit,   judge_top_down,    summarise_top_down,
                                     step_top_down, generate_top_down, .is_top_down = true};
static const MethodFamily ll1 = {
    ll1_fit,           judge_top_down, summarise_top_down, step_top_down,
    generate_top_down, explain_ll1,    .is_top_down = true};
static const MethodFamily precedence = {precedence_fit,       judge_precedence,
                                        summarise_precedence, step_precedence,
                                        generate_precedence,  .explain = explain_precedence};
static const MethodFamily lr = {lr_fit,  judge_lr,    summarise_lr,
                                step_lr, generate_lr, .explain = explain_lr};

const MethodInfo methods[METHOD_COUNT] = {
    [METHOD_DESCENT] = {"rd", "recursive descent", &descent},
    [METHOD_LL1] = {"ll1", "LL(1)", &ll1},
    [METHOD_PRECEDENCE] = {"op", "operator precedence", &precedence},
    [METHOD_LR0] = {"lr0", "LR(0)", &lr},
    [METHOD_SLR] = {"slr", "SLR(1)", &lr},
    [METHOD_LALR] = {"lalr", "LALR(1)", &lr},
    [METHOD_LR1] = {"lr1", "LR(1)", &lr},
};
