#include "driver/commands/grammar/conflicts.h"

#include "driver/commands/common/json_sets.h"

size_t conflicts_to_explain(const Report *report, GrammarClass which) {
    Method method = class_method(which);
    bool is_wanted = report->shows[which] || report->shows[PART_CONFLICTS];
    if (!is_wanted || method == NO_METHOD || !methods[method].family->explain)
        return 0;
    size_t count = count_conflicts(report->analysis, method);
    return count < report->most_conflicts ? count : report->most_conflicts;
}

static char *place_text(const Grammar *grammar, const Explanation *explanation) {
    const char *terminal = symbol_name(grammar, explanation->terminal);
    if (explanation->row == NO_SYMBOL)
        return format_string("%s in state %d on '%s'", explanation->kind, explanation->state,
                             terminal);
    const char *row = symbol_name(grammar, explanation->row);
    if (is_terminal(grammar, explanation->row))
        return format_string("between '%s' and '%s'", row, terminal);
    return format_string("%s for %s on '%s'", explanation->kind, row, terminal);
}

static char *input_text(const Grammar *grammar, const Explanation *explanation) {
    const LeadingInput *input = &explanation->input;
    if (input->length == NO_STRING)
        return format_string("none found; a parser may never get here");
    if (input->length > LONGEST_EXAMPLE)
        return format_string("longer than %d terminals", LONGEST_EXAMPLE);
    Text text = {0};
    if (input->length > 0)
        text_add_owned(&text, symbols_text(grammar, input->terminals.items, (int)input->length));
    text_join(&text, " ", "•");
    text_join(&text, " ", symbol_name(grammar, explanation->terminal));
    return text_take(&text);
}

static void add_row(Table *table, const char *label, char *text) {
    table_add(table, "");
    table_add(table, label)->style = STYLE_DIM;
    table_add_owned(table, text);
}

static void write_explanation(Document *document, const Grammar *grammar,
                              const Explanation *explanation, size_t number) {
    Table table = {0};
    table_column(&table, "", ALIGN_RIGHT);
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, "", ALIGN_LEFT);
    table_format(&table, "%zu.", number);
    table_add(&table, "conflict")->style = STYLE_BAD;
    table_add_owned(&table, place_text(grammar, explanation));
    for (size_t i = 0; i < explanation->choices.count; i++) {
        const Choice *choice = &explanation->choices.items[i];
        add_row(&table, choice->action, format_string("%s", choice->text));
    }
    if (explanation->choices_left_out > 0)
        add_row(&table, "…", format_string("%zu more", explanation->choices_left_out));
    add_row(&table, "input", input_text(grammar, explanation));
    if (explanation->ambiguity)
        add_row(&table, "two trees",
                symbols_text(grammar, explanation->ambiguity->sentence.items,
                             (int)explanation->ambiguity->sentence.count));
    add_row(&table, "help", in_front_end_terms(explanation->advice.bytes));
    document_table(document, &table);
}

void write_conflicts(Document *document, const Report *report, GrammarClass which) {
    size_t count = conflicts_to_explain(report, which);
    if (count == 0)
        return;
    document_heading(document, "Conflicts under %s", class_title(which));
    for (size_t i = 0; i < count; i++) {
        Explanation explanation =
            explain_conflict(report->explainer, class_method(which), i, count);
        write_explanation(document, report->analysis->grammar, &explanation, i + 1);
        explanation_free(&explanation);
    }
    size_t rest = count_conflicts(report->analysis, class_method(which)) - count;
    if (rest > 0)
        document_paragraph(document, "%zu more; raise --max-conflicts to see them.", rest);
}

static void json_choices(Json *json, const Explanation *explanation) {
    json_open_array(json, "choices");
    for (size_t i = 0; i < explanation->choices.count; i++) {
        json_open_object(json, NULL);
        json_put_string(json, "action", explanation->choices.items[i].action);
        json_put_integer(json, "rule", explanation->choices.items[i].rule);
        json_put_string(json, "text", explanation->choices.items[i].text);
        json_close(json);
    }
    json_close(json);
}

static void json_explanation(Json *json, const Grammar *grammar, const Explanation *explanation) {
    json_open_object(json, NULL);
    json_put_string(json, "kind", explanation->kind);
    if (explanation->row == NO_SYMBOL)
        json_put_integer(json, "state", explanation->state);
    else
        json_put_string(json, "row", symbol_name(grammar, explanation->row));
    json_put_string(json, "terminal", symbol_name(grammar, explanation->terminal));
    json_choices(json, explanation);
    json_put_integer(json, "choices_left_out", (long long)explanation->choices_left_out);
    if (explanation->input.length > LONGEST_EXAMPLE)
        json_put_null(json, "input");
    else
        json_symbols(json, "input", grammar, explanation->input.terminals.items,
                     explanation->input.terminals.count);
    json_ambiguity(json, grammar, explanation->ambiguity);
    json_put_string(json, "help", explanation->advice.bytes);
    json_close(json);
}

void json_conflicts(Json *json, const Report *report, GrammarClass which) {
    size_t count = conflicts_to_explain(report, which);
    if (count == 0)
        return;
    json_open_array(json, "explanations");
    for (size_t i = 0; i < count; i++) {
        Explanation explanation =
            explain_conflict(report->explainer, class_method(which), i, count);
        json_explanation(json, report->analysis->grammar, &explanation);
        explanation_free(&explanation);
    }
    json_close(json);
}
