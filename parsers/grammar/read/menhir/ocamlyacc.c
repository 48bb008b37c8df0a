/* ocamlyacc and Menhir. Unlike Yacc's, an alternative is only what lies between bars, so a bar
 * before the first adds no ε; and an action only ever ends one. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/cursor.h"
#include "parsers/grammar/read/common/notations.h"
#include "parsers/grammar/read/menhir/menhir.h"

/* The rules that Menhir's standard library offers, where the file has none of the name. Their shape
 * decides the states and conflicts, so it is as Menhir's manual gives it. */
static const char standard_library[] =
    "option(x): {} | x;  boption(x): {} | x;  loption(x): {} | x;  %inline ioption(x): {} | x;"
    "list(x): {} | x list(x);  nonempty_list(x): x | x nonempty_list(x);"
    "separated_nonempty_list(s, x): x | x s separated_nonempty_list(s, x);"
    "%inline separated_list(s, x): loption(separated_nonempty_list(s, x));"
    "%inline pair(x, y): x y;  %inline separated_pair(x, s, y): x s y;  %inline append(x, y): x y;"
    "%inline preceded(l, x): l x;  %inline terminated(x, r): x r;  %inline delimited(l, x, r): l x "
    "r;"
    "midrule(x): x;  embedded(x): x;  %inline endrule(x): x;  %inline anonymous(x): x;"
    "%inline rev(x): x;  %inline flatten(x): x;  %inline epsilon: {};";

typedef struct {
    Cursor cursor;
    Definitions file;
    Actual head; /* of the rule being read */
    bool is_in_library;
    int depth, groups;
    Interner aliases;
    Symbols aliased; /* the token for each */
    Interner typed;  /* the names that were given a type */
    Text text;
} MlyParser;

static size_t offset_of(const MlyParser *parser) {
    return parser->is_in_library ? 0 : parser->cursor.at;
}

static Span take_identifier(Cursor *cursor) {
    size_t length = cursor_name_length(cursor, 0, "'");
    while (length && cursor_peek(cursor, length) == '\'')
        length++;
    return length ? cursor_advance(cursor, length) : (Span){"", 0};
}

static bool skip_attributes(Cursor *cursor) {
    size_t start = cursor->at;
    while (cursor_sees(cursor, "[@"))
        cursor_skip_code(cursor, "[", "]", CODE_OCAML);
    return cursor->at > start;
}

/* <a type>, in which the > of -> and [> closes nothing. */
static bool skip_type(Cursor *cursor) {
    if (!cursor_sees(cursor, "<"))
        return false;
    for (size_t at = 1; cursor->at + at < cursor->length; at++)
        if (cursor_peek(cursor, at) == '>' && !is_one_of(cursor_peek(cursor, at - 1), "-["))
            return cursor_advance(cursor, at + 1).length;
    return cursor_unclosed(cursor, cursor->at, 1);
}

/* A name, or a token's alias in quotes. The name is empty if there is neither. */
static Actual take_symbol(MlyParser *parser) {
    Cursor *cursor = &parser->cursor;
    Actual symbol = {.name = {"", 0}, .offset = offset_of(parser)};
    if (!cursor_sees(cursor, "\"")) {
        symbol.name = take_identifier(cursor);
    } else if (cursor_take_literal(cursor, &parser->text)) {
        int alias = interner_find(&parser->aliases, parser->text.bytes, parser->text.length);
        if (alias < 0)
            add_error(cursor->messages, symbol.offset, "no %%token has the alias \"%s\"",
                      parser->text.bytes);
        else
            symbol.name.start =
                collected_info(&parser->file.collector, parser->aliased.items[alias])->name;
        symbol.name.length = strlen(symbol.name.start);
    }
    return symbol;
}

/* Moves the list into the arena. */
static const Actual *keep(MlyParser *parser, Actuals list) {
    const Actual *kept = arena_copy(&parser->file.arena, list.items, list.count * sizeof(Actual));
    free(list.items);
    return kept;
}

