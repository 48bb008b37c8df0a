/* What Tab does. */
#pragma once

#include "driver/eval/resolve.h"

typedef struct {
    size_t count;    /* of the words that could be meant */
    char *insertion; /* what all of them continue with */
    char *choices;   /* the first of them, laid out in lines */
} Completion;

/* The letters and digits that the text ends with. */
Span last_word(Span text);

/* Completes the name or :directive that `before_cursor` ends with. */
Completion complete_word(const Scope *scope, Span before_cursor);
void completion_free(Completion *completion);
