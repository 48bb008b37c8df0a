/* ANTLR 4. The parser rules are the grammar, and each lexer rule is a terminal. Lexer rules tend to
 * come last, so the file is read twice: first to learn that PLUS is '+', and what . and ~ range
 * over. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/desugar.h"
#include "parsers/grammar/read/common/notations.h"

/* A name or a literal of the file. */
typedef struct {
    int twin;       /* for PLUS : '+' ; each is the other's. Otherwise NO_SYMBOL */
    bool is_token;  /* one that can reach the parser */
    bool is_used;   /* in a parser rule */
    size_t negated; /* the offset of the last ~ that left it out */
} Entry;

typedef struct {
    Desugarer desugarer;
    GrammarBuilder names; /* numbers the entries, and lasts through both readings */
    LIST(Entry) entries;
    bool is_second_reading, has_own_lexer, has_told_of_sets;
    int first_rule, rule; /* entries */
    Ints rules_with_eof;  /* likewise */
    Text text;
} AntlrParser;

static bool is_token_name(Span name) {
    return name.length > 0 && *name.start >= 'A' && *name.start <= 'Z';
}

static int entry_for(AntlrParser *parser, SymbolKind kind, Span name) {
    int entry = builder_symbol_of_kind(&parser->names, kind, name.start, name.length);
    parser->names.symbols.items[entry].is_declared = kind == KIND_LITERAL;
    if ((size_t)entry == parser->entries.count)
        LIST_PUSH(parser->entries, (Entry){.twin = NO_SYMBOL});
    return entry;
}

static bool is_literal(const AntlrParser *parser, int entry) {
    return parser->names.symbols.items[entry].is_declared;
}

/* A token goes by its literal if the parser rules use that. Either way it can be typed so. */
static int symbol_for(AntlrParser *parser, int entry, size_t offset) {
    int twin = parser->entries.items[entry].twin;
    int literal = is_literal(parser, entry) ? entry : twin;
    if (literal != NO_SYMBOL && parser->entries.items[literal].is_used)
        entry = literal;
    const char *name = parser->names.symbols.items[entry].name;
    Collector *collector = &parser->desugarer.collector;
    int symbol = collect_symbol(collector, entry == literal ? KIND_LITERAL : KIND_NAME,
                                (Span){name, strlen(name)}, offset);
    collected_info(collector, symbol)->is_declared |= parser->entries.items[entry].is_token;
    if (literal != NO_SYMBOL)
        collected_info(collector, symbol)->text = parser->names.symbols.items[literal].name;
    return symbol;
}

/* The entry for the name or literal at the cursor, or NO_SYMBOL. */
static int take_entry(AntlrParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    size_t offset = cursor->at;
    bool is_quoted = cursor_sees(cursor, "'") && cursor_take_literal(cursor, &parser->text);
    Span name =
        is_quoted ? (Span){parser->text.bytes, parser->text.length} : cursor_take_name(cursor, "");
    if (name.length == 0) {
        if (is_quoted)
            add_error(cursor->messages, offset, "a literal cannot be empty");
        return NO_SYMBOL;
    }
    int entry = entry_for(parser, is_quoted ? KIND_LITERAL : KIND_NAME, name);
    parser->entries.items[entry].is_used = true;
    parser->entries.items[entry].is_token |= is_quoted || is_token_name(name);
    if (!is_quoted && span_is(name, "EOF"))
        LIST_PUSH(parser->rules_with_eof, parser->rule);
    return entry;
}

static bool skip_action(Cursor *cursor) {
    return cursor_skip_code(cursor, "{", "}", CODE_C);
}

static bool skip_arguments(Cursor *cursor) {
    return cursor_skip_code(cursor, "[", "]", CODE_C);
}

/* <assoc=right> and its like. */
static bool skip_options(Cursor *cursor) {
    return cursor_skip_code(cursor, "<", ">", CODE_C);
}

