/* Tables of grammar texts, and what reading each should give. */
#pragma once

#include "parsers/grammar/read/reader.h"

typedef struct {
    const char *text, *expected;
} ReadCase;

/* `expected` is all the rules, as in "S: [a] S; S:", and they are to be read in `notation`. */
void check_rules_with(const ReadCase *cases, size_t count, ReadOptions options, Notation notation);
/* `expected` is a part of the messages, each as "LINE:COLUMN E|W|N text"; or "" for none. */
void check_messages_with(const ReadCase *cases, size_t count, ReadOptions options);

static inline void check_rules(const ReadCase *cases, size_t count, Notation notation) {
    check_rules_with(cases, count, (ReadOptions){0}, notation);
}

static inline void check_messages(const ReadCase *cases, size_t count) {
    check_messages_with(cases, count, (ReadOptions){0});
}
