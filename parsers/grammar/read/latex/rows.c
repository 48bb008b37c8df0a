#include "parsers/grammar/read/latex/rows.h"

#include <string.h>

/* In the translation, a tab stands for a wide gap: \quad, or the & between two columns. */
#define BLANKS " \t"

/* A name is the same however its words are spaced. Only a row's indentation counts. */
static bool is_needless_blank(const Translator *translator, Span text) {
    const Text *out = &translator->out.text;
    if (text.length != 1 || !is_one_of(*text.start, BLANKS) || out->length == 0 ||
        !(translator->depth > 0 || translator->row.right_side))
        return false;
    return out->bytes[out->length - 1] == '\t' || out->bytes[out->length - 1] == *text.start;
}

void latex_put_span(Translator *translator, Span text) {
    if (is_needless_blank(translator, text))
        return;
    bool needs_blank =
        translator->after_word && text.length > 0 && !is_one_of(*text.start, BLANKS "'_");
    text_add(&translator->out.text, needs_blank ? " " : "");
    text_add_bytes(&translator->out.text, text.start, text.length);
    while (translator->out.origins.count < translator->out.text.length)
        LIST_PUSH(translator->out.origins, (int)translator->token);
    translator->after_word = false;
}

void latex_put(Translator *translator, const char *text) {
    latex_put_span(translator, string_span(text));
}

void latex_cut(Translator *translator, size_t length) {
    translator->out.text.length = translator->out.origins.count = length;
}

/* The translation from `start` up to `end`, without the blanks around it. */
static Span written(const Translator *translator, size_t start, size_t end) {
    const char *bytes = translator->out.text.bytes;
    while (start < end && is_one_of(bytes[start], BLANKS))
        start++;
    while (end > start && is_one_of(bytes[end - 1], BLANKS))
        end--;
    return (Span){bytes + start, end - start};
}

Span latex_written_since(const Translator *translator, size_t start) {
    return written(translator, start, translator->out.text.length);
}

/* The offset in the source of a byte of the translation. */
static size_t origin_of(const Translator *translator, const char *byte) {
    return (size_t)translator->out.origins.items[byte - translator->out.text.bytes];
}

static void note_left_out(Translator *translator, Span text) {
    give_hint(translator->messages, MESSAGE_NOTE, origin_of(translator, text.start),
              "left out '%.*s' as no part of the rule", (int)text.length, text.start);
}

/* Whether the text ends with that sign, which in the source touches what is before it. */
static bool ends_with_stop(const Translator *translator, Span text, char sign) {
    if (text.length < 2 || text.start[text.length - 1] != sign)
        return false;
    size_t origin = origin_of(translator, text.start + text.length - 1);
    return !is_one_of(translator->source.start[origin - 1], " {");
}

static bool ends_with_empty(Span text) {
    const size_t size = strlen("ε");
    while (text.length > 0 && is_one_of(text.start[text.length - 1], BLANKS))
        text.length--;
    return text.length >= size &&
           span_is_listed("ε λ Λ", (Span){text.start + text.length - size, size});
}

/* A formula is part of a sentence: S \to aSb, \\ A \to a. With no such comma, a full stop may be a
 * terminal, as at the end of a Pascal program, unless it follows ε. */
static void drop_punctuation(Translator *translator, size_t end) {
    Span side = written(translator, translator->row.right_side, end);
    if (!translator->row.right_side)
        return;
    bool has_full_stop = ends_with_stop(translator, side, '.');
    if (has_full_stop && !translator->drops_commas &&
        !ends_with_empty((Span){side.start, side.length - 1})) {
        give_hint(translator->messages, MESSAGE_NOTE,
                  origin_of(translator, side.start + side.length - 1),
                  "read this '.' as part of the rule; remove it if it ends a sentence");
        return;
    }
    if (!has_full_stop && !ends_with_stop(translator, side, ','))
        return;
    Span stop = {side.start + side.length - 1, 1};
    if (!translator->drops_commas)
        note_left_out(translator, stop);
    translator->drops_commas |= !has_full_stop;
    translator->out.text.bytes[stop.start - translator->out.text.bytes] = ' ';
}

/* What stands in a further column, or in brackets after a gap, is a remark on the rule. */
static size_t find_remark(const Translator *translator) {
    const Row *row = &translator->row;
    Span side = latex_written_since(translator, row->right_side);
    size_t end = translator->out.text.length, gap = span_find(side, 0, "\t");
    if (row->column)
        return row->column;
    if (!row->right_side || gap == side.length || side.start[side.length - 1] != ')')
        return end;
    gap += (size_t)(side.start - translator->out.text.bytes);
    return *latex_written_since(translator, gap).start == '(' ? gap : end;
}

void latex_end_row(Translator *translator) {
    size_t remark = find_remark(translator);
    if (latex_written_since(translator, remark).length > 0)
        note_left_out(translator, latex_written_since(translator, remark));
    latex_cut(translator, remark);
    drop_punctuation(translator, remark);
    latex_put(translator, "\n");
    translator->row = (Row){.start = translator->out.text.length};
}

void latex_end_column(Translator *translator) {
    Row *row = &translator->row;
    if (row->right_side && !row->column &&
        latex_written_since(translator, row->right_side).length > 0)
        row->column = translator->out.text.length;
    latex_put(translator, "\t");
}

/* The offset of the last word from `start` on. */
static size_t last_word(const Translator *translator, size_t start) {
    Span text = latex_written_since(translator, start);
    size_t length = text.length;
    while (length > 0 && !is_one_of(text.start[length - 1], BLANKS))
        length--;
    return (size_t)(text.start - translator->out.text.bytes) + length;
}

static void learn_left_side(Translator *translator) {
    LeftSides *sides = translator->left_sides;
    Span name = latex_written_since(translator, translator->row.start);
    sides->are_angled |= name.length > 0 && name.start[name.length - 1] == '>';
    name = latex_written_since(translator, last_word(translator, translator->row.start));
    intern(&sides->all, name.start, name.length);
    if (translator->row.ends_in_terminal_font)
        intern(&sides->in_terminal_font, name.start, name.length);
}

void latex_start_right_side(Translator *translator, const char *sign) {
    latex_put(translator, sign);
    translator->row.right_side = translator->out.text.length;
    translator->row.column = 0;
}

/* After a gap or a comma and then one word, an arrow starts another rule. */
static void end_rule_before_last_word(Translator *translator) {
    size_t word = last_word(translator, translator->row.right_side);
    Span before = written(translator, translator->row.right_side, word);
    const char *end = before.start + before.length;
    char *left_side = translator->out.text.bytes + word;
    if (before.length == 0 ||
        !(memchr(end, '\t', (size_t)(left_side - end)) || ends_with_stop(translator, before, ',')))
        return;
    drop_punctuation(translator, word);
    left_side[-1] = '\n';
    translator->row.start = word;
    translator->row.has_arrow = false;
}

void latex_put_arrow(Translator *translator, const char *arrow) {
    Row *row = &translator->row;
    if (row->right_side)
        end_rule_before_last_word(translator);
    if (!row->has_arrow && !translator->left_sides->are_known)
        learn_left_side(translator);
    row->has_arrow = true;
    latex_start_right_side(translator, arrow);
}
