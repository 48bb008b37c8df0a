/* exprlab table: formulas over the rows of CSV files or of ranges, and their summaries. */
#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */

#include <ctype.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/common/session.h"
#include "driver/table/table.h"
#include "driver/views/output_format.h"

static char chosen_separator(const Arguments *arguments) {
    const char *text = option_value(arguments, "separator");
    if (!text)
        return '\0';
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        return '\t';
    if (strlen(text) != 1 || !isascii(*text) || isalnum(*text) || strchr("\"\r\n.+-", *text))
        fail("--separator takes one character such as ';' or '|', or 'tab', and not '%s'", text);
    return *text;
}

static Clues chosen_clues(const Arguments *arguments) {
    bool comma = option_given(arguments, "decimal-comma"),
         point = option_given(arguments, "decimal-point");
    if (comma && point)
        fail("--decimal-comma and --decimal-point cannot be combined");
    return (Clues){chosen_separator(arguments),
                   comma   ? ','
                   : point ? '.'
                           : '\0',
                   .has_no_header = option_given(arguments, "no-header"),
                   .header_line = option_number(arguments, "header-line", 0, 1, RECORD_LIMIT)};
}

/* A list is split at its commas, but not at those in brackets. */
static void add_columns(Strings *columns, Clues *clues, const char *list) {
    for (size_t length; *list; list += length + (list[length] == ',')) {
        list += strspn(list, " ");
        length = *list == '[' ? bracketed_length(list) : 0;
        length += strcspn(list + length, ",");
        LIST_PUSH(*columns, copy_string(list, length));
        if (column_number(columns->items[columns->count - 1]) == 0)
            LIST_PUSH(clues->names, copy_string(list, length));
    }
}

static double bound_of_range(const Evaluation *evaluation, Span text, const char *range) {
    Outcome outcome = evaluate_statement(evaluation, text);
    if (outcome != OUTCOME_VALUE || !isfinite(calculator_answer(evaluation->calculator)))
        fail("--range %s: %s", range,
             outcome == OUTCOME_ERROR ? evaluation->calculator->error.message
                                      : "a number is missing");
    exact_forget_shown(evaluation->exact);
    evaluation->calculator->evaluator.scope.has_answer = false;
    return calculator_answer(evaluation->calculator);
}

static Range read_range(const Evaluation *evaluation, const char *text) {
    size_t length = strcspn(text, "="), count = 0;
    Span trimmed = without_blanks((Span){text, length}), folded;
    char *name = copy_string(trimmed.start, trimmed.length);
    NameBuffer buffer = {0};
    Error error;
    double bounds[] = {0, 0, 1};
    const char *at = text + length;
    for (; *at && count < COUNT_OF(bounds); at += length) {
        length = strcspn(++at, ":");
        bounds[count++] = bound_of_range(evaluation, (Span){at, length}, text);
    }
    if (count < 2 || *at || !read_name(&buffer, name, &folded, &error))
        fail("--range takes NAME=FROM:TO or NAME=FROM:TO:STEP, not '%s'", text);
    free(buffer.items);
    Range range = range_new(name, bounds[0], bounds[1], bounds[2]);
    if (evaluation->is_exact && !range.is_decimal)
        fail("under --exact a range starts and steps by decimals of up to 15 digits; count in "
             "whole numbers instead, as in --range n=0:3 'x = n/3'");
    return range;
}

static void add_script(Formulas *formulas, const char *path, const char *encoding) {
    FileText script = read_text_file(path, encoding, LINE_LIMIT);
    if (script.length > LINE_LIMIT || strlen(script.text) < script.length)
        fail("'%s' is no script: it is too long, or is not text", path);
    add_formulas(formulas, FROM_SCRIPT, path, 1, script.text);
    free(script.text);
}

static SheetFormat chosen_sheet_format(const Arguments *arguments) {
    const char *name = option_value(arguments, "format");
    if (name)
        return (SheetFormat)choose("format", SHEET_FORMAT_NAMES, name, strlen(name));
    switch (chosen_format(arguments)) {
    case FORMAT_JSON: return AS_JSON;
    case FORMAT_MARKDOWN: return AS_MARKDOWN;
    case FORMAT_SVG: return AS_SVG;
    default: break;
    }
    bool is_seen = !option_given(arguments, "output") && isatty(STDOUT_FILENO);
    return is_seen && option_given(arguments, "range") ? AS_TEXT : AS_INPUT;
}

static size_t chosen_threads(const Arguments *arguments) {
    size_t cores = (size_t)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    cores =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : cores;
#endif
    size_t threads = option_number(arguments, "threads", cores, 1, 1024);
    return option_is(arguments, "style", "plain") ? 0
           : threads < MOST_THREADS               ? threads
                                                  : MOST_THREADS;
}

static void refuse_clashes(const Arguments *arguments) {
    static const char *const clashes[][2] = {
        {"range", "input"},         {"range", "no-header"},      {"range", "separator"},
        {"range", "decimal-comma"}, {"keep", "summary"},         {"keep", "by"},
        {"range", "header-line"},   {"no-header", "header-line"}};
    for (size_t i = 0; i < COUNT_OF(clashes); i++)
        if (option_given(arguments, clashes[i][0]) && option_given(arguments, clashes[i][1]))
            fail("--%s and --%s cannot be combined", clashes[i][0], clashes[i][1]);
    for (size_t i = 0; i < arguments->operands.count; i++)
        if (strchr(arguments->operands.items[i], '.') &&
            access(arguments->operands.items[i], F_OK) == 0)
            fail("'%s' is a file, and no formula: put -i before its name",
                 arguments->operands.items[i]);
    if (arguments->operands.count == 0 && arguments->options.count == 0)
        fail("table needs a formula, as in: exprlab table -i sales.csv 'total = price * qty'");
}

