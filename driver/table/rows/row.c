#include "driver/table/rows/row.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lexer/utf8.h"

struct StepState {
    Reader reader;     /* holds its code, parsed once */
    size_t *variables; /* for each input, its index among the calculator's bindings */
    Text shown;
    bool has_remembered, has_been_quoted;
};

static StepState *state_at(const Rows *rows, size_t slot) {
    return &rows->states[slot - rows->plan->width];
}

Rows rows_new(const Plan *plan, Writer *writer) {
    size_t slots = slot_count(plan);
    Calculator *calculator = plan->formulas->calculator;
    Bindings *bindings = &calculator->evaluator.scope.bindings;
    Rows rows = {plan,
                 plan->formulas->evaluation,
                 writer,
                 .quantities = quantities_new(slots),
                 .remembered = quantities_new(slots),
                 .is_known = allocate(slots, sizeof(bool)),
                 .states = allocate(plan->steps.count + 1, sizeof(StepState)),
                 .output = allocate(plan->written.count, sizeof(OutputCell))};
    for (size_t i = 0; i < plan->steps.count; i++) {
        const Step *step = &plan->steps.items[i];
        StepState *state = &rows.states[i];
        state->reader = reader_new(calculator->reader.parser, LANGUAGE_CALC);
        parse_again(&state->reader, string_span(step->code));
        state->variables = allocate(step->inputs.count + 1, sizeof(size_t));
        for (size_t k = 0; k < step->inputs.count; k++) {
            const char *name = step->inputs.items[k].name;
            const Binding *variable = define_binding(bindings, string_span(name));
            if (!variable)
                out_of_memory();
            state->variables[k] = (size_t)(variable - bindings->items);
        }
    }
    return rows;
}

void rows_free(Rows *rows) {
    for (size_t i = 0; i < rows->plan->steps.count; i++) {
        reader_free(&rows->states[i].reader);
        free(rows->states[i].variables);
        free(rows->states[i].shown.bytes);
    }
    quantities_free(rows->quantities, slot_count(rows->plan));
    quantities_free(rows->remembered, slot_count(rows->plan));
    interner_free(&rows->warnings);
    void *blocks[] = {rows->is_known,           rows->states,        rows->output,
                      rows->record.cells.items, rows->scratch.bytes, rows->literal.bytes,
                      rows->key.bytes};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        free(blocks[i]);
}

/* ---- Messages ---- */

/* A record may have several lines, and the place is in the one that holds the cell. */
static Place place_of_cell(const Rows *rows, size_t cell) {
    if (rows->line == 0)
        return (Place){.source = rows->source->name};
    const Record *record = &rows->record;
    char newline = rows->source->dialect.delimiters.newline;
    const char *at = cell < record->cells.count ? without_blanks(record->cells.items[cell]).start
                                                : record->text.start;
    const char *start = at, *end = at, *last = record->text.start + record->text.length;
    while (start > record->text.start && start[-1] != newline)
        start--;
    while (end < last && *end != newline)
        end++;
    size_t above =
        count_byte((Span){record->text.start, (size_t)(at - record->text.start)}, newline);
    return (Place){rows->source->name, rows->line + above,
                   utf8_count(start, (size_t)(at - start)) + 1, start,
                   .length = (size_t)(end - start)};
}

/* Frees the message. False if it was not shown. */
static bool report(Rows *rows, size_t cell, Severity severity, char *message) {
    rows->error_count += severity == SEVERITY_ERROR;
    bool is_shown = severity != SEVERITY_ERROR || rows->error_count <= ERRORS_ON_A_TERMINAL ||
                    !isatty(STDERR_FILENO);
    if (is_shown) {
        make_way_for_message(rows->writer);
        report_at(rows->plan->formulas, place_of_cell(rows, cell), severity, message);
    }
    free(message);
    return is_shown;
}

/* The cell that a message about a step points at: the first that went into it. */
static size_t first_cell(const Plan *plan, size_t slot) {
    while (slot >= plan->width && step_at(plan, slot)->inputs.count > 0)
        slot = step_at(plan, slot)->inputs.items[0].slot;
    return slot;
}

static bool report_on_step(Rows *rows, size_t slot, Severity severity, const char *message) {
    const Plan *plan = rows->plan;
    const char *title = step_at(plan, slot)->title;
    Text text = {0};
    text_format(&text, "in '%s'", excerpt(string_span(title)).text);
    for (size_t i = 0; rows->line == 0 && i < plan->key_count; i++)
        text_format(&text, "%s%s", i == 0 ? " for " : ", ", excerpt(rows->output[i].text).text);
    text_format(&text, ": %s", message);
    return report(rows, first_cell(plan, slot), severity, text_take(&text));
}