/* [%public] [%inline] name [(parameter, ...)] : */
static bool take_head(Cursor *cursor, Definition *definition, Actuals *parameters) {
    while (cursor_sees(cursor, "%inline") || cursor_sees(cursor, "%public"))
        definition->is_inline |= cursor_advance(cursor, strlen("%inline")).start[1] == 'i';
    definition->head.offset = cursor->at;
    definition->head.name = take_identifier(cursor);
    skip_attributes(cursor);
    if (cursor_take(cursor, "(")) {
        do
            LIST_PUSH(*parameters, (Actual){.name = take_identifier(cursor)});
        while (cursor_take(cursor, ","));
        if (!cursor_take(cursor, ")"))
            return false;
    }
    return definition->head.name.length && cursor_take(cursor, ":");
}

static bool sees_head(Cursor ahead) {
    Actuals parameters = {0};
    bool does = take_head(&ahead, &(Definition){0}, &parameters);
    free(parameters.items);
    return does;
}

/* A second definition adds to the first; the standard library's yields to it. */
static void define(MlyParser *parser, Definition definition) {
    Definitions *file = &parser->file;
    size_t number =
        (size_t)intern(&file->names, definition.head.name.start, definition.head.name.length);
    if (number == file->definitions.count) {
        LIST_PUSH(file->definitions, definition);
        return;
    }
    Definition *first = &file->definitions.items[number];
    if (!parser->is_in_library && first->head.argument_count + definition.head.argument_count > 0)
        add_error(parser->cursor.messages, definition.head.offset,
                  "this rule has been defined already");
    for (size_t i = 0; i < definition.branches.count && !parser->is_in_library; i++)
        LIST_PUSH(first->branches, definition.branches.items[i]);
    free(definition.branches.items);
}

static void read_branches(MlyParser *parser, Definition *definition);

/* An argument may be alternatives with actions, which make an %inline rule that has no name. */
static Actual read_argument(MlyParser *parser) {
    Definition group = {.head = parser->head, .is_inline = true};
    group.head.offset = offset_of(parser);
    read_branches(parser, &group);
    Branch only = group.branches.items[0];
    if (group.branches.count == 1 && only.length == 1 && only.prec.name.length == 0 &&
        parser->cursor.source[parser->cursor.last_end - 1] != '}') {
        free(group.branches.items);
        return only.actuals[0];
    }
    parser->text.length = 0;
    text_format(&parser->text, "%.*s.group%d", (int)parser->head.name.length,
                parser->head.name.start, ++parser->groups);
    collector_spend(&parser->file.collector, parser->text.length / LOOKS_PER_SYMBOL,
                    group.head.offset);
    group.head.name =
        (Span){arena_string(&parser->file.arena, parser->text.bytes), parser->text.length};
    define(parser, group);
    return group.head;
}

/* symbol [(argument, ...)] {? | * | +} */
static Actual read_actual(MlyParser *parser) {
    Cursor *cursor = &parser->cursor;
    Actual actual = take_symbol(parser);
    int depth = parser->depth;
    if (actual.name.length && cursor_take(cursor, "(") &&
        check_nesting(cursor->messages, ++parser->depth, actual.offset)) {
        Actuals arguments = {0};
        do
            LIST_PUSH(arguments, read_argument(parser));
        while (cursor_take(cursor, ","));
        cursor_expect(cursor, ")");
        actual.argument_count = arguments.count;
        actual.arguments = keep(parser, arguments);
    }
    while (actual.name.length && is_one_of(cursor_peek(cursor, 0), "?*+") &&
           check_nesting(cursor->messages, ++parser->depth, actual.offset)) {
        char operator= * cursor_advance(cursor, 1).start;
        const char *name = operator== '?' ? "option" : operator== '*' ? "list" : "nonempty_list";
        actual = (Actual){{name, strlen(name)},
                          actual.offset,
                          arena_copy(&parser->file.arena, &actual, sizeof actual),
                          1};
    }
    parser->depth = depth;
    return actual;
}

