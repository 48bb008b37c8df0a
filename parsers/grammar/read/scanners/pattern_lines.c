#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/syntax.h"
#include "lexer/spelling.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/scanners/scanners.h"
#include "parsers/grammar/scanner.h"

typedef struct {
    size_t number;
    size_t start, end; /* of the line */
    size_t directive, pattern;
    Span written, name; /* with its quotes, and without; empty for %skip */
} Line;

typedef LIST(Line) Lines;

static size_t after_blanks(Span text, size_t at) {
    while (at < text.length && is_one_of(text.start[at], " \t"))
        at++;
    return at;
}

static bool starts_with(Span text, size_t at, const char *word) {
    return text.length - at >= strlen(word) && memcmp(text.start + at, word, strlen(word)) == 0;
}

static bool is_directive_at(Span line, size_t at, const char *word) {
    size_t end = at + strlen(word);
    return starts_with(line, at, word) &&
           (end == line.length || is_one_of(line.start[end], " \t\r"));
}

/* id, 'id', "a name" or <a name>. */
static void take_name(Span text, Line *line) {
    size_t start = line->pattern, end = start;
    const char *closing = starts_with(text, start, "<")    ? ">"
                          : starts_with(text, start, "\"") ? "\""
                          : starts_with(text, start, "'")  ? "'"
                                                           : NULL;
    size_t closed =
        closing && start + 2 < text.length ? span_find(text, start + 2, closing) : text.length;
    while (end < text.length &&
           ((end < closed && closed < text.length) || !is_one_of(text.start[end], " \t")))
        end++;
    line->written = line->name = (Span){text.start + start, end - start};
    if (closed + 1 == end)
        line->name = (Span){text.start + start + 1, end - start - 2};
    line->pattern = after_blanks(text, end);
}

static bool take_line(Span text, Line *line) {
    size_t at = after_blanks(text, line->start);
    if (starts_with(text, at, HIDDEN_FROM_BISON))
        at += strlen(HIDDEN_FROM_BISON);
    bool is_skip = is_directive_at(text, at, "%skip");
    if (!is_skip && !is_directive_at(text, at, "%pattern"))
        return false;
    line->directive = at;
    line->pattern = after_blanks(text, at + strlen(is_skip ? "%skip" : "%pattern"));
    if (!is_skip)
        take_name(text, line);
    return true;
}

/* Up to a Yacc file's rules, and not within comments or code that start a line. */
static Lines find_lines(Span text) {
    static const char *const brackets[][2] = {{"/*", "*/"}, {"(*", "*)"}, {"%{", "%}"}};
    bool is_unclosed[COUNT_OF(brackets)] = {0};
    Lines lines = {0};
    size_t hidden_until = 0;
    for (Line line = {.number = 1}; line.start < text.length;
         line = (Line){.number = line.number + 1, .start = line.end + 1}) {
        size_t first = after_blanks(text, line.start);
        line.end = span_find(text, line.start, "\n");
        if (line.start < hidden_until)
            continue;
        if (is_directive_at((Span){text.start, line.end}, first, "%%"))
            break;
        for (size_t i = 0; i < COUNT_OF(brackets); i++) {
            if (is_unclosed[i] || !starts_with(text, first, brackets[i][0]))
                continue;
            size_t closed = span_find(text, first, brackets[i][1]);
            is_unclosed[i] = closed == text.length;
            hidden_until = is_unclosed[i] ? 0 : closed;
        }
        if (take_line((Span){text.start, line.end}, &line))
            LIST_PUSH(lines, line);
    }
    return lines;
}

static void read_line(PatternReader *reader, const Line *line, Messages *messages) {
    TokenRule rule = {.yield = line->written.start ? YIELD_TOKEN : YIELD_NOTHING,
                      .line = line->number};
    if (line->written.start)
        rule.token = rule.literal =
            arena_copy(&reader->lexicon->arena, line->name.start, line->name.length);
    reader->at = line->pattern;
    if (line->pattern == line->end)
        add_error(messages, line->directive,
                  rule.token
                      ? "%%pattern takes a terminal and a pattern, as in: %%pattern num [0-9]+"
                      : "%%skip takes a pattern, as in: %%skip [ \\t\\r\\n]+");
    else if (!read_pattern(reader, &rule))
        add_error(messages, reader->error_at, "%s", reader->error);
    else if (!lexicon_add(reader->lexicon, rule))
        add_error(messages, line->pattern, PATTERN_TOO_LARGE);
    else if (reader->warning)
        add_message(messages, MESSAGE_WARNING, reader->warning_at, "%s", reader->warning);
}

