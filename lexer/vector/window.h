/* The vector scanner proper, written once. Each instruction set's scanner inlines all of it,
 * around its own RangeTest and TokenWriter. Every window starts at a token or a blank, so the only
 * thing that one needs to know of the last is whether an operand is due. */
#pragma once

#include "lexer/emit.h"
#include "lexer/scanner.h"
#include "lexer/vector/rare.h"

#define INLINED static inline __attribute__((always_inline))

/* A bit for each character of a window, the first in the lowest. So `mask << 1` is the places that
 * follow those of `mask`. */
typedef uint64_t Mask;
enum { WINDOW = 64 };
_Static_assert(WINDOW + SHORT_NUMBER <= SCANNER_PADDING, "a window may start at a line's end");

/* The characters of a window from `low` to `high`, which are both ASCII. */
typedef Mask RangeTest(const char *window, char low, char high);

typedef struct {
    Mask digits, letters, points, blanks;
    Mask operators; /* + - * / % ^ ( ) and the comma */
    Mask stars, closing;
} Classes;

INLINED Classes classify(const char *window, RangeTest *range) {
    Mask points = range(window, '.', '.');
    return (Classes){
        .digits = range(window, '0', '9'),
        .letters = range(window, 'a', 'z') | range(window, 'A', 'Z') | range(window, '_', '_'),
        .points = points,
        .blanks = range(window, ' ', ' ') | range(window, '\t', '\t'),
        .operators =
            (range(window, '(', '/') & ~points) | range(window, '%', '%') | range(window, '^', '^'),
        .stars = range(window, '*', '*'),
        .closing = range(window, ')', ')'),
    };
}

INLINED size_t first_place(Mask mask) {
    return (size_t)__builtin_ctzll(mask);
}

INLINED Mask places_before_first(Mask mask) {
    return ~mask & (mask - 1);
}

/* Moves each mark forward to the first place that is not in `run`. The carry of an addition does
 * just that: 0010 + 0110 is 1000. No run may hold two marks. */
INLINED Mask skip(Mask marks, Mask run) {
    return (marks + run) & ~run;
}

/* Where the tokens of a window are. */
typedef struct {
    Mask starts, operand_starts;
    Mask operand_ends; /* the place after each operand */
    Mask names;        /* all their characters */
    Mask after_operand;
    size_t length; /* of the part of the window that they cover */
} Layout;

/* Where the window must end: at a character that has no class, at `**`, inside an operand that is
 * neither a name nor digits with at most one point, or else at its last place. */
INLINED Mask find_stops(Classes is, Mask operands, Mask names) {
    Mask second_points = skip(is.points << 1, is.digits) & is.points;
    Mask lone_points = is.points & ~(is.digits << 1 | is.digits >> 1);
    return ~(operands | is.operators | is.blanks) | (is.stars & is.stars >> 1) |
           (is.letters & ~names) | (is.points & names) | second_points | lone_points |
           (Mask)1 << (WINDOW - 1);
}

INLINED Layout lay_out(Classes is, bool follows_operand) {
    Mask operands = is.digits | is.letters | is.points;
    Mask inner = operands & operands << 1, firsts = operands & ~inner;
    /* The carry from a name's first letter clears the whole name. */
    Mask names = operands & ~(operands + (firsts & is.letters));
    /* An operand that a stop cuts short is left whole for the next window. */
    Mask stops = find_stops(is, operands, names);
    Mask cuts = ~inner & (stops ^ (stops - 1));
    size_t length = WINDOW - 1 - (size_t)__builtin_clzll(cuts);
    Mask covered = ((Mask)1 << length) - 1;
    return (Layout){
        .starts = (firsts | is.operators) & covered,
        .operand_starts = firsts & covered,
        .operand_ends = operands << 1 & ~operands,
        .names = names,
        .after_operand = skip((operands | is.closing) << 1 | follows_operand, is.blanks),
        .length = length,
    };
}

