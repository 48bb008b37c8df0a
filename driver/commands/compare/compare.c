#include "driver/commands/compare/compare.h"

#include <stdlib.h>

#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"
#include "parsers/bison/bison.h"

TableSize table_size(const Plan *plan) {
    const Grammar *grammar = plan->grammar;
    size_t terminals = (size_t)grammar->terminal_count;
    if (plan->lr)
        return (TableSize){plan->lr->automaton->states.count, (size_t)grammar->accept};
    if (plan->operators)
        return (TableSize){terminals, terminals};
    if (plan->method == METHOD_LL1)
        return (TableSize){(size_t)nonterminal_count(grammar) - 1, terminals};
    return (TableSize){0, 0};
}

static void summarise_run(Result *result, Workbench *bench, const Input *input, const Run *run) {
    result->accepts = run->ending == RUN_ACCEPTED;
    result->gave_up = run->ending > RUN_REJECTED;
    result->plain_accepts = run->plain_accepts;
    result->steps = run->step_count;
    result->shifts = run->shifts;
    result->reductions = run->reductions;
    result->backtracks = run->backtracks;
    result->peak_depth = run->peak_depth;
    if (result->accepts)
        result->value = tree_value(bench, input, &run->tree);
    else if (result->gave_up)
        result->reason = format_string("%s", limit_problem(bench, run->ending).message);
    else
        result->failed_at = run->errors.items[0].position;
}

static Result try_method(Workbench *bench, const Input *input, const Plan *plan) {
    Result result = {method_key(plan->method), method_title(plan->method), .plan = plan};
    if (plan->refusal) {
        result.reason = format_string("%s", plan->refusal);
        return result;
    }
    Run run = run_plan(plan, &input->sentence, unrecorded(bench->limits));
    summarise_run(&result, bench, input, &run);
    run_free(&run);
    return result;
}

static Result try_bison(Workbench *bench) {
    Reader *reader = &bench->session.calculator.reader;
    ParseJob job = reader_job(reader);
    ParseResult parsed = bison_parser.parse[reader->language](&job);
    reader->node_count = parsed.node_count;
    return (Result){"bison", "Bison", .accepts = parsed.accepted, .failed_at = parsed.failed_at,
                    .value = parsed.accepted ? postfix_value(bench) : NULL};
}

/* A rejection outweighs an acceptance, since only some methods heed precedence declarations. */
static Error judge(Workbench *bench, const Input *input, const Comparison *comparison) {
    const Result *rejection = NULL, *acceptance = NULL, *attempt = NULL;
    for (size_t i = 0; i < comparison->results.count; i++) {
        const Result *result = &comparison->results.items[i];
        if (result->accepts)
            acceptance = result;
        else if (!result->reason)
            rejection = result;
        else if (!attempt || result->gave_up)
            attempt = result;
    }
    Error error = {.kind = ERROR_NONE, .column = 1};
    if (rejection || (!acceptance && is_surely_wrong(bench, input)))
        return first_problem(bench, input, rejection ? rejection->failed_at : 0);
    if (!acceptance)
        set_error(&error, ERROR_LIMIT, 0, "no method reached a verdict: %s",
                  attempt ? attempt->reason : "");
    return error;
}

Comparison compare_methods(Workbench *bench, const Input *input) {
    Comparison comparison = {0};
    for (Method method = 0; method < METHOD_COUNT; method++)
        LIST_PUSH(comparison.results, try_method(bench, input, plan_for(&bench->planner, method)));
    if (bench->has_fast_parsers)
        LIST_PUSH(comparison.results, try_bison(bench));
    for (size_t i = 0; i < comparison.results.count; i++) {
        Result *result = &comparison.results.items[i];
        if (!result->reason && !result->accepts)
            result->failed_column = word_column(bench, input, result->failed_at);
    }
    comparison.error = judge(bench, input, &comparison);
    if (bench->is_arithmetic && comparison.error.kind == ERROR_NONE)
        comparison.error = run_statement(bench);
    return comparison;
}

Error syntax_verdict(Workbench *bench, const Input *input, const Plan *const *plans, size_t count) {
    Comparison comparison = {0};
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(comparison.results, try_method(bench, input, plans[i]));
    Error error = judge(bench, input, &comparison);
    comparison_free(&comparison);
    return error;
}

void comparison_free(Comparison *comparison) {
    for (size_t i = 0; i < comparison->results.count; i++) {
        free(comparison->results.items[i].reason);
        free(comparison->results.items[i].value);
    }
    free(comparison->results.items);
}
