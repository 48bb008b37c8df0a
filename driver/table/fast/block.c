#include "driver/table/fast/block.h"

#include <stdlib.h>
#include <string.h>

/* With prev(), a block ends at the first row that is left, so it had better be short. */
enum { CHAINED_ROWS = 32 };

size_t useful_threads(const Plan *plan, size_t wanted) {
    for (size_t i = 0; i < plan->order[PER_ROW].count; i++)
        if (!step_at(plan, plan->order[PER_ROW].items[i])->program)
            return 0;
    return plan->formulas->evaluation->is_exact ? 0 : plan->is_chained ? wanted > 0 : wanted;
}

static void make_lanes(Block *block) {
    const Plan *plan = block->plan;
    size_t most_inputs = 1;
    block->lanes = (Lane **)allocate(slot_count(plan), sizeof(Lane *));
    for (size_t slot = 0; slot < plan->width; slot++)
        block->lanes[slot] = plan->is_numeric[slot] ? allocate(1, sizeof(Lane)) : NULL;
    for (size_t slot = plan->width; slot < slot_count(plan); slot++) {
        const Step *step = step_at(plan, slot);
        block->lanes[slot] =
            allocate(1, sizeof(Lane) + step->is_shown * sizeof(Printed[BLOCK_ROWS]));
        block->lanes[slot]->style = step->style;
        most_inputs += step->inputs.count;
    }
    block->inputs = (const double **)allocate(most_inputs, sizeof(double *));
    block->row_inputs = allocate(most_inputs, sizeof(double));
    block->output = allocate(plan->written.count, sizeof(OutputCell));
}

void block_free(Block *block) {
    for (size_t slot = 0; block->lanes && slot < slot_count(block->plan); slot++)
        free(block->lanes[slot]);
    void *owned[] = {(void *)block->lanes, (void *)block->inputs, block->output,
                     block->row_inputs,    block->pieces,         block->out.bytes,
                     block->holes.items,   block->ends.items,     block->scratch.bytes,
                     block->literal.bytes, block->key.bytes};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        free(owned[i]);
}

void start_blocks(Block *block, Span chunk, uint64_t position) {
    if (!block->lanes)
        make_lanes(block);
    MAKE_ROOM(block->ends.items, block->ends.capacity, chunk.length + 65);
    block->ends.items[0] = -1;
    block->index = (CellIndex){.text = chunk.start, .ends = block->ends.items + 1};
    fastest_cell_kernels()->find_cells(&block->index, chunk.length,
                                       block->writer->input.delimiters);
    block->position = position;
    block->next_cell = 0;
    /* If every width-th cell ends a record, and no other is left to, all rows are whole. */
    size_t width = block->plan->width, whole = 0;
    for (size_t last = width - 1; last < block->index.count; last += width)
        whole += chunk.start[block->index.ends[last]] == block->writer->input.delimiters.newline;
    block->is_regular = whole == block->index.records && whole * width == block->index.count;
}

/* A row with too few or too many cells, or with nothing in them, is left. So that the loops need no
 * test, it is given the chunk's first cells instead. */
static void find_rows(Block *block) {
    const CellIndex index = block->index;
    char newline = block->writer->input.delimiters.newline;
    char separator = block->writer->input.delimiters.separator;
    size_t width = block->plan->width, row = 0, cell = block->next_cell;
    size_t most = block->plan->is_chained ? CHAINED_ROWS : BLOCK_ROWS;
    for (bool is_regular = block->is_regular; row < most && cell < index.count; row++) {
        size_t last = is_regular ? cell + width - 1 : cell;
        while (!is_regular && index.text[index.ends[last]] != newline)
            last++;
        int32_t start = index.ends[(ptrdiff_t)cell - 1] + 1;
        bool is_whole = last + 1 - cell == width;
        Span record = {index.text + start, (size_t)(index.ends[last] - start)};
        /* Blanks and the quote come first in ASCII, so one byte clears most rows. */
        bool is_empty = ((unsigned char)*record.start <= '"' || *record.start == separator) &&
                        width > 1 && is_void(record, separator);
        block->starts[row] = start;
        block->firsts[row] = is_whole ? (int32_t)cell : 0;
        block->states[row] = is_whole && !is_empty ? ROW_KEPT : ROW_LEFT;
        cell = last + 1;
    }
    memset(block->firsts + row, 0, 4 * sizeof *block->firsts);
    block->rows = row;
    block->next_cell = cell;
}

Span text_in_block(Block *block, size_t row, size_t column) {
    Span cell = cell_at(&block->index, block->firsts[row] + (ptrdiff_t)column,
                        column + 1 == block->plan->width);
    return without_blanks(cell_text(cell, &block->scratch));
}

static void read_other_cell(Block *block, size_t row, size_t column) {
    Lane *lane = block->lanes[column];
    Span text = text_in_block(block, row, column);
    double value = read_plain_number(text, block->writer->input.numerals.decimal_sign);
    lane->has_gaps |= lane->is_missing[row] = text.length == 0;
    if (text.length > 0 && isnan(value) &&
        read_numeral(text, block->writer->input.numerals, &block->literal) == NUMERAL_FINE)
        value = literal_value(&block->literal);
    if (text.length > 0 && !(fabs(value) < WHOLE_NUMBER_LIMIT))
        block->states[row] = ROW_LEFT;
    lane->values[row] = value;
}

static bool is_all_finite(const Block *block, const Lane *lane) {
    return are_all_finite(widest_vector_path(), lane->values, block->rows);
}

static void clear_gaps(Lane *lane) {
    if (lane->has_gaps)
        memset(lane->is_missing, 0, sizeof lane->is_missing);
    lane->has_gaps = false;
}

