/* Adaptive LL(*) must give the first tree that a search of all alternatives, in order, would find.
 */
#include "parsers/adaptive/adaptive.h"

#include "parsers/grammar/read/reader.h"
#include "parsers/grammar/recursion.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"

static const RunLimits limits = {.most_steps = 5000000, .most_bytes = (size_t)1 << 30};

typedef struct {
    const Grammar *grammar;
    Symbols words;
    size_t read;
    Ints reduced;
} Input;

static Symbol next_word(void *context) {
    Input *input = context;
    return input->read < input->words.count ? input->words.items[input->read++]
                                            : input->grammar->end;
}

/* With a tree, lists its rules from the bottom up. */
static Ending parse(Adaptive *adaptive, Input *input, Ints *reduced) {
    ParseTree tree = {0};
    size_t failed_at;
    input->read = 0;
    Ending ending = adaptive_parse(adaptive, (TokenStream){next_word, input}, limits,
                                   reduced ? &tree : NULL, &failed_at);
    if (ending == RUN_ACCEPTED && reduced)
        for (Walk walk = walk_from(&tree); walk.node != NO_NODE; walk_on(&walk))
            if (walk.is_leaving && tree.nodes.items[walk.node].rule != NO_RULE)
                LIST_PUSH(*reduced, tree.nodes.items[walk.node].rule);
    free(tree.nodes.items);
    return ending;
}

/* The rest of a rule, and what comes after it. Operators from the rule `too_late` on must wait. */
typedef struct Goal {
    int rule, dot, too_late;
    const struct Goal *then;
} Goal;

/* NOLINTBEGIN(misc-no-recursion): the sentences are short */
static bool search(Input *input, const Goal *goal, size_t at);

static bool search_after_rule(Input *input, const Goal *goal, size_t at) {
    const Grammar *grammar = input->grammar;
    Symbol lhs = grammar->rules[goal->rule].lhs;
    LIST_PUSH(input->reduced, goal->rule);
    for (int is_suffix = 0; is_suffix <= 1; is_suffix++)
        for (int number = 1; number < goal->too_late; number++) {
            const Rule *rule = &grammar->rules[number];
            if (rule->lhs == lhs && rule->length && rule->rhs[0] == lhs &&
                (rule->grouping == ASSOC_UNSPECIFIED) == is_suffix &&
                search(input, &(Goal){number, 1, goal->too_late, goal->then}, at))
                return true;
        }
    if (search(input, goal->then, at))
        return true;
    input->reduced.count--;
    return false;
}

static bool search(Input *input, const Goal *goal, size_t at) {
    const Grammar *grammar = input->grammar;
    const Rule *rule = &grammar->rules[goal->rule];
    if (goal->dot == rule->length)
        return goal->then ? search_after_rule(input, goal, at) : at == input->words.count;
    Symbol symbol = rule->rhs[goal->dot];
    Goal rest = {goal->rule, goal->dot + 1, goal->too_late, goal->then};
    if (is_terminal(grammar, symbol))
        return at < input->words.count && input->words.items[at] == symbol &&
               search(input, &rest, at + 1);
    bool is_operand = rest.dot == rule->length && rule->grouping != ASSOC_UNSPECIFIED;
    int too_late = is_operand ? goal->rule + (rule->grouping == ASSOC_RIGHT) : grammar->rule_count;
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *called = &grammar->rules[number];
        if (called->lhs == symbol && !(called->length && called->rhs[0] == symbol) &&
            search(input, &(Goal){number, 0, too_late, &rest}, at))
            return true;
    }
    return false;
}
/* NOLINTEND(misc-no-recursion) */

static bool check_sentence(Adaptive *adaptive, Input *input) {
    Ints reduced = {0};
    input->reduced.count = 0;
    bool is_sentence = search(input, &(Goal){0}, 0);
    Ending expected = is_sentence ? RUN_ACCEPTED : RUN_REJECTED;
    bool agrees = parse(adaptive, input, &reduced) == expected &&
                  parse(adaptive, input, NULL) == expected &&
                  reduced.count == input->reduced.count &&
                  (reduced.count == 0 ||
                   memcmp(reduced.items, input->reduced.items, reduced.count * sizeof(int)) == 0);
    if (!agrees) {
        char *words = symbols_text(input->grammar, input->words.items, (int)input->words.count);
        CHECK(false, "%s on %s", grammar_summary(input->grammar), words);
        free(words);
    }
    free(reduced.items);
    return is_sentence;
}

