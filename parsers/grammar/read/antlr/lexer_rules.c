/* Each lexer rule becomes a pattern. One that names another takes that rule's pattern as a part of
 * its own. Only where it names one that is still being read, as nested comments do, is that a call.
 */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/antlr/outline.h"

typedef struct {
    const Pattern *pattern; /* NULL until it is read */
    Cursor end;             /* at its commands, or its ; */
    bool is_begun, is_called;
} Progress;

typedef struct {
    Outline *outline;
    const Grammar *grammar;
    Lexicon *lexicon;
    Progress *progress; /* for each definition */
    int depth;
    bool has_failed;
} LexerReader;

typedef struct {
    LexerReader *reader;
    Arena *arena;
    Cursor cursor;
    bool ignores_case;
} Body;

/* NOLINTBEGIN(misc-no-recursion): DEEPEST_PATTERN bounds it */
static const Pattern *read_choice(Body *body);
static const Pattern *pattern_of_rule(LexerReader *reader, int definition);

/* What stands in for a pattern after an error. */
static const Pattern *nothing(const Body *body) {
    return pattern_choice(body->arena, NULL, 0);
}

static const Pattern *pattern_of_codes(Arena *arena, const Ints *codes, bool ignores_case) {
    Patterns letters = {0};
    for (size_t i = 0; i < codes->count; i++) {
        CharSet set = {0};
        charset_add(&set, (uint32_t)codes->items[i], (uint32_t)codes->items[i]);
        if (ignores_case)
            charset_add_other_case(&set, LAST_CHARACTER);
        LIST_PUSH(letters, pattern_set(arena, &set));
    }
    const Pattern *pattern = pattern_sequence(arena, letters.items, letters.count);
    free(letters.items);
    return pattern;
}

static void add_range(Body *body, CharSet *set, CharRange range, size_t offset) {
    CharSet own = {0};
    if (range.last < range.first) {
        add_error(body->cursor.messages, offset, "this range ends before it starts");
        return;
    }
    charset_add(&own, range.first, range.last);
    if (body->ignores_case)
        charset_add_other_case(&own, LAST_CHARACTER);
    for (size_t i = 0; i < own.count; i++)
        LIST_PUSH(*set, own.items[i]);
    free(own.items);
}

/* \p{Name}, or \P{Name} for all others. */
static bool read_property(Cursor *cursor, size_t *ahead, CharSet *set) {
    if (cursor_peek(cursor, *ahead) != '\\' || !is_one_of(cursor_peek(cursor, *ahead + 1), "pP") ||
        cursor_peek(cursor, *ahead + 2) != '{')
        return false;
    size_t start = *ahead + strlen("\\p{"), end = cursor_find_on_line(cursor, start, "}");
    CharSet own = {0};
    if (!end || !charset_add_property(&own, cursor->source + cursor->at + start, end - start))
        add_error(cursor->messages, cursor->at + *ahead, "this Unicode property is not known");
    if (cursor_peek(cursor, *ahead + 1) == 'P')
        charset_invert(&own);
    for (size_t i = 0; i < own.count; i++)
        LIST_PUSH(*set, own.items[i]);
    free(own.items);
    *ahead = end + 1;
    return true;
}

static const Pattern *read_bracketed_set(Body *body) {
    Cursor *cursor = &body->cursor;
    CharSet set = {0};
    size_t ahead = 1;
    while (!cursor_at_end(cursor) && cursor->at + ahead < cursor->length &&
           cursor_peek(cursor, ahead) != ']') {
        size_t offset = cursor->at + ahead;
        if (read_property(cursor, &ahead, &set))
            continue;
        CharRange range;
        range.first = range.last = read_character(cursor, &ahead);
        if (cursor_peek(cursor, ahead) == '-' && cursor_peek(cursor, ahead + 1) != ']') {
            ahead++;
            range.last = read_character(cursor, &ahead);
        }
        add_range(body, &set, range, offset);
    }
    if (cursor_peek(cursor, ahead) == ']')
        cursor_advance(cursor, ahead + 1);
    else
        cursor_unclosed(cursor, cursor->at, 1);
    return pattern_set(body->arena, &set);
}

