#include "driver/table/table.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/io/guard.h"
#include "driver/table/fast/block.h"

static bool is_same_file(const char *path, const Source *source) {
    struct stat named, open;
    return path && !source->grid && stat(path, &named) == 0 && S_ISREG(named.st_mode) &&
           fstat(source->decoder.descriptor, &open) == 0 && named.st_dev == open.st_dev &&
           named.st_ino == open.st_ino;
}

/* The next one that has a record at all. False if none is left. */
static bool open_next(const TableJob *job, size_t *next, Source *source) {
    if (job->grid->ranges.count > 0 && (*next)++ == 0) {
        *source = source_of_grid(job->grid);
        return true;
    }
    while (*next < job->inputs.count) {
        *source = source_open(job->inputs.items[(*next)++], job->encoding, job->formulas->clues);
        if (!job->output && is_same_file("/dev/stdout", source)) /* it would read its own rows */
            fail("'%s' is both the input and stdout; to rewrite a file, name it with -o",
                 source->name);
        if (source->headings.count > 0)
            return true;
        print_note(source->name, format_string("this input is empty"));
        source_close(source);
    }
    return false;
}

static void check_headings(const Source *first, const Source *other) {
    bool is_alike = first->headings.count == other->headings.count;
    for (size_t i = 0; is_alike && i < first->headings.count; i++)
        is_alike = strcmp(first->headings.items[i], other->headings.items[i]) == 0;
    if (!is_alike)
        fail("'%s' does not have the columns of '%s', in the same order", other->name, first->name);
}

static Writer open_writer(const TableJob *job, const Plan *plan, const Source *source) {
    Writer writer = {plan, .format = job->format, .is_in_place = is_same_file(job->output, source)};
    if (writer.is_in_place &&
        (job->selection.is_summary || job->selection.keep || plan->has_filter ||
         job->inputs.count > 1 || job->format != AS_INPUT))
        fail("'%s' is the input, and will not be overwritten unless it is the only one and keeps "
             "its rows, columns and format",
             job->output);
    bool has_tabs = source->dialect.delimiters.separator == '\t';
    if (job->format == AS_INPUT && !writer.is_in_place &&
        job->ending_separator == (has_tabs ? ',' : '\t'))
        writer.format = has_tabs ? AS_CSV : AS_TSV;
    writer.output = (writer.is_in_place ? output_open_in_place : output_open)(job->output);
    return writer;
}

static bool run_sources(const TableJob *job, Run *run, Source *first, size_t next) {
    const Plan *plan = run->rows->plan;
    Writer *writer = run->rows->writer;
    write_header(writer, first);
    settle_numerals(first, job->formulas->clues, plan->is_numeric);
    if (writer->format == AS_INPUT)
        writer->dialect.numerals = first->dialect.numerals;
    bool is_whole = stream_source(run, first);
    for (Source source; is_whole && open_next(job, &next, &source); source_close(&source)) {
        check_headings(first, &source);
        settle_numerals(&source, job->formulas->clues, plan->is_numeric);
        is_whole = stream_source(run, &source);
    }
    run->rows->source = first;
    return is_whole;
}

static void sum_up_messages(const Rows *rows) {
    size_t repeats = rows->repeated_warnings;
    if (rows->error_count > ERRORS_ON_A_TERMINAL)
        print_note("exprlab", format_string("there were %zu errors in all", rows->error_count));
    if (repeats > 0)
        print_note("exprlab", format_string("%zu more result%s had the same doubt as one above",
                                            repeats, plural(repeats)));
}

static void abandon(Output *output) {
    if (output->is_draft)
        print_error("'%s' was not written", output->path);
    if (output->path)
        fclose(output->stream);
    free(output->path);
}

static ExitStatus run_plan(const TableJob *job, const Plan *plan, Source *first, size_t next) {
    Writer writer = open_writer(job, plan, first);
    Rows rows = rows_new(plan, &writer);
    Run run = {&rows, .threads = useful_threads(plan, job->threads),
               .auditor = exact_auditor(job->formulas->evaluation->exact)};
    for (size_t i = 0; i < MOST_THREADS; i++)
        run.groups[i].plan = plan;
    bool is_whole = run_sources(job, &run, first, next);
    for (size_t i = 1; i < MOST_THREADS; i++) {
        merge_groups(&run.groups[0], &run.groups[i]);
        groups_free(&run.groups[i]);
    }
    clear_progress(&writer);
    if (is_whole)
        run_groups(&rows, &run.groups[0]);
    groups_free(&run.groups[0]);
    writer_finish(&writer);
    sum_up_messages(&rows);
    rows_free(&rows);
    if (is_whole && !(writer.is_in_place && rows.error_count > 0))
        output_close(&writer.output);
    else
        abandon(&writer.output);
    return !is_whole ? EXIT_TROUBLE : rows.error_count > 0 ? EXIT_REJECTED : EXIT_OK;
}

ExitStatus run_table(const TableJob *job) {
    Source first;
    size_t next = 0;
    if (!open_next(job, &next, &first)) {
        /* An old result must not pass for this one. */
        Output empty = output_open(job->output && is_input(job->output) ? NULL : job->output);
        output_close(&empty);
        return EXIT_OK;
    }
    Plan plan = make_plan(job->formulas, &first.headings, job->selection);
    ExitStatus status =
        job->formulas->has_failed ? EXIT_REJECTED : run_plan(job, &plan, &first, next);
    plan_free(&plan);
    source_close(&first);
    return status;
}
