/* Layers must give the trees that LALR(1) gives under the declarations, or be refused. */
#include <stdlib.h>
#include <string.h>

#include "parsers/lr/fit/operators.h"
#include "tests/support/grammars.h"
#include "tests/support/operators.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun layers_of(const char *grammar) {
    return shell("printf %s | exprlab transform - --layers", quoted(grammar));
}

TEST(the_calculator_gets_the_layers_of_the_textbook) {
    ShellRun run = layers_of("%%left +\n%%left *\n%%right U\n%%right ^\n"
                             "E -> E + E | E * E | E ^ E | - E %%prec U | ( E ) | n\n");
    CHECK_TEXT(run.out, "E -> E + E1 | E1\nE1 -> E1 * E2 | E2\nE2 -> E3 ^ E2 | - E2 | E3\n"
                        "E3 -> ( E ) | n\n");
    CHECK_TEXT(run.err, "");
    run = layers_of("%%right ? :\n%%nonassoc <\n%%left !\nE -> E ? E : E | E < E | E ! | n\n");
    CHECK_TEXT(run.out, "E -> E1 ? E : E | E1\nE1 -> E2 < E2 | E2\nE2 -> E2 ! | n\n");
}

TEST(declarations_stay_if_they_settle_more) {
    ShellRun run = layers_of("%%right then else\n%%left +\n"
                             "S -> if E then S | if E then S else S | x\nE -> E + E | n\n");
    CHECK_CONTAINS(run.out, "%right then else\n");
    CHECK_CONTAINS(run.out, "E -> E + E1 | E1\n");
}

TEST(a_refusal_names_the_rules) {
    static const char *const cases[][2] = {
        {"E -> E + E | n", "no declaration says which takes the operand when E → E + E is"},
        {"%%right not\n%%left +\nE -> E + E | not E | n",
         "E → not E can stand as an operand of E → E + E"},
        {"%%left !\n%%left +\n%%left *\nE -> E + E | E * E | E ! | n",
         "E → E ! can stand as an operand of E → E * E"},
        {"%%left +\n%%left *\nS -> E * x\nE -> E + E | E * E | n",
         "the operator '*' can also come after a whole expression, at S → E • * x"},
        {"%%left +\n%%left -\nS -> - E ; | E\nE -> E + E | - E | n", "may also be at S → - E • ;"},
        {"%%left +\nE -> B | n\nB -> E + E", "finds no operators to put in layers"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = layers_of(cases[i][0]);
        CHECK_NUMBER(run.status, 1);
        CHECK_CONTAINS(run.err, cases[i][1]);
    }
}

/* An LR parser that is fed one terminal at a time, and notes the marks of the rules it reduces. */
typedef struct {
    const LrTable *table;
    int states[64], depth;
    char marks[256];
} Feeder;

/* False if it rejects the terminal. */
static bool feed(Feeder *feeder, const char *name) {
    const Grammar *grammar = feeder->table->grammar;
    for (Symbol terminal = grammar_find(grammar, name);;) {
        LrAction action = lr_action(feeder->table, feeder->states[feeder->depth], terminal);
        if (action.kind != LR_REDUCE) {
            feeder->states[++feeder->depth] = action.value;
            return action.kind != LR_ERROR;
        }
        const Rule *rule = &grammar->rules[action.value];
        feeder->depth -= rule->length - 1;
        feeder->states[feeder->depth] =
            automaton_goto(feeder->table->automaton, feeder->states[feeder->depth - 1], rule->lhs);
        if (rule->mark)
            feeder->marks[strlen(feeder->marks)] = rule->mark[0];
    }
}

static bool agree_at_end(Feeder declared, Feeder layered, size_t *sentences) {
    bool accepts = feed(&declared, "$");
    *sentences += accepts;
    return accepts == feed(&layered, "$") && (!accepts || !strcmp(declared.marks, layered.marks));
}

/* Goes through a random input, and at each point also tries its end and every other terminal. */
static bool agree_on_walk(Feeder declared, Feeder layered, Random *random, size_t *sentences) {
    const Grammar *grammar = declared.table->grammar;
    for (int length = 0; length < 14; length++) {
        const char *viable[32];
        int count = 0;
        for (Symbol terminal = 0; terminal < grammar->end; terminal++) {
            Feeder one = declared, other = layered;
            const char *name = symbol_name(grammar, terminal);
            bool is_viable = feed(&one, name);
            if (is_viable != feed(&other, name) ||
                (is_viable && !agree_at_end(one, other, sentences)))
                return false;
            if (is_viable && (*name != '(' || random_chance(random, 30)))
                viable[count++] = name;
        }
        if (count == 0)
            break;
        const char *next = viable[random_between(random, 0, count - 1)];
        feed(&declared, next);
        feed(&layered, next);
    }
    return true;
}

static void check_trees(const Grammar *grammar, const Grammar *layers, Random *random,
                        size_t *sentences) {
    Budget budget = default_budget();
    Lalr declared = lalr_new(grammar, &budget), layered = lalr_new(layers, &budget);
    bool agree = layered.table->resolved_count == 0 &&
                 (declared.table->conflict_count > 0 || layered.table->conflict_count == 0);
    for (int walk = 0; agree && walk < 20; walk++)
        agree = agree_on_walk((Feeder){.table = declared.table}, (Feeder){.table = layered.table},
                              random, sentences);
    CHECK(agree, "layers change the trees of %s", grammar_summary(grammar));
    lalr_free(&declared);
    lalr_free(&layered);
}

TEST(layers_keep_the_trees_of_random_operator_grammars) {
    Random random = {11};
    size_t count = sample_count(600), layered = 0, sentences = 0;
    for (size_t i = 0; i < count; i++) {
        Grammar *grammar = random_operator_grammar(&random);
        for (int rule = 1; rule < grammar->rule_count; rule++)
            grammar->rules[rule].mark =
                arena_string(&grammar->arena, (char[]){(char)('A' + rule), 0});
        Budget budget = default_budget();
        Rewritten result = layer_operators(grammar, &budget);
        if (result.grammar)
            check_trees(grammar, result.grammar, &random, &sentences);
        layered += result.grammar != NULL;
        rewritten_free(&result);
        grammar_free(grammar);
    }
    CHECK(layered > count / 5 && layered < count && sentences > 20 * layered,
          "%zu of %zu grammars were layered, with %zu sentences", layered, count, sentences);
}
