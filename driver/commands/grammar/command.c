/* exprlab grammar: the sets, tables, automata, conflicts and class of a grammar. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "driver/commands/grammar/report.h"
#include "driver/commands/grammar/scanner.h"
#include "driver/commands/grammar/sizes.h"
#include "driver/commands/grammar/tables.h"
#include "driver/io/output.h"
#include "parsers/lr/errors/losses.h"

enum { USUAL_CONFLICTS = 100, USUAL_SENTENCES = 10, MOST_SENTENCES = 100000 };

static const Option options[] = {
    {"show", 's', "PARTS", "the working to print, from the list below, with commas between"},
    {"require", 'r', "METHODS", "print only these verdicts, and exit 1 unless all are yes"},
    {"format", 0, "text|json|markdown|latex|csv|dot", "dot draws an automaton"},
    {"output", 'o', "FILE", "write to FILE"},
    {"list", 'l', NULL, "list the bundled grammars"},
    {"sentences", 0, "N", "show the N shortest sentences (default: 10)"},
    {"grammar", 'g', "NAME", "another way to give GRAMMAR"},
    SCANNER_OPTION,
    GRAMMAR_FILE_OPTIONS,
    ANALYSIS_BUDGET_OPTIONS,
    {"max-search", 0, "N", "give up a search or advice past N steps (default: 1000000)"},
    {"max-conflicts", 0, "N", "explain at most N conflicts of a method (default: 100)"},
    {0}};

/* People ask for a set by its own name. */
static bool names_a_set(const char *name, size_t length) {
    static const char *const sets[] = {"first", "follow", "nullable"};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        if (length == strlen(sets[i]) && strncasecmp(name, sets[i], length) == 0)
            return true;
    return false;
}

/* Sets a flag for each name in the lists given to an option. The name after the last flag's, "all",
 * sets them all. */
static void read_lists(const Arguments *arguments, const char *option, const char *names,
                       bool *flags, int count) {
    OptionList list = option_list(arguments, option);
    for (size_t i = 0; i < list.count; i++) {
        Span name = list.items[i];
        bool is_set = strcmp(option, "show") == 0 && names_a_set(name.start, name.length);
        int chosen = is_set ? PART_SETS : choose(option, names, name.start, name.length);
        for (int flag = 0; flag < count; flag++)
            flags[flag] |= chosen == flag || (chosen == count && flag < PART_NFA);
    }
    free(list.items);
}

static Report read_request(const Arguments *arguments) {
    Report report = {.most_conflicts = option_number(arguments, "max-conflicts", USUAL_CONFLICTS, 1,
                                                     MOST_LISTED_CONFLICTS),
                     .sentence_count =
                         option_number(arguments, "sentences", USUAL_SENTENCES, 1, MOST_SENTENCES)};
    read_lists(arguments, "show", PART_NAMES, report.shows, PART_COUNT);
    read_lists(arguments, "require", CLASS_NAMES, report.is_required, CLASS_COUNT);
    report.shows[PART_SENTENCES] |= option_given(arguments, "sentences");
    report.is_summary = !option_given(arguments, "show") && !option_given(arguments, "require") &&
                        !report.shows[PART_SENTENCES];
    return report;
}

static LrMethod method_to_draw(const Report *report) {
    int count = report->shows[PART_NFA] + report->shows[PART_DFA];
    LrMethod chosen = LR_LR0;
    for (LrMethod method = LR_LR0; method < LR_METHOD_COUNT; method++) {
        if (report->shows[method_class(method_of_lr(method))] ||
            report->is_required[method_class(method_of_lr(method))]) {
            chosen = method;
            count++;
        }
    }
    if (count != 1 && !report->is_summary)
        fail("--format dot draws one automaton; choose it with --show lr0, slr, lalr, lr1, nfa or "
             "dfa");
    return chosen;
}

static ExitStatus draw_automaton(const Arguments *arguments, const Report *report) {
    LrMethod method = method_to_draw(report);
    if (report->shows[PART_NFA] || report->shows[PART_DFA])
        return draw_scanner(option_value(arguments, "output"), report) ? EXIT_OK : EXIT_REJECTED;
    const LrTable *table = analysis_lr(report->analysis, method);
    if (!table || !item_sets_fit(table, &report->analysis->budget)) {
        char *complaint = budget_complaint(&report->analysis->budget);
        print_error("the %s automaton %s", methods[method_of_lr(method)].title, complaint);
        free(complaint);
        return EXIT_REJECTED;
    }
    Output output = output_open(option_value(arguments, "output"));
    Graph graph = automaton_graph(table);
    write_dot(output.stream, &graph);
    graph_free(&graph);
    output_close(&output);
    return EXIT_OK;
}

static ExitStatus print_report(const Arguments *arguments, const Report *report) {
    Format format = chosen_format(arguments);
    if (format == FORMAT_DOT)
        return draw_automaton(arguments, report);
    Output output = output_open(option_value(arguments, "output"));
    if (format == FORMAT_JSON) {
        write_report_json(output.stream, report);
    } else {
        Document document = document_begin(output.stream, format);
        write_report(&document, report);
        document_end(&document);
    }
    output_close(&output);
    return EXIT_OK;
}

