/* exprlab tree: parse trees, syntax trees, derivations and phrases. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/stepping/problems.h"
#include "driver/commands/tree/parses.h"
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
    OptionList list = option_list(arguments, "show");
    for (size_t i = 0; i < list.count; i++) {
        Span name = list.items[i];
        TreePart chosen = (TreePart)choose("show", TREE_PART_NAMES, name.start, name.length);
        if (is_picture(format) && chosen > SHOW_SYNTAX && chosen != SHOW_COUNT)
            fail("dot and svg draw only trees; use --show parse or --show syntax");
        for (TreePart part = 0; part < SHOW_COUNT; part++)
            shows[part] |= chosen == part || chosen == SHOW_COUNT;
    }
    free(list.items);
}

static void show_input(Stepping *stepping, const Input *input, void *context) {
    Request *request = context;
    Parses parses = find_parses(stepping, input, request->plan);
    memcpy(parses.shows, request->shows, sizeof parses.shows);
    /* Whoever types a sentential form is after its phrases. */
    parses.shows[SHOW_PHRASES] |= !option_given(stepping->arguments, "show") &&
                                  has_nonterminal(stepping->grammar, &input->sentence);
    for (TreePart part = SHOW_LEFTMOST; part < SHOW_COUNT; part++)
        parses.shows[part] &=
            !request->plan || table_kind(request->plan->method) != TABLE_OF_RELATIONS;
    if (stepping->format == FORMAT_JSON)
        write_parses_json(request->document.out, &parses);
    else if (!is_picture(stepping->format) && parses.forest.trees.count > 0)
        write_parses(&request->document, &parses);
    for (size_t i = 0; is_picture(stepping->format) && i < parses.forest.trees.count; i++) {
        draw_parse(&parses, i, SHOW_PARSE, &request->pictures);
        draw_parse(&parses, i, SHOW_SYNTAX, &request->pictures);
    }
    if (parses.forest.trees.count == 0)
        report_problem(stepping, input, &parses.error);
    parses_free(&parses);
}

static void write_document(Stepping *stepping, Request *request) {
    Output output = output_open(option_value(stepping->arguments, "output"));
    request->document = document_begin(output.stream, stepping->format);
    visit_inputs(stepping, show_input, request);
    document_end(&request->document);
    output_close(&output);
}

/* A rejected input leaves an earlier picture in place. */
static void write_picture(Stepping *stepping, Request *request) {
    visit_inputs(stepping, show_input, request);
    if (request->pictures.count == 0)
        return;
    Output output = output_open(option_value(stepping->arguments, "output"));
    (stepping->format == FORMAT_DOT ? write_trees_dot : write_trees_svg)(output.stream,
                                                                         &request->pictures);
    output_close(&output);
    trees_free(&request->pictures);
}

static ExitStatus run(const Arguments *arguments) {
    Request request = {0};
    choose_parts(arguments, chosen_format(arguments), request.shows);
    if (option_given(arguments, "parser") && option_given(arguments, "form"))
        fail("--parser takes sentences only, so it cannot be combined with --form");
    if (option_given(arguments, "resolve") && option_given(arguments, "form"))
        fail("--resolve takes sentences only, so it cannot be combined with --form");
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    if (option_given(arguments, "parser"))
        request.plan = plan_for(&stepping->planner, chosen_method(arguments));
    if (request.plan || stepping->planner.resolves)
        note_departure_from_antlr(&stepping->loaded, stepping->planner.resolves);
    stepping->takes_forms = !request.plan;
    if (request.plan && request.plan->fit.refusal)
        report_refusal(stepping, request.plan);
    else if (is_picture(stepping->format))
        write_picture(stepping, &request);
    else
        write_document(stepping, &request);
    return stepping_close(stepping);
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
