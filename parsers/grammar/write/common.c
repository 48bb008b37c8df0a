#include "parsers/grammar/write/common.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/scanner.h"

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

/* As the name, with or without quotes. */
static bool is_spelled(const char *spelling, const char *name) {
    size_t quotes = strchr("'\"<", *spelling) ? 1 : 0, length = strlen(name);
    return strlen(spelling) == length + 2 * quotes && strncmp(spelling + quotes, name, length) == 0;
}

static bool is_named(const Lexicon *lexicon, const TokenRule *rule) {
    for (size_t i = 0; i < lexicon->named.count; i++)
        if (strcmp(lexicon->named.items[i].name, rule->token) == 0)
            return true;
    return false;
}

/* A pattern that others use by name needs a line under that name, unless its terminal has one. */
void add_pattern_lines(Text *text, const Grammar *grammar, char *const *spellings,
                       const char *prefix) {
    const Lexicon *lexicon = grammar->lexicon;
    if (!lexicon || lexicon->origin != WRITTEN_AS_PATTERNS)
        return;
    Terminals terminals = terminals_new(grammar);
    for (size_t i = 0; i < lexicon->named.count; i++) {
        NamedPattern named = lexicon->named.items[i];
        Symbol symbol = terminal_of_rule(&terminals, &(TokenRule){.token = named.name});
        if (symbol == NO_SYMBOL || !is_spelled(spellings[symbol], named.name))
            text_format(text, "%s%%pattern %s %s\n", prefix, named.name, named.source);
    }
    for (size_t i = 0; i < lexicon->rules.count; i++) {
        const TokenRule *rule = &lexicon->rules.items[i];
        Symbol symbol = terminal_of_rule(&terminals, rule);
        if (!rule->token)
            text_format(text, "%s%%skip %s\n", prefix, rule->source);
        else if (symbol != NO_SYMBOL || !is_named(lexicon, rule))
            text_format(text, "%s%%pattern %s %s\n", prefix,
                        symbol == NO_SYMBOL ? rule->token : spellings[symbol], rule->source);
    }
    terminals_free(&terminals);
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
