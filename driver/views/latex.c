#include "driver/views/latex.h"

#include <stdlib.h>
#include <string.h>

#include "driver/views/escape.h"
#include "driver/views/table_formats.h"
#include "lexer/utf8.h"

/* Widths are in characters of the typewriter font, which are 0.525 em wide. */
enum { PAGE_WIDTH = 104, GAP = 3, NARROWEST_WRAPPED = 12 };
enum { ROWS_ON_A_PAGE = 50, LONGEST_SOURCE_LINE = 500 };

const char latex_preamble[] =
    "\\documentclass{article}\n"
    "\\usepackage[margin=15mm]{geometry}\n"
    "\\usepackage{array,longtable}\n"
    "% pdfLaTeX has no glyphs for most of Unicode, so there a character shows as its number.\n"
    "\\ifdefined\\Umathchar \\newcommand\\unichar[2]{#2}\\else\n"
    "  \\newcommand\\unichar[2]{{\\tiny[U+#1]}}\\fi\n"
    "\\setlength\\parindent{0pt}\\setlength\\parskip{1ex}\\setlength\\LTleft{0pt}\\raggedright\n"
    "\\setcounter{LTchunksize}{60}\n"
    "\\begin{document}\n";

static const char *greek_letter(uint32_t code) {
    static const char *const names[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    return code >= U'α' && code <= U'ω' ? names[code - U'α'] : NULL;
}

static const char *math_symbol(uint32_t code) {
    static const struct {
        uint32_t code;
        const char *command;
    } symbols[] = {{U'→', "\\rightarrow"},
                   {U'⇒', "\\Rightarrow"},
                   {U'←', "\\leftarrow"},
                   {U'•', "\\bullet"},
                   {U'·', "\\cdot"},
                   {U'…', "\\ldots"},
                   {U'×', "\\times"},
                   {U'÷', "\\div"},
                   {U'−', "-"},
                   {U'≤', "\\leq"},
                   {U'≥', "\\geq"},
                   {U'≠', "\\neq"},
                   {U'∧', "\\wedge"},
                   {U'∨', "\\vee"},
                   {U'¬', "\\neg"},
                   {U'↑', "\\uparrow"},
                   {U'∅', "\\emptyset"},
                   {U'ϵ', "\\epsilon"},
                   {U'⋖', "<"},
                   {U'⋗', ">"},
                   {U'≐', "\\doteq"},
                   {U'✓', "\\surd"},
                   {U'✗', "\\times"},
                   {U'²', "{}^2"}};
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (symbols[i].code == code)
            return symbols[i].command;
    return greek_letter(code);
}

/* The lines of a tree drawing. */
static uint32_t ascii_form(uint32_t code) {
    switch (code) {
    case U'─': return '-';
    case U'│': return '|';
    case '\t': return ' ';
    default: return code >= 0x2500 && code < 0x2580 ? '+' : code;
    }
}

/* Braces keep [ and * from being options of a \\ before them, and - from forming a dash. */
static void write_ascii(FILE *out, char c) {
    if (strchr("\\{}$&#^_%~<>|\"", c))
        fprintf(out, "\\texttt{\\char%d}", c);
    else if (strchr("[]*-'`", c))
        fprintf(out, "{%c}", c);
    else
        fputc(c, out);
}

static void write_character(FILE *out, Utf8Char character, const char *bytes) {
    uint32_t code = ascii_form(character.code);
    bool is_accented =
        code >= U'À' && code <= U'ÿ' && (code | 0x20) != U'ð' && (code | 0x20) != U'þ';
    if (code < ' ' || code == UTF8_INVALID || is_control_character(code))
        fprintf(out, "\\unichar{%04X}{?}", code == UTF8_INVALID ? 0xFFFD : code);
    else if (code < 0x80)
        write_ascii(out, (char)code);
    else if (math_symbol(code))
        fprintf(out, "\\ensuremath{%s}", math_symbol(code));
    else if (is_accented)
        fwrite(bytes, 1, character.size, out);
    else
        fprintf(out, "\\unichar{%04X}{%.*s}", code, (int)character.size, bytes);
}

void write_latex_text(FILE *out, const char *text, size_t length) {
    for (size_t at = 0, count = 1; at < length; count++) {
        Utf8Char character = utf8_decode(text + at, length - at);
        write_character(out, character, text + at);
        at += character.size;
        if (count % LONGEST_SOURCE_LINE == 0)
            fputs("%\n{}", out);
    }
}

/* The greatest width of a column at which the table fits the page. Wider ones wrap. */
static size_t wrapping_width(const Table *table, const size_t *widths) {
    size_t limit = table->is_grid ? PAGE_WIDTH / 3 : PAGE_WIDTH;
    for (; !table->is_grid && limit > NARROWEST_WRAPPED; limit--) {
        size_t total = 0;
        for (size_t column = 0; column < table->columns.count; column++)
            total += GAP + (widths[column] < limit ? widths[column] : limit);
        if (total <= PAGE_WIDTH)
            break;
    }
    return limit;
}

static void write_cell(FILE *out, Cell cell, size_t column) {
    fputs(column > 0 ? " & " : "", out);
    fputs(is_emphasised(cell) ? "{\\rmfamily\\bfseries " : "", out);
    write_escaped(out, ESCAPE_LATEX, cell.text);
    fputs(is_emphasised(cell) ? "}" : "", out);
}

static void write_row(FILE *out, const Table *table, size_t row, size_t first, size_t end) {
    for (size_t column = 0; column < end; column = column ? column + 1 : first)
        write_cell(out, cell_or_heading(table, row, column), column);
    fputs(" \\\\\n", out);
}

/* longtable sets its head, and each batch of rows, before it has seen the rest. An unprinted row
 * tells it the widths, so that the columns line up without a second run. */
static void write_widest_cells(FILE *out, const Table *table, size_t first, size_t end) {
    for (size_t column = 0; column < end; column = column ? column + 1 : first) {
        Cell widest = cell_or_heading(table, 0, column);
        for (size_t row = 0; row < table_rows(table); row++) {
            Cell cell = table_cell(table, row, column);
            if (utf8_count(cell.text, strlen(cell.text)) >
                utf8_count(widest.text, strlen(widest.text)))
                widest = cell;
        }
        write_cell(out, widest, column);
    }
    fputs(" \\kill\n", out);
}

static void write_panel(FILE *out, const Table *table, const size_t *widths, size_t limit,
                        size_t first, size_t end) {
    fputs("{\\small\\ttfamily\\begin{longtable}{", out);
    for (size_t column = 0; column < end; column = column ? column + 1 : first) {
        const Column *shown = &table->columns.items[column];
        fputs(shown->starts_group || (table->is_grid && column == first) ? "|" : "", out);
        if (widths[column] >= limit)
            fprintf(out, ">{\\raggedright\\arraybackslash}p{%zuem}", limit * 21 / 40 + 1);
        else
            fputc(shown->alignment == ALIGN_RIGHT ? 'r' : 'l', out);
    }
    fputs("}\n", out);
    bool repeats_headings = has_headings(table) && table_rows(table) > ROWS_ON_A_PAGE;
    if (table_rows(table) > ROWS_ON_A_PAGE)
        write_widest_cells(out, table, first, end);
    if (has_headings(table)) {
        write_row(out, table, 0, first, end);
        fputs(repeats_headings ? "\\hline\\endhead\n" : "\\hline\n", out);
    }
    for (size_t row = 1; row <= table_rows(table); row++)
        write_row(out, table, row, first, end);
    fputs("\\end{longtable}}\n", out);
}

void write_latex_table(FILE *out, const Table *table) {
    size_t *widths = column_widths(table, PAGE_WIDTH);
    size_t limit = wrapping_width(table, widths), end = 1;
    for (size_t column = 0; column < table->columns.count; column++)
        widths[column] = widths[column] < limit ? widths[column] : limit;
    do {
        size_t first = end;
        end = panel_end(table, widths, first, PAGE_WIDTH, GAP);
        write_panel(out, table, widths, limit, first, end);
    } while (end < table->columns.count);
    free(widths);
}
