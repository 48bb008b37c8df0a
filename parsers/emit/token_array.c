/* The binding of the built-in parsers: a value is the index of a token, and a mark emits a node. */
#include <string.h>

#include "parsers/common/tokens.h"
#include "parsers/emit/emit.h"
#include "parsers/parser.h"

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
    specification.bound = grammar;
    symbols[YACC_ERROR].code = TOKEN_TOO_DEEP;
    symbols[YACC_UNDEFINED].code = TOKEN_INVALID;
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        symbols[terminal + YACC_PREDEFINED].code =
            __builtin_ctzll(terminal_tokens(grammar, terminal));
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].mark)
            set_action(&specification, rule - 1, node_action(grammar, &grammar->rules[rule]));
    return specification;
}

const char *shape_of_rule(const Specification *specification, const YaccRule *rule) {
    return shape_named(
        specification->bound->rules[rule - specification->file.rules.items + 1].mark);
}

void keep_only_node_marks(Emitter *emitter) {
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++)
        if (!emitter->actions[rule].code.text)
            emitter->grammar->rules[rule].mark = NULL;
}