/* 'text', or 'a'..'z'. The first literal has been taken. */
static const Pattern *read_literal(Body *body, size_t offset) {
    Ints *codes = &body->reader->outline->codes;
    if (!cursor_take(&body->cursor, ".."))
        return pattern_of_codes(body->arena, codes, body->ignores_case);
    CharSet set = {0};
    int first = codes->count == 1 ? codes->items[0] : -1;
    if (first >= 0 && take_literal(&body->cursor, codes) && codes->count == 1)
        add_range(body, &set, (CharRange){(uint32_t)first, (uint32_t)codes->items[0]}, offset);
    else
        add_error(body->cursor.messages, offset, "'..' needs one quoted character on each side");
    return pattern_set(body->arena, &set);
}

/* False unless the pattern is a choice of single characters. */
static bool add_characters(CharSet *set, const Pattern *pattern) {
    for (int i = 0; i < pattern->count; i++)
        if (pattern->kind == PATTERN_SET)
            LIST_PUSH(*set, pattern->ranges[i]);
        else if (pattern->kind != PATTERN_CHOICE || !add_characters(set, pattern->parts[i]))
            return false;
    return pattern->kind == PATTERN_SET || pattern->kind == PATTERN_CHOICE;
}

static const Pattern *negate(Body *body, const Pattern *pattern, size_t offset) {
    CharSet set = {0};
    if (pattern->size > LARGEST_LEXICON || pattern->depth > DEEPEST_PATTERN ||
        !add_characters(&set, pattern))
        add_error(body->cursor.messages, offset, "'~' takes only single characters and sets");
    charset_invert(&set);
    return pattern_set(body->arena, &set);
}

static const Pattern *read_reference(Body *body, Span name, size_t offset) {
    Outline *outline = body->reader->outline;
    if (span_is(name, "EOF"))
        return pattern_end(body->arena);
    int entry = entry_for_name(outline, name),
        definition = outline->entries.items[entry].definition;
    if (definition != NO_ENTRY && outline->definitions.items[definition].is_lexer_rule)
        return pattern_of_rule(body->reader, definition);
    add_error(body->cursor.messages, offset, "there is no lexer rule '%.*s'", (int)name.length,
              name.start);
    return nothing(body);
}

/* NULL if there is none. */
static const Pattern *read_atom(Body *body) {
    Cursor *cursor = &body->cursor;
    size_t offset = cursor->at;
    const Pattern *pattern = NULL;
    if (++body->reader->depth > DEEPEST_PATTERN) {
        add_error(cursor->messages, offset, PATTERN_TOO_LARGE);
    } else if (cursor_take(cursor, "(")) {
        skip_block_options(cursor);
        pattern = read_choice(body);
        cursor_expect(cursor, ")");
    } else if (cursor_take(cursor, "~")) {
        pattern = read_atom(body);
        pattern = negate(body, pattern ? pattern : pattern_end(body->arena), offset);
    } else if (cursor_take(cursor, ".")) {
        pattern = pattern_range(body->arena, 0, LAST_CHARACTER);
    } else if (cursor_sees(cursor, "[")) {
        pattern = read_bracketed_set(body);
    } else if (take_literal(cursor, &body->reader->outline->codes)) {
        pattern = read_literal(body, offset);
    } else if (cursor_name_length(cursor, 0, "")) {
        pattern = read_reference(body, cursor_take_name(cursor, ""), offset);
    }
    body->reader->depth--;
    return pattern;
}

/* Actions, predicates, options and labels. */
static void skip_annotations(Cursor *cursor) {
    for (Cursor ahead = *cursor;; *cursor = ahead) {
        if (skip_action(&ahead))
            cursor_take(&ahead, "?");
        else if (!cursor_skip_code(&ahead, "<", ">", CODE_C) &&
                 !(cursor_take_name(&ahead, "").length && cursor_take(&ahead, "=")))
            return;
    }
}