/* options { ... }, or @name { ... }. */
static bool skip_setting(Cursor *cursor) {
    Cursor ahead = *cursor;
    if (cursor_take(&ahead, "@")) {
        do
            cursor_take_name(&ahead, "");
        while (cursor_take(&ahead, "::"));
    } else if (!cursor_take_word(&ahead, "options") && !cursor_take_word(&ahead, "channels")) {
        return false;
    }
    if (!skip_action(&ahead))
        return false;
    *cursor = ahead;
    return true;
}

/* Pushes a choice of every token but those that the ~ at `offset` left out. */
static void push_other_tokens(AntlrParser *parser, size_t offset) {
    Desugarer *desugarer = &parser->desugarer;
    size_t start = desugarer->stack.count;
    if (!parser->is_second_reading ||
        !collector_spend(&desugarer->collector, parser->entries.count / LOOKS_PER_SYMBOL, offset))
        return;
    for (int number = 0; number < (int)parser->entries.count; number++) {
        const Entry *entry = &parser->entries.items[number];
        bool has_twin = entry->twin != NO_SYMBOL;
        bool is_left_out = entry->negated == offset ||
                           (has_twin && parser->entries.items[entry->twin].negated == offset);
        if (entry->is_token && !is_left_out && !(has_twin && is_literal(parser, number)) &&
            (is_literal(parser, number) ||
             strcmp(parser->names.symbols.items[number].name, "EOF") != 0))
            desugar_push_choice(desugarer, start, symbol_for(parser, number, offset));
    }
    if (desugarer->stack.count == start)
        add_error(desugarer->cursor.messages, offset,
                  "this file names no token that this could match");
    if (!parser->has_own_lexer && !parser->has_told_of_sets)
        add_message(
            desugarer->cursor.messages, MESSAGE_NOTE, offset,
            "with no lexer rules here, '.' and '~' match only the tokens that this file names");
    parser->has_told_of_sets = true;
}

/* ~ token, or ~ ( token | token ... ) */
static void read_negation(AntlrParser *parser, size_t offset) {
    Cursor *cursor = &parser->desugarer.cursor;
    bool is_set = cursor_take(cursor, "(");
    do {
        int entry = take_entry(parser);
        if (entry == NO_SYMBOL)
            cursor_expected(cursor, "a token after '~'");
        else
            parser->entries.items[entry].negated = offset;
        skip_options(cursor);
    } while (is_set && cursor_take(cursor, "|"));
    if (!is_set || cursor_expect(cursor, ")"))
        push_other_tokens(parser, offset);
}

/* What changes no rule: actions, predicates, options, and labels of alternatives and elements. */
static bool skip_annotation(AntlrParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor, ahead = *cursor;
    if (skip_action(cursor)) {
        cursor_take(cursor, "?");
        return true;
    }
    if (cursor_take(cursor, "#"))
        return cursor_take_name(cursor, "").length || cursor_expected(cursor, "a label after '#'");
    bool opens_block = cursor->last_end > 0 && cursor->source[cursor->last_end - 1] == '(';
    while (opens_block && skip_setting(&ahead))
        ;
    if (!opens_block || !cursor_take(&ahead, ":")) {
        ahead = *cursor;
        if (!cursor_take_name(&ahead, "").length || cursor_sees(&ahead, "=>") ||
            (!cursor_take(&ahead, "=") && !cursor_take(&ahead, "+=")))
            return skip_options(cursor);
    }
    *cursor = ahead;
    return true;
}

static bool read_element(void *reader) {
    AntlrParser *parser = reader;
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor, ahead = *cursor;
    size_t start = desugarer->stack.count, offset = cursor->at;
    if (skip_annotation(parser))
        return true;
    if (cursor_take_name(&ahead, "").length && cursor_sees(&ahead, ":"))
        return add_error(cursor->messages, cursor->last_end, "expected ';' to end the rule");
    if (cursor_sees(cursor, "(")) {
        desugar_read_group(desugarer, ")");
    } else if (cursor_take(cursor, "~")) {
        read_negation(parser, offset);
    } else if (!cursor_sees(cursor, "..") && cursor_take(cursor, ".")) {
        push_other_tokens(parser, offset);
    } else {
        int entry = take_entry(parser);
        if (entry == NO_SYMBOL)
            return false;
        desugar_push(desugarer, symbol_for(parser, entry, offset));
        if (!parser->entries.items[entry].is_token)
            skip_arguments(cursor);
    }
    skip_options(cursor);
    if (desugar_read_operator(desugarer, start, offset))
        cursor_take(cursor, "?"); /* being greedy or not leaves the language alone */
    if (is_one_of(cursor_peek(cursor, 0), "^!") || cursor_sees(cursor, "->") ||
        cursor_sees(cursor, "=>"))
        return add_error(
            cursor->messages, cursor->at,
            "this is ANTLR 3, which is not read; take out its ^, !, -> and => operators");
    return true;
}

