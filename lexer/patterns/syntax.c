#include "lexer/patterns/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_REPEATS = 100000, MOST_BYTES = 256 << 20 };

static bool is_dialect(const PatternReader *reader, LexiconOrigin origin) {
    return reader->lexicon->origin == origin;
}

/* With lazy repeats, and with a $ that may be anywhere. */
static bool is_like_perl(const PatternReader *reader) {
    return is_dialect(reader, WRITTEN_FOR_JISON) || is_dialect(reader, WRITTEN_FOR_LRLEX);
}

/* After an error, and at the end of the text, there are only line ends. */
static char peek(const PatternReader *reader, size_t ahead) {
    size_t at = reader->at + ahead;
    return at < reader->length && !reader->error ? reader->text[at] : '\n';
}

static bool sees_one_of(const PatternReader *reader, size_t ahead, const char *set) {
    return peek(reader, ahead) && strchr(set, peek(reader, ahead));
}

static bool sees(const PatternReader *reader, const char *text) {
    for (size_t i = 0; text[i]; i++)
        if (peek(reader, i) != text[i])
            return false;
    return true;
}

static bool take(PatternReader *reader, const char *text) {
    bool is_there = sees(reader, text);
    reader->at += is_there ? strlen(text) : 0;
    return is_there;
}

static void refuse(PatternReader *reader, size_t at, const char *error) {
    if (!reader->error) {
        reader->error = error;
        reader->error_at = at;
    }
}

static void warn(PatternReader *reader, const char *warning) {
    if (!reader->warning) {
        reader->warning = warning;
        reader->warning_at = reader->at;
    }
}

/* A blank ends a pattern in other tools' files. A %pattern runs to the end of its line. */
static bool is_over(const PatternReader *reader, size_t ahead) {
    while (is_dialect(reader, WRITTEN_AS_PATTERNS) && sees_one_of(reader, ahead, " \t\r"))
        ahead++;
    return sees_one_of(reader, ahead, " \t\r\n");
}

/* At most `most` digits; -1 if there is none. */
static int take_number(PatternReader *reader, int base, int most) {
    static const char digits[] = "0123456789abcdef";
    int value = -1;
    for (const char *digit; most-- > 0; reader->at++) {
        if (!(digit = memchr(digits, tolower((unsigned char)peek(reader, 0)), (size_t)base)))
            break;
        value = (value < 0 ? 0 : value * base) + (int)(digit - digits);
    }
    return value;
}

/* ---- Characters and sets of them ---- */

static uint32_t take_plain_character(PatternReader *reader) {
    if (peek(reader, 0) == '\n') {
        refuse(reader, reader->at, "the pattern ends too soon");
        return 0;
    }
    if (reader->lexicon->reads_bytes)
        return (unsigned char)reader->text[reader->at++];
    Utf8Char character = utf8_decode(reader->text + reader->at, reader->length - reader->at);
    reader->at += character.size;
    return character.code;
}

static uint32_t take_code(PatternReader *reader, int base, int digits) {
    size_t start = reader->at;
    bool is_braced = !reader->lexicon->reads_bytes && take(reader, "{");
    int code = take_number(reader, base, is_braced ? 6 : digits);
    if (code < 0 || code >= UTF8_INVALID || (is_braced && !take(reader, "}")))
        refuse(reader, start, "expected the code of a character, in hexadecimal");
    return reader->error ? 0 : (uint32_t)code & (reader->lexicon->reads_bytes ? 0xFF : ~0U);
}

static uint32_t take_character(PatternReader *reader) {
    static const char letters[] = "abfnrtv";
    if (!take(reader, "\\"))
        return take_plain_character(reader);
    if (sees_one_of(reader, 0, letters))
        return (uint32_t) "\a\b\f\n\r\t\v"[strchr(letters, reader->text[reader->at++]) - letters];
    if (sees_one_of(reader, 0, "01234567"))
        return take_code(reader, 8, 3);
    if ((isxdigit((unsigned char)peek(reader, 1)) || !reader->lexicon->reads_bytes) &&
        take(reader, "x"))
        return take_code(reader, 16, 2);
    if (!reader->lexicon->reads_bytes && take(reader, "u"))
        return take_code(reader, 16, 4);
    return take_plain_character(reader);
}

