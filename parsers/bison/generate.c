#include "parsers/bison/generate.h"

/* Bison numbers tokens as they are declared, from 3, which is where TOKEN_NUMBER stands. */
void bison_generate_tokens(void) {
    const TokenSet unspelt = TOKEN_BIT(NUMBER) | TOKEN_BIT(NAME) | TOKEN_BIT(NEG) | TOKEN_BIT(POS);
    for (TokenKind kind = TOKEN_NUMBER; kind < TOKEN_KIND_COUNT; kind++) {
        printf("%%token %s", token_kind_name(kind));
        if (!token_in(kind, unspelt))
            printf(" \"%s\"", token_kind_spelling(kind));
        putchar('\n');
    }
    puts("%code {");
    for (TokenKind kind = TOKEN_NUMBER; kind < TOKEN_KIND_COUNT; kind++)
        printf("_Static_assert((int)BISON_%s == (int)TOKEN_%s, \"same number\");\n",
               token_kind_name(kind), token_kind_name(kind));
    puts("}");
}

void bison_generate_rules(const BuiltinGrammar *builtin) {
    const Grammar *grammar = builtin->grammar;
    puts("%%");
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        printf("%s:", symbol_name(grammar, rule->lhs));
        for (int i = 0; i < rule->length; i++)
            printf(" %s", symbol_name(grammar, rule->rhs[i]));
        if (rule->mark)
            printf(" { EMIT(%s, $%d); }", shape_name(builtin, rule->mark),
                   first_terminal(grammar, rule) + 1);
        puts(";");
    }
    printf("%%%%\nDEFINE_PARSE_FUNCTION(bison_parse_%s_layered)\n", builtin->name);
}
