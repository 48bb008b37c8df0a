/* Errors, warnings and notes about places in a grammar's source. */
#pragma once

#include <stdbool.h>

#include "lexer/base/memory.h"

typedef enum { MESSAGE_ERROR, MESSAGE_WARNING, MESSAGE_NOTE } MessageLevel;

typedef struct {
    MessageLevel level;
    size_t line, column; /* from 1; columns count characters */
    char *text;
    bool is_hint; /* from give_hint() */
} Message;

typedef struct {
    const char *source; /* must last for as long as messages are added */
    size_t length;
    LIST(Message) list;
    size_t left_out;    /* warnings and notes past MOST_MESSAGES */
    size_t hints;       /* those past MOST_HINTS included */
    size_t faint_hints; /* of `hints`, those too faint for a writer to add %notation against */
    bool has_error;
    size_t error_offset;
} Messages;

enum { MOST_MESSAGES = 20, MOST_HINTS = 5, LONGEST_NAME = 4096 };

/* `offset` counts bytes of the source. */
void add_message(Messages *messages, MessageLevel level, size_t offset, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* A hint guesses at what the writer meant. It is for people only: JSON leaves it out. Hints have a
 * limit of their own, so they displace no other message. */
void give_hint(Messages *messages, MessageLevel level, size_t offset, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* Records only the first error, since later ones tend to follow from it. Returns false. */
bool add_error(Messages *messages, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Adds an error if a symbol's name is over the limit. A name is repeated all over every table, so
 * its length multiplies their size. */
void check_name_length(Messages *messages, size_t offset, size_t length);
/* A scanner that runs ahead may fail below a mistake that its parser has yet to meet. So its error
 * is set aside while the parser reads what was scanned, and then the earlier of the two is kept. */
Messages set_error_aside(Messages *messages);
void keep_earlier_error(Messages *messages, Messages *aside);
void messages_free(Messages *messages);