/* clang-format off */
#define ALL_BUT_SIGNS                                                                             \
    ['0' ... '9'] = TOKEN_NUMBER, ['.'] = TOKEN_NUMBER,                                            \
    ['A' ... 'Z'] = TOKEN_NAME, ['a' ... 'z'] = TOKEN_NAME, ['_'] = TOKEN_NAME,                    \
    ['*'] = TOKEN_MUL, ['/'] = TOKEN_DIV, ['%'] = TOKEN_MOD, ['^'] = TOKEN_POW,                    \
    ['('] = TOKEN_LPAR, [')'] = TOKEN_RPAR, [','] = TOKEN_COMMA
/* clang-format on */

/* The token that starts with a character: where an operand is due, and after one. */
__extension__ static const uint8_t kinds_by_character[2][128] = {
    {ALL_BUT_SIGNS, ['+'] = TOKEN_POS, ['-'] = TOKEN_NEG},
    {ALL_BUT_SIGNS, ['+'] = TOKEN_ADD, ['-'] = TOKEN_SUB},
};

/* Writes a window's tokens from `tokens.count` on, where there is room for WINDOW of them. */
typedef void TokenWriter(const char *window, Layout layout, Tokens tokens);

/* Neither this loop nor the next branches on what kind of token it has: that is as good as random,
 * and a mispredicted branch costs more than all the work on a token. */
INLINED void write_kinds(const char *window, Layout layout, Tokens tokens) {
    size_t offset = (size_t)(window - tokens.text);
    for (Mask rest = layout.starts; rest; rest &= rest - 1, tokens.count++) {
        size_t place = first_place(rest);
        tokens.offsets[tokens.count] = (uint32_t)(offset + place);
        tokens.kinds[tokens.count] =
            kinds_by_character[layout.after_operand >> place & 1][(uint8_t)window[place]];
    }
}

INLINED TokenValue read_operand(const char *text, size_t length, bool is_name) {
    if (length > SHORT_NUMBER)
        return is_name ? (TokenValue){.name_length = length}
                       : (TokenValue){.number = read_number(text, length)};
    TokenValue value = {.number = read_short_number(text, length)};
    value.name_length = select_word(is_name, length, value.name_length);
    return value;
}

INLINED void write_values(const char *window, Layout layout, TokenValue *values) {
    Mask ends = layout.operand_ends;
    for (Mask rest = layout.operand_starts; rest; rest &= rest - 1, ends &= ends - 1) {
        size_t place = first_place(rest);
        values[__builtin_popcountll(layout.starts & places_before_first(rest))] =
            read_operand(window + place, first_place(ends) - place, layout.names >> place & 1);
    }
}

INLINED void write_one_by_one(const char *window, Layout layout, Tokens tokens) {
    write_kinds(window, layout, tokens);
    write_values(window, layout, tokens.values + tokens.count);
}

/* Returns how many characters it took: none if the first token is not for a window. */
INLINED size_t scan_window(const char *window, Tokens *tokens, RangeTest *range,
                           TokenWriter *write) {
    Layout layout = lay_out(classify(window, range), !operand_is_due(tokens));
    write(window, layout, *tokens);
    tokens->count += (size_t)__builtin_popcountll(layout.starts);
    return layout.length;
}

INLINED LineScan scan_windows(const char *line, size_t length, Tokens *tokens, RangeTest *range,
                              TokenWriter *write) {
    tokens_restart(tokens, line);
    size_t at = 0;
    do {
        if (!tokens_make_room(tokens, WINDOW))
            return LINE_OUT_OF_MEMORY;
        size_t taken = scan_window(line + at, tokens, range, write);
        if (taken == 0)
            taken = scan_rare_token(line + at, tokens);
        if (taken == 0)
            return LINE_DECLINED;
        at += taken;
    } while (at < length && line[at] != ';' && line[at] != '#');
    emit_end(tokens, line + at);
    ignore_outer_equals(tokens);
    return LINE_SCANNED;
}
