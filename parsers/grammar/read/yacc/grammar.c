/* The Grammar in a Yacc file. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/notations.h"
#include "parsers/grammar/read/yacc/yacc.h"

/* Only a backslash lets two names look alike: the newline "\n" and the two characters "\\n". The
 * second then keeps its backslashes doubled. */
static int add_distinct(GrammarBuilder *builder, const YaccSymbol *symbol) {
    Text name = {0};
    text_add(&name, symbol->name);
    while (builder_find(builder, symbol->kind, name.bytes, name.length) != NO_SYMBOL) {
        char *single = text_take(&name);
        for (const char *at = single; *at; at++)
            text_format(&name, *at == '\\' ? "\\%c" : "%c", *at);
        if (name.length == strlen(single))
            text_add(&name, "'");
        free(single);
    }
    int number = builder_symbol_of_kind(builder, symbol->kind, name.bytes, name.length);
    free(name.bytes);
    return number;
}

/* The builder's number for each of the file's symbols. */
static int *add_symbols(GrammarBuilder *builder, const YaccFile *file, bool joins_end) {
    int *numbers = allocate(file->symbols.count, sizeof *numbers);
    for (int has_backslash = 0; has_backslash <= 1; has_backslash++) {
        for (size_t i = 0; i < file->symbols.count; i++) {
            const YaccSymbol *symbol = &file->symbols.items[i];
            if ((strstr(symbol->spelling, "\\\\") != NULL) != has_backslash)
                continue;
            numbers[i] = add_distinct(builder, symbol);
            SymbolInfo *info = &builder->symbols.items[numbers[i]];
            info->precedence = symbol->precedence;
            if (symbol->identifier && strcmp(symbol->identifier, symbol->name) != 0)
                info->identifier = symbol->identifier;
            info->is_declared = symbol->is_token;
            info->is_helper = symbol->is_nonterminal && *symbol->name == '$'; /* as $@1 is */
            info->is_end_of_file = symbol->code == 0;
            info->offset = symbol->offset;
        }
    }
    builder->joins_end = joins_end;
    return numbers;
}

Grammar *yacc_grammar(const YaccFile *file, const bool *kept, bool joins_end) {
    GrammarBuilder builder = {.has_start = true,
                              .only_explicit_precedence = file->only_explicit_precedence};
    int *numbers = add_symbols(&builder, file, joins_end);
    builder.start = numbers[file->start];
    Symbols rhs = {0};
    for (size_t i = 0; i < file->rules.count; i++) {
        const YaccRule *rule = &file->rules.items[i];
        if (!kept[i])
            continue;
        for (rhs.count = 0; rhs.count < (size_t)rule->length;)
            LIST_PUSH(rhs, numbers[rule->rhs[rhs.count].symbol]);
        Rule *added = builder_rule(&builder, numbers[rule->lhs.symbol], rhs.items, rule->length);
        added->prec = rule->prec == NO_SYMBOL ? NO_SYMBOL : numbers[rule->prec];
        added->offset = rule->offset;
    }
    free(rhs.items);
    free(numbers);
    return builder_finish(&builder);
}

void drop_rules_of_undefined(const YaccFile *file, bool *kept) {
    Arcs arcs = {0};
    int *rules_left = allocate(file->symbols.count, sizeof *rules_left);
    for (int i = 0; i < (int)file->rules.count; i++) {
        const YaccRule *rule = &file->rules.items[i];
        rules_left[rule->lhs.symbol] += kept[i];
        for (int at = 0; at < rule->length; at++)
            LIST_PUSH(arcs, (Arc){rule->rhs[at].symbol, i});
    }
    Digraph uses = digraph_new((int)file->symbols.count, &arcs);
    Ints undefined = {0};
    for (int symbol = 0; symbol < (int)file->symbols.count; symbol++)
        if (file->symbols.items[symbol].is_nonterminal && rules_left[symbol] == 0)
            LIST_PUSH(undefined, symbol);
    while (undefined.count > 0) {
        int symbol = undefined.items[--undefined.count];
        for (int use = uses.starts[symbol]; use < uses.starts[symbol + 1]; use++) {
            int rule = uses.targets[use], lhs = file->rules.items[rule].lhs.symbol;
            if (kept[rule] && --rules_left[lhs] == 0)
                LIST_PUSH(undefined, lhs);
            kept[rule] = false;
        }
    }
    free(undefined.items);
    digraph_free(&uses);
    free(rules_left);
}

