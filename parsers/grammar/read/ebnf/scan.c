/* EBNF's names, and where one rule ends and the next begins. */
#include <ctype.h>
#include <string.h>

#include "parsers/grammar/read/ebnf/ebnf.h"

bool ebnf_defines_with(const EbnfParser *parser, const char *definer) {
    return parser->found.definer && strcmp(parser->found.definer, definer) == 0;
}

bool ebnf_is_defined(const EbnfParser *parser, const Text *name) {
    return interner_find(&parser->dialect->defined, name->bytes, name->length) >= 0;
}

/* The length of a name with the primes of E', which open no quote. */
static size_t word_length(const Cursor *cursor) {
    size_t length = cursor_name_length(cursor, 0, "-"), end = length;
    while (length && cursor_peek(cursor, end) == '\'')
        end++;
    char after = cursor_peek(cursor, end);
    bool are_primes =
        !after || (is_one_of(after, " \t\n)]}|*+?-:=;,") && cursor_peek(cursor, end + 1) != '\'' &&
                   (isspace((unsigned char)after) || cursor_peek(cursor, end + 2) != '\''));
    return are_primes ? end : length;
}

size_t ebnf_angled_length(const Cursor *cursor) {
    size_t end = 0;
    if (cursor_sees(cursor, "<") && cursor_name_length(cursor, 1, ""))
        end = cursor_find_on_line(cursor, 1, ">");
    for (size_t at = 1; at < end; at++)
        if (is_one_of(cursor_peek(cursor, at), "<|"))
            return 0;
    return end && cursor_peek(cursor, end - 1) != ' ' ? end + 1 : 0;
}

bool take_ebnf_name(Cursor *cursor, int most, Text *name) {
    name->length = 0;
    size_t length = ebnf_angled_length(cursor);
    if (length) {
        add_printable_span(name, (Span){cursor_advance(cursor, length).start + 1, length - 2});
        return true;
    }
    for (int words = 0; words < most && (length = word_length(cursor)); words++) {
        if (words > 0 && (cursor->starts_line || cursor->after_comment))
            break;
        text_add(name, words ? " " : "");
        add_printable_span(name, cursor_advance(cursor, length));
    }
    return name->length > 0;
}

static const char *take_definer(Cursor *cursor) {
    static const char *const arrows[] = {"->", "-->", "=>", "→", "⟶", "⇒", "↦"};
    static const char *const others[] = {"::=", ":=", ":", "="};
    for (size_t i = 0; i < COUNT_OF(arrows); i++)
        if (cursor_take(cursor, arrows[i]))
            return arrows[0];
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (cursor_take(cursor, others[i]))
            return others[i];
    return NULL;
}

void skip_ebnf_rule_number(Cursor *cursor) {
    size_t digits = is_one_of(cursor_peek(cursor, 0), "[(");
    size_t end = digits + cursor_name_length(cursor, digits, "");
    if (isdigit((unsigned char)cursor_peek(cursor, digits)) &&
        is_one_of(cursor_peek(cursor, end), "])."))
        cursor_advance(cursor, end + 1);
}

const char *take_ebnf_left_side(EbnfParser *parser, Cursor *cursor) {
    skip_ebnf_rule_number(cursor);
    bool is_angled = cursor_sees(cursor, "<");
    const char *definer =
        take_ebnf_name(cursor, MOST_WORDS, &parser->text) ? take_definer(cursor) : NULL;
    if (!definer || (parser->found.definer && !ebnf_defines_with(parser, definer)))
        return NULL;
    return is_angled || strcmp(definer, "=") == 0 || !strchr(parser->text.bytes, ' ') ? definer
                                                                                      : NULL;
}

bool sees_ebnf_directive(const Cursor *cursor) {
    return cursor->starts_line &&
           (cursor_sees(cursor, "@terminals") || cursor_sees(cursor, "@pass ") ||
            cursor_sees(cursor, "<?TOKENS?>") ||
            (cursor_sees(cursor, "%") && cursor_name_length(cursor, 1, "") &&
             !cursor_sees(cursor, "%empty")));
}

bool sees_next_ebnf_rule(EbnfParser *parser, Cursor ahead) {
    return cursor_at_end(&ahead) || sees_ebnf_directive(&ahead) ||
           take_ebnf_left_side(parser, &ahead);
}

bool sees_ebnf_terminator(EbnfParser *parser) {
    Cursor ahead = parser->desugarer.cursor;
    const Dialect *dialect = parser->dialect;
    if (!cursor_take(&ahead, ";") && !cursor_take(&ahead, "."))
        return false;
    if (ebnf_defines_with(parser, "=") && (dialect->has_quotes || dialect->is_cut_short ||
                                           dialect->terminated_rules == dialect->rules))
        return true;
    return (dialect->rules == 0 || 2 * dialect->terminated_rules > dialect->rules) &&
           sees_next_ebnf_rule(parser, ahead);
}

bool ends_ebnf_sequence(EbnfParser *parser) {
    const Cursor *cursor = &parser->desugarer.cursor;
    return cursor_at_end(cursor) ||
           (is_one_of(cursor_peek(cursor, 0), "|)]}") && !cursor_sees(cursor, "||")) ||
           sees_ebnf_terminator(parser) ||
           (cursor->starts_line && sees_next_ebnf_rule(parser, *cursor));
}