static void add_ranges_to(CharSet *set, CharSet more, bool is_inverted) {
    if (is_inverted)
        charset_invert(&more);
    for (size_t i = 0; i < more.count; i++)
        LIST_PUSH(*set, more.items[i]);
    free(more.items);
}

/* `pairs` has the first and last character of each range. */
static void add_pairs(CharSet *set, const char *pairs, bool is_inverted) {
    CharSet more = {0};
    do
        charset_add(&more, (uint32_t)pairs[0], (uint32_t)pairs[1]);
    while (*(pairs += 2));
    add_ranges_to(set, more, is_inverted);
}

#define WORD_PAIRS "09AZ__az"
#define SPACE_PAIRS "\t\r  "

/* \d, \w, \s and \p{Name}; in capitals, all other characters. */
static bool sees_shorthand(const PatternReader *reader, size_t ahead) {
    return !reader->lexicon->reads_bytes && peek(reader, ahead) == '\\' &&
           sees_one_of(reader, ahead + 1, "dwspDWSP");
}

static bool take_shorthand(PatternReader *reader, CharSet *set) {
    if (!sees_shorthand(reader, 0))
        return false;
    size_t start = reader->at, length = 0;
    char letter = (char)tolower((unsigned char)peek(reader, 1));
    bool is_inverted = letter != peek(reader, 1);
    reader->at += 2;
    if (letter != 'p') {
        add_pairs(set,
                  letter == 'd'   ? "09"
                  : letter == 'w' ? WORD_PAIRS
                                  : SPACE_PAIRS,
                  is_inverted);
        return true;
    }
    CharSet more = {0};
    while (!sees_one_of(reader, length, "}\n"))
        length++;
    if (!sees(reader, "{") || peek(reader, length) != '}' ||
        !charset_add_property(&more, reader->text + reader->at + 1, length - 1))
        refuse(reader, start, "expected a Unicode property, as in \\p{L} or \\p{Greek}");
    reader->at += length + 1;
    add_ranges_to(set, more, is_inverted);
    return true;
}

static bool take_posix_class(PatternReader *reader, CharSet *set) {
    static const char *const classes[][2] = {{"alnum:]", "09AZaz"},   {"alpha:]", "AZaz"},
                                             {"blank:]", "\t\t  "},   {"cntrl:]", "\0\37\177\177"},
                                             {"digit:]", "09"},       {"graph:]", "!~"},
                                             {"lower:]", "az"},       {"print:]", " ~"},
                                             {"punct:]", "!/:@[`{~"}, {"space:]", SPACE_PAIRS},
                                             {"upper:]", "AZ"},       {"xdigit:]", "09AFaf"}};
    size_t start = reader->at;
    if (is_dialect(reader, WRITTEN_FOR_JISON) || !take(reader, "[:"))
        return false;
    bool is_inverted = take(reader, "^");
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (take(reader, classes[i][0])) {
            add_pairs(set, classes[i][1], is_inverted);
            return true;
        }
    }
    while (isalpha((unsigned char)peek(reader, 0)))
        reader->at++;
    if (sees(reader, ":]"))
        refuse(reader, start, "there is no such class; there are [:alpha:], [:digit:] and so on");
    reader->at = start;
    return false;
}

static void heed_case(const PatternReader *reader, CharSet *set) {
    if (reader->ignores_case)
        charset_add_other_case(set, reader->lexicon->reads_bytes ? 0x7F : LAST_CHARACTER);
}

