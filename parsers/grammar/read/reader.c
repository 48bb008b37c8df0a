/* Picks the notation and hands the text to its reader. */
#include "parsers/grammar/read/reader.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf.h"
#include "parsers/grammar/read/yacc.h"

const char *notation_name(Notation notation) {
    static const char *const names[] = {"auto", "spaced", "compact", "grammophone", "yacc"};
    return names[notation];
}

static Grammar *read_bnf(Reading *reading) {
    Lexemes lexemes = scan_bnf(&reading->messages, reading->notation == NOTATION_GRAMMOPHONE);
    Outline outline = read_outline(&lexemes, &reading->messages);
    Grammar *grammar = NULL;
    if (!reading->messages.has_error)
        grammar = outline_to_grammar(&outline, &reading->notation, &reading->messages);
    free(outline.productions.items);
    free(outline.declarations.items);
    free(lexemes.list.items);
    return grammar;
}

static Reading read_as(const char *text, size_t length, Notation notation) {
    Reading reading = {.notation = notation, .messages = {.source = text, .length = length}};
    reading.grammar = notation == NOTATION_YACC ? read_yacc(&reading.messages) : read_bnf(&reading);
    return reading;
}

/* A %% that starts a line, or stands between blanks after a directive, as in one-line examples. */
static bool has_section_mark(const char *text, size_t length) {
    bool is_line_start = true, in_directive = false;
    for (size_t at = 0; at + 1 < length; at++) {
        if (text[at] == '%' && text[at + 1] == '%' &&
            (is_line_start || (in_directive && text[at - 1] == ' ')))
            return true;
        in_directive = text[at] != '\n' && (in_directive || (is_line_start && text[at] == '%'));
        is_line_start = text[at] == '\n' || (is_line_start && is_blank((unsigned char)text[at]));
    }
    return false;
}

/* Whether some line ends with the mark, but for any # comment after it. */
static bool some_line_ends_with(const char *text, size_t length, char mark) {
    char last = '\n';
    for (size_t at = 0; at <= length; at++) {
        char next = at < length ? text[at] : '\n';
        if (last == mark && (next == '\n' || next == '#'))
            return true;
        if (!is_blank((unsigned char)next))
            last = next;
    }
    return false;
}

/* Grammophone, and Yacc's rules without a %%, are told from the spaced notation by ending a
 * rule with a mark: the text is taken as one of them if it reads as such without an error. */
static bool try_notation(const char *text, size_t length, Notation notation, Reading *reading) {
    *reading = read_as(text, length, notation);
    if (!reading->grammar) {
        messages_free(&reading->messages);
        return false;
    }
    if (nonterminal_count(reading->grammar) == 2 || notation == NOTATION_YACC)
        add_message(&reading->messages, MESSAGE_NOTE,
                    reading->grammar->symbols[reading->grammar->start].offset,
                    "read as %s, where '%c' ends a rule; with --notation spaced it is a terminal",
                    notation_name(notation), notation == NOTATION_YACC ? ';' : '.');
    return true;
}

Reading read_grammar(const char *text, size_t length, Notation notation) {
    Reading reading = {.notation = notation, .messages = {.source = text, .length = length}};
    if (length > LONGEST_GRAMMAR) {
        add_error(&reading.messages, 0, "the grammar is longer than the limit of %d MiB",
                  LONGEST_GRAMMAR >> 20);
        return reading;
    }
    bool names_its_own =
        length > strlen("%notation") && !memcmp(text, "%notation", strlen("%notation"));
    if (notation != NOTATION_AUTO || names_its_own)
        return read_as(text, length, notation);
    if (has_section_mark(text, length))
        return read_as(text, length, NOTATION_YACC);
    if (some_line_ends_with(text, length, ';') &&
        try_notation(text, length, NOTATION_YACC, &reading))
        return reading;
    if (some_line_ends_with(text, length, '.') &&
        try_notation(text, length, NOTATION_GRAMMOPHONE, &reading))
        return reading;
    return read_as(text, length, NOTATION_AUTO);
}

void reading_free(Reading *reading) {
    grammar_free(reading->grammar);
    messages_free(&reading->messages);
}
