/* Lemon, SQLite's parser generator: expr(A) ::= expr(B) PLUS|MINUS expr(C). [PLUS] { code }
 * A choice of terminals in one place becomes a rule for each, all with one precedence. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/collector.h"
#include "parsers/grammar/read/common/cursor.h"
#include "parsers/grammar/read/common/notations.h"

typedef struct {
    Cursor cursor;
    Collector collector;
    bool has_extras;        /* a directive, an action or a [PRECEDENCE] */
    bool has_own_directive; /* one that other tools lack */
    bool has_whole_rule, has_labels;
    Interner class_names;
    LIST(Symbols) classes; /* of %token_class, by the number of their name */
    Symbols choices; /* of the rule being read: those of each place, one place after another */
    Ints places;     /* where each place's choices start */
} LemonParser;

/* The condition of an %if, with no macro defined: names, !, &&, || and parentheses. Unlike C, Lemon
 * gives && and || one rank, and stops at the first that settles the result: A && B || !C is false.
 */
static bool read_condition(Cursor *line, int depth) {
    bool result = false, is_settled = false;
    do {
        bool is_negated = false, value = false;
        while (cursor_take(line, "!"))
            is_negated = !is_negated;
        if (check_nesting(line->messages, depth, line->at) && cursor_take(line, "(")) {
            value = read_condition(line, depth + 1);
            cursor_expect(line, ")");
        } else if (!cursor_take_name(line, "").length) {
            cursor_expected(line, "the name of a macro");
        }
        result = is_settled ? result : value != is_negated;
        is_settled |= cursor_sees(line, result ? "||" : "&&");
    } while (cursor_take(line, "&&") || cursor_take(line, "||"));
    return result;
}

typedef struct {
    size_t depth;      /* of open conditions */
    size_t skipped_at; /* the depth of the one that is false, or 0 */
    size_t opening;    /* the offset of the outermost */
} Conditions;

/* False if the line is no %if, %ifdef, %ifndef, %else or %endif. */
static bool follow_condition(Conditions *open, Cursor line) {
    size_t offset = line.at;
    Span directive = cursor_take(&line, "%") ? cursor_take_name(&line, "") : (Span){"", 0};
    if (span_is_listed("if ifdef ifndef", directive)) {
        open->opening = open->depth++ ? open->opening : offset;
        if (!open->skipped_at && read_condition(&line, 1) == span_is(directive, "ifndef"))
            open->skipped_at = open->depth;
    } else if (!span_is_listed("else endif", directive)) {
        return false;
    } else if (open->depth > 0) {
        if (open->skipped_at == open->depth)
            open->skipped_at = 0;
        else if (!open->skipped_at && span_is(directive, "else"))
            open->skipped_at = open->depth;
        open->depth -= span_is(directive, "endif");
    }
    return true;
}

/* A copy of the source with blanks for what its conditions leave out, so that offsets still hold.
 */
static char *preprocess(Messages *messages) {
    Span text = {messages->source, messages->length};
    char *copy = copy_string(text.start, text.length);
    Conditions open = {0};
    for (size_t start = 0, end; start < text.length && !messages->has_error; start = end + 1) {
        end = span_find(text, start, "\n");
        Cursor line = {.source = text.start, .length = end, .messages = messages, .at = start};
        if (follow_condition(&open, line) || open.skipped_at)
            memset(copy + start, ' ', end - start);
    }
    if (open.depth > 0)
        add_error(messages, open.opening, "this condition has no %%endif");
    return copy;
}

static bool is_token_name(Span name) {
    return *name.start >= 'A' && *name.start <= 'Z';
}

static int symbol_for(LemonParser *parser, Span name) {
    size_t offset = (size_t)(name.start - parser->cursor.source);
    int symbol = collect_symbol(&parser->collector, KIND_NAME, name, offset);
    collected_info(&parser->collector, symbol)->is_declared |=
        is_token_name(name) || span_is(name, "error");
    return symbol;
}

/* NO_SYMBOL after an error. */
static int read_token(LemonParser *parser, const char *wanted) {
    Cursor before = parser->cursor;
    Span name = cursor_take_name(&parser->cursor, "");
    if (name.length && is_token_name(name))
        return symbol_for(parser, name);
    cursor_expected(&before, wanted);
    return NO_SYMBOL;
}

static bool take_bar(Cursor *cursor) {
    return cursor_take(cursor, "|") || cursor_take(cursor, "/");
}

