#include "driver/commands/compile/notation.h"

#include "driver/eval/number_text.h"

void write_number(FILE *out, double value) {
    char text[NUMBER_TEXT_SIZE];
    format_number(value, SHORTEST, text);
    fputs(value == 0 && signbit(value) ? "-0" : text, out);
}

void number_triples(Tac *tac) {
    uint32_t temporaries = 0, labels = 0;
    for (size_t i = 0; i < tac->triples.count; i++) {
        Triple *triple = &tac->triples.items[i];
        if (triple->live && !is_skip(triple->op))
            triple->number = triple->op == OP_LABEL ? ++labels : ++temporaries;
    }
}
