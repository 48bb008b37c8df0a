/* The parts of the page that need no script: the grammar, its tables and its automaton. */
#include <stdlib.h>

#include "driver/grammar/conflicts.h"
#include "driver/grammar/sizes.h"
#include "driver/grammar/summary.h"
#include "driver/grammar/tables.h"
#include "driver/report/graphviz.h"
#include "driver/report/page.h"
#include "driver/views/escape.h"

enum { MOST_DRAWN_STATES = 200, SMALL_GRAMMAR = 16 };

/* One class of one grammar, whose working is being written. */
typedef struct {
    const Page *page;
    Document document;
    Analysis *analysis;
    GrammarClass which;
} Chapter;

static bool fits(Document *document, const Page *page, size_t cells) {
    if (cells > page->most_cells)
        document_paragraph(document, "Left out: it takes %zu cells; raise --max-cells.", cells);
    return cells <= page->most_cells;
}

static size_t set_cells(const Grammar *grammar) {
    return (size_t)nonterminal_count(grammar) * (size_t)grammar->terminal_count;
}

static size_t lr_cells(const LrTable *table) {
    return table->automaton->states.count * (size_t)table->grammar->accept;
}

static void write_card(Document *document, const char *title, Table table) {
    fputs("<div class=\"card\">", document->out);
    document_heading(document, "%s", title);
    document_table(document, &table);
    fputs("</div>\n", document->out);
}

void write_grammar_section(FILE *out, const Page *page) {
    Document document = document_begin(out, FORMAT_HTML);
    Analysis *analysis = &page->bench->analysis;
    const Grammar *grammar = analysis->grammar;
    if (fits(&document, page, (size_t)grammar->rule_count))
        write_card(&document, "Rules", rules_table(grammar, false));
    fputs("<div class=\"stacked\">", out);
    write_card(&document, "Classes", verdicts_table(analysis));
    write_card(&document, "Symbols", symbols_table(grammar, true));
    if (analysis_sets(analysis) && fits(&document, page, set_cells(grammar)))
        write_card(&document, "Nullable, FIRST and FOLLOW", sets_table(analysis_sets(analysis)));
    fputs("</div>\n", out);
}

static void write_lr_table(Chapter *chapter) {
    const LrTable *table = analysis_lr(chapter->analysis, class_method(chapter->which));
    if (!table)
        return;
    document_heading(&chapter->document, "ACTION and GOTO");
    if (!fits(&chapter->document, chapter->page, lr_cells(table)))
        return;
    Table grid = action_goto_grid(table);
    document_table(&chapter->document, &grid);
}

/* As `exprlab grammar --show` has it; but the item sets have a section of their own. */
static void write_working(Chapter *chapter, bool is_rewritten) {
    const Grammar *grammar = chapter->analysis->grammar;
    Explainer explainer = {.analysis = chapter->analysis};
    Report report = {&chapter->page->bench->loaded, chapter->analysis, &explainer,
                     .most_conflicts = chapter->page->most_conflicts};
    size_t rows = (size_t)(chapter->which == CLASS_LL1 ? grammar->rule_count : grammar->accept);
    report.shows[chapter->which] = true;
    report.shows[PART_RULES] = is_rewritten;
    report.shows[PART_SETS] = is_rewritten && chapter->which == CLASS_LL1;
    if (chapter->which >= CLASS_LR0) {
        write_lr_table(chapter);
        write_conflicts(&chapter->document, &report, chapter->which);
    } else if (fits(&chapter->document, chapter->page, rows * (size_t)grammar->terminal_count)) {
        write_report(&chapter->document, &report);
    }
    explainer_free(&explainer);
}

/* Those that the player uses, or could not use, unless they would swamp the page. */
static bool starts_open(const Page *page, const Analysis *analysis, GrammarClass which) {
    for (size_t i = 0; i < PANEL_COUNT; i++)
        if (page->panels[i]->method == (Method)which && page->panels[i]->analysis == analysis)
            return analysis->grammar->rule_count <= SMALL_GRAMMAR;
    return false;
}