static const Pattern *read_sequence(Body *body) {
    Cursor *cursor = &body->cursor;
    Patterns parts = {0};
    skip_annotations(cursor);
    for (const Pattern *part; (part = read_atom(body)); skip_annotations(cursor)) {
        char sign = cursor_peek(cursor, 0);
        if (is_one_of(sign, "?*+")) {
            cursor_advance(cursor, 1);
            part = pattern_repeat(body->arena, part, sign == '+', sign == '?' ? 1 : UNBOUNDED,
                                  cursor_take(cursor, "?"));
        }
        LIST_PUSH(parts, part);
    }
    const Pattern *pattern = pattern_sequence(body->arena, parts.items, parts.count);
    free(parts.items);
    return pattern;
}

static const Pattern *read_choice(Body *body) {
    Patterns parts = {0};
    do {
        const Pattern *part = read_sequence(body);
        LIST_PUSH(parts, part);
    } while (cursor_take(&body->cursor, "|"));
    const Pattern *pattern = pattern_choice(body->arena, parts.items, parts.count);
    free(parts.items);
    return pattern;
}

static const Pattern *pattern_of_rule(LexerReader *reader, int definition) {
    const Definition *rule = &reader->outline->definitions.items[definition];
    const char *name = reader->outline->entries.items[rule->entry].name;
    Progress *progress = &reader->progress[definition];
    Lexicon *lexicon = reader->lexicon;
    if (progress->pattern)
        return progress->pattern;
    if (progress->is_begun) {
        progress->is_called = true;
        return pattern_call(&lexicon->arena, lexicon_fragment(lexicon, name, strlen(name)));
    }
    progress->is_begun = true;
    Body body = {reader, &lexicon->arena, rule->body, rule->ignores_case};
    progress->pattern = read_choice(&body);
    progress->end = body.cursor;
    if (!cursor_sees(&body.cursor, "->"))
        cursor_expect(&body.cursor, ";");
    if (progress->is_called &&
        !lexicon_define(lexicon, lexicon_fragment(lexicon, name, strlen(name)), progress->pattern))
        add_error(rule->file->messages, rule->offset, PATTERN_TOO_LARGE);
    reader->has_failed |= rule->file->messages->has_error;
    return progress->pattern;
}
/* NOLINTEND(misc-no-recursion) */

/* A grammar's own scanner must not take the token A for the literal 'A', which is named so too. */
static void name_token(const LexerReader *reader, TokenRule *rule, const Entry *entry) {
    const Entry *entries = reader->outline->entries.items;
    const Grammar *grammar = reader->grammar;
    Symbol namesake = grammar ? grammar_find(grammar, entry->name) : NO_SYMBOL;
    rule->token = entry->name;
    rule->literal = !grammar && entry->twin != NO_ENTRY ? entries[entry->twin].name : NULL;
    if (namesake == NO_SYMBOL || entry->has_symbol)
        return;
    char *name = format_string("token %s", entry->name);
    rule->token = arena_string(&reader->lexicon->arena, name);
    free(name);
}

typedef LIST(ModeChange) ModeChanges;

static void read_command(LexerReader *reader, Cursor *cursor, TokenRule *rule, ModeChanges *changes,
                         bool *is_hidden) {
    size_t offset = cursor->at;
    Span command = cursor_take_name(cursor, ""), argument = {"", 0};
    char word[sizeof "pushMode"];
    if (command.length > 0 && command.length < sizeof word) { /* ANTLR takes Skip for skip */
        command.start = memcpy(word, command.start, command.length);
        *word |= 'a' - 'A';
    }
    if (span_is_listed("type channel mode pushMode", command) && cursor_expect(cursor, "(")) {
        argument = cursor_take_name(cursor, "");
        cursor_expect(cursor, ")");
    }
    Lexicon *lexicon = reader->lexicon;
    int mode = span_is(argument, "0")
                   ? 0
                   : interner_find(&lexicon->modes, argument.start, argument.length);
    if (span_is_listed("skip more", command)) {
        rule->yield = span_is(command, "skip") ? YIELD_NOTHING : YIELD_MORE;
    } else if (span_is(command, "type")) {
        int entry = entry_for_name(reader->outline, argument);
        rule->yield = span_is(argument, "EOF") ? YIELD_END : YIELD_TOKEN;
        name_token(reader, rule, &reader->outline->entries.items[entry]);
    } else if (span_is(command, "channel")) {
        *is_hidden = !span_is_listed("DEFAULT_TOKEN_CHANNEL 0", argument);
    } else if (span_is(command, "popMode")) {
        LIST_PUSH(*changes, (ModeChange){MODE_POP, 0});
    } else if (!span_is_listed("mode pushMode", command)) {
        add_error(cursor->messages, offset,
                  "expected skip, more, type, channel, mode, pushMode or popMode");
    } else if (mode < 0) {
        add_error(cursor->messages, offset, "there is no mode '%.*s'", (int)argument.length,
                  argument.start);
    } else {
        LIST_PUSH(*changes, (ModeChange){span_is(command, "mode") ? MODE_BEGIN : MODE_PUSH, mode});
    }
}

