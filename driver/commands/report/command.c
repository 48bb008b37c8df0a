/* exprlab report: one self-contained page that steps through four methods side by side. */
#include <stdlib.h>
#include <unistd.h>

#include "driver/commands/compare/compare.h"
#include "driver/commands/report/page.h"
#include "driver/commands/stepping/problems.h"
#include "driver/io/output.h"

enum {
    USUAL_CONFLICTS = 6,
    USUAL_CELLS = 20000,
    MOST_CELLS = 1000000000,
    USUAL_SECONDS = 10,
    MOST_SECONDS = 3600
};

const Option report_options[] = {
    OUTPUT_OPTION,
    GRAMMAR_OPTION,
    {"parser", 'p', LR_METHOD_NAMES, "the LR method to play (default: slr, or one that can)"},
    INPUT_FILE_OPTION,
    DEFINE_OPTION,
    {"recover", 0, NULL, "let LL(1) and LR go on after an error, in panic mode"},
    {"bench", 0, NULL, "add the race against Bison, which takes a few seconds"},
    {"max-rows", 0, "N", "play at most N steps of each method (default: 1000)"},
    {"max-cells", 0, "N", "leave out a table or tree of over N cells (default: 20000)"},
    {"max-conflicts", 0, "N", "explain at most N conflicts of a method (default: 6)"},
    {"max-errors", 0, "N", "with --recover, stop at N errors (default: 20)"},
    {"max-seconds", 0, "N", "give Graphviz N seconds; 0 does without it (default: 10)"},
    STEPPING_OPTIONS,
    {0}};

Page set_up_page(Stepping *stepping) {
    const Arguments *arguments = stepping->arguments;
    Planner *planner = &stepping->planner;
    const Plan *lr = option_given(arguments, "parser") ? plan_for(planner, chosen_method(arguments))
                                                       : simplest_lr_plan(planner);
    return (Page){
        .stepping = stepping,
        .panels = {plan_for(planner, METHOD_DESCENT), plan_for(planner, METHOD_LL1),
                   plan_for(planner, METHOD_PRECEDENCE), lr ? lr : plan_for(planner, METHOD_SLR)},
        .has_race = option_given(arguments, "bench"),
        .most_conflicts =
            option_number(arguments, "max-conflicts", USUAL_CONFLICTS, 1, MOST_LISTED_CONFLICTS),
        .most_cells = option_number(arguments, "max-cells", USUAL_CELLS, 1, MOST_CELLS),
        .seconds = option_number(arguments, "max-seconds", USUAL_SECONDS, 0, MOST_SECONDS)};
}

/* The page is held back until it is known that no second input follows. */
typedef struct {
    char *bytes;
    size_t length;
} Buffer;

static void draft_page(Stepping *stepping, const Input *input, void *context) {
    Buffer *buffer = context;
    if (buffer->bytes)
        fail("report takes one input; quote it if it has spaces, and set names with -D");
    Page page = set_up_page(stepping);
    Error error = syntax_verdict(stepping, input, page.panels, PANEL_COUNT);
    page.input = input;
    page.error = &error;
    FILE *out = open_string_stream(&buffer->bytes, &buffer->length);
    write_page(out, &page);
    close_string_stream(out);
    if (error.kind != ERROR_NONE)
        report_problem(stepping, input, &error);
}

static ExitStatus run(const Arguments *arguments) {
    const char *path = option_value(arguments, "output");
    if (!path && isatty(STDOUT_FILENO))
        fail("report writes a web page; name a file for it, as in -o report.html");
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    note_departure_from_antlr(&stepping->loaded, stepping->planner.resolves);
    Buffer buffer = {0};
    visit_inputs(stepping, draft_page, &buffer);
    if (buffer.bytes) {
        Output output = output_open(path);
        fwrite(buffer.bytes, 1, buffer.length, output.stream);
        output_close(&output);
    }
    free(buffer.bytes);
    return stepping_close(stepping);
}

const Command report_command = {
    .name = "report",
    .operands = "INPUT",
    .summary = "Write one web page that steps through four methods side by side.",
    .options = report_options,
    .examples = "  exprlab report '1 + 2*3' -o report.html\n"
                "  exprlab report -g etf 'id+id*id' -o etf.html\n"
                "  exprlab report -g my.grammar -p lalr 'a b c' --bench -o mine.html\n",
    .run = run,
};