/* Every offset stays as it was. A pattern that others use by name need not be a token. */
static void replace_line(char *text, const Line *line, bool is_named) {
    bool declares = line->written.start && !is_named && text[line->start] != '/';
    size_t from = declares ? line->pattern : line->start;
    memset(text + from, ' ', line->end - from);
    if (declares)
        memcpy(text + line->directive, "%token  ", sizeof "%pattern" - 1);
}

PatternLines read_pattern_lines(Messages *messages) {
    Span text = {messages->source, messages->length};
    Lines lines = find_lines(text);
    if (lines.count == 0)
        return (PatternLines){0};
    PatternLines read = {
        lexicon_new(WRITTEN_AS_PATTERNS), copy_string(text.start, text.length), {0}};
    PatternReader reader = {.lexicon = read.lexicon, .text = text.start, .length = text.length};
    for (const Line *line = lines.items; line < lines.items + lines.count; line++)
        if (line->written.start)
            define_pattern(&reader, line->name.start, line->name.length, line->pattern);
    for (size_t i = 0; i < lines.count && !messages->has_error; i++)
        read_line(&reader, &lines.items[i], messages);
    for (size_t i = 0; i < lines.count && !messages->has_error; i++) {
        const Line *line = &lines.items[i];
        const TokenRule *rule = &read.lexicon->rules.items[i];
        int name =
            rule->token ? interner_find(&reader.names, line->name.start, line->name.length) : -1;
        bool is_named = name >= 0 && reader.uses.items[name] > 0;
        if (is_named && (size_t)reader.starts.items[name] != line->pattern)
            add_error(messages, line->directive,
                      "{%s} is used by name, so it can have only one line; join them with |",
                      rule->token);
        if (is_named)
            LIST_PUSH(read.lexicon->named, (NamedPattern){rule->token, rule->source});
        LIST_PUSH(read.offsets,
                  is_named || !rule->token ? -1 : (int)(line->written.start - text.start));
        replace_line(read.rest, line, is_named);
    }
    pattern_reader_free(&reader);
    free(lines.items);
    return read;
}

static void warn_of_stray(const Grammar *grammar, const char *name, size_t offset,
                          Messages *messages) {
    Suggestion nearest = {.typed = name, .typed_length = strlen(name)};
    for (Symbol symbol = 0; symbol < grammar->end && !messages->left_out; symbol++)
        suggestion_offer(&nearest, symbol_name(grammar, symbol),
                         strlen(symbol_name(grammar, symbol)));
    add_message(messages, MESSAGE_WARNING, offset,
                "no rule uses '%s', so text that matches it is an error%s%s%s", name,
                nearest.best ? "; did you mean '" : "", nearest.best ? nearest.best : "",
                nearest.best ? "'?" : "");
}

void finish_pattern_lines(PatternLines *lines, Grammar *grammar, Messages *messages) {
    Lexicon *lexicon = lines->lexicon;
    if (grammar && lexicon) {
        Terminals terminals = terminals_new(grammar);
        size_t kept = 0;
        for (size_t i = 0; i < lexicon->rules.count; i++) {
            TokenRule rule = lexicon->rules.items[i];
            bool is_stray = rule.token && terminal_of_rule(&terminals, &rule) == NO_SYMBOL;
            if (is_stray && lines->offsets.items[i] >= 0)
                warn_of_stray(grammar, rule.token, (size_t)lines->offsets.items[i], messages);
            if (!is_stray || lines->offsets.items[i] >= 0)
                lexicon->rules.items[kept++] = rule;
        }
        lexicon->rules.count = kept;
        terminals_free(&terminals);
        lexicon_release(grammar->lexicon);
        grammar->lexicon = lexicon_share(lexicon);
    }
    lexicon_release(lexicon);
    free(lines->rest);
    free(lines->offsets.items);
}

char *without_pattern_lines(Span text) {
    Messages unwanted = {.source = text.start, .length = text.length};
    PatternLines lines = read_pattern_lines(&unwanted);
    char *rest = lines.rest;
    lines.rest = NULL;
    finish_pattern_lines(&lines, NULL, &unwanted);
    messages_free(&unwanted);
    return rest;
}