/* `rewrite` is NULL for the user's own grammar. */
static void write_chapter(FILE *out, const Page *page, Analysis *analysis, GrammarClass which,
                          const char *rewrite) {
    Verdict verdict = class_verdict(analysis, which);
    fprintf(out, "<details%s><summary><b>%s</b>%s",
            starts_open(page, analysis, which) ? " open" : "", class_title(which),
            rewrite ? ", with " : "");
    write_escaped(out, ESCAPE_HTML, rewrite ? rewrite : "");
    fprintf(out, " <span class=\"badge %s\">%s</span> <span class=\"dim\">",
            answer_text(verdict.answer), answer_text(verdict.answer));
    write_escaped(out, ESCAPE_HTML, verdict.reason);
    fputs("</span></summary>\n", out);
    free(verdict.reason);
    write_working(&(Chapter){page, document_begin(out, FORMAT_HTML), analysis, which},
                  rewrite != NULL);
    fputs("</details>\n", out);
}

void write_tables_section(FILE *out, const Page *page) {
    Workbench *bench = page->bench;
    for (GrammarClass which = CLASS_LL1; which < CLASS_COUNT; which++) {
        const Plan *plan = plan_for(&bench->planner, (Method)which);
        write_chapter(out, page, &bench->analysis, which, NULL);
        if (plan->rewrite)
            write_chapter(out, page, plan->analysis, which, plan->rewrite);
    }
}

static void write_item_sets(FILE *out, const Graph *graph) {
    const GraphEdge *edge = graph->edges.items, *end = edge + graph->edges.count;
    fputs("<div class=\"states\">\n", out);
    for (size_t state = 0; state < graph->nodes.count; state++) {
        const GraphNode *node = &graph->nodes.items[state];
        fprintf(out, "<div class=\"state%s\" id=\"I%zu\"><h4>I%zu</h4><pre>",
                node->style == STYLE_BAD ? " conflict" : "", state, state);
        write_escaped(out, ESCAPE_HTML, node->body);
        fputs("</pre>", out);
        for (; edge != end && edge->from == state; edge++) {
            fprintf(out, "<a href=\"#I%zu\">", edge->to);
            write_escaped(out, ESCAPE_HTML, edge->label);
            fprintf(out, " → I%zu</a> ", edge->to);
        }
        fputs("</div>\n", out);
    }
    fputs("</div>\n", out);
}

/* Returns whether there is one. */
static bool write_drawing(Document *document, const Page *page, const Graph *graph) {
    if (page->seconds == 0)
        return false;
    Picture picture =
        graph->nodes.count <= MOST_DRAWN_STATES
            ? draw_with_graphviz(graph, page->seconds)
            : (Picture){.trouble = format_string("It has over %d states", MOST_DRAWN_STATES)};
    if (!picture.svg) {
        document_paragraph(document, "Not drawn. %s.", picture.trouble);
        free(picture.trouble);
        return false;
    }
    fprintf(document->out,
            "<label><input type=\"checkbox\" id=\"full-size\"> Full size</label>\n"
            "<div class=\"drawing\">%s</div>\n",
            picture.svg);
    free(picture.svg);
    return true;
}

void write_automaton_section(FILE *out, const Page *page) {
    Document document = document_begin(out, FORMAT_HTML);
    const Plan *plan = lr_panel(page);
    const LrTable *table = analysis_lr(plan->analysis, class_method((GrammarClass)plan->method));
    if (!table || !item_sets_fit(table, &plan->analysis->budget)) {
        char *complaint = budget_complaint(&plan->analysis->budget);
        document_paragraph(&document, "Left out: it %s.", complaint);
        free(complaint);
        return;
    }
    document_paragraph(&document, "The %zu states of the %s parser.%s",
                       table->automaton->states.count, method_title(plan->method),
                       plan->refusal ? " Those with a conflict are red."
                                     : " The player's current state is highlighted.");
    if (!fits(&document, page, lr_cells(table)))
        return;
    Graph graph = automaton_graph(table);
    bool is_drawn = write_drawing(&document, page, &graph);
    fprintf(out, "<details%s><summary><b>Item sets</b></summary>\n", is_drawn ? "" : " open");
    write_item_sets(out, &graph);
    fputs("</details>\n", out);
    graph_free(&graph);
}
