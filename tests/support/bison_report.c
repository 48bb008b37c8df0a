#include "tests/support/bison_report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The number before the words, as in "conflicts: 2 shift/reduce, 1 reduce/reduce"; else 0. */
static size_t number_before(const char *line, const char *words) {
    const char *at = strstr(line, words);
    if (!at)
        return 0;
    while (at > line && at[-1] != ' ')
        at--;
    return strtoul(at, NULL, 10);
}

LrCounts read_bison_report(const char *path) {
    LrCounts counts = {0};
    FILE *file = fopen(path, "r");
    if (!file)
        return counts;
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, file) > 0;) {
        if (strncmp(line, "State ", strlen("State ")) != 0)
            continue;
        if (!strstr(line, "conflicts:"))
            counts.states = strtoul(line + strlen("State "), NULL, 10);
        counts.shift_reduce += number_before(line, " shift/reduce");
        counts.reduce_reduce += number_before(line, " reduce/reduce");
    }
    free(line);
    fclose(file);
    return counts;
}