static bool meets_requirements(const Report *report) {
    bool meets = true;
    for (GrammarClass which = 0; which < CLASS_COUNT; which++) {
        if (!report->is_required[which])
            continue;
        Verdict verdict = class_verdict(report->analysis, which);
        meets &= verdict.answer == ANSWER_YES;
        free(verdict.reason);
    }
    return meets;
}

/* A bundled grammar describes itself in its first line, a comment. */
static ExitStatus list_bundled(const Arguments *arguments) {
    Format format = chosen_format(arguments);
    Table table = {0};
    table_column(&table, "name", ALIGN_LEFT);
    table_column(&table, "about", ALIGN_LEFT);
    for (const EmbeddedFile *file = bundled_grammar_files; file->name; file++) {
        const char *about = file->text + strspn(file->text, "# ");
        table_format(&table, "%.*s", (int)bundled_name_length(file), file->name);
        table_format(&table, "%.*s", (int)strcspn(about, "\n"), about);
    }
    Output output = output_open(option_value(arguments, "output"));
    Document document = document_begin(output.stream, format);
    document_table(&document, &table);
    document_end(&document);
    output_close(&output);
    return EXIT_OK;
}

/* Of LALR(1), which is Yacc's table, unless the one LR method that was asked about is another. */
static const LrTable *table_to_warn_of(const Report *report) {
    if (report->is_summary || report->shows[PART_CLASSES] || report->shows[PART_CONFLICTS])
        return analysis_lr(report->analysis, LR_LALR);
    static const LrMethod order[] = {LR_LALR, LR_LR1, LR_SLR, LR_LR0};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        if (report->shows[method_class(method_of_lr(order[i]))] ||
            report->is_required[method_class(method_of_lr(order[i]))])
            return analysis_lr(report->analysis, order[i]);
    return NULL;
}

static void warn_of_unreduced(LoadedGrammar *loaded, const LrTable *table) {
    if (!table || table->resolved_count + table->conflict_count == 0)
        return;
    Messages *messages = &loaded->messages, before = *messages;
    Losses losses = find_losses(table);
    for (size_t i = 0; i < losses.unreduced.count; i++) {
        int rule = losses.unreduced.items[i];
        char *text = rule_text(loaded->grammar, rule);
        add_message(messages, MESSAGE_WARNING, loaded->grammar->rules[rule].offset,
                    "%s never reduces %s, %s", methods[method_of_lr(table->method)].title, text,
                    table->conflict_count ? "if its conflicts go by Yacc's defaults"
                                          : "because of the precedence declarations");
        free(text);
    }
    losses_free(&losses);
    Messages added = {messages->source, messages->length,
                      .left_out = messages->left_out - before.left_out};
    added.list.count = messages->list.count - before.list.count;
    added.list.items = added.list.count ? &messages->list.items[before.list.count] : NULL;
    print_messages(loaded->name, &added);
}

static ExitStatus run(const Arguments *arguments) {
    if (option_given(arguments, "list"))
        return list_bundled(arguments);
    Report report = read_request(arguments);
    Budget budget = budget_from_options(arguments);
    /* Left recursion is no news to someone who asks about a bottom-up method only. */
    bool minds_recursion = !option_given(arguments, "require") || report.is_required[CLASS_LL1];
    LoadedGrammar loaded =
        load_grammar(grammar_operand(arguments), arguments,
                     minds_recursion ? WARN_OF_LEFT_RECURSION : WARN_OF_MISTAKES);
    ExitStatus status = EXIT_REJECTED;
    if (loaded.grammar) {
        Analysis analysis = analysis_new(loaded.grammar, budget);
        Explainer explainer = {.analysis = &analysis};
        report.loaded = &loaded;
        report.analysis = &analysis;
        report.explainer = &explainer;
        warn_of_unreduced(&loaded, table_to_warn_of(&report));
        if (print_report(arguments, &report) == EXIT_OK && meets_requirements(&report))
            status = EXIT_OK;
        explainer_free(&explainer);
        analysis_free(&analysis);
    }
    loaded_grammar_free(&loaded);
    return status;
}

const Command grammar_command = {
    "grammar",
    "GRAMMAR",
    "Analyse a grammar: its sets, tables, automata, conflicts and class.",
    options,
    "  exprlab grammar etf                        a bundled grammar; a file or - works too\n"
    "  exprlab grammar etf-ll1 --show sets,ll1    FIRST, FOLLOW and the LL(1) table\n"
    "  exprlab grammar parser.y --require lalr    check it in a build\n"
    "  exprlab grammar etf --show slr --format dot | dot -Tsvg > slr.svg\n"
    "\n"
    "Methods: regular, ll1, op, lr0, slr, lalr, lr1\n"
    "Parts: any method, rules, classes, sets (or first, follow), sentences, conflicts, all;\n"
    "       nfa and dfa, of the scanner\n",
    run};
