#include "driver/commands/yacc/counterexamples.h"

#include "driver/commands/grammar/conflicts.h"

enum { USUAL_CONFLICTS = 10 };

void write_counterexamples(FILE *out, const Grammar *grammar, bool is_canonical,
                           const Arguments *arguments) {
    if (!grammar)
        return;
    Analysis analysis = analysis_new(grammar, budget_from_options(arguments));
    Explainer explainer = {.analysis = &analysis};
    Report report = {.analysis = &analysis,
                     .explainer = &explainer,
                     .shows[PART_CONFLICTS] = true,
                     .most_conflicts = option_number(arguments, "max-conflicts", USUAL_CONFLICTS, 1,
                                                     MOST_LISTED_CONFLICTS)};
    Document document = document_begin(out, FORMAT_TEXT);
    write_conflicts(&document, &report, is_canonical ? CLASS_LR1 : CLASS_LALR);
    document_end(&document);
    explainer_free(&explainer);
    analysis_free(&analysis);
}

void add_counterexamples(Text *text, const Grammar *grammar, bool is_canonical,
                         const Arguments *arguments) {
    char *bytes;
    size_t length;
    FILE *stream = open_string_stream(&bytes, &length);
    write_counterexamples(stream, grammar, is_canonical, arguments);
    close_string_stream(stream);
    text_add(text, length ? "\n" : "");
    text_add_owned(text, bytes);
}
