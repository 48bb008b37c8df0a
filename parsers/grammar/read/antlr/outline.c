#include "parsers/grammar/read/antlr/outline.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/collector.h"

enum { MOST_FILES = 100 };

typedef struct {
    Span name;
    size_t offset;
} Import;

/* The reading of one file. */
typedef struct {
    Outline *outline;
    AntlrFile *file;
    Cursor cursor;
    bool is_root; /* not imported, so that its options count */
    Span mode;
    int depth;
    size_t line, counted; /* the line that this offset is on */
    LIST(Import) imports;
    Import vocabulary, super_class;
} Outliner;

static bool skip_arguments(Cursor *cursor) {
    return cursor_skip_code(cursor, "[", "]", CODE_C);
}

/* The rest of options { name = value; ... } */
static void read_options(Outliner *outliner, bool *ignores_case) {
    Cursor *cursor = &outliner->cursor, inside = *cursor;
    skip_action(cursor);
    for (cursor_take(&inside, "{"); !cursor_at_end(&inside) && inside.at + 1 < cursor->last_end;) {
        Span name = cursor_take_name(&inside, "");
        if (!name.length || !cursor_take(&inside, "=")) {
            cursor_advance(&inside, name.length == 0);
            continue;
        }
        size_t offset = inside.at;
        cursor_take(&inside, "'");
        Span value = cursor_take_name(&inside, "./");
        if (span_is(name, "caseInsensitive") && ignores_case)
            *ignores_case = span_is(value, "true");
        else if (span_is(name, "tokenVocab") && outliner->is_root)
            outliner->vocabulary = (Import){value, offset};
        else if (span_is(name, "superClass"))
            outliner->super_class = (Import){value, offset};
    }
    outliner->file->has_code_of_its_own = outliner->super_class.name.length > 0;
}

/* options { ... }, channels { ... }, or @name { ... }. */
static bool read_setting(Outliner *outliner, bool *ignores_case) {
    Cursor ahead = outliner->cursor;
    bool is_code = cursor_take(&ahead, "@");
    Span name = cursor_take_name(&ahead, "");
    while (is_code && cursor_take(&ahead, "::"))
        name = cursor_take_name(&ahead, "");
    if (!cursor_sees(&ahead, "{") || !(is_code || span_is_listed("options channels", name)))
        return false;
    outliner->cursor = ahead;
    if (!is_code)
        read_options(outliner, ignores_case);
    else if (span_is(name, "header"))
        skip_action(&outliner->cursor);
    else
        take_code(outliner->file, &outliner->cursor,
                  span_is(name, "members") ? "@members" : "a rule's @action");
    return true;
}

static void skip_character_set(Cursor *cursor) {
    size_t end = 1;
    while (cursor->at + end < cursor->length && !is_one_of(cursor_peek(cursor, end), "]\n"))
        end += cursor_peek(cursor, end) == '\\' ? 2 : 1;
    if (cursor_peek(cursor, end) == ']')
        cursor_advance(cursor, end + 1);
    else
        cursor_unclosed(cursor, cursor->at, 1);
}

/* Skips a piece of a rule's body that is no name or literal. */
static void skip_piece(Outliner *outliner, const Definition *rule, bool is_kept) {
    Cursor *cursor = &outliner->cursor;
    const char *name = outliner->outline->entries.items[rule->entry].name;
    outliner->depth += cursor_sees(cursor, "(") - cursor_sees(cursor, ")");
    check_nesting(cursor->messages, outliner->depth, cursor->at);
    if (cursor_take(cursor, "("))
        skip_block_options(cursor);
    else if (cursor_take(cursor, "#"))
        cursor_take_name(cursor, "");
    else if (rule->is_lexer_rule && cursor_sees(cursor, "["))
        skip_character_set(cursor);
    else if (!(is_kept ? take_code(outliner->file, cursor, name) : skip_action(cursor)) &&
             !skip_arguments(cursor) && !cursor_skip_code(cursor, "<", ">", CODE_C) &&
             !cursor_at_end(cursor))
        cursor_advance(cursor, 1);
}

static bool is_in_body(const Cursor *cursor) {
    return !cursor_at_end(cursor) && !is_one_of(cursor_peek(cursor, 0), ";:");
}

