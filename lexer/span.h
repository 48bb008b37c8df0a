/* A stretch of some other text, with no NUL of its own at the end. */
#pragma once

#include <stdbool.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *start;
    size_t length;
} Span;

static inline Span string_span(const char *string) {
    return (Span){string, strlen(string)};
}

static inline bool spans_equal(Span a, Span b) {
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

static inline bool span_is(Span span, const char *string) {
    return spans_equal(span, string_span(string));
}

static inline bool span_is_in_any_case(Span span, const char *string) {
    return span.length == strlen(string) && strncasecmp(span.start, string, span.length) == 0;
}

/* Drops `prefix` from the start of the span, if it is there. */
static inline bool span_take(Span *span, const char *prefix) {
    size_t length = strlen(prefix);
    if (span->length < length || memcmp(span->start, prefix, length) != 0)
        return false;
    *span = (Span){span->start + length, span->length - length};
    return true;
}
