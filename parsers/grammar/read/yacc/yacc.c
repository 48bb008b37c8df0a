/* The rules of a Yacc file, and the file as a whole, understood as Bison understands them. */
#include <stdlib.h>

#include "parsers/grammar/read/yacc/reader.h"

/* An alternative being read. */
typedef struct {
    YaccRule rule;
    LIST(YaccUse) rhs;
    const char *action_label, *action_tag; /* these matter if the action turns out to be mid-rule */
    const YaccToken *empty;                /* its %empty */
} Alternative;

bool unexpected(YaccReader *reader, const char *wanted) {
    const YaccScan *scan = &reader->file->scan;
    const YaccToken *found = reader->at;
    /* Whatever stands before a colon that has no name is part of that same mistake. */
    if (scan->error && (found->kind == YACC_END ||
                        (found[1].kind == YACC_END && scan->source[scan->error_offset] == ':')))
        return add_error(reader->messages, scan->error_offset, "%s", scan->error);
    if (found->kind == YACC_END)
        return add_error(reader->messages, found->offset, "expected %s, found the end", wanted);
    return add_error(reader->messages, found->offset, "expected %s, found '%.*s'", wanted,
                     found->kind == YACC_CODE || found->kind == YACC_PROLOGUE ? 1 : found->length,
                     scan->source + found->offset);
}

void note_obstacle(YaccReader *reader, size_t offset, const char *format, ...) {
    YaccFile *file = reader->file;
    if (file->obstacle && file->obstacle_offset <= offset)
        return;
    va_list arguments;
    va_start(arguments, format);
    reader->text.length = 0;
    text_format_list(&reader->text, format, arguments);
    va_end(arguments);
    file->obstacle = arena_copy(&file->arena, reader->text.bytes, reader->text.length);
    file->obstacle_offset = offset;
}

static const char *read_label(YaccReader *reader) {
    return reader->at->kind == YACC_LABEL ? token_contents(reader, reader->at++) : NULL;
}

static void add_rule(YaccReader *reader, YaccRule rule) {
    symbol_at(reader, rule.lhs.symbol)->rule_count++;
    LIST_PUSH(reader->file->rules, rule);
}

/* An action with more after it runs mid-rule, as the reduction of a new, empty nonterminal. */
static void make_action_mid_rule(YaccReader *reader, Alternative *alternative) {
    Code action = alternative->rule.action;
    if (!action.text)
        return;
    YaccUse use = {mid_rule_symbol(reader, action.offset), alternative->action_label};
    symbol_at(reader, use.symbol)->tag = alternative->action_tag;
    add_rule(reader, (YaccRule){.lhs = use,
                                .prec = NO_SYMBOL,
                                .action = action,
                                .position = (int)alternative->rhs.count,
                                .offset = action.offset});
    LIST_PUSH(alternative->rhs, use);
    alternative->rule.action = (Code){0};
}

static void read_use(YaccReader *reader, Alternative *alternative) {
    make_action_mid_rule(reader, alternative);
    int symbol = symbol_for(reader, reader->at++);
    LIST_PUSH(alternative->rhs, (YaccUse){symbol, read_label(reader)});
}

static void read_action(YaccReader *reader, Alternative *alternative) {
    make_action_mid_rule(reader, alternative);
    const YaccToken *code = reader->at++;
    const char *text = reader->file->scan.source + code->offset;
    if (*text == '%')
        note_obstacle(reader, code->offset,
                      "a %%?{ predicate } needs a GLR parser, which is not supported");
    bool is_typed = code[-1].kind == YACC_TAG && !token_is(reader, code - 2, "%merge");
    alternative->rule.action = (Code){text, code->length, code->offset};
    alternative->action_tag = is_typed ? token_contents(reader, code - 1) : NULL;
    alternative->action_label = read_label(reader);
}

static bool read_prec(YaccReader *reader, Alternative *alternative) {
    if (!is_symbol(++reader->at))
        return unexpected(reader, "a token after %prec");
    if (alternative->rule.prec != NO_SYMBOL)
        note_obstacle(reader, reader->at->offset, "a rule can have only one %%prec");
    alternative->rule.prec = symbol_for(reader, reader->at);
    YaccSymbol *symbol = symbol_at(reader, alternative->rule.prec);
    if (symbol->rule_count > 0)
        return unexpected(reader, "a token after %prec");
    symbol->is_token = true;
    return true;
}

/* Steps over what an alternative may hold besides symbols and actions. False if there is none. */
static bool read_annotation(YaccReader *reader, Alternative *alternative) {
    const YaccToken *token = reader->at;
    bool is_count = token_is(reader, token, "%expect") || token_is(reader, token, "%expect-rr");
    if (token_is(reader, token, "%prec")) {
        if (!read_prec(reader, alternative))
            return false;
    } else if (token_is(reader, token, "%empty")) {
        alternative->empty = token;
    } else if (token_is(reader, token, "%merge") ||
               ((is_count || token_is(reader, token, "%dprec")) && token[1].kind == YACC_NUMBER)) {
        note_obstacle(reader, token->offset, "%.*s %s is not supported", (int)token->length,
                      reader->file->scan.source + token->offset,
                      is_count ? "on a single rule" : "needs a GLR parser, which");
        reader->at += token[1].kind == YACC_NUMBER;
    } else if (token_is(reader, token, ",") && reader->file->scan.has_sections) {
        add_message(reader->messages, MESSAGE_WARNING, token->offset,
                    "a stray ',' is read as a blank; write ',' with its quotes for a terminal");
    } else if (token->kind != YACC_TAG && token->kind != YACC_LABEL &&
               !(token_is(reader, token, "=") && token[1].kind == YACC_CODE)) {
        return false;
    }
    reader->at++;
    return true;
}

