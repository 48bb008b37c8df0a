/* The vector scanner in plain C: its vectors are eight characters in an ordinary word. */
#include "lexer/vector/paths.h"
#include "lexer/vector/window.h"

/* Each sum leaves its answer in a byte's top bit, and the multiplication brings those together. */
INLINED Mask test_range(const char *window, char low, char high) {
    Mask mask = 0;
#pragma GCC unroll 8
    for (size_t at = 0; at < WINDOW; at += sizeof(uint64_t)) {
        uint64_t word = load_word(window + at), ascii = word & EACH_BYTE(0x7F);
        uint64_t from_low = ascii + EACH_BYTE(0x80 - low);
        uint64_t past_high = ascii + EACH_BYTE(0x7F - high);
        uint64_t inside = from_low & ~past_high & ~word & EACH_BYTE(0x80);
        mask |= inside * 0x0002040810204081 >> 56 << at;
    }
    return mask;
}

static LineScan scan_portably(const char *line, size_t length, Tokens *tokens) {
    return scan_windows(line, length, tokens, test_range, write_one_by_one);
}

const VectorScanner portable_scanner = {"portable", scan_portably};