/* The x = before a symbol names its value. */
static void skip_binding(Cursor *cursor) {
    Cursor ahead = *cursor;
    if (take_identifier(&ahead).length && cursor_take(&ahead, "="))
        *cursor = ahead;
}

/* The token after a %prec. Its name is empty if there is no %prec. */
static Actual take_prec(MlyParser *parser) {
    if (!cursor_take_word(&parser->cursor, "%prec"))
        return (Actual){.name = {"", 0}};
    Actual token = take_symbol(parser);
    if (token.name.length == 0)
        cursor_expected(&parser->cursor, "a token after %prec");
    return token;
}

static void set_prec(MlyParser *parser, Branch *branch, Actual token) {
    if (token.name.length && branch->prec.name.length)
        add_error(parser->cursor.messages, token.offset, "this alternative already has a %%prec");
    if (token.name.length)
        branch->prec = token;
}

static void skip_separators(Cursor *cursor) {
    while (cursor_take(cursor, ";") || skip_attributes(cursor))
        continue;
}

/* Up to its action, if it has one. */
static Branch read_branch(MlyParser *parser) {
    Cursor *cursor = &parser->cursor;
    Branch branch = {.offset = offset_of(parser)};
    Actuals actuals = {0};
    for (skip_separators(cursor); !sees_head(*cursor); skip_separators(cursor)) {
        Actual prec = take_prec(parser);
        set_prec(parser, &branch, prec);
        if (prec.name.length)
            continue;
        skip_binding(cursor);
        Actual actual = read_actual(parser);
        if (actual.name.length == 0)
            break;
        LIST_PUSH(actuals, actual);
    }
    branch.length = actuals.count;
    branch.actuals = keep(parser, actuals);
    return branch;
}

/* In | A | B { } %prec X, both alternatives share the action, and the %prec after it. */
static void read_branches(MlyParser *parser, Definition *definition) {
    Cursor *cursor = &parser->cursor;
    size_t sharing = definition->branches.count;
    cursor_take(cursor, "|");
    do {
        Branch branch = read_branch(parser);
        LIST_PUSH(definition->branches, branch);
        if (!cursor_skip_code(cursor, "{", "}", CODE_OCAML))
            continue;
        skip_separators(cursor);
        for (Actual prec = take_prec(parser); sharing < definition->branches.count; sharing++)
            set_prec(parser, &definition->branches.items[sharing], prec);
        skip_separators(cursor);
    } while (cursor_take(cursor, "|"));
}

static void read_rule(MlyParser *parser) {
    Cursor *cursor = &parser->cursor, before = *cursor;
    Definition definition = {0};
    Actuals parameters = {0};
    if (!take_head(cursor, &definition, &parameters)) {
        if (span_is(definition.head.name, "let"))
            add_error(cursor->messages, before.at,
                      "Menhir's 'let' syntax is not read; menhir --only-preprocess writes the "
                      "grammar without it");
        cursor_expected(&before, "a rule, such as name: ...");
    }
    check_name_length(cursor->messages, before.at, definition.head.name.length);
    definition.head.argument_count = parameters.count;
    definition.head.arguments = keep(parser, parameters);
    parser->head = definition.head;
    parser->groups = 0;
    read_branches(parser, &definition);
    define(parser, definition);
}

static void read_rules(MlyParser *parser) {
    while (!cursor_at_end(&parser->cursor) && !cursor_sees(&parser->cursor, "%%"))
        read_rule(parser);
}

/* The token keeps its name, and can also be typed as its alias. */
static void read_alias(MlyParser *parser, int token) {
    if (!cursor_sees(&parser->cursor, "\"") || !cursor_take_literal(&parser->cursor, &parser->text))
        return;
    if ((size_t)intern(&parser->aliases, parser->text.bytes, parser->text.length) <
        parser->aliased.count)
        return;
    LIST_PUSH(parser->aliased, token);
    Collector *collector = &parser->file.collector;
    if (parser->text.length > 0)
        collected_info(collector, token)->text =
            arena_string(&collector->builder.arena, parser->text.bytes);
}