static CharSet read_brackets(PatternReader *reader) {
    size_t start = reader->at++;
    CharSet set = {0};
    bool is_inverted = take(reader, "^"), is_first = !is_dialect(reader, WRITTEN_FOR_JISON);
    for (; (is_first || !sees(reader, "]")) && !sees(reader, "\n"); is_first = false) {
        if (take_posix_class(reader, &set) || take_shorthand(reader, &set))
            continue;
        size_t range = reader->at;
        uint32_t first = take_character(reader), last = first;
        if (!sees(reader, "-]") && !sees_shorthand(reader, 1) && take(reader, "-"))
            last = take_character(reader);
        if (last < first)
            refuse(reader, range, "this range runs backwards");
        else
            charset_add(&set, first, last);
    }
    if (!take(reader, "]"))
        refuse(reader, start, "this [ is not closed");
    heed_case(reader, &set);
    if (is_inverted)
        charset_invert(&set);
    return set;
}

/* [a-z]{-}[aeiou] is what is neither outside the first nor in the second. */
static CharSet read_set_operations(PatternReader *reader) {
    CharSet set = read_brackets(reader);
    for (bool subtracts; (subtracts = sees(reader, "{-}[")) || sees(reader, "{+}[");) {
        reader->at += strlen("{-}");
        if (subtracts)
            charset_invert(&set);
        add_ranges_to(&set, read_brackets(reader), false);
        if (subtracts)
            charset_invert(&set);
    }
    return set;
}

/* ---- Patterns ---- */

static const Pattern *read_choice(PatternReader *reader);

static const Pattern *read_literal_character(PatternReader *reader) {
    CharSet set = {0};
    uint32_t code = take_character(reader);
    charset_add(&set, code, code);
    heed_case(reader, &set);
    reader->ends_in_word = code < 0x80 && (isalnum((int)code) || code == '_');
    return pattern_set(&reader->lexicon->arena, &set);
}

static const Pattern *finish_sequence(PatternReader *reader, Patterns parts) {
    const Pattern *sequence = pattern_sequence(&reader->lexicon->arena, parts.items, parts.count);
    free(parts.items);
    return sequence;
}

static const Pattern *read_string(PatternReader *reader) {
    size_t start = reader->at;
    char quote[] = {reader->text[reader->at++], '\0'};
    Patterns letters = {0};
    while (!sees(reader, quote) && !sees(reader, "\n"))
        LIST_PUSH(letters, read_literal_character(reader));
    if (!take(reader, quote))
        refuse(reader, start, "this quote is not closed; write \\\" for the character itself");
    return finish_sequence(reader, letters);
}

/* After the ( of (?i-s: ). */
static void read_flags(PatternReader *reader) {
    if (!take(reader, "?"))
        return;
    for (bool is_on = true; !take(reader, ":") && !reader->error; reader->at++) {
        switch (peek(reader, 0)) {
        case '-': is_on = false; break;
        case 'i': reader->ignores_case = is_on; break;
        case 's': reader->dot_takes_all = is_on; break;
        case 'x': reader->ignores_blanks = is_on; break;
        default: refuse(reader, reader->at, "a scanner cannot look around in mid-pattern");
        }
    }
}

static const Pattern *read_group(PatternReader *reader) {
    PatternReader outside = *reader;
    reader->at++;
    read_flags(reader);
    const Pattern *inside = read_choice(reader);
    if (sees(reader, "/"))
        refuse(reader, reader->at, "trailing context cannot be in brackets; write \\/ for a slash");
    if (!take(reader, ")"))
        refuse(reader, outside.at, "this ( is not closed");
    reader->ignores_case = outside.ignores_case;
    reader->dot_takes_all = outside.dot_takes_all;
    reader->ignores_blanks = outside.ignores_blanks;
    reader->ends_in_word = false;
    return inside;
}

/* Goes to the definition that {name} stands for, and returns the place to come back to. */
static size_t enter_definition(PatternReader *reader) {
    size_t length = 1;
    while (!sees_one_of(reader, length, "} \n"))
        length++;
    int name = interner_find(&reader->names, reader->text + reader->at + 1, length - 1);
    size_t back = reader->at + length + 1;
    if (name < 0 || peek(reader, length) != '}') {
        refuse(reader, reader->at, "no pattern has this name; write \"{\" for a brace");
        return back;
    }
    reader->uses.items[name]++;
    reader->at = (size_t)reader->starts.items[name];
    return back;
}

