/* Earley's algorithm does work in proportion to the input on every LR(k) grammar. */
#include "parsers/earley/chart.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"
#include "tests/support/trees.h"

/* On `count` times the unit, and then the tail. Each letter is a terminal. */
static size_t count_steps(const Grammar *grammar, ChartOptions options, const char *unit,
                          size_t count, const char *tail) {
    options.most_bytes = 1 << 28;
    Chart chart = chart_new(grammar, options);
    size_t length = count * strlen(unit), words = length + strlen(tail);
    int goal = CHART_START, ambiguous = NO_NODE;
    for (size_t i = 0; i <= words && goal != NO_ENTRY; i++) {
        char name[] = {i < length ? unit[i % strlen(unit)] : tail[i - length], '\0'};
        goal = chart_read(&chart, goal, *name ? grammar_find(grammar, name) : grammar->end);
    }
    ParseTree tree = {0};
    CHECK(goal != NO_ENTRY && read_first_tree(&chart, goal, &tree, &ambiguous) &&
              is_parse(&tree, words) && ambiguous == NO_NODE,
          "no one tree: %s", grammar_summary(grammar));
    size_t steps = chart.steps;
    free(tree.nodes.items);
    chart_free(&chart);
    return steps;
}

static double growth(const Grammar *grammar, ChartOptions options, const char *unit,
                     const char *tail) {
    return (double)count_steps(grammar, options, unit, 600, tail) /
           (double)count_steps(grammar, options, unit, 300, tail);
}

TEST(twice_the_input_takes_twice_the_steps) {
    static const char *const cases[][3] = {
        {"L -> S L | S\nS -> a", "a", ""},
        {"L -> S L N | S\nS -> a\nN -> ε", "a", ""},
        {"L -> S L N | ε\nS -> a\nN -> ε | n", "a", ""},
        {"P -> L a b\nL -> a L | ε", "a", "b"},
        {"P -> L a b\nL -> a L N M | ε\nN -> M M\nM -> ε", "a", "b"},
        {"P -> A a a b\nA -> a B N | ε\nB -> C N\nC -> A\nN -> ε", "a", "b"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Grammar *grammar = grammar_from(cases[i][0]);
        double tuned = growth(grammar, (ChartOptions){0}, cases[i][1], cases[i][2]);
        double plain = growth(grammar, (ChartOptions){.is_plain = true}, cases[i][1], cases[i][2]);
        CHECK(tuned < 2.1 && plain > 3.5, "%s grows by %.2f, and plainly by %.2f", cases[i][0],
              tuned, plain);
        grammar_free(grammar);
    }
}

TEST(declared_precedence_leaves_one_tree_and_linear_time) {
    Grammar *grammar = grammar_from("%left +\n%right ^\nE -> E + E | E ^ E | a");
    Budget budget = default_budget();
    Sets *sets = sets_new(grammar, &budget);
    Automaton *lr0 = lr0_automaton(grammar, &budget);
    LrTable *table = lr_table_new(LR_LALR, lr0, sets, &budget);
    static const char *const units[] = {"a+", "a^", "a^a+"};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        CHECK(growth(grammar, (ChartOptions){.declared = table}, units[i], "a") < 2.1, "%s",
              units[i]);
    lr_table_free(table);
    automaton_free(lr0);
    sets_free(sets);
    grammar_free(grammar);
}