static void report_error(Rows *rows, size_t slot, const Error *error) {
    StepState *state = state_at(rows, slot);
    if (report_on_step(rows, slot, SEVERITY_ERROR, error->message) && !state->has_been_quoted)
        print_diagnostic(stderr, place_in_step(rows->plan, step_at(rows->plan, slot), error),
                         SEVERITY_NOTE, "in this formula");
    state->has_been_quoted = true;
}

/* Warnings that differ only in their numbers, or in how sure they are, are the same one. */
static void warn_once(Rows *rows, size_t slot, const char *message) {
    Text *kind = &rows->scratch;
    kind->length = 0;
    text_format(kind, "%zu:", slot);
    const char *hedge = strstr(message, "probably");
    for (const char *at = message; *at; at += at == hedge ? strlen("probably") : 1)
        text_add_bytes(kind, at, isalpha((unsigned char)*at) && *at != 'e' && at != hedge);
    size_t known = rows->warnings.keys.count;
    if ((size_t)intern(&rows->warnings, kind->bytes, kind->length) == known)
        report_on_step(rows, slot, SEVERITY_WARNING, message);
    else
        rows->repeated_warnings++;
}

static void report_status(Rows *rows, size_t slot, ExactStatus status) {
    if (status != EXACT_OK)
        report_on_step(rows, slot, SEVERITY_ERROR,
                       "the summary cannot be settled exactly within the limits of --exact");
}

/* ---- Cells ---- */

static Span text_of_cell(Rows *rows, size_t cell) {
    if (cell >= rows->record.cells.count)
        return (Span){"", 0};
    return without_blanks(cell_text(rows->record.cells.items[cell], &rows->scratch));
}

/* What --ieee prints, it also reads. */
static bool read_special(Span text, double *value) {
    bool has_sign = text.start[0] == '-' || text.start[0] == '+';
    Span word = {text.start + has_sign, text.length - has_sign};
    *value = span_is_in_any_case(word, "nan") ? NAN : text.start[0] == '-' ? -INFINITY : INFINITY;
    return span_is_in_any_case(word, "nan") || span_is_in_any_case(word, "inf") ||
           span_is_in_any_case(word, "infinity");
}

static const char *complaint_about(NumeralKind kind, NumeralStyle style) {
    if (kind == NUMERAL_AMBIGUOUS)
        return "is ambiguous: its separator may mark decimals or thousands; say which with "
               "--decimal-comma or --decimal-point";
    if (kind == NUMERAL_NONE)
        return "is not a number";
    return style.decimal_sign == '.'
               ? "is not a number with a decimal point; for commas, give --decimal-comma"
               : "is not a number with a decimal comma; for points, give --decimal-point";
}

static void read_quantity(Rows *rows, size_t slot, Span text, NumeralStyle style) {
    const Evaluation *evaluation = rows->evaluation;
    Quantity *quantity = &rows->quantities[slot];
    quantity->is_computed = slot >= rows->plan->width;
    quantity->has_truth = false;
    quantity->is_present = text.length > 0 && evaluation->calculator->evaluator.ieee &&
                           read_special(text, &quantity->value);
    if (text.length == 0 || quantity->is_present)
        return;
    /* Under --exact, a computed key of --by may be a fraction. */
    if (slot >= rows->plan->width && memchr(text.start, '/', text.length) &&
        evaluate_number(evaluation, text, quantity))
        return;
    NumeralKind kind = read_numeral(text, style, &rows->literal);
    if (kind == NUMERAL_FINE && read_literal(evaluation, &rows->literal, quantity))
        return;
    const char *complaint = kind == NUMERAL_FINE ? "is too large" : complaint_about(kind, style);
    const Plan *plan = rows->plan;
    char *shown = cell_in_utf8(text);
    report(rows, slot, SEVERITY_ERROR,
           format_string("'%s' in column '%s' %s", excerpt(string_span(shown)).text,
                         slot < plan->width ? plan->columns.items[slot].heading
                                            : step_at(plan, slot)->title,
                         complaint));
    free(shown);
}

/* A cell is read when it is first needed, so one in a dropped row need not be a number. */
static const Quantity *quantity_at(Rows *rows, size_t slot) {
    if (!rows->is_known[slot] && slot < rows->plan->width)
        read_quantity(rows, slot, text_of_cell(rows, slot), rows->source->dialect.numerals);
    rows->is_known[slot] = true;
    return &rows->quantities[slot];
}

/* ---- Steps ---- */

