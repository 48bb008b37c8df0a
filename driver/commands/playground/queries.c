#include "driver/commands/playground/queries.h"

#include "driver/commands/stepping/stepping.h"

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