/* Flex puts no brackets around a definition that starts with ^ or ends with $. So where its name
 * starts or ends a rule's pattern, those are the rule's anchors. */
static const Pattern *read_definition(PatternReader *reader) {
    bool is_flex = is_dialect(reader, WRITTEN_FOR_FLEX);
    bool is_first = is_flex && reader->at == reader->edges.start;
    size_t back = enter_definition(reader), body = reader->at;
    reader->at = back;
    bool is_last = is_flex && is_over(reader, 0) && reader->depth == reader->edges.last_names + 1;
    reader->at = body;
    bool starts_line = is_first && take(reader, "^");
    reader->edges.start = is_first ? reader->at : reader->edges.start;
    reader->edges.last_names += is_last;
    const Pattern *pattern = read_choice(reader);
    reader->edges.last_names -= is_last;
    bool ends_line = is_last && take(reader, "$");
    reader->edges.starts_line |= starts_line;
    reader->edges.ends_line |= ends_line;
    if ((starts_line || ends_line) && !(is_first && is_last) && pattern->kind == PATTERN_CHOICE)
        warn(reader, "a definition with ^ or $ is taken as one group here; in flex it is not");
    if (!is_over(reader, 0))
        refuse(reader, reader->at, "this cannot be in a pattern that is used by name");
    reader->at = back;
    return pattern;
}

static const Pattern *read_atom(PatternReader *reader) {
    Arena *arena = &reader->lexicon->arena;
    bool is_jison = is_dialect(reader, WRITTEN_FOR_JISON);
    CharSet set = {0};
    reader->ends_in_word = false;
    if (is_dialect(reader, WRITTEN_FOR_LRLEX) && take(reader, "$")) {
        warn(reader, "this $ is taken to match the line end itself, which joins the token");
        return pattern_choice(
            arena, (const Pattern *[]){pattern_range(arena, '\n', '\n'), pattern_end(arena)}, 2);
    }
    if ((sees(reader, "\"") && !is_dialect(reader, WRITTEN_FOR_LRLEX)) ||
        (is_jison && sees(reader, "'")))
        return read_string(reader);
    if (sees(reader, "("))
        return read_group(reader);
    if (sees(reader, "{"))
        return read_definition(reader);
    if (take(reader, "<<EOF>>") || (is_jison && take(reader, "$")))
        return pattern_end(arena);
    if (sees_one_of(reader, 0, "*+?"))
        refuse(reader, reader->at, "nothing comes before this to repeat; put it in \"quotes\"");
    if (is_like_perl(reader) && (sees(reader, "\\b") || sees(reader, "\\B") || sees(reader, "^")))
        refuse(reader, reader->at, "a scanner cannot look around in mid-pattern");
    if (sees_one_of(reader, 0, " \t"))
        warn(reader, "this blank is part of the pattern; write \" \" if that is meant");
    if (sees(reader, "["))
        set = read_set_operations(reader);
    else if (take(reader, "."))
        add_pairs(&set, is_jison ? "\n\n\r\r" : "\n\n", true);
    else if (!take_shorthand(reader, &set))
        return read_literal_character(reader);
    if (reader->dot_takes_all && reader->text[reader->at - 1] == '.')
        charset_add(&set, 0, LAST_CHARACTER);
    return pattern_set(arena, &set);
}

static void skip_comments(PatternReader *reader) {
    for (;;) {
        const char *closing = take(reader, "(?#")                            ? ")"
                              : reader->ignores_blanks && take(reader, "/*") ? "*/"
                                                                             : NULL;
        while (closing && reader->at < reader->length && !take(reader, closing))
            reader->at++;
        if (closing)
            continue;
        if (!reader->ignores_blanks || reader->at >= reader->length || reader->error ||
            !sees_one_of(reader, 0, " \t\r\n"))
            return;
        reader->at++;
    }
}