static void read_alternative(YaccReader *reader, YaccUse lhs, size_t opener) {
    YaccFile *file = reader->file;
    size_t first = file->rules.count, offset = is_symbol(reader->at) ? reader->at->offset : opener;
    Alternative alternative = {.rule = {.lhs = lhs, .prec = NO_SYMBOL, .offset = offset}};
    do {
        while (is_symbol(reader->at) || reader->at->kind == YACC_CODE)
            (is_symbol(reader->at) ? read_use : read_action)(reader, &alternative);
    } while (read_annotation(reader, &alternative));

    YaccRule rule = alternative.rule;
    rule.length = rule.position = (int)alternative.rhs.count;
    rule.rhs = arena_copy(&file->arena, alternative.rhs.items, rule.length * sizeof(YaccUse));
    free(alternative.rhs.items);
    if (alternative.empty && rule.length > 0)
        note_obstacle(reader, alternative.empty->offset, "%%empty is on a rule that is not empty");
    add_rule(reader, rule);
    for (size_t i = first; i < file->rules.count; i++)
        file->rules.items[i].host = (int)file->rules.count - 1;
}

static void read_rule(YaccReader *reader) {
    YaccToken *name = reader->at++;
    YaccUse lhs = {symbol_for(reader, name), NULL};
    lhs.label = read_label(reader);
    YaccSymbol *symbol = symbol_at(reader, lhs.symbol);
    if (symbol->rule_count == 0)
        symbol->offset = symbol->rank = name->offset;
    symbol->is_nonterminal = true;
    if (reader->file->rules.count == 0)
        reader->file->start = lhs.symbol;
    for (const YaccToken *opener = name;; opener = reader->at++) {
        read_alternative(reader, lhs, opener->offset);
        while (token_is(reader, reader->at, ";"))
            reader->at++;
        if (!token_is(reader, reader->at, "|"))
            break;
    }
    if (symbol_at(reader, lhs.symbol)->is_token)
        add_error(reader->messages, name->offset, "'%s' is a token, so it cannot have rules",
                  symbol_at(reader, lhs.symbol)->name);
}

static void read_item(YaccReader *reader) {
    YaccKind kind = reader->at->kind;
    if (kind == YACC_LEFT_SIDE)
        read_rule(reader);
    else if (kind == YACC_DIRECTIVE || kind == YACC_PROLOGUE)
        read_declaration(reader);
    else if (kind == YACC_SECTION || token_is(reader, reader->at, ";"))
        reader->at++;
    else if (is_symbol(reader->at) && reader->at[1].kind == YACC_LEFT_SIDE)
        add_error(reader->messages, reader->at[1].offset,
                  "a left side of several symbols is not context-free");
    else if (kind == YACC_NAME && reader->at++)
        unexpected(reader, "':' after the left side");
    else
        unexpected(reader, "a rule or a declaration");
}

static void settle_start(YaccReader *reader) {
    if (reader->file->scan.error || reader->file->rules.count == 0) {
        unexpected(reader, "a rule");
    } else if (reader->start) {
        reader->file->start = reader->start->symbol;
        const YaccSymbol *start = symbol_at(reader, reader->file->start);
        if (start->rule_count == 0)
            add_error(reader->messages, reader->start->offset, "the start symbol '%s' has no rules",
                      start->name);
    }
}

YaccFile yacc_file_new(void) {
    static const YaccSymbol predefined[YACC_PREDEFINED] = {
        {.name = "YYEOF", .spelling = "\"end of file\"", .identifier = "YYEOF", .code = 0},
        {.name = "error", .spelling = "error", .identifier = "YYerror", .code = NO_CODE},
        {.name = "YYUNDEF",
         .spelling = "\"invalid token\"",
         .identifier = "YYUNDEF",
         .code = NO_CODE}};
    YaccFile file = {0};
    for (int i = 0; i < YACC_PREDEFINED; i++) {
        YaccSymbol symbol = predefined[i];
        symbol.is_token = true;
        symbol.offset = NOT_IN_SOURCE;
        LIST_PUSH(file.symbols, symbol);
    }
    return file;
}

bool read_yacc_file(YaccFile *file, Messages *messages) {
    *file = yacc_file_new();
    file->scan = scan_yacc(messages->source, messages->length);
    YaccReader reader = {.file = file, .messages = messages, .at = file->scan.tokens.items};
    start_symbols(&reader);
    while (!messages->has_error && reader.at->kind != YACC_END)
        read_item(&reader);
    if (!messages->has_error)
        settle_start(&reader);
    interner_free(&reader.spellings);
    free(reader.spelled.items);
    free(reader.text.bytes);
    return !messages->has_error;
}

void yacc_file_free(YaccFile *file) {
    yacc_scan_free(&file->scan);
    free(file->symbols.items);
    free(file->rules.items);
    free(file->directives.items);
    arena_free(&file->arena);
}
