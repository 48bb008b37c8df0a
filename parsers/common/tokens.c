#include "parsers/common/tokens.h"

#include <string.h>

static bool spells(Span name, const char *text) {
    return strncmp(text, name.start, name.length) == 0 && !text[name.length];
}

/* Where two tokens have one spelling, as SUB and NEG do, it means the first. */
static TokenSet token_named(Span name) {
    for (TokenKind kind = TOKEN_NUMBER; kind < TOKEN_KIND_COUNT; kind++)
        if (spells(name, token_kind_name(kind)) || spells(name, token_kind_spelling(kind)))
            return (TokenSet)1 << kind;
    return spells(name, "UNUM") ? TOKEN_BIT(NUMBER) : 0;
}

TokenSet terminal_tokens(const Grammar *grammar, Symbol terminal) {
    const char *name = symbol_name(grammar, terminal);
    TokenSet set = terminal == grammar->end ? TOKEN_BIT(END) : token_named(string_span(name));
    if (set)
        return set;
    for (; *name; name += *name == '|') {
        size_t length = strcspn(name, "|");
        set |= token_named((Span){name, length});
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