static void skip_label(LemonParser *parser) {
    Cursor *cursor = &parser->cursor;
    bool is_attached = cursor->at == cursor->last_end;
    if (cursor_take(cursor, "(") &&
        (cursor_take_name(cursor, "").length || cursor_expected(cursor, "a label")) &&
        cursor_expect(cursor, ")"))
        parser->has_labels |= is_attached;
}

/* A symbol, a class, or TOKEN|TOKEN. */
static void read_place(LemonParser *parser) {
    Cursor *cursor = &parser->cursor;
    Span name = cursor_take_name(cursor, "");
    int class = interner_find(&parser->class_names, name.start, name.length);
    LIST_PUSH(parser->places, (int)parser->choices.count);
    if (class < 0)
        LIST_PUSH(parser->choices, symbol_for(parser, name));
    for (size_t i = 0; class >= 0 && i < parser->classes.items[class].count; i++)
        LIST_PUSH(parser->choices, parser->classes.items[class].items[i]);
    collector_spend(&parser->collector, class < 0 ? 0 : parser->classes.items[class].count,
                    cursor->last_end);
    if (cursor_sees(cursor, "|") && class < 0 && !is_token_name(name))
        add_error(cursor->messages, cursor->at,
                  "in Lemon '|' joins only terminals; write a rule for each alternative");
    while (take_bar(cursor))
        LIST_PUSH(parser->choices,
                  read_token(parser, "a terminal, since in Lemon '|' joins only those"));
    skip_label(parser);
}

/* A rule for each way to pick one choice in every place, counted through as an odometer does. */
static void add_rules(LemonParser *parser, Rule model) {
    size_t length = parser->places.count;
    LIST_PUSH(parser->places, (int)parser->choices.count);
    const int *starts = parser->places.items;
    int *picks = filled_ints(length, 0), *rhs = filled_ints(length, 0);
    for (bool has_more = true; has_more && !parser->cursor.messages->has_error;) {
        for (size_t i = 0; i < length; i++)
            rhs[i] = parser->choices.items[starts[i] + picks[i]];
        collect_rule(&parser->collector, model.lhs, rhs, length, model.offset)->prec = model.prec;
        size_t place = length;
        while (place > 0 && ++picks[place - 1] == starts[place] - starts[place - 1])
            picks[--place] = 0;
        has_more = place > 0;
    }
    free(picks);
    free(rhs);
}

static void read_rule(LemonParser *parser) {
    Cursor *cursor = &parser->cursor, before = *cursor;
    Span name = cursor_take_name(cursor, "");
    if (name.length == 0 || is_token_name(name)) {
        cursor_expected(&before, "a rule, whose left side starts with a small letter");
        return;
    }
    Rule rule = {.lhs = collect_left_side(&parser->collector, name, before.at),
                 .prec = NO_SYMBOL,
                 .offset = before.at};
    skip_label(parser);
    cursor_expect(cursor, "::=");
    parser->choices.count = parser->places.count = 0;
    size_t end = cursor->last_end;
    while (cursor_name_length(cursor, 0, "")) {
        end = cursor->last_end;
        read_place(parser);
    }
    if (cursor_sees(cursor, "::="))
        add_error(cursor->messages, end, "expected '.' to end the rule");
    if (!cursor_take(cursor, "."))
        cursor_expected(cursor, "'.' to end the rule");
    parser->has_whole_rule |= !cursor->messages->has_error;
    for (;;) {
        if (cursor_take(cursor, "[")) {
            rule.prec = read_token(parser, "the terminal that lends its precedence");
            parser->has_extras |= cursor_expect(cursor, "]");
        } else if (cursor_skip_code(cursor, "{", "}", CODE_C)) {
            parser->has_extras = true;
        } else {
            break;
        }
    }
    add_rules(parser, rule);
}

/* Terminals up to a full stop. The caller frees the list. */
static Symbols read_tokens(LemonParser *parser, Precedence precedence) {
    Symbols tokens = {0};
    do {
        size_t offset = parser->cursor.at;
        int token = read_token(parser, "a terminal or '.'");
        if (token == NO_SYMBOL)
            break;
        LIST_PUSH(tokens, token);
        collect_token(&parser->collector, token, precedence, offset);
        take_bar(&parser->cursor);
    } while (!cursor_take(&parser->cursor, "."));
    return tokens;
}

