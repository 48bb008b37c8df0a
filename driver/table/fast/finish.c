/* What becomes of a block's rows: they are written, or added to their groups. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "driver/exact/print.h"
#include "driver/table/fast/block.h"
#include "lexer/word.h"

static inline bool is_kept(Block *block, size_t row) {
    if (block->states[row] == ROW_LEFT)
        LIST_PUSH(block->holes, (Hole){block->out.length, (size_t)block->starts[row]});
    return block->states[row] == ROW_KEPT;
}

/* As format_double(), which it leaves anything long or near a tie to. */
static size_t format_places(double value, int places, char *text) {
    char digits[NUMBER_TEXT_SIZE];
    double scale = 1;
    for (int i = 0; i < places; i++)
        scale *= 10;
    double scaled = fabs(value) * scale, units = round(scaled);
    if (places > DBL_DIG || scaled > 1e12 || fabs(scaled - units) > 0.499) {
        char *exact = format_double(value, (NumberStyle){.has_decimals = true, .decimals = places});
        size_t length = (size_t)(stpcpy(text, exact) - text);
        free(exact);
        return length;
    }
    char *end = digits + sizeof digits / 2, *at = end;
    for (uint64_t rest = (uint64_t)units; rest > 0 || places >= 0; rest /= 10) {
        *--at = (char)('0' + rest % 10);
        if (--places == 0)
            *--at = '.';
    }
    at[-1] = '-';
    at -= value < 0 && units > 0;
    memcpy(text, at, 32);
    return (size_t)(end - at);
}

static inline size_t format_result(const Block *block, size_t slot, size_t row, char *text) {
    const Lane *lane = block->lanes[slot];
    NumberStyle style = lane->style;
    if (lane->is_missing[row])
        return 0;
    if (!style_rounds(style)) {
        memcpy(text, lane->printed[row].text, 32);
        return lane->printed[row].length;
    }
    return style.has_decimals ? format_places(lane->values[row], style.decimals, text)
                              : format_number(lane->values[row], style.digits, text);
}

/* Copies in whole strides, for which both sides have room. */
static inline char *copy_loosely(char *to, Span text) {
    enum { STRIDE = 48 };
    size_t at = 0;
    do
        memcpy(to + at, text.start + at, STRIDE);
    while ((at += STRIDE) < text.length);
    return to + text.length;
}

/* In the input's own dialect, cells that are neighbours there and here are copied as one. */
static void copy_rows(Block *block) {
    const Dialect dialect = block->writer->dialect;
    const int32_t *ends = block->index.ends;
    const char *text = block->index.text;
    const Piece *pieces = block->pieces, *end = pieces + block->piece_count;
    size_t width = block->plan->width, rows = block->rows, room = CHUNK_MARGIN;
    for (const Piece *piece = pieces; piece < end; piece++)
        room += piece->first < width ? (size_t)(ends[block->next_cell - 1] - block->starts[0]) + 1
                                     : NUMBER_TEXT_SIZE;
    for (size_t row = 0; row < rows; row++) {
        if (!is_kept(block, row))
            continue;
        const int32_t *cells = ends + block->firsts[row];
        if (block->out.length + room > block->out.capacity)
            MAKE_ROOM(block->out.bytes, block->out.capacity, block->out.length + room);
        char *out = block->out.bytes + block->out.length;
        for (const Piece *piece = pieces; piece < end; piece++) {
            if (piece->first < width) {
                int32_t start = cells[(ptrdiff_t)piece->first - 1] + 1, stop = cells[piece->last];
                stop -= piece->last + 1 == width && stop > start && text[stop - 1] == '\r';
                out = copy_loosely(out, (Span){text + start, (size_t)(stop - start)});
            } else {
                size_t length = format_result(block, piece->first, row, out);
                char *point =
                    dialect.numerals.decimal_sign == ',' ? memchr(out, '.', length) : NULL;
                if (point)
                    *point = ',';
                out += length;
            }
            *out++ = dialect.delimiters.separator;
        }
        memcpy(out - 1, dialect.line_end, 2);
        block->out.length = (size_t)(out - block->out.bytes) + (dialect.line_end[1] != '\0');
    }
}

static void find_pieces(Block *block) {
    const Plan *plan = block->plan;
    Piece *pieces = block->pieces = allocate(plan->written.count, sizeof *pieces);
    size_t count = 0;
    for (size_t i = 0; i < plan->written.count; i++) {
        size_t slot = written_slot(plan, i);
        if (count > 0 && slot < plan->width && slot == pieces[count - 1].last + 1)
            pieces[count - 1].last = slot;
        else
            pieces[count++] = (Piece){slot, slot};
    }
    block->piece_count = count;
}

