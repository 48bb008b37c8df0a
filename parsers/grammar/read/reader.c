/* What comes before and after any notation's reader. */
#include "parsers/grammar/read/reader.h"

#include <stdlib.h>

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/common/cursor.h"
#include "parsers/grammar/read/recognise.h"
#include "parsers/grammar/read/scanners/scanners.h"

/* Another tool would refuse a %notation line in its files. */
static bool can_be_declared(Notation notation) {
    return is_listed("spaced compact ebnf", notation_name(notation));
}

/* `%notation NAME`, and perhaps a comment. NOTATION_AUTO after an error. */
static Notation read_notation_line(Messages *messages, size_t offset) {
    Cursor cursor = {.source = messages->source,
                     .length = messages->length,
                     .messages = messages,
                     .comments = COMMENTS_C | COMMENTS_HASH | COMMENTS_ISO,
                     .at = offset};
    cursor_take(&cursor, "%notation");
    size_t name_offset = cursor.starts_line ? offset : cursor.at;
    Span name = cursor.starts_line ? (Span){"", 0} : cursor_take_name(&cursor, "");
    bool is_alone = cursor.starts_line || cursor.after_comment || cursor_at_end(&cursor);
    for (Notation notation = 0; notation < NOTATION_COUNT && is_alone; notation++)
        if (can_be_declared(notation) && span_is(name, notation_name(notation)))
            return notation;
    add_error(messages, name_offset, "%%notation takes spaced, compact or ebnf");
    return NOTATION_AUTO;
}

/* What the caller asks for comes first, and then what the text says of itself. */
static Notation named_notation(Reading *reading) {
    Span text = {reading->messages.source, reading->messages.length};
    Notation asked = reading->options.notation, declared = NOTATION_AUTO;
    if (asked == NOTATION_YACC && find_directive_line(text, "%lex") < text.length)
        return NOTATION_JISON;
    if (asked != NOTATION_AUTO && !can_be_declared(asked))
        return asked;
    size_t line = find_directive_line(text, "%notation");
    reading->has_notation_line = line < text.length;
    if (reading->has_notation_line)
        declared = read_notation_line(&reading->messages, line);
    return asked != NOTATION_AUTO ? asked : declared;
}

/* Uses up the grammar. */
static Grammar *without_terminal(Grammar *grammar, Symbol dropped) {
    GrammarBuilder builder = {0};
    Symbols rhs = {0};
    builder_copy_symbols(&builder, grammar);
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        rhs.count = 0;
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] != dropped)
                LIST_PUSH(rhs, rule->rhs[i]);
        Rule *copy = builder_rule(&builder, rule->lhs, rhs.items, (int)rhs.count);
        copy->prec = rule->prec;
        copy->offset = rule->offset;
    }
    free(rhs.items);
    grammar_free(grammar);
    return builder_finish(&builder);
}

/* BNF and EBNF have taken care of --empty, since there it changes how a rule is split. */
static void apply_empty(Reading *reading) {
    const char *empty = reading->options.empty;
    Span text = {reading->messages.source, reading->messages.length};
    Symbol symbol = grammar_find(reading->grammar, empty);
    if (!reading->has_applied_empty && symbol != NO_SYMBOL && symbol < reading->grammar->end)
        reading->grammar = without_terminal(reading->grammar, symbol);
    else if (!reading->has_applied_empty || span_find(text, 0, empty) == text.length)
        add_message(&reading->messages, MESSAGE_WARNING, 0,
                    "--empty names '%s', which is no terminal of this grammar", empty);
}

static Reading read_rules(const char *text, size_t length, ReadOptions options) {
    if (options.empty && !*options.empty)
        options.empty = NULL;
    Reading reading = {.notation = options.notation,
                       .messages = {.source = text, .length = length},
                       .options = options};
    reading.options.notation = named_notation(&reading);
    if (reading.messages.has_error)
        return reading;
    reading = reading.options.notation == NOTATION_AUTO
                  ? read_as_recognised(reading)
                  : read_as(reading, reading.options.notation);
    if (reading.grammar && options.empty)
        apply_empty(&reading);
    return reading;
}

Reading read_grammar_with(const char *text, size_t length, ReadOptions options) {
    Messages first = {.source = text, .length = length};
    PatternLines lines = {0};
    if (length > LONGEST_GRAMMAR)
        add_error(&first, 0, "the grammar is longer than the limit of %d MiB",
                  LONGEST_GRAMMAR >> 20);
    else
        lines = read_pattern_lines(&first);
    Reading reading = {.notation = options.notation, .messages = first, .options = options};
    if (!first.has_error) {
        reading = read_rules(lines.rest ? lines.rest : text, length, options);
        reading.messages.source = text;
        for (size_t i = 0; i < first.list.count; i++)
            LIST_PUSH(reading.messages.list, first.list.items[i]);
        free(first.list.items);
    }
    finish_pattern_lines(&lines, reading.grammar, &reading.messages);
    return reading;
}

Reading read_grammar(const char *text, size_t length, Notation notation) {
    return read_grammar_with(text, length, (ReadOptions){.notation = notation});
}
