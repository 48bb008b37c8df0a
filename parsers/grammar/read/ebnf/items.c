/* The items on the right side of an EBNF rule. A function has above it the syntax that it reads. */
#include <ctype.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/ebnf/ebnf.h"

int ebnf_named_symbol(EbnfParser *parser, SymbolKind kind, size_t offset) {
    Span name = {parser->text.bytes, parser->text.length};
    return collect_symbol(&parser->desugarer.collector, kind, name, offset);
}

/* Several words are one name if they have rules, or if commas do all the joining. */
static int words_in_name(EbnfParser *parser) {
    for (int words = parser->dialect->has_spaced_names ? MOST_WORDS : 1; words > 1; words--) {
        Cursor ahead = parser->desugarer.cursor;
        take_ebnf_name(&ahead, words, &parser->text);
        if (parser->dialect->commas > 0 || ebnf_is_defined(parser, &parser->text))
            return words;
    }
    return 1;
}

int read_ebnf_name(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    size_t offset = cursor->at;
    bool is_angled = cursor_sees(cursor, "<");
    if (!take_ebnf_name(cursor, words_in_name(parser), &parser->text))
        return NO_SYMBOL;
    /* In <if> ::= if <test>, the terminal is not the nonterminal. */
    bool is_terminal =
        !is_angled && parser->dialect->has_angled_left_sides && parser->dialect->has_angled_uses;
    /* And 0 is the terminal that [0-9] holds. */
    is_terminal |= !is_angled && parser->text.length == 1 && parser->dialect->has_classes &&
                   !ebnf_is_defined(parser, &parser->text);
    int symbol = ebnf_named_symbol(parser, is_terminal ? KIND_LITERAL : KIND_NAME, offset);
    collected_info(&parser->desugarer.collector, symbol)->is_angled |= is_angled;
    parser->found.has_angled_uses |= is_angled;
    return symbol;
}

/* λ, epsilon and their like may be meant as terminals, so among other symbols they are. */
static bool take_empty_string(EbnfParser *parser, bool is_first) {
    Cursor *cursor = &parser->desugarer.cursor, before = *cursor;
    if (cursor_take_word(cursor, "%empty") ||
        (parser->empty && cursor_take_word(cursor, parser->empty)))
        return true;
    Span name = cursor_take_name(cursor, "-");
    bool is_empty = span_is_listed("ε ϵ", name) ||
                    (is_first && span_is_listed("λ Λ eps epsilon Epsilon EPSILON", name) &&
                     ends_ebnf_sequence(parser));
    if (is_empty && interner_find(&parser->dialect->defined, name.start, name.length) < 0)
        return true;
    *cursor = before;
    return false;
}

static bool read_quoted(EbnfParser *parser) {
    size_t offset = parser->desugarer.cursor.at;
    if (!take_ebnf_terminal(&parser->desugarer.cursor, &parser->text))
        return false;
    char first = parser->text.bytes[0];
    parser->found.has_quotes = true;
    parser->found.quoted++;
    parser->found.quotes_by_choice |=
        first && !is_one_of(first, "|#'\"%$") && !is_listed("ε ϵ λ", parser->text.bytes);
    parser->found.quotes_brackets |= is_one_of(first, BRACKETS);
    if (first)
        desugar_push(&parser->desugarer, ebnf_named_symbol(parser, KIND_LITERAL, offset));
    return true;
}

int read_ebnf_punctuation(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor, rest = *cursor;
    size_t offset = cursor->at;
    unsigned char first = (unsigned char)cursor_peek(cursor, 0);
    Utf8Char character = utf8_decode(cursor->source + offset, cursor->length - offset);
    if (character.code == UTF8_INVALID || is_control_character(character.code) ||
        cursor_sees(cursor, "%prec")) {
        cursor_expected(cursor, "a symbol");
        return NO_SYMBOL;
    }
    rest.at += first == '|' ? 2 : character.size;
    while (!is_one_of((char)first, ",;|") && is_one_of(cursor_peek(&rest, 0), "+-*/<>=!&:.") &&
           !ebnf_angled_length(&rest))
        rest.at++;
    Span run = cursor_advance(cursor, rest.at - offset);
    parser->found.bare++;
    if (parser->is_strict && span_is(run, "--"))
        add_error(cursor->messages, offset,
                  "'--' is not EBNF here; write // if it starts a comment, or quote it if it is a "
                  "terminal");
    else if (parser->is_strict)
        add_error(cursor->messages, offset,
                  "'%.*s' is not EBNF here; quote it if it is a terminal, or let --notation ebnf "
                  "take all such as terminals",
                  (int)run.length, run.start);
    return collect_symbol(&parser->desugarer.collector, KIND_LITERAL, run, offset);
}

static bool sees_postfix(const Cursor *cursor) {
    return is_one_of(cursor_peek(cursor, 0), "?*+");
}