static void outline_parser_rule(Outliner *outliner, Definition *rule, bool is_kept) {
    Outline *outline = outliner->outline;
    Cursor *cursor = &outliner->cursor;
    while (is_in_body(cursor)) {
        size_t before = cursor->last_end;
        int number = take_entry(outline, cursor);
        if (number == NO_ENTRY) {
            skip_piece(outliner, rule, is_kept && !outliner->file->is_vocabulary);
            continue;
        }
        Entry *entry = &outline->entries.items[number];
        if (cursor_sees(cursor, ":"))
            add_error(cursor->messages, before, "expected ';' to end the rule");
        if (!is_kept || cursor_sees(cursor, "=") || cursor_sees(cursor, "+="))
            continue;
        entry->is_used |= !outliner->file->is_vocabulary;
        entry->is_token |= entry->codes || is_token_name(string_span(entry->name));
        rule->has_end_of_file |= !entry->codes && strcmp(entry->name, "EOF") == 0;
    }
    cursor_expect(cursor, ";");
    for (Cursor ahead = *cursor;
         cursor_take_word(&ahead, "catch") || cursor_take_word(&ahead, "finally");
         *cursor = ahead) {
        skip_arguments(&ahead);
        if (!skip_action(&ahead))
            return;
    }
}

/* A literal stands for the first lexer rule that is nothing else. */
static void find_twin(Outline *outline, int token, Cursor ahead) {
    if (!cursor_sees(&ahead, "'") || cursor_sees(&ahead, "''"))
        return;
    int literal = take_entry(outline, &ahead);
    if (skip_action(&ahead))
        cursor_take(&ahead, "?");
    Entry *entries = outline->entries.items;
    if ((cursor_sees(&ahead, ";") || cursor_sees(&ahead, "->")) &&
        entries[literal].twin == NO_ENTRY && entries[token].twin == NO_ENTRY) {
        entries[literal].twin = token;
        entries[token].twin = literal;
    }
}

static void outline_lexer_rule(Outliner *outliner, const Definition *rule, bool is_kept) {
    Outline *outline = outliner->outline;
    Cursor *cursor = &outliner->cursor;
    bool has_commands = false, is_seen = is_kept && !rule->is_fragment;
    if (is_seen)
        find_twin(outline, rule->entry, *cursor);
    while (is_in_body(cursor)) {
        Span name = cursor_take_name(cursor, "");
        has_commands |= cursor_sees(cursor, "->");
        if (has_commands && span_is_listed("skip more channel type Skip More Channel Type", name) &&
            !cursor_sees(cursor, "(DEFAULT_TOKEN_CHANNEL") && !cursor_sees(cursor, "(0"))
            is_seen = false;
        if (!name.length && !take_literal(cursor, &outline->codes))
            skip_piece(outliner, rule, is_kept);
    }
    cursor_expect(cursor, ";");
    outline->entries.items[rule->entry].is_token |= is_seen;
    outline->has_lexer_rules = true;
}

static void read_attributes(Outliner *outliner, Definition *rule) {
    Cursor *cursor = &outliner->cursor;
    skip_arguments(cursor);
    while (!cursor_at_end(cursor)) {
        if (cursor_take_word(cursor, "returns") || cursor_take_word(cursor, "locals"))
            skip_arguments(cursor);
        else if (cursor_take_word(cursor, "throws") || cursor_take(cursor, ","))
            cursor_take_name(cursor, ".");
        else if (!read_setting(outliner, &rule->ignores_case))
            return;
    }
}

