/* The report as a document: each part that was asked for, in the order of a course. */
#include "driver/commands/grammar/report.h"

#include <stdlib.h>

#include "driver/commands/grammar/conflicts.h"
#include "driver/commands/grammar/scanner.h"
#include "driver/commands/grammar/sizes.h"
#include "driver/commands/grammar/summary.h"
#include "driver/commands/grammar/tables.h"
#include "parsers/grammar/sentences.h"

void write_complaint(Document *document, const char *what, const Budget *budget) {
    char *complaint = budget_complaint(budget);
    document_paragraph(document, "%s: it %s.", what, complaint);
    free(complaint);
}

/* Writes the heading of a table, and tells whether the budget allows for the table. */
static bool begin_table(Document *document, Analysis *analysis, const char *title, size_t bytes) {
    document_heading(document, "%s", title);
    if (budget_allows(&analysis->budget, LIMIT_MEMORY, bytes))
        return true;
    write_complaint(document, "Not shown", &analysis->budget);
    return false;
}

static void put(Document *document, Table table) {
    document_table(document, &table);
}

static void write_verdict(Document *document, Analysis *analysis, GrammarClass which) {
    Verdict verdict = class_verdict(analysis, which);
    document_paragraph(document, "%s: %s (%s)", class_title(which), answer_text(verdict.answer),
                       verdict.reason);
    free(verdict.reason);
}

static void write_sets(Document *document, Analysis *analysis) {
    const Sets *sets = analysis_sets(analysis);
    if (!sets) {
        write_complaint(document, "FIRST and FOLLOW are not computed", &analysis->budget);
        return;
    }
    size_t rows = (size_t)nonterminal_count(sets->grammar);
    if (begin_table(document, analysis, "Nullable, FIRST and FOLLOW",
                    named_sets_bytes(sets->grammar, sets->first, rows) +
                        named_sets_bytes(sets->grammar, sets->follow, rows)))
        put(document, sets_table(sets));
}

static void write_ll1(Document *document, Analysis *analysis) {
    const Ll1Table *ll1 = analysis_ll1(analysis);
    if (!ll1)
        return;
    size_t rules = (size_t)ll1->grammar->rule_count;
    if (begin_table(document, analysis, "FIRST+ of each rule",
                    named_sets_bytes(ll1->grammar, ll1->first_plus, rules)))
        put(document, first_plus_table(ll1));
    if (begin_table(document, analysis, "LL(1) table, by rule number",
                    grid_bytes(rules, (size_t)ll1->grammar->terminal_count)))
        put(document, ll1_grid(ll1));
}

static void write_functions(Document *document, Analysis *analysis) {
    const PrecedenceFunctions *functions = analysis_functions(analysis);
    document_heading(document, "Precedence functions");
    if (!functions)
        write_complaint(document, "Not computed", &analysis->budget);
    else if (functions->cycle)
        document_paragraph(document, "None exist, as they would need %s.", functions->cycle);
    else
        put(document, functions_grid(analysis->grammar, functions));
}

static void write_precedence_table(Document *document, Analysis *analysis) {
    const PrecedenceTable *table = analysis_precedence(analysis);
    const Grammar *grammar = analysis->grammar;
    if (!table)
        return;
    size_t rows = (size_t)nonterminal_count(grammar), terminals = (size_t)grammar->terminal_count;
    document_heading(document, "Operator grammar");
    document_paragraph(document, "No rule is empty, and none has two nonterminals side by side.");
    if (begin_table(document, analysis, "FIRSTVT and LASTVT",
                    named_sets_bytes(grammar, table->firstvt, rows) +
                        named_sets_bytes(grammar, table->lastvt, rows)))
        put(document, outer_terminals_table(table));
    if (begin_table(document, analysis, "Precedence relations, from row to column",
                    grid_bytes(terminals, terminals)))
        put(document, relations_grid(table));
    write_functions(document, analysis);
}

