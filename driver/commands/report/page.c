/* Fills in the {{slots}} of driver/web/report/page.html. */
#include "driver/commands/report/page.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/report/race_data.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/views/escape.h"

extern const EmbeddedFile page_files[];

enum { LONGEST_TITLE = 80 };

static bool has_extension(const EmbeddedFile *file, const char *extension) {
    return strcmp(strrchr(file->name, '.'), extension) == 0;
}

static void write_files(FILE *out, const char *extension) {
    for (const EmbeddedFile *file = page_files; file->name; file++)
        if (has_extension(file, extension))
            fputs(file->text, out);
}

static void write_style(FILE *out, const Page *page) {
    (void)page;
    write_files(out, ".css");
}

static void write_script(FILE *out, const Page *page) {
    (void)page;
    write_files(out, ".js");
}

static void write_input(FILE *out, const Page *page) {
    char *text = clipped_text(page->input->text, LONGEST_TITLE);
    write_escaped(out, ESCAPE_HTML, *text ? text : "ε");
    free(text);
}

/* Without its folder, which is nobody else's business once the page is passed on. */
static void write_grammar_name(FILE *out, const Page *page) {
    write_escaped(out, ESCAPE_HTML, base_name(page->stepping->loaded.name));
}

static void write_problem(FILE *out, const Page *page) {
    if (page->error->kind == ERROR_NONE)
        return;
    fprintf(out, "Column %zu: ", page->error->column);
    write_escaped(out, ESCAPE_HTML, page->error->message);
}

static void write_data(FILE *out, const Page *page) {
    Json json = {.out = out, .is_in_html = true};
    json_open_object(&json, NULL);
    write_player_data(&json, page);
    if (page->has_race)
        write_race_data(&json, "bench");
    json_close(&json);
}

static const struct {
    const char *name;
    void (*write)(FILE *out, const Page *page);
} slots[] = {
    {"{{style}}", write_style},
    {"{{script}}", write_script},
    {"{{data}}", write_data},
    {"{{input}}", write_input},
    {"{{name}}", write_grammar_name},
    {"{{problem}}", write_problem},
    {"{{grammar}}", write_grammar_section},
    {"{{tables}}", write_tables_section},
    {"{{automaton}}", write_automaton_section},
};

/* Writes the slot, or else the one byte, at the start of `rest`, and returns its length. */
static size_t write_next(FILE *out, const Page *page, const char *rest) {
    for (size_t i = 0; i < COUNT_OF(slots); i++) {
        if (strncmp(rest, slots[i].name, strlen(slots[i].name)) == 0) {
            slots[i].write(out, page);
            return strlen(slots[i].name);
        }
    }
    fputc(*rest, out);
    return 1;
}

void write_page(FILE *out, const Page *page) {
    const EmbeddedFile *template = page_files;
    while (!has_extension(template, ".html"))
        template ++;
    for (const char *rest = template->text; *rest;)
        rest += write_next(out, page, rest);
}
