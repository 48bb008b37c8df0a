#include "parsers/grammar/read/common/messages.h"

#include <stdlib.h>

#include "lexer/base/text.h"
#include "lexer/utf8.h"

/* A message may quote the user's symbols, which can be of any length. */
enum { LONGEST_MESSAGE = 600 };

static void record(Messages *messages, MessageLevel level, size_t offset, const char *format,
                   va_list arguments) {
    size_t line = 1, line_start = 0;
    for (size_t at = 0; at < offset; at++) {
        if (messages->source[at] == '\n') {
            line++;
            line_start = at + 1;
        }
    }
    size_t column = utf8_count(messages->source + line_start, offset - line_start) + 1;
    Text text = {0};
    text_format_list(&text, format, arguments);
    if (text.length > LONGEST_MESSAGE) {
        text.length = utf8_valid_prefix(text.bytes, LONGEST_MESSAGE);
        text_add(&text, "…");
    }
    LIST_PUSH(messages->list, (Message){level, line, column, text_take(&text), false});
}

void add_message(Messages *messages, MessageLevel level, size_t offset, const char *format, ...) {
    size_t kept_hints = messages->hints < MOST_HINTS ? messages->hints : MOST_HINTS;
    if (messages->list.count - kept_hints >= MOST_MESSAGES) {
        messages->left_out++;
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    record(messages, level, offset, format, arguments);
    va_end(arguments);
}

void give_hint(Messages *messages, MessageLevel level, size_t offset, const char *format, ...) {
    if (messages->hints++ >= MOST_HINTS)
        return;
    va_list arguments;
    va_start(arguments, format);
    record(messages, level, offset, format, arguments);
    va_end(arguments);
    messages->list.items[messages->list.count - 1].is_hint = true;
}

bool add_error(Messages *messages, size_t offset, const char *format, ...) {
    if (messages->has_error)
        return false;
    messages->has_error = true;
    messages->error_offset = offset;
    va_list arguments;
    va_start(arguments, format);
    record(messages, MESSAGE_ERROR, offset, format, arguments);
    va_end(arguments);
    return false;
}

void check_name_length(Messages *messages, size_t offset, size_t length) {
    if (length > LONGEST_NAME)
        add_error(messages, offset, "this name is longer than the limit of %d bytes", LONGEST_NAME);
}

Messages set_error_aside(Messages *messages) {
    Messages none = {.source = messages->source, .length = messages->length}, aside = *messages;
    if (!aside.has_error)
        return none;
    *messages = none;
    return aside;
}

void keep_earlier_error(Messages *messages, Messages *aside) {
    if (!aside->has_error ||
        (messages->has_error && messages->error_offset < aside->error_offset)) {
        messages_free(aside);
        return;
    }
    messages_free(messages);
    *messages = *aside;
}

void messages_free(Messages *messages) {
    for (size_t i = 0; i < messages->list.count; i++)
        free(messages->list.items[i].text);
    free(messages->list.items);
    *messages = (Messages){.source = messages->source, .length = messages->length};
}
