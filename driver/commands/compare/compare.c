#include "driver/commands/compare/compare.h"

#include <stdlib.h>

#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"
#include "parsers/bison/bison.h"

static void summarise_run(MethodResult *result, Stepping *stepping, const Input *input,
                          const Run *run) {
    result->accepts = run->ending == RUN_ACCEPTED;
    result->gave_up = run->ending > RUN_REJECTED;
    result->plain_accepts = run->plain_accepts;
    result->counts = run->counts;
    result->default_count = run->defaults.count;
    if (result->accepts)
        result->value = tree_value(stepping, input, &run->tree);
    else if (result->gave_up)
        result->reason = format_string("%s", limit_problem(stepping, run->ending).message);
    else
        result->rejection = rejection_of(run);
}

static MethodResult try_method(Stepping *stepping, const Input *input, const Plan *plan) {
    MethodResult result = {methods[plan->method].key, methods[plan->method].title, .plan = plan};
    if (plan->fit.refusal) {
        result.reason = format_string("%s", plan->fit.refusal);
        return result;
    }
    Run run = run_plan(plan, &input->sentence, unrecorded(stepping->limits));
    summarise_run(&result, stepping, input, &run);
    run_free(&run);
    return result;
}

static MethodResult try_bison(Stepping *stepping) {
    Reader *reader = &stepping->session.calculator.reader;
    ParseJob job = reader_job(reader);
    ParseResult parsed = bison_parser.parse[reader->language](&job);
    reader->node_count = parsed.node_count;
    return (MethodResult){"bison", "Bison", .accepts = parsed.accepted,
                          .rejection.position = parsed.failed_at,
                          .value = parsed.accepted ? postfix_value(stepping) : NULL};
}

/* A rejection outweighs an acceptance, since only some methods heed precedence declarations. But
 * one that came after a default proves nothing, and ANTLR has the last word on its own grammars. */
static Error judge(Stepping *stepping, const Input *input, const Comparison *comparison) {
    const MethodResult *rejection = NULL, *acceptance = NULL, *attempt = NULL;
    for (size_t i = 0; i < comparison->results.count; i++) {
        const MethodResult *result = &comparison->results.items[i];
        if (result->accepts)
            acceptance = result;
        else if (!result->reason && (!rejection || !result->rejection.is_after_default))
            rejection = result;
        else if (result->reason && (!attempt || result->gave_up))
            attempt = result;
    }
    Error error = {.kind = ERROR_NONE, .column = 1};
    if (comparison->antlr_accepts ||
        (acceptance && rejection && rejection->rejection.is_after_default))
        return error;
    if (rejection || (!acceptance && is_surely_wrong(stepping, input)))
        return first_problem(stepping, input, rejection ? rejection->rejection : (Rejection){0});
    if (!acceptance)
        set_error(&error, ERROR_LIMIT, 0, "no method reached a verdict: %s",
                  attempt ? attempt->reason : "");
    return error;
}

Comparison compare_methods(Stepping *stepping, const Input *input) {
    Comparison comparison = {.resolves = stepping->planner.resolves,
                             .antlr_accepts = antlr_accepts(stepping, &input->sentence)};
    for (Method method = 0; method < METHOD_COUNT; method++)
        LIST_PUSH(comparison.results,
                  try_method(stepping, input, plan_for(&stepping->planner, method)));
    if (stepping->has_fast_parsers)
        LIST_PUSH(comparison.results, try_bison(stepping));
    for (size_t i = 0; i < comparison.results.count; i++) {
        MethodResult *result = &comparison.results.items[i];
        if (!result->reason && !result->accepts)
            result->failed_column = word_column(stepping, input, result->rejection.position);
    }
    comparison.error = judge(stepping, input, &comparison);
    if (stepping->is_arithmetic && comparison.error.kind == ERROR_NONE)
        comparison.error = run_statement(stepping);
    return comparison;
}

Error syntax_verdict(Stepping *stepping, const Input *input, const Plan *const *plans,
                     size_t count) {
    Comparison comparison = {.antlr_accepts = antlr_accepts(stepping, &input->sentence)};
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(comparison.results, try_method(stepping, input, plans[i]));
    Error error = judge(stepping, input, &comparison);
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
