#include "lexer/spelling.h"

#include <stdbool.h>

enum { LONGEST_WORD = 40, EDIT = 2, CHANGE_OF_CASE = 1 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t substitution_cost(char a, char b) {
    bool is_letter = (a | 0x20) >= 'a' && (a | 0x20) <= 'z';
    if (a == b)
        return 0;
    return is_letter && (a ^ b) == 0x20 ? CHANGE_OF_CASE : EDIT;
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (i + j) * EDIT;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + EDIT,
                                 cost[i - 1][j - 1] + substitution_cost(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + EDIT);
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate, size_t length) {
    size_t typed = suggestion->typed_length;
    if (typed > LONGEST_WORD || length > LONGEST_WORD || length > typed + 2 || typed > length + 2)
        return;
    /* Any two very short names are one edit apart, so there only case may differ. */
    size_t longer = typed > length ? typed : length;
    size_t allowed = longer < 3 ? CHANGE_OF_CASE : longer < 6 ? EDIT + CHANGE_OF_CASE : 2 * EDIT;
    size_t distance = edit_distance(suggestion->typed, typed, candidate, length);
    if (distance > allowed || (suggestion->best && distance >= suggestion->best_distance))
        return;
    suggestion->best = candidate;
    suggestion->best_length = length;
    suggestion->best_distance = distance;
}
