#include "parsers/statement/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lexer/utf8.h"

const char *error_kind_name(ErrorKind kind) {
    static const char *const names[] = {
        [ERROR_NONE] = "none",   [ERROR_LEXICAL] = "lexical", [ERROR_SYNTAX] = "syntax",
        [ERROR_NAME] = "name",   [ERROR_ARITY] = "arity",     [ERROR_MATH] = "math",
        [ERROR_LIMIT] = "limit", [ERROR_MEMORY] = "limit",    [ERROR_INTERRUPTED] = "limit",
    };
    return names[kind];
}

bool set_error(Error *error, ErrorKind kind, size_t token, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error->kind = kind;
    error->token = token;
    error->names_function = false;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}

bool extend_error(Error *error, const char *format, ...) {
    size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
    return false;
}

bool set_memory_error(Error *error) {
    return set_error(error, ERROR_MEMORY, 0, "out of memory");
}

Excerpt excerpt(Span span) {
    static const char ellipsis[] = "...";
    Excerpt result = {{0}};
    size_t room = sizeof result.text - sizeof ellipsis;
    size_t kept = utf8_valid_prefix(span.start, span.length < room ? span.length : room);
    memcpy(result.text, span.start, kept);
    if (kept < span.length)
        memcpy(result.text + kept, ellipsis, sizeof ellipsis);
    return result;
}