static bool bind_inputs(Rows *rows, size_t slot) {
    const Step *step = step_at(rows->plan, slot);
    bool is_complete = true;
    for (size_t i = 0; i < step->inputs.count; i++)
        is_complete &= quantity_at(rows, step->inputs.items[i].slot)->is_present;
    for (size_t i = 0; is_complete && i < step->inputs.count; i++)
        bind_quantity(rows->evaluation, state_at(rows, slot)->variables[i],
                      &rows->quantities[step->inputs.items[i].slot]);
    return is_complete;
}

static void keep_text(Rows *rows, size_t slot, Shown shown) {
    char digits[NUMBER_TEXT_SIZE];
    if (!shown.text)
        format_number(rows->quantities[slot].value, SHORTEST, digits);
    text_add(&state_at(rows, slot)->shown, shown.text ? shown.text : digits);
}

static void compute(Rows *rows, size_t slot) {
    const Evaluation *evaluation = rows->evaluation;
    Calculator *calculator = evaluation->calculator;
    if (!bind_inputs(rows, slot))
        return;
    if (style_rounds(evaluation->style))
        exact_set_style(evaluation->exact, calculator, step_at(rows->plan, slot)->style);
    Reader own = calculator->reader;
    calculator->reader = state_at(rows, slot)->reader;
    Outcome outcome = evaluate_parsed(evaluation);
    state_at(rows, slot)->reader = calculator->reader;
    calculator->reader = own;
    if (outcome == OUTCOME_ERROR) {
        report_error(rows, slot, &calculator->error);
        return;
    }
    Shown shown = exact_take_shown(evaluation->exact, calculator_answer(calculator));
    get_answer(evaluation, &rows->quantities[slot]);
    if (shown.warning)
        warn_once(rows, slot, shown.warning);
    if (step_at(rows->plan, slot)->is_shown)
        keep_text(rows, slot, shown);
    free(shown.text);
    free(shown.warning);
}

static bool is_true(const Rows *rows, const Quantity *quantity) {
    int sign = quantity->value != 0;
    /* An exact value may be too small for its double to show. */
    if (quantity->is_present && rows->evaluation->is_exact && !quantity->truth.value.real)
        sign = mpq_sgn(quantity->truth.value.rational);
    return quantity->is_present && sign != 0;
}

static void remember(Rows *rows, size_t slot) {
    size_t subject = step_at(rows->plan, slot)->subject;
    copy_quantity(&rows->remembered[slot], quantity_at(rows, subject));
    state_at(rows, slot)->has_remembered = true;
}

/* False if the row is dropped. */
static bool run_steps(Rows *rows, Level level) {
    const Slots *order = &rows->plan->order[level];
    bool is_kept = true;
    size_t done = 0;
    for (; done < order->count && is_kept; done++) {
        size_t slot = order->items[done];
        const Step *step = step_at(rows->plan, slot);
        rows->quantities[slot].is_present = false;
        rows->is_known[slot] = true;
        state_at(rows, slot)->shown.length = 0;
        if (state_at(rows, slot)->has_remembered)
            copy_quantity(&rows->quantities[slot], &rows->remembered[slot]);
        else if (step->kind != STEP_TALLY || step->subject == NO_SLOT ||
                 text_of_cell(rows, step->subject).length > 0)
            compute(rows, slot);
        is_kept = step->kind != STEP_FILTER || is_true(rows, &rows->quantities[slot]);
    }
    for (size_t i = 0; i < done; i++)
        if (step_at(rows->plan, order->items[i])->kind == STEP_PREVIOUS)
            remember(rows, order->items[i]);
    return is_kept;
}

/* ---- Rows and groups ---- */

static OutputCell output_at(const Rows *rows, size_t slot) {
    if (slot < rows->plan->width)
        return (OutputCell){OUTPUT_AS_READ, slot < rows->record.cells.count
                                                ? rows->record.cells.items[slot]
                                                : (Span){"", 0}};
    const Text *shown = &state_at(rows, slot)->shown;
    return (OutputCell){OUTPUT_RESULT, {shown->bytes, rows->is_known[slot] ? shown->length : 0}};
}

static void add_to_group(Rows *rows, Groups *groups, uint64_t position) {
    const Plan *plan = rows->plan;
    rows->key.length = 0;
    for (size_t i = 0; i < plan->key_count; i++) {
        size_t slot = written_slot(plan, i);
        add_to_key(&rows->key,
                   slot < plan->width ? text_of_cell(rows, slot) : output_at(rows, slot).text);
    }
    size_t place = find_group(
        groups, (Span){plan->key_count ? rows->key.bytes : "", rows->key.length}, position);
    for (size_t i = 0; i < plan->tallies.count; i++, place++) {
        size_t slot = plan->tallies.items[i];
        Aggregate aggregate = step_at(plan, slot)->aggregate;
        const Quantity *term = &rows->quantities[slot];
        if (term->is_present && rows->evaluation->is_exact)
            report_status(
                rows, slot,
                tally_exactly(&groups->tallies.items[place], aggregate, &term->truth.value));
        else if (term->is_present)
            tally_doubles(groups->tallies.items, &place, aggregate, &term->value, 1);
    }
}