/* ( choice ) */
static void read_parentheses(EbnfParser *parser, size_t start) {
    Desugarer *desugarer = &parser->desugarer;
    size_t offset = desugarer->cursor.at;
    bool holds_special_sequence = cursor_sees(&desugarer->cursor, "(?");
    desugar_read_group(desugarer, ")");
    bool has_alternatives = desugar_has_alternatives(desugarer, start);
    bool has_postfix =
        sees_postfix(&desugarer->cursor) && desugarer->cursor.at == desugarer->cursor.last_end;
    parser->found.has_operators |= has_alternatives;
    parser->found.has_postfix_on_group |= has_postfix;
    if (has_alternatives || has_postfix || holds_special_sequence ||
        parser->dialect->quotes_brackets ||
        (parser->dialect->quotes_by_choice && desugarer->stack.count > start + 1))
        return;
    parser->found.has_idle_parentheses = true;
    give_hint(desugarer->cursor.messages, MESSAGE_WARNING, offset,
              "in EBNF these parentheses only group; quote them if they are terminals");
}

/* How far ahead the next ? is, on any line; 0 if the rule may end first. */
static size_t find_closing_question(const Cursor *cursor) {
    size_t end = 1;
    while (cursor_peek(cursor, end) && !is_one_of(cursor_peek(cursor, end), "?;=|"))
        end++;
    return cursor_peek(cursor, end) == '?' ? end : 0;
}

/* The length of ISO's ? any words ?, or 0. */
static size_t special_sequence_length(const EbnfParser *parser) {
    const Cursor *cursor = &parser->desugarer.cursor;
    bool may_be = cursor_sees(cursor, "?") && cursor->at > parser->item_end;
    size_t end = may_be ? cursor_find_on_line(cursor, 1, "?") : 0;
    bool is_iso = ebnf_defines_with(parser, "=") || parser->dialect->commas > 0;
    bool cannot_be_postfix = cursor->last_end != parser->item_end && parser->dialect->has_quotes;
    if (may_be && end == 0 && cannot_be_postfix && ebnf_defines_with(parser, "="))
        end = find_closing_question(cursor);
    bool is_whole_line = cannot_be_postfix && is_one_of(cursor_peek(cursor, end + 1), "\n;");
    return end > 1 && (is_iso || is_whole_line) ? end + 1 : 0;
}

/* A strict reading takes that for granted, and stops at the first place where it is untrue. */
static bool quotes_all_terminals(const EbnfParser *parser) {
    return parser->dialect->has_quotes && (parser->is_strict || parser->dialect->bare == 0);
}

/* In e + t the + is a terminal, and in e+ t an operator. */
static bool is_operator(EbnfParser *parser, bool after_group) {
    Cursor *cursor = &parser->desugarer.cursor, before = *cursor;
    if (!sees_postfix(cursor))
        return false;
    if (cursor->at == cursor->last_end) {
        bool is_infix =
            cursor_name_length(cursor, 1, "") && !after_group && !parser->dialect->has_quotes;
        return !is_infix && cursor_peek(cursor, 1) != cursor_peek(cursor, 0);
    }
    if (!parser->dialect->has_quotes || special_sequence_length(parser))
        return false;
    cursor_advance(cursor, 1);
    bool is_last = ends_ebnf_sequence(parser);
    *cursor = before;
    return is_last || (after_group && quotes_all_terminals(parser));
}

/* [ choice ] and { choice }; ISO's { choice }- is at least one. Before an operator, as in the
 * { x }+ and { x }? of many manuals, the brackets only group. */
static void read_brackets(EbnfParser *parser, size_t start) {
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    size_t offset = cursor->at;
    bool is_optional = cursor_sees(cursor, "[");
    if (!is_optional && offset == parser->item_end &&
        isdigit((unsigned char)cursor_peek(cursor, 1)) && parser->dialect->has_quotes)
        add_error(cursor->messages, offset,
                  "a count in braces is not read; write 3 * x, or x x x?");
    desugar_read_group(desugarer, is_optional ? "]" : "}");
    parser->found.has_operators = true;
    parser->item_end = cursor->last_end;
    if (is_operator(parser, true))
        return;
    Repetition repetition = is_optional ? AT_MOST_ONCE : ZERO_OR_MORE;
    Cursor before = *cursor;
    if (!is_optional && ebnf_defines_with(parser, "=") && cursor_take(cursor, "-") &&
        (cursor_sees(cursor, ",") || ends_ebnf_sequence(parser)))
        repetition = ONE_OR_MORE;
    else
        *cursor = before;
    desugar_fold(desugarer, start, repetition, offset);
}