static void read_class(LemonParser *parser) {
    size_t offset = parser->cursor.at;
    Span name = cursor_take_name(&parser->cursor, "");
    if (name.length == 0 ||
        (size_t)intern(&parser->class_names, name.start, name.length) < parser->classes.count)
        add_error(parser->cursor.messages, offset, "%%token_class takes a new name");
    else
        LIST_PUSH(parser->classes, read_tokens(parser, (Precedence){0}));
}

static void skip_value(Cursor *cursor) {
    if (!cursor_skip_code(cursor, "{", "}", CODE_C) && !cursor_skip_between(cursor, "\"", "\"") &&
        !cursor_skip_between(cursor, "<", ">") && !cursor_take_name(cursor, "").length)
        cursor_expected(cursor, "a name or code in braces");
}

static void read_directive(LemonParser *parser) {
    static const char with_a_value[] =
        "name include code token_destructor default_destructor token_prefix syntax_error "
        "parse_accept parse_failure stack_overflow extra_argument extra_context token_type "
        "default_type realloc free stack_size stack_size_limit";
    Cursor *cursor = &parser->cursor, before = *cursor;
    cursor_take(cursor, "%");
    Span directive = cursor_take_name(cursor, "");
    Precedence precedence = collect_level(&parser->collector, directive);
    if (precedence.level || span_is_listed("token fallback wildcard", directive)) {
        free(read_tokens(parser, precedence).items);
    } else if (span_is(directive, "token_class")) {
        read_class(parser);
    } else if (span_is(directive, "start_symbol") && cursor_name_length(cursor, 0, "")) {
        collect_start(&parser->collector, symbol_for(parser, cursor_take_name(cursor, "")),
                      before.at);
    } else if (span_is_listed("type destructor", directive) ||
               span_is_listed(with_a_value, directive)) {
        if (span_is_listed("type destructor", directive))
            cursor_take_name(cursor, "");
        skip_value(cursor);
    } else {
        cursor_expected(&before, "a rule or one of Lemon's directives");
    }
    if (span_is_listed("fallback wildcard", directive))
        add_message(cursor->messages, MESSAGE_NOTE, before.at,
                    "%%%.*s is not applied: each terminal stands only for itself",
                    (int)directive.length, directive.start);
    parser->has_extras |= !cursor->messages->has_error;
    parser->has_own_directive |= span_is_listed(
        "include token_type token_class extra_argument syntax_error start_symbol", directive);
}

static int level_at(const Collector *collector, const Rule *rule, int place) {
    return collected_info(collector, rule->rhs[place])->precedence.level;
}

/* To Lemon these are one rule, which the first terminal with a precedence ranks as a whole. */
static void rank_alike(const Collector *collector, Rule *first, const Rule *end) {
    for (int place = 0; place < first->length; place++) {
        const Rule *lender = first;
        while (lender < end && level_at(collector, lender, place) == 0)
            lender++;
        if (lender == end)
            continue;
        for (Rule *rule = first; rule < end; rule++)
            if (level_at(collector, rule, place) != level_at(collector, lender, place))
                rule->prec = lender->rhs[place];
        return;
    }
}

/* This waits for the end of the file, since a declaration may come after the rules. */
static void rank_choices(const Collector *collector) {
    Rule *rules = collector->builder.rules.items;
    size_t count = collector->builder.rules.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && rules[end].offset == rules[first].offset)
            end++;
        if (rules[first].prec == NO_SYMBOL)
            rank_alike(collector, rules + first, rules + end);
    }
}

Grammar *read_lemon(Reading *reading) {
    Messages *messages = &reading->messages;
    char *source = preprocess(messages);
    Messages aside = set_error_aside(messages);
    LemonParser parser = {.cursor = cursor_new(source, messages->length, COMMENTS_C, messages),
                          .collector = {.messages = messages,
                                        .builder.ranks_reductions = true,
                                        .uses_first_precedence = true}};
    while (!cursor_at_end(&parser.cursor)) {
        if (cursor_sees(&parser.cursor, "%"))
            read_directive(&parser);
        else
            read_rule(&parser);
    }
    keep_earlier_error(messages, &aside);
    if (!messages->has_error)
        rank_choices(&parser.collector);
    if (parser.has_own_directive || (parser.has_extras && parser.has_whole_rule) ||
        (parser.has_labels && !messages->has_error))
        reading->evidence = EVIDENCE_CERTAIN;
    for (size_t i = 0; i < parser.classes.count; i++)
        free(parser.classes.items[i].items);
    free(parser.classes.items);
    free(parser.choices.items);
    free(parser.places.items);
    interner_free(&parser.class_names);
    free(source);
    return collector_finish(&parser.collector);
}
