/* The steps of four methods on one input, as `exprlab report` gives them to the same player. */
#include "driver/commands/compare/compare.h"
#include "driver/commands/playground/queries.h"
#include "driver/commands/report/page.h"
#include "driver/commands/stepping/problems.h"

static void write_steps(Stepping *stepping, const Input *input, Json *json) {
    Page page = set_up_page(stepping);
    Error error = syntax_verdict(stepping, input, page.panels, PANEL_COUNT);
    page.input = input;
    page.error = &error;
    write_player_data(json, &page);
    if (error.kind != ERROR_NONE)
        json_problem(json, "problem", &error);
}

static ExitStatus run(const Arguments *arguments) {
    return answer_about_input(arguments, write_steps);
}

const Command play_query = {"play", .operands = "INPUT", .options = report_options, .run = run};
