#include "parsers/grammar/write/common.h"

#include <stdlib.h>

void add_precedence_lines(Text *text, const Grammar *grammar, char *const *spellings) {
    static const char *const directives[] = {[ASSOC_UNSPECIFIED] = "%precedence",
                                             [ASSOC_LEFT] = "%left",
                                             [ASSOC_RIGHT] = "%right",
                                             [ASSOC_NONE] = "%nonassoc"};
    Arcs arcs = {0};
    int highest = 0;
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        int level = grammar->symbols[symbol].precedence.level;
        highest = level > highest ? level : highest;
        LIST_PUSH(arcs, (Arc){level, symbol});
    }
    Digraph levels = digraph_new(highest + 1, &arcs);
    for (int level = 1; level <= highest; level++) {
        for (int at = levels.starts[level]; at < levels.starts[level + 1]; at++) {
            Symbol symbol = levels.targets[at];
            if (at == levels.starts[level])
                text_add(text, directives[grammar->symbols[symbol].precedence.associativity]);
            text_format(text, " %s%s", spellings[symbol],
                        at + 1 == levels.starts[level + 1] ? "\n" : "");
        }
    }
    digraph_free(&levels);
    if (grammar->only_explicit_precedence)
        text_add(text, "%no-default-prec\n");
}

void add_right_side(Text *text, const Rule *rule, char *const *spellings, const char *empty) {
    for (int i = 0; i < rule->length; i++) {
        text_add(text, " ");
        text_add(text, spellings[rule->rhs[i]]);
    }
    if (rule->length == 0)
        text_format(text, " %s", empty);
    if (rule->prec != NO_SYMBOL)
        text_format(text, " %%prec %s", spellings[rule->prec]);
}

void spellings_free(const Grammar *grammar, char **spellings) {
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        free(spellings[symbol]);
    free(spellings);
}
