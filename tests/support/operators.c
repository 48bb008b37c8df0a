#include "tests/support/operators.h"

#include <stdlib.h>

#include "tests/support/grammars.h"

enum { LEVELS = 5 };

/* Each has the tokens that need a level, and a usual one, so that many grammars are sensible. */
static const struct {
    const char *rule, *tokens;
    int usual_level, percent;
} operators[] = {
    {"E + E", " +", 1, 80},   {"E - E", " -", 1, 100},    {"E * E", " *", 2, 70},
    {"E ^ E", " ^", 4, 40},   {"E < E", " <", 0, 30},     {"- E %prec U", " U", 3, 60},
    {"~ E", " ~", 3, 25},     {"E !", " !", 4, 25},       {"E ? E : E", " ? :", 0, 25},
    {"E [ E ]", " [", 4, 15}, {"v = E | v", " =", 0, 15}, {"E O E %prec &", " & @", 2, 10},
};

Grammar *random_operator_grammar(Random *random) {
    static const char *const associativities[] = {"left",  "left",  "left",
                                                  "right", "right", "nonassoc"};
    static const char *const starts[] = {"E",         "E",         "E | S ; E",
                                         "S E ; | ε", "E | E * ;", "- E ; | E"};
    Text levels[LEVELS] = {{0}}, rules = {0}, text = {0};
    bool names_operators = false;
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (!random_chance(random, operators[i].percent))
            continue;
        bool is_usual = random_chance(random, 75);
        int level = is_usual ? operators[i].usual_level : random_between(random, 0, LEVELS - 1);
        text_add(&levels[level], operators[i].tokens);
        text_format(&rules, " | %s", operators[i].rule);
        names_operators = operators[i].rule[2] == 'O';
    }
    text_add(&text, "%notation spaced\n");
    for (int level = 0; level < LEVELS; level++) {
        const char *associativity =
            associativities[random_between(random, 0, COUNT_OF(associativities) - 1)];
        if (levels[level].length)
            text_format(&text, "%%%s%s\n", associativity, levels[level].bytes);
        free(levels[level].bytes);
    }
    text_format(&text, "S -> %s\nE -> n | ( E )%s\n%s",
                starts[random_between(random, 0, COUNT_OF(starts) - 1)], rules.bytes,
                names_operators ? "O -> & | @\n" : "");
    Grammar *grammar = grammar_from(text.bytes);
    free(rules.bytes);
    free(text.bytes);
    return grammar;
}
