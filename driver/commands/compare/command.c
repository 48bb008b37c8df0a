/* exprlab compare: every method on one input, in one table. */
#include "driver/commands/compare/compare.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/commands/stepping/problems.h"
#include "driver/io/output.h"

static const Option options[] = {
    GRAMMAR_OPTION,
    INPUT_FILE_OPTION,
    DEFINE_OPTION,
    {"digits", 0, "N", "round values to N significant digits"},
    {"ieee", 0, NULL, "let inf and nan through instead of stopping at them"},
    {"format", 0, "text|json|markdown|latex|csv", "json writes a line for each input"},
    OUTPUT_OPTION,
    STEPPING_OPTIONS,
    {0}};

static void compare_input(Stepping *stepping, const Input *input, void *context) {
    Document *document = context;
    Comparison comparison = compare_methods(stepping, input);
    if (stepping->format == FORMAT_JSON) {
        write_comparison_json(document->out, input, &comparison);
    } else {
        write_input_heading(document, stepping, input, "Every method");
        write_comparison(document, input, &comparison);
    }
    if (comparison.error.kind != ERROR_NONE)
        report_problem(stepping, input, &comparison.error);
    comparison_free(&comparison);
}

static ExitStatus run(const Arguments *arguments) {
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    note_departure_from_antlr(&stepping->loaded, stepping->planner.resolves);
    Output output = output_open(option_value(arguments, "output"));
    Document document = document_begin(output.stream, stepping->format);
    visit_inputs(stepping, compare_input, &document);
    if (stepping->format != FORMAT_JSON)
        write_method_notes(&document, &stepping->planner);
    document_end(&document);
    output_close(&output);
    return stepping_close(stepping);
}

const Command compare_command = {
    .name = "compare",
    .operands = "INPUT",
    .summary = "Run every parsing method on one input, and compare them in a table.",
    .options = options,
    .examples = "  exprlab compare '1 + 2*3'\n"
                "  exprlab compare '(1, 2)'\n"
                "  exprlab compare -g lalr-not-slr '*id = id'\n"
                "  exprlab compare -g my.grammar -f inputs.txt --format json\n",
    .run = run,
};
