#include "tests/support/readings.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/warnings.h"
#include "tests/support/test.h"

/* The rules as understood, with each terminal in brackets. */
static char *rules_of(const Grammar *grammar) {
    Text text = {0};
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        text_format(&text, "%s%s:", number > 1 ? "; " : "", symbol_name(grammar, rule->lhs));
        for (int i = 0; i < rule->length; i++)
            text_format(&text, is_terminal(grammar, rule->rhs[i]) ? " [%s]" : " %s",
                        symbol_name(grammar, rule->rhs[i]));
        if (rule->mark)
            text_format(&text, " mark=%s", rule->mark);
        if (rule->precedence.level)
            text_format(&text, " level=%d", rule->precedence.level);
    }
    return text_take(&text);
}

void check_rules_with(const ReadCase *cases, size_t count, ReadOptions options, Notation notation) {
    for (size_t i = 0; i < count; i++) {
        Reading reading = read_grammar_with(cases[i].text, strlen(cases[i].text), options);
        if (CHECK(reading.grammar, "rejected: %s\n%s", cases[i].text,
                  reading.grammar
                      ? ""
                      : reading.messages.list.items[reading.messages.list.count - 1].text)) {
            char *rules = rules_of(reading.grammar);
            CHECK_TEXT(rules, cases[i].expected);
            CHECK(reading.notation == notation, "read as %s: %s", notation_name(reading.notation),
                  cases[i].text);
            free(rules);
        }
        reading_free(&reading);
    }
}

void check_messages_with(const ReadCase *cases, size_t count, ReadOptions options) {
    for (size_t i = 0; i < count; i++) {
        Reading reading = read_grammar_with(cases[i].text, strlen(cases[i].text), options);
        if (reading.grammar) {
            warn_of_mistakes(&reading);
            warn_of_left_recursion(&reading);
        }
        Text text = {0};
        text_add(&text, "");
        for (size_t at = 0; at < reading.messages.list.count; at++) {
            Message message = reading.messages.list.items[at];
            text_format(&text, "%zu:%zu %c %s\n", message.line, message.column,
                        "EWN"[message.level], message.text);
        }
        if (*cases[i].expected)
            CHECK_CONTAINS(text.bytes, cases[i].expected);
        else
            CHECK_TEXT(text.bytes, "");
        CHECK(!reading.grammar == reading.messages.has_error, "%s", cases[i].text);
        free(text.bytes);
        reading_free(&reading);
    }
}