static void give_groupings(Grammar *grammar, Random *random) {
    for (Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 1 && rule->rhs[rule->length - 1] == rule->lhs &&
            directly_recursive_rule(grammar, rule->lhs))
            rule->grouping =
                rule->rhs[0] == rule->lhs && random_chance(random, 50) ? ASSOC_LEFT : ASSOC_RIGHT;
}

TEST(gives_the_first_tree_of_an_ordered_search) {
    Random random = {20};
    size_t accepted = 0, rejected = 0, grammars = sample_count(700);
    for (size_t i = 0; i < grammars; i++) {
        Grammar *grammar = random_grammar(&random, (GrammarShape){4, 3, 4, 3, .is_reduced = true});
        char *complaint;
        give_groupings(grammar, &random);
        Adaptive *adaptive = adaptive_new(grammar, &complaint);
        Input input = {.grammar = grammar};
        for (int tried = 0; adaptive && grammar->end > 0 && tried < 100; tried++) {
            input.words.count = 0;
            for (int length = random_between(&random, 0, 7); length > 0; length--)
                LIST_PUSH(input.words, random_between(&random, 0, grammar->end - 1));
            *(check_sentence(adaptive, &input) ? &accepted : &rejected) += 1;
        }
        free(input.words.items);
        free(input.reduced.items);
        free(complaint);
        adaptive_free(adaptive);
        grammar_free(grammar);
    }
    CHECK(accepted > grammars && rejected > grammars, "%zu and %zu", accepted, rejected);
}

/* A part has a character for each terminal. The first and the third part come `count` times. */
static Ending parse_repeated(const char *rules, const char *const parts[4], size_t count) {
    Reading reading = read_grammar(rules, strlen(rules), NOTATION_ANTLR);
    Input input = {.grammar = reading.grammar};
    for (int part = 0; part < 4 && parts[part]; part++)
        for (size_t i = 0; i < (part % 2 ? 1 : count); i++)
            for (const char *at = parts[part]; *at; at++)
                LIST_PUSH(input.words, grammar_find(reading.grammar, (char[]){*at, '\0'}));
    char *complaint;
    Adaptive *adaptive = adaptive_new(reading.grammar, &complaint);
    Ints reduced = {0};
    Ending ending = parse(adaptive, &input, &reduced);
    free(reduced.items);
    free(input.words.items);
    adaptive_free(adaptive);
    reading_free(&reading);
    return ending;
}

/* Each would run out of steps, were its time quadratic. */
TEST(takes_deep_and_long_input) {
    static const struct {
        const char *rules, *parts[4];
    } cases[] = {
        {"e : '(' e ')' | e '+' e | N ;", {"(", "N", ")"}},
        {"e : <assoc=right> e '^' e | '-' e | N ;", {"-N^", "N", ""}},
        {"s : a X | a Y ; a : '(' a ')' | N ;", {"(", "N", ")", "Y"}},
        {"e : e '+' e | f ; f : N | L e ;", {"", "LN", "+N"}},
        {"s : t+ ; t : X+ ;", {"X", "X", ""}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CHECK(parse_repeated(cases[i].rules, cases[i].parts, i < 2 ? 100000 : 10000) ==
                  RUN_ACCEPTED,
              "%s", cases[i].rules);
}

TEST(refuses_to_look_through_the_same_tokens_for_ever) {
    const char *rules = "e : '(' e ')' | '(' e ',' e ')' | N ;", *const parts[4] = {"(", "N", ")"};
    CHECK_NUMBER(parse_repeated(rules, parts, 100), RUN_ACCEPTED);
    CHECK_NUMBER(parse_repeated(rules, parts, 5000), RUN_OUT_OF_STEPS);
    CHECK_NUMBER(parse_repeated("s : I s (E s)? | X ;", (const char *[4]){"I", "X", "EX"}, 20000),
                 RUN_OUT_OF_STEPS);
}

TEST(names_what_it_cannot_take) {
    static const char *const cases[][2] = {
        {"A -> B a | a\nB -> A b", "'A' is left-recursive, and not in the direct way"},
        {"A -> B A a | a\nB -> b | ε", "'A' is left-recursive, and not in the direct way"},
        {"A -> A B | a\nB -> b | ε", "'A' is left-recursive, and not in the direct way"},
        {"grammar G; s : (A?)* ;", "'s_rep' can be reached again with no token between"},
        {"%left +\nE -> E + E | n", "'E' goes by precedence declarations"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Grammar *grammar = grammar_from(cases[i][0]);
        char *complaint;
        CHECK(!adaptive_new(grammar, &complaint), "%s", cases[i][0]);
        CHECK_CONTAINS(complaint, cases[i][1]);
        free(complaint);
        grammar_free(grammar);
    }
}