static void read_primary(EbnfParser *parser, size_t start, bool is_first) {
    Cursor *cursor = &parser->desugarer.cursor;
    size_t offset = cursor->at;
    if (take_empty_string(parser, is_first) || read_character_range(parser) ||
        read_character_class(parser) || read_quoted(parser) || cursor_at_end(cursor))
        return;
    if (cursor_sees(cursor, "(")) {
        read_parentheses(parser, start);
    } else if (is_one_of(cursor_peek(cursor, 0), "[{")) {
        read_brackets(parser, start);
    } else if (special_sequence_length(parser)) {
        push_opaque_terminal(parser, offset + special_sequence_length(parser));
        parser->found.has_operators = true;
    } else {
        int symbol = read_ebnf_name(parser);
        bool is_bare = symbol == NO_SYMBOL;
        if (is_bare && (symbol = read_ebnf_punctuation(parser)) == NO_SYMBOL)
            return;
        desugar_push(&parser->desugarer, symbol);
        const SymbolInfo *info = collected_info(&parser->desugarer.collector, symbol);
        if (is_bare && parser->dialect->quotes_by_choice && !parser->is_strict)
            give_hint(cursor->messages, MESSAGE_NOTE, offset,
                      "read '%s' as a terminal; quote it if it is one", info->name);
    }
}

/* ISO's 3 * x. ABNF's 1*x means something else, but its rules have no terminator. */
static bool take_count(EbnfParser *parser, size_t *count) {
    Cursor ahead = parser->desugarer.cursor;
    Span digits = cursor_take_name(&ahead, "");
    *count = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!isdigit((unsigned char)digits.start[i]))
            return false;
        *count =
            *count > LARGEST_EXPANSION ? *count : *count * 10 + (size_t)(digits.start[i] - '0');
    }
    if (digits.length == 0 || !ebnf_defines_with(parser, "=") || !cursor_take(&ahead, "*"))
        return false;
    /* A rule that an error cut short may well have had its terminator. */
    size_t whole_rules =
        parser->dialect->rules - (parser->dialect->is_cut_short && parser->dialect->rules > 0);
    if (whole_rules > 0 && parser->dialect->terminated_rules == 0)
        return add_error(ahead.messages, parser->desugarer.cursor.at,
                         "a count is read only in ISO's EBNF, whose rules end in ';'");
    parser->desugarer.cursor = ahead;
    return true;
}

/* [count *] primary [? | * | +] */
static void read_factor(EbnfParser *parser, bool is_first) {
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    size_t start = desugarer->stack.count, offset = cursor->at, count;
    bool has_count = take_count(parser, &count),
         is_group = is_one_of(cursor_peek(cursor, 0), "([{");
    if (has_count && ends_ebnf_sequence(parser))
        cursor_expected(cursor, "something to repeat");
    read_primary(parser, start, is_first);
    parser->item_end = cursor->last_end;
    if (is_operator(parser, is_group)) {
        parser->found.has_operators |= cursor->at == cursor->last_end;
        parser->found.has_postfix = desugar_read_operator(desugarer, start, offset);
    }
    if (has_count)
        desugar_repeat(desugarer, start, count, offset);
}

static bool joins_with_commas(const EbnfParser *parser) {
    const Dialect *dialect = parser->dialect;
    return dialect->rules == 0 || dialect->has_spaced_names ||
           (ebnf_defines_with(parser, "=") && dialect->has_quotes) ||
           (dialect->commas > dialect->juxtapositions && dialect->bare == 0 &&
            (dialect->has_quotes || ebnf_defines_with(parser, "=")));
}

/* The W3C's [ WFC: ... ] and [ VC: ... ] are comments. */
static void skip_constraints(Cursor *cursor) {
    for (Cursor ahead = *cursor; cursor_take(&ahead, "["); ahead = *cursor)
        if (!span_is_listed("WFC VC wfc vc", cursor_take_name(&ahead, "")) ||
            !cursor_sees(&ahead, ":") || !cursor_skip_between(cursor, "[", "]"))
            return;
}

bool read_ebnf_item(void *reader) {
    EbnfParser *parser = reader;
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    Span gap = {cursor->source + cursor->last_end, cursor->at - cursor->last_end};
    parser->found.has_block_comments |=
        cursor->after_comment &&
        (span_find(gap, 0, "*/") < gap.length || span_find(gap, 0, "*)") < gap.length);
    skip_constraints(cursor);
    if (ends_ebnf_sequence(parser))
        return false;
    size_t start = desugarer->stack.count;
    read_factor(parser, cursor->last_end != parser->item_end);
    while (quotes_all_terminals(parser) && cursor_sees(cursor, "-") &&
           !is_one_of(cursor_peek(cursor, 1), "->")) {
        size_t middle = desugarer->stack.count, minus = cursor->at;
        cursor_advance(cursor, 1);
        if (ends_ebnf_sequence(parser))
            return cursor_expected(cursor, "an exception after '-'");
        parser->exception_start = cursor->at;
        read_factor(parser, false);
        desugar_subtract(desugarer, start, middle, minus);
    }
    if (joins_with_commas(parser) && cursor_take(cursor, ","))
        parser->found.commas++;
    else
        parser->found.juxtapositions += !ends_ebnf_sequence(parser);
    parser->item_end = cursor_sees(cursor, "?") && cursor->source[cursor->last_end - 1] == ','
                           ? 0
                           : cursor->last_end;
    return true;
}
