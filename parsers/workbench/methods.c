#include "parsers/workbench/methods.h"

#include <string.h>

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

/* ---- Recursive descent ---- */

static Verdict judge_descent(Analysis *analysis, Method method) {
    (void)method;
    return analysis_ll1(analysis)
               ? (Verdict){ANSWER_YES, format_string("it backtracks where it cannot predict")}
               : undecided(analysis);
}

static TableSummary summarise_descent(Analysis *analysis, Method method) {
    (void)method;
    const Ll1Table *table = analysis_ll1(analysis);
    return table ? (TableSummary){0, 0, table->conflict_count, table->resolved_count,
                                  descent_backtracks(table)}
                 : (TableSummary){0};
}

static void parse_by_descent(Stepper *stepper, Analysis *analysis, Method method) {
    (void)method;
    descent_parse(stepper, analysis_ll1(analysis));
}

static bool write_descent(Emitter *emitter, Method method) {
    (void)method;
    return generate_descent(emitter);
}

static const MethodFamily descent = {
    .fit = descent_fit,
    .verdict = judge_descent,
    .summary = summarise_descent,
    .parse = parse_by_descent,
    .generate = write_descent,
    .table_kind = NO_TABLE,
    .is_top_down = true,
    .default_choice = "the earlier rule that is not empty",
};

/* ---- LL(1) ---- */

static Verdict judge_ll1(Analysis *analysis, Method method) {
    (void)method;
    const Ll1Table *table = analysis_ll1(analysis);
    return table ? ll1_verdict(table) : undecided(analysis);
}

static TableSummary summarise_ll1(Analysis *analysis, Method method) {
    (void)method;
    const Ll1Table *table = analysis_ll1(analysis);
    return table ? (TableSummary){(size_t)nonterminal_count(table->grammar) - 1,
                                  (size_t)table->grammar->terminal_count, table->conflict_count,
                                  .resolved_count = table->resolved_count}
                 : (TableSummary){0};
}

static void parse_by_ll1(Stepper *stepper, Analysis *analysis, Method method) {
    (void)method;
    ll1_parse_with_recovery(stepper, analysis_ll1(analysis));
}

static bool write_ll1(Emitter *emitter, Method method) {
    (void)method;
    return (is_fast(emitter) ? generate_ll1_fast : generate_ll1_plain)(emitter);
}

static const MethodFamily ll1 = {
    .fit = ll1_fit,
    .verdict = judge_ll1,
    .summary = summarise_ll1,
    .parse = parse_by_ll1,
    .generate = write_ll1,
    .explain = explain_ll1,
    .table_kind = TABLE_OF_RULES,
    .is_top_down = true,
    .recovers = true,
    .default_choice = "the earlier rule that is not empty",
};

/* ---- Operator precedence ---- */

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

static void parse_by_precedence(Stepper *stepper, Analysis *analysis, Method method) {
    (void)method;
    precedence_parse_and_compare(stepper, analysis_precedence(analysis));
}

static bool write_precedence(Emitter *emitter, Method method) {
    (void)method;
    return (is_fast(emitter) ? generate_precedence_fast : generate_precedence_plain)(emitter);
}

static const MethodFamily precedence = {
    .fit = precedence_fit,
    .verdict = judge_precedence,
    .summary = summarise_precedence,
    .parse = parse_by_precedence,
    .generate = write_precedence,
    .explain = explain_precedence,
    .table_kind = TABLE_OF_RELATIONS,
    .default_choice = "the shift",
};

/* ---- LR ---- */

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

static void parse_by_lr(Stepper *stepper, Analysis *analysis, Method method) {
    lr_parse_with_recovery(stepper, analysis_lr(analysis, lr_method_of(method)));
}

static bool write_lr(Emitter *emitter, Method method) {
    return (is_fast(emitter) ? generate_lr_fast : generate_lr_plain)(emitter, lr_method_of(method));
}

static const MethodFamily lr = {
    .fit = lr_fit,
    .verdict = judge_lr,
    .summary = summarise_lr,
    .parse = parse_by_lr,
    .generate = write_lr,
    .explain = explain_lr,
    .table_kind = TABLE_OF_ACTIONS,
    .recovers = true,
    .default_choice = "the shift, or else the earlier rule",
};

const MethodInfo methods[METHOD_COUNT] = {
#define X(name, key, title, family) {key, title, &(family)},
    METHODS(X)
#undef X
};

Method find_method(const char *key) {
    Method method = 0;
    while (method < METHOD_COUNT && strcmp(methods[method].key, key) != 0)
        method++;
    return method;
}
