/* The parts of the page that need no script: the grammar and its tables. */
#include <stdlib.h>

#include "driver/commands/grammar/conflicts.h"
#include "driver/commands/grammar/summary.h"
#include "driver/commands/grammar/tables.h"
#include "driver/commands/report/page.h"
#include "driver/views/escape.h"

enum { SMALL_GRAMMAR = 16 }; /* rules */

/* One class of one grammar, whose working is being written. */
typedef struct {
    const Page *page;
    Document document;
    Analysis *analysis;
    Method method;
} Section;

bool fits_page(Document *document, const Page *page, size_t cells) {
    if (cells > page->most_cells)
        document_paragraph(document, "Left out: it takes %zu cells; raise --max-cells.", cells);
    return cells <= page->most_cells;
}

static size_t set_cells(const Grammar *grammar) {
    return (size_t)nonterminal_count(grammar) * (size_t)grammar->terminal_count;
}

size_t table_cells(Analysis *analysis, Method method) {
    TableSummary table = methods[method].family->summary(analysis, method);
    return table.rows * table.columns;
}

static void write_card(Document *document, const char *title, Table table) {
    fputs("<div class=\"card\">", document->out);
    document_heading(document, "%s", title);
    document_table(document, &table);
    fputs("</div>\n", document->out);
}

void write_grammar_section(FILE *out, const Page *page) {
    Document document = document_begin(out, FORMAT_HTML);
    Analysis *analysis = &page->stepping->analysis;
    const Grammar *grammar = analysis->grammar;
    if (fits_page(&document, page, (size_t)grammar->rule_count))
        write_card(&document, "Rules", rules_table(grammar, false));
    fputs("<div class=\"stacked\">", out);
    write_card(&document, "Classes", verdicts_table(analysis));
    write_card(&document, "Symbols", symbols_table(grammar, true));
    if (analysis_sets(analysis) && fits_page(&document, page, set_cells(grammar)))
        write_card(&document, "Nullable, FIRST and FOLLOW", sets_table(analysis_sets(analysis)));
    fputs("</div>\n", out);
}

static void write_lr_table(Section *section) {
    const LrTable *table = analysis_lr(section->analysis, lr_method_of(section->method));
    if (!table)
        return;
    document_heading(&section->document, "ACTION and GOTO");
    if (!fits_page(&section->document, section->page,
                   table_cells(section->analysis, section->method)))
        return;
    Table grid = action_goto_grid(table);
    document_table(&section->document, &grid);
}

/* As `exprlab grammar --show` has it; but the item sets have a section of their own. */
static void write_working(Section *section, bool is_rewritten) {
    const Grammar *grammar = section->analysis->grammar;
    Explainer explainer = {.analysis = section->analysis};
    Report report = {&section->page->stepping->loaded, section->analysis, &explainer,
                     .most_conflicts = section->page->most_conflicts};
    size_t rows = (size_t)(table_kind(section->method) == TABLE_OF_RULES ? grammar->rule_count
                                                                         : grammar->accept);
    report.shows[method_class(section->method)] = true;
    report.shows[PART_RULES] = is_rewritten;
    report.shows[PART_SETS] = is_rewritten && table_kind(section->method) == TABLE_OF_RULES;
    if (is_lr_method(section->method)) {
        write_lr_table(section);
        write_conflicts(&section->document, &report, method_class(section->method));
    } else if (fits_page(&section->document, section->page,
                         rows * (size_t)grammar->terminal_count)) {
        write_report(&section->document, &report);
    }
    explainer_free(&explainer);
}

/* Those that the player uses, or could not use, unless they would swamp the page. */
static bool starts_open(const Page *page, const Analysis *analysis, Method method) {
    for (size_t i = 0; i < PANEL_COUNT; i++)
        if (page->panels[i]->method == method && page->panels[i]->analysis == analysis)
            return analysis->grammar->rule_count <= SMALL_GRAMMAR;
    return false;
}

/* `rewrite` is NULL for the user's own grammar. */
static void write_section(FILE *out, const Page *page, Analysis *analysis, Method method,
                          const char *rewrite) {
    Verdict verdict = class_verdict(analysis, method_class(method));
    fprintf(out, "<details%s><summary><b>%s</b>%s",
            starts_open(page, analysis, method) ? " open" : "", methods[method].title,
            rewrite ? ", with " : "");
    write_escaped(out, ESCAPE_HTML, rewrite ? rewrite : "");
    fprintf(out, " <span class=\"badge %s\">%s</span> <span class=\"dim\">",
            answer_text(verdict.answer), answer_text(verdict.answer));
    write_escaped(out, ESCAPE_HTML, verdict.reason);
    fputs("</span></summary>\n", out);
    free(verdict.reason);
    write_working(&(Section){page, document_begin(out, FORMAT_HTML), analysis, method},
                  rewrite != NULL);
    fputs("</details>\n", out);
}

void write_tables_section(FILE *out, const Page *page) {
    Stepping *stepping = page->stepping;
    for (Method method = 0; method < METHOD_COUNT; method++) {
        if (table_kind(method) == NO_TABLE)
            continue;
        const Plan *plan = plan_for(&stepping->planner, method);
        write_section(out, page, &stepping->analysis, method, NULL);
        if (plan->fit.rewrite)
            write_section(out, page, plan->analysis, method, plan->fit.rewrite);
    }
}