/* In a Grammar a symbol with no rules is a terminal, which a %nterm must not become. */
static Grammar *grammar_of_defined(const YaccFile *file, Messages *messages) {
    bool *kept = memset(allocate(file->rules.count, 1), true, file->rules.count);
    drop_rules_of_undefined(file, kept);
    for (size_t i = 0; i < file->symbols.count; i++) {
        const YaccSymbol *symbol = &file->symbols.items[i];
        if (symbol->is_nonterminal && symbol->rule_count == 0)
            add_message(messages, MESSAGE_WARNING, symbol->offset,
                        "the nonterminal '%s' has no rules, so any rule that needs it is left out",
                        symbol->name);
    }
    bool has_start = false;
    for (size_t i = 0; i < file->rules.count; i++)
        has_start |= kept[i] && file->rules.items[i].lhs.symbol == file->start;
    const YaccSymbol *start = &file->symbols.items[file->start];
    if (!has_start)
        add_error(messages, start->offset, "the start symbol '%s' derives no sentence",
                  start->name);
    Grammar *grammar = has_start ? yacc_grammar(file, kept, false) : NULL;
    free(kept);
    return grammar;
}

static Expectation find_expectation(const YaccFile *file, const char *name) {
    Expectation expectation = {0};
    for (size_t i = 0; i < file->directives.count; i++) {
        YaccDirective directive = file->directives.items[i];
        if (yacc_token_is(&file->scan, directive.name, name) && directive.argument_count > 0 &&
            directive.name[1].kind == YACC_NUMBER) {
            expectation.count = yacc_number(&file->scan, &directive.name[1]);
            expectation.is_declared = expectation.count >= 0;
        }
    }
    return expectation;
}

/* %define api.token.prefix {TOK_} */
static const char *find_token_prefix(const YaccFile *file, Arena *arena) {
    for (size_t i = 0; i < file->directives.count; i++) {
        YaccDirective directive = file->directives.items[i];
        if (directive.argument_count < 2 ||
            !yacc_token_is(&file->scan, directive.name + 1, "api.token.prefix"))
            continue;
        Span value = yacc_token_text(&file->scan, directive.name + 2);
        while (value.length > 0 && is_one_of(*value.start, "{\" "))
            value.start++, value.length--;
        while (value.length > 0 && is_one_of(value.start[value.length - 1], "}\" "))
            value.length--;
        return arena_copy(arena, value.start, value.length);
    }
    return NULL;
}

static bool is_plain(const YaccFile *file) {
    const YaccScan *scan = &file->scan;
    for (size_t at = scan->epilogue; at > 0 && at < scan->length; at++)
        if (!is_one_of(scan->source[at], " \t\r\n"))
            return false;
    for (const YaccToken *token = scan->tokens.items; token->kind != YACC_END; token++) {
        bool is_rule_directive =
            span_is_listed("%token %left %right %nonassoc %precedence %prec %empty %start "
                           "%no-default-prec",
                           yacc_token_text(scan, token));
        if (token->kind == YACC_CODE || token->kind == YACC_PROLOGUE || token->kind == YACC_TAG ||
            (token->kind == YACC_NUMBER && yacc_number(scan, token) != 0) ||
            (token->kind == YACC_DIRECTIVE && !is_rule_directive))
            return false;
    }
    return true;
}

Grammar *read_yacc(Reading *reading) {
    Messages *messages = &reading->messages;
    YaccFile file;
    Grammar *grammar = read_yacc_file(&file, messages) ? grammar_of_defined(&file, messages) : NULL;
    if (grammar) {
        reading->is_plain = is_plain(&file);
        grammar->expected_shift_reduce = find_expectation(&file, "%expect");
        grammar->expected_reduce_reduce = find_expectation(&file, "%expect-rr");
        grammar->token_prefix = find_token_prefix(&file, &grammar->arena);
    }
    yacc_file_free(&file);
    return grammar;
}
