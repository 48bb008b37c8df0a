/* Any bytes as a grammar: each reader, every analysis and view under small budgets, and every
 * rewrite, whose result must read back. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/grammar/report.h"
#include "driver/commands/grammar/tables.h"
#include "parsers/grammar/read/warnings.h"
#include "parsers/grammar/rewrite/rewrite.h"
#include "parsers/grammar/write/write.h"

enum { LARGEST_REPORTED = 120 };

static const Budget small_budget = {
    .most = {[LIMIT_STATES] = 60, [LIMIT_MEMORY] = 1, [LIMIT_SEARCH] = 300, [LIMIT_SIZE] = 400}};

static void require(bool holds, const char *what, const char *source) {
    if (holds)
        return;
    fprintf(stderr, "%s:\n%s\n", what, source);
    abort();
}

static void check_reads_back(const Grammar *grammar, char *source) {
    Reading reading = read_grammar(source, strlen(source), NOTATION_AUTO);
    const Grammar *again = reading.grammar;
    require(again, "this does not read back", source);
    require(again->size == grammar->size && again->rule_count == grammar->rule_count &&
                again->terminal_count == grammar->terminal_count &&
                again->symbol_count == grammar->symbol_count,
            "this reads back as another grammar", source);
    reading_free(&reading);
    free(source);
}

static Rewritten inline_last(const Grammar *grammar, Budget *budget) {
    return inline_nonterminal(grammar, grammar->accept - 1, budget);
}

static void try_rewrite(const Grammar *grammar, size_t choice) {
    static Rewritten (*const rewrites[])(const Grammar *, Budget *) = {
        remove_left_recursion, left_factor,       remove_useless,
        remove_epsilon_rules,  remove_unit_rules, inline_last};
    Budget budget = small_budget;
    choice %= COUNT_OF(rewrites);
    Rewritten result = rewrites[choice](grammar, &budget);
    if (result.grammar) {
        check_reads_back(result.grammar, spaced_source(result.grammar));
        LeftCorners corners = left_corners_new(result.grammar);
        require(choice > 0 || first_recursive(&corners) == NO_SYMBOL, "left recursion remains", "");
        left_corners_free(&corners);
    }
    rewritten_free(&result);
}

static void write_views(FILE *out, const Report *report, Format format) {
    if (format == FORMAT_JSON) {
        write_report_json(out, report);
    } else if (format != FORMAT_DOT) {
        Document document = document_begin(out, format);
        write_report(&document, report);
    } else if (analysis_lr(report->analysis, LR_LALR)) {
        Graph graph = automaton_graph(analysis_lr(report->analysis, LR_LALR));
        write_dot(out, &graph);
        graph_free(&graph);
    }
}

static void try_report(const Reading *reading, size_t choice) {
    LoadedGrammar loaded = {reading->grammar,  "fuzz", false, reading->notation,
                            reading->messages, NULL};
    Analysis analysis = analysis_new(reading->grammar, small_budget);
    Explainer explainer = {.analysis = &analysis};
    Report report = {&loaded,
                     &analysis,
                     &explainer,
                     .is_summary = true,
                     .most_conflicts = 3,
                     .sentence_count = 4};
    report.shows[choice % PART_COUNT] = true;
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    write_views(out, &report, (Format)(choice / PART_COUNT % (FORMAT_DOT + 1)));
    fclose(out);
    free(text);
    explainer_free(&explainer);
    analysis_free(&analysis);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    size_t choice = 0; /* of options, rewrite, part and format; inputs stay plain grammars */
    for (size_t i = 0; i < size; i++)
        choice = choice * 31 + data[i];
    static const char *const paths[] = {NULL, NULL, "a.ebnf", "a.g4", "a.mly", "a.y", "a.jison"};
    ReadOptions options = {
        .notation = choice % 2 ? NOTATION_AUTO : (Notation)(choice / 2 % (NOTATION_COUNT - 1) + 1),
        .path = paths[choice % COUNT_OF(paths)],
        .empty = choice % 11 ? NULL : "a"};
    Reading reading = read_grammar_with((const char *)data, size, options);
    require(!reading.grammar == reading.messages.has_error, "an error went unsaid", "");
    if (reading.grammar) {
        warn_of_mistakes(&reading);
        warn_of_left_recursion(&reading);
        check_reads_back(reading.grammar, spaced_source(reading.grammar));
        check_reads_back(reading.grammar, yacc_source(reading.grammar));
        try_rewrite(reading.grammar, choice / 16);
        if (reading.grammar->size <= LARGEST_REPORTED)
            try_report(&reading, choice / 128);
    }
    reading_free(&reading);
    return 0;
}
