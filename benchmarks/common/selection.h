/* Which methods and styles race. Bison always does. */
#pragma once

#include <string.h>

#include "parsers/workbench/methods.h"

/* A bit for each Method. */
typedef struct {
    unsigned fast, plain;
} Selection;

#define EVERY_PARSER ((Selection){~0U, ~0U})
#define PLAIN_SUFFIX "-plain"

/* The bit of the method with that key, such as "ll1"; or 0. */
static inline unsigned method_bit(Span key) {
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (span_is(key, methods[method].key))
            return 1U << method;
    return 0;
}

static inline bool is_selected(Selection selection, const char *key, bool is_plain) {
    return (is_plain ? selection.plain : selection.fast) & method_bit(string_span(key));
}