static void read_column(Block *block, size_t column) {
    Lane *lane = block->lanes[column];
    const Dialect *input = &block->writer->input;
    CellColumn cells = {block->firsts, block->rows, column, input->numerals.decimal_sign,
                        column + 1 == block->plan->width && input->line_end[1]};
    fastest_cell_kernels()->read_numbers(&block->index, cells, lane->values);
    clear_gaps(lane);
    if (is_all_finite(block, lane))
        return;
    for (size_t row = 0; row < block->rows; row++)
        if (block->states[row] == ROW_KEPT && isnan(lane->values[row]))
            read_other_cell(block, row, column);
}

static void find_gaps(Block *block, const Step *step, Lane *lane) {
    clear_gaps(lane);
    for (size_t i = 0; i < step->inputs.count; i++) {
        const Lane *input = block->lanes[step->inputs.items[i].slot];
        lane->has_gaps |= input->has_gaps;
        for (size_t row = 0; input->has_gaps && row < block->rows; row++)
            lane->is_missing[row] |= input->is_missing[row];
    }
    for (size_t row = 0; step->kind == STEP_TALLY && step->subject != NO_SLOT && row < block->rows;
         row++)
        lane->has_gaps |= lane->is_missing[row] =
            text_in_block(block, row, step->subject).length == 0;
}

/* A checked program gives no finite value where `eval` might have something to say. */
static void run_step(Block *block, size_t slot) {
    const Step *step = step_at(block->plan, slot);
    Lane *lane = block->lanes[slot];
    for (size_t i = 0; i < step->inputs.count; i++)
        block->inputs[i] = block->lanes[step->inputs.items[i].slot]->values;
    if (!run_batch(step->program, widest_vector_path(), block->inputs, block->rows, lane->values))
        out_of_memory();
    find_gaps(block, step, lane);
    bool is_rounded = style_rounds(step->style);
    if (step->kind != STEP_FILTER && !is_rounded && is_all_finite(block, lane))
        return;
    for (size_t row = 0; row < block->rows; row++) {
        double value = lane->values[row];
        bool is_missing = lane->is_missing[row];
        if (block->states[row] != ROW_KEPT)
            continue;
        if (!is_missing &&
            (!isfinite(value) || (is_rounded && printing_needs_audit(&block->auditor, value))))
            block->states[row] = ROW_LEFT;
        else if (step->kind == STEP_FILTER)
            block->states[row] = (is_missing | (value == 0)) ? ROW_DROPPED : ROW_KEPT;
    }
}

/* One row through all its steps. Anything unusual, even an empty cell, has it left. */
static RowState run_chained_row(Block *block, size_t row) {
    const Slots *order = &block->plan->order[PER_ROW];
    RowState state = ROW_KEPT;
    size_t done = 0;
    for (; done < order->count && state == ROW_KEPT; done++) {
        size_t slot = order->items[done];
        const Step *step = step_at(block->plan, slot);
        const Quantity *before = &block->remembered[slot];
        double *inputs = block->row_inputs,
               value = before->is_present && !before->has_truth ? before->value : NAN;
        for (size_t i = 0; i < step->inputs.count; i++)
            if (isnan(inputs[i] = block->lanes[step->inputs.items[i].slot]->values[row]))
                return ROW_LEFT;
        if (step->kind != STEP_PREVIOUS)
            value = step->program->run(step->program, inputs);
        size_t subject =
            step->kind == STEP_PREVIOUS || step->kind == STEP_TALLY ? step->subject : NO_SLOT;
        if (!isfinite(value) || (step->is_shown && printing_needs_audit(&block->auditor, value)) ||
            (subject < block->plan->width && text_in_block(block, row, subject).length == 0))
            return ROW_LEFT;
        block->lanes[slot]->values[row] = value;
        state = step->kind == STEP_FILTER && value == 0 ? ROW_DROPPED : ROW_KEPT;
    }
    for (size_t i = 0; i < done; i++) {
        const Step *step = step_at(block->plan, order->items[i]);
        if (step->kind == STEP_PREVIOUS)
            block->remembered[order->items[i]].value = block->lanes[step->subject]->values[row];
    }
    return state;
}

/* The rows after one that is left must wait for it, and so go to the next block. */
static void run_chain(Block *block) {
    for (size_t row = 0; row < block->rows; row++) {
        if (block->states[row] == ROW_KEPT)
            block->states[row] = (uint8_t)run_chained_row(block, row);
        if (block->states[row] == ROW_LEFT && row + 1 < block->rows) {
            while (block->index.ends[block->next_cell - 1] >= block->starts[row + 1])
                block->next_cell--;
            block->rows = row + 1;
        }
    }
}

bool run_block(Block *block) {
    const Plan *plan = block->plan;
    find_rows(block);
    if (block->index.count >= plan->width) {
        for (size_t column = 0; column < plan->width; column++)
            if (plan->is_numeric[column])
                read_column(block, column);
        if (plan->is_chained)
            run_chain(block);
        for (size_t i = 0; !plan->is_chained && i < plan->order[PER_ROW].count; i++)
            run_step(block, plan->order[PER_ROW].items[i]);
    }
    for (size_t slot = plan->width; slot < slot_count(plan); slot++)
        if (step_at(plan, slot)->is_shown && step_at(plan, slot)->level == PER_ROW &&
            !style_rounds(step_at(plan, slot)->style))
            fastest_cell_kernels()->print_numbers(block->lanes[slot]->values, block->states,
                                                  block->rows, block->lanes[slot]->printed);
    (plan->selection.is_summary ? tally_block : write_block)(block);
    return block->next_cell < block->index.count;
}
