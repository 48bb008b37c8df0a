/* exprlab trace: one method's steps as a table of stack, input and action. */
#include "driver/commands/stepping/problems.h"
#include "driver/commands/trace/trace.h"
#include "driver/io/output.h"

static const Option options[] = {
    {"parser", 'p', METHOD_NAMES "|bison", "the method (default: slr, or one that can)"},
    GRAMMAR_OPTION,
    INPUT_FILE_OPTION,
    {"recover", 0, NULL, "go on after an error, in panic mode (ll1 and the LR methods)"},
    {"table", 0, NULL, "first show the rules and the table that the parser goes by"},
    {"format", 0, "text|json|markdown|latex|csv", "json writes a line for each input"},
    OUTPUT_OPTION,
    {"max-rows", 0, "N", "show at most N steps (default: 1000)"},
    {"max-width", 0, "N", "cut the stack and the input at N columns (default: 60)"},
    {"max-errors", 0, "N", "with --recover, stop at N errors (default: 20)"},
    STEPPING_OPTIONS,
    {0}};

typedef struct {
    const Plan *plan;
    Document document;
    bool has_begun;
} Tracer;

static const Plan *choose_plan(Stepping *stepping) {
    Planner *planner = &stepping->planner;
    if (option_given(stepping->arguments, "parser"))
        return plan_for(planner, chosen_method(stepping->arguments));
    if (simplest_lr_plan(planner))
        return simplest_lr_plan(planner);
    bool needs_table = option_given(stepping->arguments, "recover");
    return plan_for(planner, needs_table || !plan_for(planner, METHOD_LL1)->fit.refusal
                                 ? METHOD_LL1
                                 : METHOD_DESCENT);
}

static void trace_input(Stepping *stepping, const Input *input, void *context) {
    Tracer *tracer = context;
    if (stepping->format == FORMAT_JSON) {
        write_trace_json(tracer->document.out, stepping, input, tracer->plan);
        return;
    }
    if (!tracer->has_begun)
        write_trace_preface(&tracer->document, stepping, tracer->plan);
    tracer->has_begun = true;
    write_trace(&tracer->document, stepping, input, tracer->plan);
}

static void require_recovery(Method chosen) {
    if (methods[chosen].family->recovers)
        return;
    Text able = {0};
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (methods[method].family->recovers)
            text_join(&able, ", ", methods[method].key);
    fail("--recover works with %s", able.bytes);
}

static ExitStatus run(const Arguments *arguments) {
    if (option_given(arguments, "recover") && option_given(arguments, "parser"))
        require_recovery(chosen_method(arguments));
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    Tracer tracer = {.plan = choose_plan(stepping)};
    if (tracer.plan->fit.refusal && stepping->format != FORMAT_JSON) {
        report_refusal(stepping, tracer.plan);
        return stepping_close(stepping);
    }
    note_departure_from_antlr(&stepping->loaded, stepping->planner.resolves);
    Output output = output_open(option_value(arguments, "output"));
    tracer.document = document_begin(output.stream, stepping->format);
    visit_inputs(stepping, trace_input, &tracer);
    document_end(&tracer.document);
    output_close(&output);
    return stepping_close(stepping);
}

const Command trace_command = {
    .name = "trace",
    .operands = "INPUT",
    .summary = "Show one parser's steps as a table of stack, input and action.",
    .options = options,
    .examples = "  exprlab trace -p op '1 + 2*3'\n"
                "  exprlab trace -g etf -p slr 'id+id*id'\n"
                "  exprlab trace -g backtrack -p rd cad\n"
                "  exprlab trace -g dangling-else --resolve 'if c then other else other'\n"
                "  exprlab trace -g etf-ll1 -p ll1 --recover '+id*+id'\n",
    .run = run,
};