/* A rule that an earlier file has defined is overridden, and so only skipped. */
static void outline_rule(Outliner *outliner) {
    Outline *outline = outliner->outline;
    Cursor *cursor = &outliner->cursor;
    Definition rule = {.file = outliner->file,
                       .mode = outliner->mode,
                       .ignores_case = outline->ignores_case,
                       .is_fragment = cursor_take_word(cursor, "fragment")};
    while (cursor_take_word(cursor, "public") || cursor_take_word(cursor, "private") ||
           cursor_take_word(cursor, "protected"))
        ;
    for (rule.offset = cursor->at; outliner->counted < rule.offset; outliner->counted++)
        outliner->line += cursor->source[outliner->counted] == '\n';
    Span name = cursor_take_name(cursor, "");
    if (name.length == 0)
        cursor_expected(cursor, "a rule");
    read_attributes(outliner, &rule);
    if (!cursor_expect(cursor, ":"))
        return;
    rule.line = outliner->line;
    rule.body = *cursor;
    rule.entry = entry_for_name(outline, name);
    rule.is_lexer_rule = is_token_name(name);
    int earlier = outline->entries.items[rule.entry].definition;
    bool is_kept = earlier == NO_ENTRY || outline->definitions.items[earlier].file == rule.file;
    if (rule.is_lexer_rule)
        outline_lexer_rule(outliner, &rule, is_kept);
    else
        outline_parser_rule(outliner, &rule, is_kept);
    if (!is_kept || (!rule.is_lexer_rule && rule.file->is_vocabulary))
        return;
    if (earlier == NO_ENTRY)
        outline->entries.items[rule.entry].definition = (int)outline->definitions.count;
    LIST_PUSH(outline->definitions, rule);
}

/* import A, B = C ;   mode M ;   tokens { A, B } */
static bool read_declaration(Outliner *outliner) {
    Outline *outline = outliner->outline;
    Cursor *cursor = &outliner->cursor, ahead = *cursor;
    Span keyword = cursor_take_name(&ahead, "");
    bool lists_tokens = span_is(keyword, "tokens") && cursor_take(&ahead, "{");
    if (!lists_tokens &&
        (!span_is_listed("import mode", keyword) || !cursor_name_length(&ahead, 0, "")))
        return false;
    *cursor = ahead;
    do {
        size_t offset = cursor->at;
        Span name = cursor_take_name(cursor, "");
        int entry = entry_for_name(outline, name);
        if (lists_tokens)
            outline->entries.items[entry].is_token |= is_token_name(name);
        else if (span_is(keyword, "mode"))
            outliner->mode = name;
        else if (!cursor_sees(cursor, "="))
            LIST_PUSH(outliner->imports, (Import){name, offset});
    } while (cursor_take(cursor, ",") || cursor_take(cursor, "="));
    cursor_expect(cursor, lists_tokens ? "}" : ";");
    return true;
}

/* [lexer | parser] grammar Name ; */
static bool take_header(Cursor *cursor) {
    Cursor ahead = *cursor;
    if (!cursor_take_word(&ahead, "lexer"))
        cursor_take_word(&ahead, "parser");
    if (!cursor_take_word(&ahead, "grammar") || !cursor_take_name(&ahead, "").length ||
        !cursor_take(&ahead, ";"))
        return false;
    *cursor = ahead;
    return true;
}

bool has_antlr_header(Span text) {
    Messages ignored = {.source = text.start, .length = text.length};
    Cursor cursor = cursor_new(text.start, text.length, COMMENTS_C, &ignored);
    bool has = take_header(&cursor);
    messages_free(&ignored);
    return has;
}

static AntlrFile *add_file(Outline *outline, AntlrFile file) {
    AntlrFile *kept = arena_copy(&outline->arena, &file, sizeof file);
    LIST_PUSH(outline->files, kept);
    return kept;
}

/* NULL if it is missing. `*is_new` unless it has been opened before. */
static AntlrFile *open_file(const Outliner *from, Import import, bool *is_new) {
    Outline *outline = from->outline;
    char *name = format_string("%.*s.g4", (int)import.name.length, import.name.start);
    AntlrFile *file = NULL;
    for (size_t i = 1; i < outline->files.count && !file; i++)
        file = strcmp(outline->files.items[i]->name, name) == 0 ? outline->files.items[i] : NULL;
    Messages messages = {0};
    char *text = file || outline->files.count > MOST_FILES
                     ? NULL
                     : read_file_beside(outline->reading, name, &messages.length);
    messages.source = text;
    *is_new = text;
    if (!text) {
        free(name);
        return file;
    }
    return add_file(outline,
                    (AntlrFile){arena_copy(&outline->arena, &messages, sizeof messages), name, text,
                                from->file->name ? from->file->offset : import.offset,
                                .is_vocabulary = from->file->is_vocabulary});
}

static void outline_file(Outline *outline, AntlrFile *file, bool is_root);

