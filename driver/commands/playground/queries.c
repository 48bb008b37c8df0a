#include "driver/commands/playground/queries.h"

ExitStatus answer_query(const Arguments *arguments, void (*answer)(Query *query)) {
    Query query = {arguments,
                   .loaded = load_grammar(grammar_operand(arguments), arguments, WARN_OF_NOTHING)};
    ExitStatus status = query.loaded.grammar ? EXIT_OK : EXIT_REJECTED;
    if (option_given(arguments, "parser"))
        query.method = chosen_method(arguments);
    if (query.loaded.grammar) {
        query.analysis = analysis_new(query.loaded.grammar, budget_from_options(arguments));
        answer(&query);
        analysis_free(&query.analysis);
    }
    loaded_grammar_free(&query.loaded);
    return status;
}

typedef struct {
    InputAnswer *answer;
    bool is_answered;
} InputQuery;

static void answer_once(Stepping *stepping, const Input *input, void *context) {
    InputQuery *query = context;
    if (query->is_answered)
        fail("arithmetic is parsed one statement at a time");
    query->is_answered = true;
    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    query->answer(stepping, input, &json);
    json_close(&json);
}

ExitStatus answer_about_input(const Arguments *arguments, InputAnswer *answer) {
    Stepping *stepping = stepping_open(arguments);
    if (!stepping)
        return EXIT_REJECTED;
    stepping->takes_forms = option_given(arguments, "forms");
    visit_inputs(stepping, answer_once, &(InputQuery){.answer = answer});
    return stepping_close(stepping);
}

void fail_past_budget(const Query *query, const char *what) {
    fail("%s %s", what, budget_complaint(&query->analysis.budget));
}

const LrTable *queried_lr_table(Query *query) {
    if (!is_lr_method(query->method))
        fail("%s needs an LR method", query->arguments->command->name);
    const LrTable *table = analysis_lr(&query->analysis, lr_method_of(query->method));
    if (!table)
        fail_past_budget(query, "the automaton");
    return table;
}