/* The cells past the last heading, unless they are empty. Any may be the one out of place. */
static Span surplus_of(Rows *rows) {
    size_t width = rows->plan->width;
    char separator = rows->source->dialect.delimiters.separator;
    if (rows->record.cells.count <= width || is_void(rows->record.cells.items[width], separator))
        return (Span){"", 0};
    report(rows, width, SEVERITY_ERROR,
           format_string("this row has more cells than the %zu column%s; a cell that holds a '%c' "
                         "needs quotes, or give another --separator or --header-line",
                         width, plural(width), separator));
    return rows->record.cells.items[width];
}

void run_record(Rows *rows, Span *text, Groups *groups, uint64_t position) {
    const Plan *plan = rows->plan;
    const char *start = text->start;
    Delimiters delimiters = rows->source->dialect.delimiters;
    take_record(text, delimiters, plan->width, &rows->record);
    if (plan->width > 1 && rows->record.cells.count == 1 &&
        without_blanks(rows->record.text).length == 0) {
        write_blank_line(rows->writer, (Span){start, (size_t)(text->start - start)});
        return;
    }
    memset(rows->is_known, 0, slot_count(plan));
    Span surplus = surplus_of(rows);
    /* A row of empty cells is written, but is no row to prev() or to a summary. */
    bool is_idle =
        surplus.length > 0 || (plan->width > 1 && is_void(rows->record.text, delimiters.separator));
    if (is_idle ? plan->selection.is_summary || plan->has_filter : !run_steps(rows, PER_ROW))
        return;
    if (plan->selection.is_summary) {
        add_to_group(rows, groups, position);
        return;
    }
    for (size_t i = 0; i < plan->written.count; i++) {
        size_t column = plan->written.items[i];
        bool keeps_cell = surplus.length > 0 && column < plan->width;
        rows->output[i] = output_at(rows, keeps_cell ? column : written_slot(plan, i));
    }
    write_row(rows->writer, rows->output, surplus);
}

/* max(price) is a number as the file has it, with no rounding error for the audit to undo. */
static bool picks_a_cell(const Plan *plan, const Step *step) {
    const StepInput *input = step->inputs.items;
    return (step->aggregate == AGGREGATE_MIN || step->aggregate == AGGREGATE_MAX) &&
           step->inputs.count == 1 && input->slot < plan->width &&
           strcmp(step->code, input->name) == 0;
}

/* A key is read as a number only if a formula for the group uses it. */
static void start_group(Rows *rows, Span key, const Tally *tallies) {
    const Plan *plan = rows->plan;
    memset(rows->is_known, 0, slot_count(plan));
    for (size_t i = 0; i < plan->key_count; i++) {
        size_t slot = written_slot(plan, i);
        bool is_cell = slot < plan->width;
        rows->output[i] = (OutputCell){is_cell ? OUTPUT_TEXT : OUTPUT_RESULT, take_from_key(&key)};
        if ((rows->is_known[slot] = is_read_per_group(plan, slot)))
            read_quantity(rows, slot, rows->output[i].text,
                          is_cell ? rows->source->dialect.numerals
                                  : (NumeralStyle){.decimal_sign = '.'});
    }
    for (size_t i = 0; i < plan->tallies.count; i++) {
        size_t slot = plan->tallies.items[i];
        report_status(rows, slot,
                      tally_result(&tallies[i], step_at(plan, slot)->aggregate, rows->evaluation,
                                   &rows->quantities[slot]));
        rows->quantities[slot].is_computed = !picks_a_cell(plan, step_at(plan, slot));
    }
}

void run_groups(Rows *rows, const Groups *groups) {
    const Plan *plan = rows->plan;
    size_t *order = groups_in_order(groups);
    rows->line = 0;
    for (size_t i = 0; i < groups->first_rows.count; i++) {
        Key key = groups->keys.keys.items[order[i]];
        start_group(rows, (Span){key.bytes, key.size},
                    plan->tallies.count ? &groups->tallies.items[order[i] * plan->tallies.count]
                                        : NULL);
        if (!run_steps(rows, PER_GROUP))
            continue;
        for (size_t k = plan->key_count; k < plan->written.count; k++)
            rows->output[k] = output_at(rows, written_slot(plan, k));
        write_row(rows->writer, rows->output, (Span){"", 0});
    }
    free(order);
}
