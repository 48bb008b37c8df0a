#include "driver/table/plan/plan.h"

#include <stdlib.h>
#include <string.h>

#include "driver/io/terminal.h"
#include "lexer/utf8.h"

Place place_in_step(const Plan *plan, const Step *step, const Error *error) {
    Place place = step->place;
    char *before = unmask(plan->formulas, (Span){step->code, error->offset});
    place.column += utf8_count(before, strlen(before));
    free(before);
    return place;
}

bool is_read_per_group(const Plan *plan, size_t slot) {
    for (size_t i = 0; i < plan->order[PER_GROUP].count; i++) {
        const Step *step = step_at(plan, plan->order[PER_GROUP].items[i]);
        for (size_t k = 0; k < step->inputs.count; k++)
            if (step->inputs.items[k].slot == slot)
                return true;
    }
    return false;
}

static void note_needed(const Plan *plan, size_t slot, bool *is_needed) {
    if (slot < plan->width || is_needed[slot])
        return;
    const Step *step = step_at(plan, slot);
    is_needed[slot] = true;
    for (size_t i = 0; i < step->inputs.count; i++)
        note_needed(plan, step->inputs.items[i].slot, is_needed);
    if (step->kind == STEP_PREVIOUS)
        note_needed(plan, step->subject, is_needed);
}

/* A row that is dropped raises no error in the steps that its filter does not need. */
static void order_steps(Plan *plan, Level level) {
    size_t count = slot_count(plan);
    bool *is_needed = allocate(count, sizeof(bool)), *is_placed = allocate(count, sizeof(bool));
    for (size_t filter = plan->width; filter <= count; filter++) {
        if (filter < count &&
            (step_at(plan, filter)->kind != STEP_FILTER || step_at(plan, filter)->level != level))
            continue;
        if (filter < count)
            note_needed(plan, filter, is_needed);
        for (size_t slot = plan->width; slot < count; slot++) {
            if (step_at(plan, slot)->level == level && !is_placed[slot] &&
                (is_needed[slot] || filter == count)) {
                LIST_PUSH(plan->order[level], slot);
                is_placed[slot] = true;
            }
        }
    }
    free(is_needed);
    free(is_placed);
}

static size_t position_for_option(Plan *plan, const char *option, const char *name) {
    return (size_t)(column_for_option(plan, option, name) - plan->columns.items);
}

static bool is_written(const Plan *plan, size_t position) {
    for (size_t i = 0; i < plan->written.count; i++)
        if (plan->written.items[i] == position)
            return true;
    return false;
}

static void choose_for_rows(Plan *plan) {
    const Strings *keep = plan->selection.keep;
    for (size_t i = 0; keep && i < keep->count; i++)
        LIST_PUSH(plan->written, position_for_option(plan, "keep", keep->items[i]));
    for (size_t i = 0; i < plan->columns.count; i++)
        if (!keep || (plan->columns.items[i].slot >= plan->width && !is_written(plan, i)))
            LIST_PUSH(plan->written, i);
}

static void choose_for_groups(Plan *plan) {
    for (size_t i = 0; i < plan->selection.by->count; i++)
        LIST_PUSH(plan->written, position_for_option(plan, "by", plan->selection.by->items[i]));
    plan->key_count = plan->written.count;
    for (size_t i = 0; i < plan->columns.count; i++) {
        const NamedColumn *column = &plan->columns.items[i];
        if (column->level == PER_GROUP)
            LIST_PUSH(plan->written, i);
        else if (column->slot >= plan->width && !column->is_used)
            report_at(
                plan->formulas, step_at(plan, column->slot)->place, SEVERITY_ERROR,
                "no summary uses this formula; under --summary, put it in sum, avg, min, max, "
                "count or stdev");
    }
}

/* A key of --by is never rounded, or groups would merge. Nor is a double that is not shown, so the
 * audit need not doubt its rounding. --exact settles every value, which --decimals makes easier. */
static void choose_styles(Plan *plan) {
    const Evaluation *evaluation = plan->formulas->evaluation;
    for (size_t i = 0; evaluation->is_exact && i < plan->steps.count; i++)
        plan->steps.items[i].style = evaluation->style;
    for (size_t i = 0; i < plan->written.count; i++) {
        if (written_slot(plan, i) < plan->width)
            continue;
        Step *step = step_at(plan, written_slot(plan, i));
        step->is_shown = true;
        step->style = i < plan->key_count ? (NumberStyle){0} : evaluation->style;
    }
}

static void complete(Plan *plan) {
    for (size_t slot = plan->width; slot < slot_count(plan); slot++) {
        Step *step = step_at(plan, slot);
        plan->is_chained |= step->kind == STEP_PREVIOUS && step->level == PER_ROW;
        plan->has_filter |= step->kind == STEP_FILTER;
        if (step->kind == STEP_TALLY)
            LIST_PUSH(plan->tallies, slot);
        if (step->kind == STEP_PREVIOUS && step->subject < plan->width)
            plan->is_numeric[step->subject] = true;
        for (size_t i = 0; i < step->inputs.count; i++)
            if (step->inputs.items[i].slot < plan->width)
                plan->is_numeric[step->inputs.items[i].slot] = true;
    }
    order_steps(plan, PER_ROW);
    order_steps(plan, PER_GROUP);
    (plan->selection.is_summary ? choose_for_groups : choose_for_rows)(plan);
    if (plan->written.count == 0 && !plan->formulas->has_failed)
        fail("there is no column to write: give a formula");
    choose_styles(plan);
}

Plan make_plan(Formulas *formulas, const Strings *headings, Selection selection) {
    Plan plan = {formulas, selection, .width = headings->count};
    plan.is_numeric = allocate(plan.width, sizeof(bool));
    for (size_t i = 0; i < plan.width; i++)
        LIST_PUSH(plan.columns, (NamedColumn){format_string("%s", headings->items[i]), .slot = i});
    add_steps(&plan);
    if (!formulas->has_failed)
        complete(&plan);
    return plan;
}

void plan_free(Plan *plan) {
    for (size_t i = 0; i < plan->columns.count; i++)
        free(plan->columns.items[i].heading);
    steps_free(plan);
    free(plan->columns.items);
    free(plan->order[PER_ROW].items);
    free(plan->order[PER_GROUP].items);
    free(plan->tallies.items);
    free(plan->written.items);
    free(plan->is_numeric);
}