static bool take_count(PatternReader *reader, int *least, int *most) {
    size_t start = reader->at;
    if (sees_one_of(reader, 0, "*+?")) {
        *least = sees(reader, "+");
        *most = reader->text[reader->at++] == '?' ? 1 : UNBOUNDED;
        return true;
    }
    if (!sees(reader, "{") || !isdigit((unsigned char)peek(reader, 1)))
        return false;
    reader->at++;
    *least = *most = take_number(reader, 10, 7);
    if (take(reader, ","))
        *most = take_number(reader, 10, 7);
    if (*least > MOST_REPEATS || *most > MOST_REPEATS)
        refuse(reader, start, PATTERN_TOO_LARGE);
    if (!take(reader, "}") || (*most != UNBOUNDED && *most < *least))
        refuse(reader, start, "expected a count, as in {3}, {3,} or {3,5}");
    return !reader->error;
}

static const Pattern *read_repeat(PatternReader *reader) {
    const Pattern *pattern = read_atom(reader);
    skip_comments(reader);
    for (int least, most; take_count(reader, &least, &most); skip_comments(reader)) {
        if (sees(reader, "?") && is_dialect(reader, WRITTEN_AS_PATTERNS))
            warn(reader, "this ? does not make the repeat lazy: the longest match still wins");
        bool is_lazy = is_like_perl(reader) && take(reader, "?");
        pattern = pattern_repeat(&reader->lexicon->arena, pattern, least, most, is_lazy);
        reader->ends_in_word = false;
        if (pattern->depth > DEEPEST_PATTERN)
            refuse(reader, reader->at, PATTERN_TOO_LARGE);
    }
    return pattern;
}

static bool ends_sequence(const PatternReader *reader) {
    if (is_dialect(reader, WRITTEN_FOR_LRLEX))
        return is_over(reader, 0) || sees_one_of(reader, 0, "|)");
    if (is_over(reader, 0) || sees_one_of(reader, 0, "|)/"))
        return true;
    if (!is_dialect(reader, WRITTEN_FOR_JISON))
        return sees(reader, "$") && is_over(reader, 1) &&
               reader->depth <= reader->edges.last_names + 1;
    return reader->depth <= 1 &&
           (sees(reader, "(?=") || sees(reader, "(?!") || sees(reader, "\\b"));
}

static const Pattern *read_sequence(PatternReader *reader) {
    Patterns parts = {0};
    if (++reader->depth > DEEPEST_PATTERN || reader->lexicon->arena.used > MOST_BYTES)
        refuse(reader, reader->at, PATTERN_TOO_LARGE ", or is defined by itself");
    for (skip_comments(reader); !ends_sequence(reader);)
        LIST_PUSH(parts, read_repeat(reader));
    if (parts.count == 0 && !is_like_perl(reader))
        refuse(reader, reader->at,
               sees(reader, "/") ? "a / starts trailing context; write \"/\" for a slash"
                                 : "expected a pattern here");
    reader->depth--;
    return finish_sequence(reader, parts);
}

static const Pattern *read_choice(PatternReader *reader) {
    Patterns parts = {0};
    do
        LIST_PUSH(parts, read_sequence(reader));
    while (take(reader, "|"));
    const Pattern *choice = pattern_choice(&reader->lexicon->arena, parts.items, parts.count);
    free(parts.items);
    return choice;
}

/* ---- What must follow ---- */

/* Any one character that the pattern does not match, or the end. */
static const Pattern *anything_but(PatternReader *reader, const Pattern *pattern) {
    Arena *arena = &reader->lexicon->arena;
    const Pattern *const *sets = pattern->kind == PATTERN_CHOICE ? pattern->parts : &pattern;
    CharSet set = {0};
    for (int i = 0; i < (pattern->kind == PATTERN_CHOICE ? pattern->count : 1); i++) {
        if (sets[i]->kind != PATTERN_SET)
            refuse(reader, reader->at, "a scanner can forbid only one character after a match");
        for (int j = 0; sets[i]->kind == PATTERN_SET && j < sets[i]->count; j++)
            LIST_PUSH(set, sets[i]->ranges[j]);
    }
    charset_invert(&set);
    return pattern_choice(arena, (const Pattern *[]){pattern_set(arena, &set), pattern_end(arena)},
                          2);
}

