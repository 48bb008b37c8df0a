/* The report as one JSON object. */
#include <stdlib.h>

#include "driver/commands/common/json_sets.h"
#include "driver/commands/grammar/conflicts.h"
#include "driver/commands/grammar/json_methods.h"
#include "driver/commands/grammar/scanner.h"
#include "driver/commands/grammar/sizes.h"
#include "parsers/grammar/derives.h"
#include "parsers/grammar/sentences.h"

static void json_messages(Json *json, const Messages *messages) {
    json_open_array(json, "warnings");
    for (size_t i = 0; i < messages->list.count; i++) {
        const Message *message = &messages->list.items[i];
        if (message->is_hint)
            continue;
        json_open_object(json, NULL);
        json_put_string(json, "level", message->level == MESSAGE_NOTE ? "note" : "warning");
        json_put_integer(json, "line", (long long)message->line);
        json_put_integer(json, "column", (long long)message->column);
        json_put_string(json, "message", message->text);
        json_close(json);
    }
    json_close(json);
}

static void json_sets(Json *json, Analysis *analysis) {
    const Grammar *grammar = analysis->grammar;
    const Sets *sets = analysis_sets(analysis);
    if (!sets) {
        json_put_owned_string(json, "sets_left_out", budget_complaint(&analysis->budget));
        return;
    }
    Bits *nullable = allocate(bits_width((size_t)grammar->symbol_count), sizeof *nullable);
    for (Symbol symbol = 0; symbol < grammar->accept; symbol++)
        if (sets->nullable[symbol])
            bits_add(nullable, symbol);
    json_set(json, "nullable", grammar, nullable, grammar->symbol_count);
    free(nullable);
    json_rows(json, "first", grammar, sets->first);
    json_rows(json, "follow", grammar, sets->follow);
}

static void json_lr(Json *json, const Report *report, GrammarClass which) {
    Budget *budget = &report->analysis->budget;
    const LrTable *table = analysis_lr(report->analysis, lr_method_of(class_method(which)));
    if (table)
        json_lr_counts(json, table);
    if (!table || !report->shows[which])
        return;
    if (item_sets_fit(table, budget))
        json_automaton(json, table);
    else
        json_put_owned_string(json, "automaton_left_out", budget_complaint(budget));
}

static void json_class(Json *json, const Report *report, GrammarClass which) {
    Analysis *analysis = report->analysis;
    Verdict verdict = class_verdict(analysis, which);
    json_open_object(json, class_key(which));
    if (verdict.answer == ANSWER_UNDECIDED)
        json_put_null(json, "ok");
    else
        json_put_boolean(json, "ok", verdict.answer == ANSWER_YES);
    json_put_string(json, "verdict", answer_text(verdict.answer));
    json_put_owned_string(json, "reason", verdict.reason);
    switch (table_kind(class_method(which))) {
    case NO_TABLE: break;
    case TABLE_OF_RULES:
        if (analysis_ll1(analysis))
            json_ll1(json, analysis_ll1(analysis));
        break;
    case TABLE_OF_RELATIONS: json_precedence_table(json, analysis); break;
    case TABLE_OF_ACTIONS: json_lr(json, report, which); break;
    }
    json_conflicts(json, report, which);
    json_close(json);
}

static void json_sentences(Json *json, const Report *report) {
    static const char *const coverages[] = {
        [SENTENCES_ALL] = "all", [SENTENCES_FIRST] = "first", [SENTENCES_CUT_SHORT] = "cut short"};
    const Grammar *grammar = report->analysis->grammar;
    Sentences sentences =
        shortest_sentences(grammar, report->sentence_count, &report->analysis->budget);
    json_open_array(json, "sentences");
    for (size_t i = 0; i < sentences.list.count; i++)
        json_symbols(json, NULL, grammar, sentences.list.items[i].items,
                     sentences.list.items[i].count);
    json_close(json);
    json_put_string(json, "sentences_coverage", coverages[sentences.coverage]);
    sentences_free(&sentences);
}

void write_report_json(FILE *out, const Report *report) {
    Json json = {.out = out, .spread = 2};
    bool shows_every_class =
        report->is_summary || report->shows[PART_CLASSES] || report->shows[PART_CONFLICTS];
    bool explains = report->is_summary;
    json_open_object(&json, NULL);
    json_put_string(&json, "notation", notation_name(report->loaded->notation));
    json_grammar(&json, report->analysis->grammar);
    json_put_boolean(&json, "empty_language", has_empty_language(report->analysis->grammar));
    json_messages(&json, &report->loaded->messages);
    if (report->is_summary || report->shows[PART_SETS])
        json_sets(&json, report->analysis);
    for (GrammarClass which = 0; which < CLASS_COUNT; which++) {
        if (shows_every_class || report->shows[which] || report->is_required[which])
            json_class(&json, report, which);
        explains |= conflicts_to_explain(report, which) > 0;
    }
    if (explains)
        json_ambiguity(&json, report->analysis->grammar, some_ambiguity(report->explainer));
    if (report->shows[PART_SENTENCES])
        json_sentences(&json, report);
    json_scanner(&json, report);
    json_close(&json);
}