/* The formulas go in the order in which they run: scripts, operands, then conditions. */
static void read_options(const Arguments *arguments, TableJob *job, Strings *keep, Strings *by) {
    Formulas *formulas = job->formulas;
    const GivenOption *first = arguments->options.items;
    for (size_t i = 0; i < arguments->options.count; i++) {
        const char *name = first[i].option->name, *value = first[i].value;
        if (strcmp(name, "input") == 0)
            LIST_PUSH(job->inputs, format_string("%s", value));
        else if (strcmp(name, "range") == 0)
            LIST_PUSH(job->grid->ranges, read_range(formulas->evaluation, value));
        else if (strcmp(name, "file") == 0)
            add_script(formulas, value, job->encoding);
        else if (strcmp(name, "keep") == 0 || strcmp(name, "by") == 0)
            add_columns(*name == 'k' ? keep : by, formulas->clues, value);
    }
    for (size_t i = 0; i < arguments->operands.count; i++)
        add_formulas(formulas, FROM_OPERAND, arguments->source, i + 1,
                     arguments->operands.items[i]);
    for (size_t i = 0, number = 0; i < arguments->options.count; i++)
        if (strcmp(first[i].option->name, "where") == 0)
            add_formulas(formulas, FROM_WHERE, "<--where>", ++number, first[i].value);
    if (job->inputs.count == 0 && job->grid->ranges.count == 0)
        LIST_PUSH(job->inputs, format_string("-"));
}

static ExitStatus run(const Arguments *arguments) {
    refuse_clashes(arguments);
    Session session = session_open(arguments, chosen_parser(arguments), LANGUAGE_CALC);
    Evaluation evaluation = {&session.calculator, session.true_values, session.exact,
                             session.style};
    Clues clues = chosen_clues(arguments);
    Formulas formulas = {&evaluation, &session.calculator, .clues = &clues};
    Strings keep = {0}, by = {0};
    Grid grid = {0};
    TableJob job = {
        .formulas = &formulas,
        .selection = {option_given(arguments, "summary") || option_given(arguments, "by"),
                      option_given(arguments, "keep") ? &keep : NULL, &by},
        .grid = &grid,
        .encoding = option_value(arguments, "encoding"),
        .output = option_value(arguments, "output"),
        .format = chosen_sheet_format(arguments),
        .ending_separator = output_ends_in(arguments, ".csv")   ? ','
                            : output_ends_in(arguments, ".tsv") ? '\t'
                                                                : '\0',
        .threads = chosen_threads(arguments),
    };
    read_options(arguments, &job, &keep, &by);
    ExitStatus status = session.status || formulas.has_failed ? EXIT_REJECTED : run_table(&job);
    Strings *lists[] = {&job.inputs, &keep, &by, &clues.names};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        strings_free(lists[i]);
    grid_free(&grid);
    written_formulas_free(&formulas);
    session_close(&session);
    return status;
}

static const Option options[] = {
    {"input", 'i', "DATA", "read a CSV file; several must have the same columns (default: stdin)"},
    {"range", 0, "NAME=FROM:TO[:STEP]", "make the rows instead; several ranges make a grid"},
    DEFINE_OPTION,
    {"file", 'f', "SCRIPT", "read constants, functions and formulas, before any FORMULA"},
    {"where", 0, "EXPR", "keep only the rows for which this holds"},
    {"keep", 0, "COLUMNS", "which of the input's columns to write (default: all)"},
    {"summary", 0, NULL, "run sum, avg, min, max, count and stdev over the rows"},
    {"by", 0, "COLUMNS", "give a summary for each group"},
    {"header-line", 0, "N", "the header is on line N, under a title (default: detected)"},
    {"no-header", 0, NULL, "the first line is a row; the columns are c1, c2 and so on"},
    {"separator", 0, "C", "what parts the cells, such as ';' or tab (default: detected)"},
    {"decimal-comma", 0, NULL, "read 1.234,5 as 1234.5 (default: detected)"},
    {"decimal-point", 0, NULL, "read 1,234.5 as 1234.5"},
    ENCODING_OPTION,
    {"digits", 0, "N", "round computed cells to N significant digits"},
    {"decimals", 0, "N", "give computed cells exactly N places after the point"},
    {"exact", 0, NULL, "do not round: money is right to the cent"},
    {"ieee", 0, NULL, "let inf and nan through instead of reporting them"},
    {"format", 0, SHEET_FORMAT_NAMES, "svg is a plot (default: as the input)"},
    {"output", 'o', "FILE", "write there; it may be the input, if all of that is kept"},
    {"threads", 0, "N", "use at most N (default: one a core, up to 8)"},
    {"style", 0, "plain|fast", "a row at a time, or compiled and in blocks (default: fast)"},
    {0},
};

const Command table_command = {
    .name = "table",
    .operands = "[FORMULA]...",
    .summary = "Run formulas over the rows of a CSV file or a range, or sum them up.",
    .options = options,
    .examples = "  exprlab table -i sales.csv 'total = unit_price * qty'\n"
                "  exprlab table -i sales.csv --summary --by region 'sum(unit_price * qty)'\n"
                "  exprlab table --range x=0:1:0.1 'sin(x)' 'cos(x)' --digits 4\n"
                "  exprlab table --range n=1:10 'f = prev(f, 1) * n'\n",
    .run = run,
};
