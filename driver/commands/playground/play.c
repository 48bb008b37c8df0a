/* The steps of four methods on one input, as `exprlab report` gives them to the same player. */
#include "driver/commands/compare/compare.h"
#include "driver/commands/playground/queries.h"
#include "driver/commands/report/page.h"
#include "driver/commands/stepping/problems.h"

static void write_steps(Stepping *stepping, const Input *input, void *context) {
    bool *is_written = context;
    if (*is_written)
        fail("the player takes one statement");
    *is_written = true;
    Page page = set_up_page(stepping);
    Error error = syntax_verdict(stepping, input, page.panels, PANEL_COUNT);
    page.input = input;
    page.error = &error;
    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    write_player_data(&json, &page);
    json_put_boolean(&json, "hasUnknownWord", has_unknown_word(&input->sentence));
    if (error.kind != ERROR_NONE)
        json_problem(&json, "problem", &error);
    json_close(&json);
}

static ExitStatus run(const Arguments *arguments) {
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    bool is_written = false;
    visit_inputs(stepping, write_steps, &is_written);
    return stepping_close(stepping);
}

const Command play_query = {"play", .operands = "INPUT", .options = report_options, .run = run};