static void format_rows(Block *block) {
    const Plan *plan = block->plan;
    MAKE_ROOM(block->key.bytes, block->key.capacity, plan->steps.count * NUMBER_TEXT_SIZE + 1);
    for (size_t row = 0; row < block->rows; row++) {
        if (!is_kept(block, row))
            continue;
        for (size_t i = 0; i < plan->written.count; i++) {
            size_t slot = written_slot(plan, i);
            char *digits =
                block->key.bytes + (slot < plan->width ? 0 : slot - plan->width) * NUMBER_TEXT_SIZE;
            block->output[i] =
                slot < plan->width
                    ? (OutputCell){OUTPUT_AS_READ,
                                   cell_at(&block->index, block->firsts[row] + (ptrdiff_t)slot,
                                           slot + 1 == plan->width)}
                    : (OutputCell){OUTPUT_RESULT,
                                   {digits, format_result(block, slot, row, digits)}};
        }
        format_row(block->writer, &block->out, block->output, (Span){"", 0});
    }
}

void write_block(Block *block) {
    const Writer *writer = block->writer;
    char separator = writer->dialect.delimiters.separator;
    if (!block->pieces)
        find_pieces(block);
    bool is_own = is_delimited(writer) && separator == writer->input.delimiters.separator;
    (is_own && separator != writer->dialect.numerals.decimal_sign ? copy_rows : format_rows)(block);
}

static size_t look_up_group(Block *block, size_t row) {
    const Plan *plan = block->plan;
    char digits[NUMBER_TEXT_SIZE];
    block->key.length = 0;
    for (size_t i = 0; i < plan->key_count; i++) {
        size_t slot = written_slot(plan, i);
        add_to_key(&block->key, slot < plan->width
                                    ? text_in_block(block, row, slot)
                                    : (Span){digits, format_result(block, slot, row, digits)});
    }
    return find_group(block->groups,
                      (Span){plan->key_count ? block->key.bytes : "", block->key.length},
                      block->position + (uint64_t)block->starts[row]);
}

/* Most keys are one short cell, or a few side by side. Their very bytes are looked for among those
 * met lately, which spares unquoting, copying and hashing them in full. */
static inline size_t find_recent_group(Block *block, size_t row, Piece key) {
    static const char filled[32] =
        "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";
    const int32_t *cells = block->index.ends + block->firsts[row];
    const char *start = block->index.text + cells[(ptrdiff_t)key.first - 1] + 1;
    size_t length = (size_t)(block->index.text + cells[key.last] - start) + 1; /* with its end */
    if (length > 16)
        return look_up_group(block, row);
    uint64_t low = load_word(start) & load_word(filled + 16 - length);
    uint64_t high = load_word(start + 8) & load_word(filled + 24 - length);
    RecentGroup *recent =
        &block
             ->recent[(low * 0x9E3779B97F4A7C15 ^ high * 0xC2B2AE3D27D4EB4F) >> (64 - RECENT_BITS)];
    if (recent->low != low || recent->high != high)
        *recent = (RecentGroup){low, high, look_up_group(block, row)};
    return recent->place;
}

void tally_block(Block *block) {
    const Plan *plan = block->plan;
    size_t places[BLOCK_ROWS], kept_places[BLOCK_ROWS], count = 0;
    uint16_t rows[BLOCK_ROWS];
    double values[BLOCK_ROWS];
    if (!block->pieces)
        find_pieces(block);
    Piece key = block->pieces[0];
    bool is_one_piece = key.last < plan->width && key.last + 1 - key.first == plan->key_count;
    for (size_t row = 0; row < block->rows; row++) {
        if (!is_kept(block, row))
            continue;
        rows[count] = (uint16_t)row;
        places[count++] = plan->key_count == 0 ? 0
                          : is_one_piece       ? find_recent_group(block, row, key)
                                               : look_up_group(block, row);
    }
    for (size_t i = 0; i < plan->tallies.count && count > 0; i++) {
        const Lane *lane = block->lanes[plan->tallies.items[i]];
        bool is_dense = count == block->rows && !lane->has_gaps;
        size_t present = 0;
        for (size_t k = 0; !is_dense && k < count; k++) {
            values[present] = lane->values[rows[k]];
            kept_places[present] = places[k];
            present += !lane->is_missing[rows[k]];
        }
        tally_doubles(block->groups->tallies.items + i, is_dense ? places : kept_places,
                      step_at(plan, plan->tallies.items[i])->aggregate,
                      is_dense ? lane->values : values, is_dense ? count : present);
    }
}
