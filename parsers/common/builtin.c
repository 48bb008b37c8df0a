#include "parsers/common/builtin.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/generator/load.h"
#include "parsers/grammar/read/reader.h"

void refuse(const Builtin *builtin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: error: ", builtin->path);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    /* Not exit(): a leak checker's report would bury the message. */
    _Exit(EXIT_FAILURE);
}

Grammar *take_rewritten(const Builtin *builtin, Grammar *old, Rewritten rewritten) {
    if (!rewritten.grammar)
        refuse(builtin, "%s", rewritten.refusal);
    grammar_free(old);
    return rewritten.grammar;
}

static Grammar *read_file(const Builtin *builtin) {
    FILE *file = fopen(builtin->path, "r");
    char *text = NULL;
    size_t capacity = 0;
    ssize_t length = file ? getdelim(&text, &capacity, '\0', file) : -1;
    if (length < 0)
        refuse(builtin, "cannot read it");
    fclose(file);
    Reading reading = read_grammar(text, (size_t)length, NOTATION_SPACED);
    for (size_t i = 0; i < reading.messages.list.count; i++) {
        const Message *message = &reading.messages.list.items[i];
        if (message->level == MESSAGE_ERROR)
            refuse(builtin, "line %zu, column %zu: %s", message->line, message->column,
                   message->text);
    }
    messages_free(&reading.messages);
    free(text);
    return reading.grammar;
}

Builtin builtin_load(const char *path, const char *name) {
    Builtin builtin = {.path = path, .name = name, .budget = default_budget()};
    builtin.grammar = bind_to_tokens(&builtin, inline_operators(&builtin, read_file(&builtin)));
    builtin.merged = merge_terminals(builtin.grammar);
    return builtin;
}

void builtin_free(Builtin *builtin) {
    grammar_free(builtin->grammar);
    grammar_free(builtin->merged);
}

TokenSet terminal_tokens(const Grammar *grammar, Symbol terminal) {
    TokenSet set = terminal == grammar->end ? TOKEN_BIT(END) : 0;
    for (const char *name = symbol_name(grammar, terminal); *name; name += *name == '|') {
        size_t length = strcspn(name, "|");
        for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++)
            if (strncmp(token_kind_name(kind), name, length) == 0 && !token_kind_name(kind)[length])
                set |= (TokenSet)1 << kind;
        name += length;
    }
    return set;
}

Symbol token_terminal(const Grammar *grammar, TokenKind kind) {
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (token_in(kind, terminal_tokens(grammar, terminal)))
            return terminal;
    return NO_SYMBOL;
}

void print_token_set(TokenSet set) {
    const char *separator = "";
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++) {
        if (token_in(kind, set)) {
            printf("%sTOKEN_BIT(%s)", separator, token_kind_name(kind));
            separator = " | ";
        }
    }
    if (!set)
        printf("0");
}

const char *shape_name(const Builtin *builtin, const char *mark) {
#define X(name, word)                                                                              \
    if (strcmp(mark, word) == 0)                                                                   \
        return #name;
    NODE_SHAPES(X)
#undef X
    refuse(builtin, "{%s} is no shape of parsers/parser.h", mark);
}

int first_terminal(const Grammar *grammar, const Rule *rule) {
    int position = 0;
    while (position < rule->length && !is_terminal(grammar, rule->rhs[position]))
        position++;
    return position;
}