static void skip_rule_attributes(Cursor *cursor) {
    skip_arguments(cursor);
    while (!cursor_at_end(cursor)) {
        if (cursor_take_word(cursor, "returns") || cursor_take_word(cursor, "locals"))
            skip_arguments(cursor);
        else if (cursor_take_word(cursor, "throws") || cursor_take(cursor, ","))
            cursor_take_name(cursor, ".");
        else if (!skip_setting(cursor))
            return;
    }
}

static void read_parser_rule(AntlrParser *parser, Span name, size_t offset) {
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    parser->rule = entry_for(parser, KIND_NAME, name);
    if (parser->first_rule == NO_SYMBOL)
        parser->first_rule = parser->rule;
    desugarer->lhs = collect_left_side(&desugarer->collector, name, offset);
    size_t first = cursor->at;
    desugar_read_choice(desugarer);
    desugar_add_rules(desugarer, NO_SYMBOL, first);
    cursor_expect(cursor, ";");
    for (Cursor ahead = *cursor;
         cursor_take_word(&ahead, "catch") || cursor_take_word(&ahead, "finally");
         *cursor = ahead) {
        skip_arguments(&ahead);
        if (!skip_action(&ahead))
            return;
    }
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

/* Skips the rest of a lexer rule, and tells whether its commands keep the token from the parser. */
static bool skip_lexer_rule(AntlrParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    bool has_commands = false, is_hidden = false;
    while (!cursor_at_end(cursor) && !is_one_of(cursor_peek(cursor, 0), ";:")) {
        Span name = cursor_take_name(cursor, "");
        is_hidden |= has_commands && span_is_listed("skip more channel type", name);
        if (span_is(name, "options") && skip_action(cursor))
            cursor_take(cursor, ":"); /* that of a block, which starts no new rule */
        if (name.length || skip_action(cursor) || cursor_take_literal(cursor, &parser->text) ||
            cursor_at_end(cursor))
            continue;
        has_commands |= cursor_sees(cursor, "->");
        if (cursor_sees(cursor, "["))
            skip_character_set(cursor);
        else
            cursor_advance(cursor, 1);
    }
    cursor_expect(cursor, ";");
    return is_hidden;
}

static void read_lexer_rule(AntlrParser *parser, Span name, bool is_fragment) {
    Cursor ahead = parser->desugarer.cursor;
    int token = entry_for(parser, KIND_NAME, name), literal = NO_SYMBOL;
    if (!is_fragment && cursor_take_literal(&ahead, &parser->text) && parser->text.length > 0) {
        skip_action(&ahead);
        if (cursor_sees(&ahead, ";") || cursor_sees(&ahead, "->"))
            literal =
                entry_for(parser, KIND_LITERAL, (Span){parser->text.bytes, parser->text.length});
    }
    Entry *entries = parser->entries.items;
    entries[token].is_token |= !skip_lexer_rule(parser) && !is_fragment;
    parser->has_own_lexer = true;
    if (literal != NO_SYMBOL && entries[literal].twin == NO_SYMBOL &&
        entries[token].twin == NO_SYMBOL) {
        entries[literal].twin = token;
        entries[token].twin = literal;
        entries[token].is_token |= entries[literal].is_token;
    }
}

static void read_rule(AntlrParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    bool is_fragment = cursor_take_word(cursor, "fragment");
    while (cursor_take_word(cursor, "public") || cursor_take_word(cursor, "private") ||
           cursor_take_word(cursor, "protected"))
        ;
    size_t offset = cursor->at;
    Span name = cursor_take_name(cursor, "");
    if (name.length == 0)
        cursor_expected(cursor, "a rule");
    skip_rule_attributes(cursor);
    if (!cursor_expect(cursor, ":"))
        return;
    if (is_token_name(name))
        read_lexer_rule(parser, name, is_fragment);
    else
        read_parser_rule(parser, name, offset);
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

/* import A, B ;   mode M ;   tokens { A, B } */
static bool read_declaration(AntlrParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor, ahead = *cursor;
    Span keyword = cursor_take_name(&ahead, "");
    bool lists_tokens = span_is(keyword, "tokens") && cursor_take(&ahead, "{");
    if (!lists_tokens &&
        (!span_is_listed("import mode", keyword) || !cursor_name_length(&ahead, 0, "")))
        return false;
    if (span_is(keyword, "import"))
        add_message(cursor->messages, MESSAGE_WARNING, cursor->at,
                    "imported grammars are not read; a rule of theirs is taken as a terminal");
    *cursor = ahead;
    do {
        Span name = cursor_take_name(cursor, "");
        int entry = entry_for(parser, KIND_NAME, name);
        parser->entries.items[entry].is_token |= lists_tokens && is_token_name(name);
    } while (cursor_take(cursor, ",") || cursor_take(cursor, "="));
    cursor_expect(cursor, lists_tokens ? "}" : ";");
    return true;
}

static void read_file(AntlrParser *parser, Messages *messages) {
    parser->desugarer =
        (Desugarer){.cursor = cursor_new(messages->source, messages->length, COMMENTS_C, messages),
                    .collector.messages = messages,
                    .read_item = read_element,
                    .reader = parser};
    Cursor *cursor = &parser->desugarer.cursor;
    size_t header = cursor->at;
    take_header(cursor);
    while (!cursor_at_end(cursor))
        if (!skip_setting(cursor) && !read_declaration(parser))
            read_rule(parser);
    if (parser->first_rule == NO_SYMBOL)
        add_error(messages, header,
                  "this ANTLR grammar has no parser rules; for a lexer grammar, give the parser "
                  "grammar that goes with it");
}

/* ANTLR can start anywhere. If the first rule is part of another, an unused one with EOF is meant.
 */
static void choose_start(AntlrParser *parser) {
    Collector *collector = &parser->desugarer.collector;
    for (size_t i = 0;
         i < parser->rules_with_eof.count && parser->entries.items[parser->first_rule].is_used;
         i++) {
        int rule = parser->rules_with_eof.items[i];
        if (rule == parser->first_rule)
            return;
        if (parser->entries.items[rule].is_used)
            continue;
        int symbol = symbol_for(parser, rule, 0);
        collect_start(collector, symbol, 0);
        add_message(collector->messages, MESSAGE_NOTE, collected_info(collector, symbol)->offset,
                    "took '%s' as the start symbol, since it has EOF and no rule uses it",
                    collected_info(collector, symbol)->name);
        return;
    }
}

static void note_ranked_operators(const Grammar *grammar, Messages *messages) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        if (rule->length < 2 || rule->rhs[0] != rule->lhs ||
            rule->rhs[rule->length - 1] != rule->lhs)
            continue;
        add_message(messages, MESSAGE_NOTE, rule->offset,
                    "ANTLR ranks the operators of '%s' by the order of its alternatives; as plain "
                    "rules they are ambiguous",
                    symbol_name(grammar, rule->lhs));
        return;
    }
}

Grammar *read_antlr(Reading *reading) {
    Messages *messages = &reading->messages;
    AntlrParser parser = {.first_rule = NO_SYMBOL};
    read_file(&parser, messages);
    if (!messages->has_error) {
        desugar_free(&parser.desugarer);
        messages_free(messages);
        parser.is_second_reading = true;
        read_file(&parser, messages);
        choose_start(&parser);
    }
    Grammar *grammar = desugar_finish(&parser.desugarer);
    if (grammar)
        note_ranked_operators(grammar, messages);
    builder_free(&parser.names);
    free(parser.entries.items);
    free(parser.rules_with_eof.items);
    free(parser.text.bytes);
    return grammar;
}
