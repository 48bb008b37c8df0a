/* The LR automaton on the page: drawn, where that is possible, and as linked item sets. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/grammar/report.h"
#include "driver/commands/grammar/sizes.h"
#include "driver/commands/grammar/tables.h"
#include "driver/commands/report/graphviz.h"
#include "driver/commands/report/page.h"
#include "driver/views/escape.h"

enum { MOST_DRAWN_STATES = 200, MOST_DRAWN_EDGES = 80 };

static void write_item_sets(FILE *out, const Graph *graph) {
    const GraphEdge *edge = graph->edges.items, *end = edge + graph->edges.count;
    Document document = document_begin(out, FORMAT_HTML);
    fputs("<div class=\"states\">\n", out);
    for (size_t state = 0; state < graph->nodes.count; state++) {
        const GraphNode *node = &graph->nodes.items[state];
        fprintf(out, "<div class=\"state%s\" id=\"I%zu\"><h4>I%zu</h4>",
                node->style == STYLE_BAD ? " conflict" : "", state, state);
        document_lines(&document, node->body);
        for (; edge != end && edge->from == state; edge++) {
            fprintf(out, "<a href=\"#I%zu\">", edge->to);
            write_escaped(out, ESCAPE_HTML, edge->label);
            fprintf(out, " → I%zu</a> ", edge->to);
        }
        fputs("</div>\n", out);
    }
    fputs("</div>\n", out);
}

static char *first_lines(const char *lines, int count) {
    size_t length = 0;
    while (count-- > 0)
        length += strcspn(lines + length, "\n") + 1;
    return copy_string(lines, length);
}

/* Only the kernel of each state, and the first transition into it, which is on a shortest way. */
static Graph thinned_graph(const Graph *graph, const Automaton *automaton) {
    Graph thinned = {0};
    for (size_t state = 0; state < graph->nodes.count; state++) {
        const GraphNode *node = &graph->nodes.items[state];
        char *kernel = first_lines(node->body, automaton->states.items[state].kernel_count);
        GraphNode *copy = graph_node(&thinned, node->title, kernel);
        copy->style = node->style;
        copy->is_final = node->is_final;
        free(kernel);
    }
    bool *is_reached = allocate(graph->nodes.count, sizeof *is_reached);
    for (size_t i = 0; i < graph->edges.count; i++) {
        GraphEdge edge = graph->edges.items[i];
        if (!is_reached[edge.to])
            graph_edge(&thinned, edge.from, edge.to, edge.label);
        is_reached[edge.to] = true;
    }
    free(is_reached);
    return thinned;
}

static Picture draw_automaton(const Graph *graph, const Automaton *automaton, size_t seconds) {
    if (graph->nodes.count > MOST_DRAWN_STATES)
        return (Picture){.trouble = format_string("It has over %d states", MOST_DRAWN_STATES)};
    if (graph->edges.count <= MOST_DRAWN_EDGES)
        return draw_with_graphviz(graph, seconds);
    Graph thinned = thinned_graph(graph, automaton);
    Picture picture = draw_with_graphviz(&thinned, seconds);
    graph_free(&thinned);
    return picture;
}

/* Returns whether there is one. */
static bool write_drawing(Document *document, const Page *page, const Graph *graph,
                          const Automaton *automaton) {
    if (page->seconds == 0)
        return false;
    Picture picture = draw_automaton(graph, automaton, page->seconds);
    if (!picture.svg) {
        document_paragraph(document, "Not drawn. %s.", picture.trouble);
        free(picture.trouble);
        return false;
    }
    if (graph->edges.count > MOST_DRAWN_EDGES)
        document_paragraph(document,
                           "Its %zu transitions would make a tangle, so the drawing has only each "
                           "state's kernel and one way into it. The item sets have everything.",
                           graph->edges.count);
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
    const LrTable *table = analysis_lr(plan->analysis, lr_method_of(plan->method));
    if (!table || !item_sets_fit(table, &plan->analysis->budget)) {
        write_complaint(&document, "Left out", &plan->analysis->budget);
        return;
    }
    document_paragraph(&document, "The %zu states of the %s parser.%s",
                       table->automaton->states.count, methods[plan->method].title,
                       plan->fit.refusal ? " Those with a conflict are red."
                                         : " The player's current state is highlighted.");
    if (!fits_page(&document, page, table_cells(plan->analysis, plan->method)))
        return;
    Graph graph = automaton_graph(table);
    bool is_drawn = write_drawing(&document, page, &graph, table->automaton);
    fprintf(out, "<details%s><summary><b>Item sets</b></summary>\n", is_drawn ? "" : " open");
    write_item_sets(out, &graph);
    fputs("</details>\n", out);
    graph_free(&graph);
}
