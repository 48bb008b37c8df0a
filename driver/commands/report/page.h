/* The page of `exprlab report`. Its HTML, CSS and JS are in driver/web/; all that they show
 * is computed here. For `exprlab report 1+2`, page.c copies the template and fills in its slots:
 * {{tables}} from sections.c, and {{data}}, four methods' steps on 1 + 2, from player_data.c. */
#pragma once

#include "driver/commands/stepping/stepping.h"
#include "driver/views/document.h"

/* Recursive descent, LL(1), operator precedence, and one of the LR methods. */
enum { PANEL_COUNT = 4 };

typedef struct {
    Stepping *stepping;
    const Input *input;
    const Plan *panels[PANEL_COUNT];
    const Error *error;    /* of kind ERROR_NONE if the input has none */
    bool has_race;         /* against Bison */
    size_t most_cells;     /* a larger table is left out */
    size_t most_conflicts; /* to be explained, for each class */
    size_t seconds;        /* for Graphviz; 0 to do without it */
} Page;

extern const Option report_options[];

/* From those options. The input and its error are for the caller to set. */
Page set_up_page(Stepping *stepping);
void write_page(FILE *out, const Page *page);

/* The parts that the template names. */
void write_player_data(Json *json, const Page *page);
void write_grammar_section(FILE *out, const Page *page);
void write_tables_section(FILE *out, const Page *page);
void write_automaton_section(FILE *out, const Page *page);

/* Whether so many cells are within --max-cells. If not, it says that they are left out. */
bool fits_page(Document *document, const Page *page, size_t cells);
size_t table_cells(Analysis *analysis, Method method);

static inline const Plan *lr_panel(const Page *page) {
    return page->panels[PANEL_COUNT - 1];
}