static bool may_end_in_word(const Pattern *pattern) {
    for (int i = pattern->count; pattern->kind != PATTERN_SET && i-- > 0;) {
        if (may_end_in_word(pattern->parts[i]))
            return true;
        if (pattern->kind == PATTERN_SEQUENCE && pattern->parts[i]->length > 0)
            break;
    }
    for (int code = 0; pattern->kind == PATTERN_SET && code < 0x80; code++)
        if ((isalnum(code) || code == '_') && set_has(pattern, (uint32_t)code))
            return true;
    return false;
}

/* Jison itself puts a \b after a pattern that ends in a letter, unless it is imitating flex. */
static const Pattern *read_lookahead(PatternReader *reader, const Pattern *head) {
    bool is_keyword = reader->ends_in_word && reader->lexicon->policy == FIRST_MATCH;
    bool is_negative = sees(reader, "/!") || sees(reader, "(?!");
    const Pattern *ahead = NULL;
    if (take(reader, "/!") || take(reader, "/")) {
        ahead = read_repeat(reader);
    } else if (take(reader, "(?!") || take(reader, "(?=")) {
        reader->depth++;
        ahead = read_choice(reader);
        reader->depth--;
        if (!take(reader, ")"))
            refuse(reader, reader->at, "expected a ) here");
    } else if (take(reader, "\\b") || is_keyword) {
        CharSet word = {0};
        add_pairs(&word, WORD_PAIRS, false);
        ahead = pattern_set(&reader->lexicon->arena, &word);
        is_negative = may_end_in_word(head);
    }
    return is_negative ? anything_but(reader, ahead) : ahead;
}

static const Pattern *read_trailing_context(PatternReader *reader) {
    const Pattern *trailing = take(reader, "/") ? read_choice(reader) : NULL;
    if (!trailing && (take(reader, "$") || reader->edges.ends_line))
        return pattern_range(&reader->lexicon->arena, '\n', '\n');
    return trailing;
}

bool read_pattern(PatternReader *reader, TokenRule *rule) {
    size_t start = reader->at;
    bool is_jison = is_dialect(reader, WRITTEN_FOR_JISON);
    reader->error = reader->warning = NULL;
    reader->edges = (PatternEdges){.start = start};
    /* Jison cuts off the text that it has read, so each token is at its start. */
    rule->at_line_start = (take(reader, "^") || (is_jison && take(reader, "\\b"))) && !is_jison;
    bool stops_at_bar = reader->lexicon->policy == FIRST_MATCH;
    rule->pattern = stops_at_bar ? read_sequence(reader) : read_choice(reader);
    rule->at_line_start |= reader->edges.starts_line;
    reader->edges.start = SIZE_MAX;
    rule->trailing =
        is_jison ? read_lookahead(reader, rule->pattern) : read_trailing_context(reader);
    if (!is_over(reader, 0) && !(stops_at_bar && sees(reader, "|")))
        refuse(reader, reader->at,
               sees(reader, ")") ? "this ) closes nothing; write \")\" for the character"
                                 : "a pattern can have only one trailing context, at its end");
    if (!reader->error)
        rule->source =
            arena_copy(&reader->lexicon->arena, reader->text + start, reader->at - start);
    return !reader->error;
}

bool define_pattern(PatternReader *reader, const char *name, size_t length, size_t start) {
    if ((size_t)intern(&reader->names, name, length) < reader->starts.count)
        return false;
    LIST_PUSH(reader->starts, (int)start);
    LIST_PUSH(reader->uses, 0);
    return true;
}

void pattern_reader_free(PatternReader *reader) {
    interner_free(&reader->names);
    free(reader->starts.items);
    free(reader->uses.items);
}
