/* The binding of the built-in parsers: a value is the index of a token, and a mark emits a node. */
#include <string.h>

#include "parsers/emit/specification.h"
#include "parsers/parser.h"

static int token_kind_named(const char *name) {
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++)
        if (strcmp(token_kind_name(kind), name) == 0)
            return (int)kind;
    return NO_CODE;
}

static const char *shape_named(const char *mark) {
#define X(name, word)                                                                              \
    if (strcmp(mark, word) == 0)                                                                   \
        return "SHAPE_" #name;
    NODE_SHAPES(X)
#undef X
    return mark; /* which then fails to compile */
}

/* The node is placed at the first terminal of its rule. */
static char *node_action(const Grammar *grammar, const Rule *rule) {
    int position = 0;
    while (position < rule->length && !is_terminal(grammar, rule->rhs[position]))
        position++;
    return format_string("YY_NODE(%s, $%d);", shape_named(rule->mark), position + 1);
}

Specification bind_to_token_array(const Grammar *grammar, const char *function) {
    Specification specification = specification_of_grammar(grammar);
    YaccSymbol *symbols = specification.file.symbols.items;
    specification.function = function;
    symbols[YACC_ERROR].code = TOKEN_TOO_DEEP;
    symbols[YACC_UNDEFINED].code = TOKEN_INVALID;
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        symbols[terminal + YACC_PREDEFINED].code = token_kind_named(symbol_name(grammar, terminal));
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].mark)
            set_action(&specification, rule - 1, node_action(grammar, &grammar->rules[rule]));
    return specification;
}