static void write_lr(Document *document, Analysis *analysis, GrammarClass which) {
    const LrTable *table = analysis_lr(analysis, lr_method_of(class_method(which)));
    if (!table)
        return;
    char *items = format_string("%s item sets", class_title(which));
    char *actions = format_string("%s ACTION and GOTO", class_title(which));
    if (begin_table(document, analysis, items,
                    item_sets_fit(table, &analysis->budget) ? 0 : SIZE_MAX))
        put(document, item_sets_table(table));
    if (begin_table(document, analysis, actions,
                    grid_bytes(table->automaton->states.count, table->grammar->symbol_count)))
        put(document, action_goto_grid(table));
    free(items);
    free(actions);
}

static void write_sentences(Document *document, const Report *report) {
    const Grammar *grammar = report->analysis->grammar;
    Budget budget = report->analysis->budget;
    Sentences sentences = shortest_sentences(grammar, report->sentence_count, &budget);
    Table table = {0};
    table_column(&table, "length", ALIGN_RIGHT);
    table_column(&table, "sentence", ALIGN_LEFT);
    for (size_t i = 0; i < sentences.list.count; i++) {
        Symbols sentence = sentences.list.items[i];
        table_format(&table, "%zu", sentence.count);
        table_add_owned(&table, symbols_text(grammar, sentence.items, (int)sentence.count));
    }
    document_heading(document, "Shortest sentences");
    if (sentences.list.count > 0)
        document_table(document, &table);
    if (sentences.coverage == SENTENCES_CUT_SHORT)
        write_complaint(document, "The search stopped here", &budget);
    else if (sentences.coverage == SENTENCES_ALL)
        document_paragraph(document, sentences.list.count ? "The language has no others."
                                                          : "The language is empty.");
    table_free(&table);
    sentences_free(&sentences);
}

static bool shows_lr_before(const Report *report, GrammarClass which) {
    for (GrammarClass earlier = 0; earlier < which; earlier++)
        if (report->shows[earlier] && is_lr_method(class_method(earlier)))
            return true;
    return false;
}

static void write_working(Document *document, const Report *report, GrammarClass which) {
    switch (table_kind(class_method(which))) {
    case NO_TABLE: break;
    case TABLE_OF_RULES: write_ll1(document, report->analysis); break;
    case TABLE_OF_RELATIONS: write_precedence_table(document, report->analysis); break;
    case TABLE_OF_ACTIONS:
        if (!shows_lr_before(report, which)) {
            document_heading(document, "Augmented grammar");
            put(document, rules_table(report->analysis->grammar, true));
        }
        write_lr(document, report->analysis, which);
        break;
    }
}

static void write_classes(Document *document, const Report *report) {
    size_t explained = 0;
    for (GrammarClass which = 0; which < CLASS_COUNT; which++) {
        if (report->shows[which])
            write_working(document, report, which);
        if (report->shows[which] || report->is_required[which])
            write_verdict(document, report->analysis, which);
        write_conflicts(document, report, which);
        explained += conflicts_to_explain(report, which);
    }
    const Ambiguity *ambiguity = explained ? some_ambiguity(report->explainer) : NULL;
    if (ambiguity)
        write_ambiguity(document, report->analysis->grammar, ambiguity);
    if (report->shows[PART_CONFLICTS] && explained == 0)
        document_paragraph(document, "No conflicts were found.");
}

void write_report(Document *document, const Report *report) {
    if (report->is_summary)
        write_summary(document, report);
    if (report->shows[PART_RULES]) {
        document_heading(document, "Rules");
        put(document, rules_table(report->analysis->grammar, false));
        put(document, symbols_table(report->analysis->grammar, false));
    }
    if (report->shows[PART_CLASSES]) {
        document_heading(document, "Classes");
        put(document, verdicts_table(report->analysis));
    }
    if (report->shows[PART_SETS])
        write_sets(document, report->analysis);
    write_classes(document, report);
    if (report->shows[PART_SENTENCES])
        write_sentences(document, report);
    write_scanner(document, report);
}