/* NOLINTBEGIN(misc-no-recursion): MOST_FILES bounds it */
static void follow_import(const Outliner *from, Import import) {
    bool is_new;
    AntlrFile *file = open_file(from, import, &is_new);
    if (is_new)
        outline_file(from->outline, file, false);
    else if (!file)
        add_message(from->file->messages, MESSAGE_WARNING, import.offset,
                    from->outline->files.count > MOST_FILES
                        ? "%.*s.g4 is not read, since too many files are imported"
                        : "%.*s.g4 is not beside this file; a rule of its is taken as a terminal",
                    (int)import.name.length, import.name.start);
}

/* ANTLR calls the lexer of the combined grammar X, XLexer. */
static void follow_vocabulary(const Outliner *from, Import import) {
    size_t stem = span_find(import.name, 1, "Lexer");
    bool is_new;
    AntlrFile *file = open_file(from, import, &is_new);
    if (!file && stem + strlen("Lexer") == import.name.length)
        file = open_file(from, (Import){{import.name.start, stem}, import.offset}, &is_new);
    if (file && is_new) {
        file->is_vocabulary = true;
        outline_file(from->outline, file, true);
    } else if (!file) {
        add_message(from->file->messages, MESSAGE_WARNING, import.offset,
                    "%.*s.g4 is not beside this file; without its lexer rules, a token's name "
                    "and its literal are two terminals",
                    (int)import.name.length, import.name.start);
    }
}

static void outline_file(Outline *outline, AntlrFile *file, bool is_root) {
    Messages *messages = file->messages;
    Outliner outliner = {outline, file,
                         cursor_new(messages->source, messages->length, COMMENTS_C, messages),
                         is_root, .line = 1};
    bool is_parser_only = cursor_sees(&outliner.cursor, "parser");
    take_header(&outliner.cursor);
    while (!cursor_at_end(&outliner.cursor))
        if (!read_setting(&outliner, is_root ? &outline->ignores_case : NULL) &&
            !read_declaration(&outliner))
            outline_rule(&outliner);
    warn_of_code(file);
    if (outliner.super_class.name.length && !is_parser_only && !file->steering_count)
        add_message(messages, MESSAGE_WARNING, outliner.super_class.offset,
                    "the code of %.*s is not run; if it changes tokens, the result differs from "
                    "ANTLR's",
                    (int)outliner.super_class.name.length, outliner.super_class.name.start);
    for (size_t i = 0; i < outliner.imports.count && !messages->has_error; i++)
        follow_import(&outliner, outliner.imports.items[i]);
    if (is_root && !is_parser_only)
        outline->lexer_file = file;
    if (outliner.vocabulary.name.length && !outline->has_lexer_rules && !messages->has_error)
        follow_vocabulary(&outliner, outliner.vocabulary);
    free(outliner.imports.items);
}
/* NOLINTEND(misc-no-recursion) */

Outline outline_new(Reading *reading) {
    Outline outline = {.reading = reading};
    outline_file(&outline, add_file(&outline, (AntlrFile){.messages = &reading->messages}), true);
    Entry *entries = outline.entries.items;
    for (size_t i = 0; i < outline.entries.count; i++)
        if (entries[i].codes && entries[i].twin != NO_ENTRY)
            entries[entries[i].twin].is_token |= entries[i].is_token;
    return outline;
}

bool outline_report(Outline *outline) {
    Messages *own = &outline->reading->messages;
    for (size_t i = 1; i < outline->files.count; i++) {
        const AntlrFile *file = outline->files.items[i];
        for (size_t m = 0; m < file->messages->list.count; m++) {
            const Message *message = &file->messages->list.items[m];
            char *text = format_string("in %s:%zu:%zu: %s", file->name, message->line,
                                       message->column, message->text);
            if (message->level == MESSAGE_ERROR)
                add_error(own, file->offset, "%s", text);
            else
                add_message(own, message->level, file->offset, "%s", text);
            free(text);
        }
        messages_free(file->messages);
    }
    return !own->has_error;
}

void outline_free(Outline *outline) {
    for (size_t i = 0; i < outline->files.count; i++) {
        free(outline->files.items[i]->name);
        free(outline->files.items[i]->text);
        free(outline->files.items[i]->steering.bytes);
    }
    free(outline->files.items);
    free(outline->entries.items);
    free(outline->definitions.items);
    free(outline->codes.items);
    interner_free(&outline->keys);
    arena_free(&outline->arena);
}
