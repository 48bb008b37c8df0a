/* exprlab tree: parse trees, syntax trees, derivations and phrases. */
#include <string.h>

#include "driver/commands/stepping/problems.h"
#include "driver/commands/tree/readings.h"
#include "driver/io/output.h"

static const Option options[] = {
    GRAMMAR_OPTION,
    {"show", 's', "PARTS", "what to print, from the list below, with commas between"},
    {"parser", 'p', METHOD_NAMES "|bison", "show the tree that this method builds"},
    {"form", 0, NULL, "read the input as the grammar's own symbols, even for calc"},
    INPUT_FILE_OPTION,
    DEFINE_OPTION,
    {"format", 0, "text|json|markdown|latex|dot|svg", "dot and svg draw the trees"},
    OUTPUT_OPTION,
    {"max-trees", 0, "N", "show at most N trees of an ambiguous input (default: 4)"},
    {"max-nodes", 0, "N", "cut a tree at N nodes (default: 1000)"},
    {"max-rows", 0, "N", "cut derivations and phrases at N rows (default: 1000)"},
    {"max-width", 0, "N", "cut a phrase at N columns (default: 60)"},
    STEPPING_OPTIONS,
    {0}};

typedef struct {
    const Plan *plan; /* or NULL */
    bool shows[SHOW_COUNT];
    Document document;
    Trees pictures; /* DOT and SVG put the trees of all inputs into one picture */
} Request;

static bool is_picture(Format format) {
    return format == FORMAT_DOT || format == FORMAT_SVG;
}

static void choose_parts(const Arguments *arguments, Format format, bool *shows) {
    if (!option_given(arguments, "show")) {
        for (TreePart part = 0; part < SHOW_COUNT; part++)
            shows[part] = part == SHOW_PARSE || format == FORMAT_JSON ||
                          (part == SHOW_SYNTAX && !is_picture(format));
        return;
    }
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        for (const char *name = strcmp(given.option->name, "show") ? NULL : given.value; name;) {
            size_t length = strcspn(name, ",");
            TreePart chosen = (TreePart)choose("show", TREE_PART_NAMES, name, length);
            if (is_picture(format) && chosen > SHOW_SYNTAX && chosen != SHOW_COUNT)
                fail("dot and svg draw only trees; use --show parse or --show syntax");
            for (TreePart part = 0; part < SHOW_COUNT; part++)
                shows[part] |= chosen == part || chosen == SHOW_COUNT;
            name = name[length] ? name + length + 1 : NULL;
        }
    }
}

static void show_input(Workbench *bench, const Input *input, void *context) {
    Request *request = context;
    Readings readings = find_readings(bench, input, request->plan);
    memcpy(readings.shows, request->shows, sizeof readings.shows);
    /* Whoever types a sentential form is after its phrases. */
    readings.shows[SHOW_PHRASES] |= !option_given(bench->arguments, "show") &&
                                    has_nonterminal(bench->grammar, &input->sentence);
    for (TreePart part = SHOW_LEFTMOST; part < SHOW_COUNT; part++)
        readings.shows[part] &= !request->plan || request->plan->method != METHOD_OP;
    if (bench->format == FORMAT_JSON)
        write_readings_json(request->document.out, &readings);
    else if (!is_picture(bench->format) && readings.forest.trees.count > 0)
        write_readings(&request->document, &readings);
    for (size_t i = 0; is_picture(bench->format) && i < readings.forest.trees.count; i++) {
        draw_reading(&readings, i, SHOW_PARSE, &request->pictures);
        draw_reading(&readings, i, SHOW_SYNTAX, &request->pictures);
    }
    if (readings.forest.trees.count == 0)
        report_problem(bench, input, &readings.error);
    forest_free(&readings.forest);
}

static void write_document(Workbench *bench, Request *request) {
    Output output = output_open(option_value(bench->arguments, "output"));
    request->document = document_begin(output.stream, bench->format);
    visit_inputs(bench, show_input, request);
    document_end(&request->document);
    output_close(&output);
}

/* A rejected input leaves an earlier picture in place. */
static void write_picture(Workbench *bench, Request *request) {
    visit_inputs(bench, show_input, request);
    if (request->pictures.count == 0)
        return;
    Output output = output_open(option_value(bench->arguments, "output"));
    (bench->format == FORMAT_DOT ? write_trees_dot : write_trees_svg)(output.stream,
                                                                      &request->pictures);
    output_close(&output);
    trees_free(&request->pictures);
}

static ExitStatus run(const Arguments *arguments) {
    Request request = {0};
    choose_parts(arguments, chosen_format(arguments), request.shows);
    if (option_given(arguments, "parser") && option_given(arguments, "form"))
        fail("--parser takes sentences only, so it cannot be combined with --form");
    Workbench *bench = workbench_open(arguments);
    if (!bench)
        return EXIT_REJECTED;
    if (option_given(arguments, "parser"))
        request.plan = plan_for(&bench->planner, chosen_method(arguments));
    bench->takes_forms = !request.plan;
    if (request.plan && request.plan->refusal)
        report_refusal(bench, request.plan);
    else if (is_picture(bench->format))
        write_picture(bench, &request);
    else
        write_document(bench, &request);
    return workbench_close(bench);
}

const Command tree_command = {
    .name = "tree",
    .operands = "INPUT",
    .summary = "Draw the parse tree and the syntax tree; list derivations and phrases.",
    .options = options,
    .examples = "  exprlab tree '1 + 2*3'\n"
                "  exprlab tree -g etf 'id+id*id' --show leftmost,rightmost\n"
                "  exprlab tree -g etf 'E+T*id'               a sentential form and its phrases\n"
                "  exprlab tree -g ambiguous 'i+i*i' -o trees.svg\n"
                "\n"
                "Parts: parse, syntax, leftmost, rightmost, phrases, all\n",
    .run = run,
};