static void declare(MlyParser *parser, Span directive, Precedence precedence, Actual name) {
    Collector *collector = &parser->file.collector;
    if (span_is_listed("type attribute on_error_reduce", directive))
        return;
    int symbol = collect_symbol(collector, KIND_NAME, name.name, name.offset);
    if (span_is(directive, "start"))
        collect_start(collector, symbol, name.offset);
    else
        collect_token(collector, symbol, precedence, name.offset);
    if (span_is(directive, "token"))
        read_alias(parser, symbol);
}

static void read_declaration(MlyParser *parser) {
    Cursor *cursor = &parser->cursor, before = *cursor;
    if (cursor_skip_code(cursor, "%{", "%}", CODE_OCAML) || cursor_take(cursor, ";") ||
        (cursor_take(cursor, "%") && skip_attributes(cursor)))
        return;
    Span directive = cursor_sees(&before, "%") ? cursor_take_name(cursor, "") : (Span){"", 0};
    Precedence precedence = collect_level(&parser->file.collector, directive);
    if (!precedence.level &&
        !span_is_listed("token start type parameter attribute on_error_reduce", directive))
        cursor_expected(&before, "a declaration or %%");
    bool has_type = skip_type(cursor);
    for (Actual name; (name = read_actual(parser)).name.length; cursor_take(cursor, ",")) {
        if (has_type && !span_is(directive, "token"))
            intern(&parser->typed, name.name.start, name.name.length);
        declare(parser, directive, precedence, name);
        skip_attributes(cursor);
    }
}

/* Both tools demand a type for the start symbol. Yacc has types only with a %union or the like, and
 * its actions set $$. */
static bool looks_like_ocaml(MlyParser *parser) {
    static const char *const signs_of_yacc[] = {"$$", "%union", "#include"};
    const Collector *collector = &parser->file.collector;
    Span text = {collector->messages->source, collector->messages->length};
    const char *start = collector->builder.has_start
                            ? collected_info(collector, collector->builder.start)->name
                            : "";
    bool does = interner_find(&parser->typed, start, strlen(start)) >= 0;
    for (size_t i = 0; i < COUNT_OF(signs_of_yacc); i++)
        does &= span_find(text, 0, signs_of_yacc[i]) == text.length;
    return does;
}

Grammar *read_ocamlyacc(Reading *reading) {
    Messages *messages = &reading->messages;
    unsigned comments = COMMENTS_C | COMMENTS_OCAML;
    MlyParser parser = {.cursor =
                            cursor_new(messages->source, messages->length, comments, messages),
                        .file.collector.messages = messages};
    Collector *collector = &parser.file.collector;
    collect_symbol(collector, KIND_NAME, string_span("error"), 0);
    collected_info(collector, 0)->is_declared = true;
    while (!cursor_at_end(&parser.cursor) && !cursor_take(&parser.cursor, "%%") &&
           !sees_head(parser.cursor))
        read_declaration(&parser);
    read_rules(&parser);
    reading->evidence = looks_like_ocaml(&parser) ? EVIDENCE_CERTAIN : EVIDENCE_NONE;

    parser.is_in_library = true;
    parser.cursor = cursor_new(standard_library, strlen(standard_library), 0, messages);
    read_rules(&parser);
    if (!messages->has_error)
        expand_definitions(&parser.file);

    for (size_t i = 0; i < parser.file.definitions.count; i++)
        free(parser.file.definitions.items[i].branches.items);
    free(parser.file.definitions.items);
    interner_free(&parser.file.names);
    arena_free(&parser.file.arena);
    interner_free(&parser.aliases);
    interner_free(&parser.typed);
    free(parser.aliased.items);
    free(parser.text.bytes);
    return collector_finish(collector);
}