static int mode_of(Lexicon *lexicon, const Definition *rule) {
    return rule->mode.length ? lexicon_mode(lexicon, rule->mode.start, rule->mode.length) : 0;
}

static void add_token_rule(LexerReader *reader, int number) {
    const Outline *outline = reader->outline;
    const Definition *definition = &outline->definitions.items[number];
    int mode = mode_of(reader->lexicon, definition);
    TokenRule rule = {pattern_of_rule(reader, number), .modes = &mode, .mode_count = 1,
                      .line = definition->file == outline->lexer_file ? definition->line : 0};
    ModeChanges changes = {0};
    Cursor cursor = reader->progress[number].end;
    bool is_hidden = false;
    name_token(reader, &rule, &outline->entries.items[definition->entry]);
    if (cursor_take(&cursor, "->")) {
        do
            read_command(reader, &cursor, &rule, &changes, &is_hidden);
        while (cursor_take(&cursor, ","));
        cursor_expect(&cursor, ";");
    }
    rule.yield = is_hidden && rule.yield == YIELD_TOKEN ? YIELD_HIDDEN : rule.yield;
    rule.changes = changes.items;
    rule.change_count = (int)changes.count;
    if (!lexicon_add(reader->lexicon, rule))
        add_error(cursor.messages, definition->offset, PATTERN_TOO_LARGE);
    reader->has_failed |= cursor.messages->has_error;
    free(changes.items);
}

/* A literal that no lexer rule stands for gets a rule before all others, in a combined grammar. */
static void add_literal_rules(LexerReader *reader) {
    const Outline *outline = reader->outline;
    for (size_t i = 0; i < outline->entries.count && !reader->has_failed; i++) {
        const Entry *entry = &outline->entries.items[i];
        if (!entry->codes || !entry->is_token || entry->twin != NO_ENTRY)
            continue;
        const Pattern *pattern =
            pattern_of_codes(&reader->lexicon->arena, entry->codes, outline->ignores_case);
        if (!lexicon_add(reader->lexicon, (TokenRule){pattern, .literal = entry->name}))
            reader->has_failed = !add_error(&outline->reading->messages, 0, PATTERN_TOO_LARGE);
    }
}

Lexicon *read_lexer_rules(Outline *outline, const Grammar *grammar) {
    const Definition *definitions = outline->definitions.items;
    size_t count = outline->definitions.count;
    LexerReader reader = {outline, grammar, lexicon_new(WRITTEN_FOR_ANTLR),
                          .progress = allocate(count, sizeof(Progress))};
    lexicon_mode(reader.lexicon, "DEFAULT_MODE", strlen("DEFAULT_MODE"));
    for (size_t i = 0; i < count; i++)
        mode_of(reader.lexicon, &definitions[i]);
    add_literal_rules(&reader);
    for (size_t i = 0; i < count && !reader.has_failed; i++)
        if (definitions[i].is_lexer_rule && !definitions[i].is_fragment)
            add_token_rule(&reader, (int)i);
    if (outline->lexer_file && outline->lexer_file->name)
        reader.lexicon->path = arena_string(&reader.lexicon->arena, outline->lexer_file->name);
    free(reader.progress);
    if (!reader.has_failed)
        return reader.lexicon;
    lexicon_release(reader.lexicon);
    return NULL;
}
