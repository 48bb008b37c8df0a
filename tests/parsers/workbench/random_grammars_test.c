/* On seeded random grammars, every method that applies accepts exactly the language. */
#include <stdlib.h>

#include "parsers/common/derivation.h"
#include "parsers/earley/earley.h"
#include "parsers/workbench/plan.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"
#include "tests/support/trees.h"

enum { LONGEST = 5, MOST_TREES = 3 };

static const RunLimits strict = {.most_steps = 5000, .most_bytes = 1 << 20, .most_errors = 1};

typedef struct {
    size_t accepted[METHOD_COUNT];
    size_t backtracked, let_through, ambiguous, gave_up;
} Tally;

/* Recovery must end, and must change no verdict. */
static void check_recovery(const Plan *plan, const Run *plain) {
    RunLimits limits = strict;
    limits.most_errors = 100;
    Run run = run_plan(plan, plain->sentence, limits);
    CHECK(run.ending == plain->ending && run.errors.count <= plain->sentence->count + 1,
          "%s recovers wrongly: %s", methods[plan->method].key,
          grammar_summary(plan->fit.original));
    run_free(&run);
}

static void check_method(const Plan *plan, const Sentence *sentence, bool is_sentence,
                         Tally *tally) {
    Run run = run_plan(plan, sentence, strict);
    bool accepts = run.ending == RUN_ACCEPTED;
    if (run.ending == RUN_OUT_OF_STEPS && plan_backtracks(plan))
        tally->gave_up++;
    else if (run.ending != (is_sentence ? RUN_ACCEPTED : RUN_REJECTED) ||
             (accepts && !has_relations(&run) && !is_parse(&run.tree, sentence->count)))
        CHECK(false, "%s is wrong on %zu words: %s", methods[plan->method].key, sentence->count,
              grammar_summary(plan->fit.original));
    if (has_states(&run) || plan->method == METHOD_LL1)
        check_recovery(plan, &run);
    tally->accepted[plan->method] += accepts;
    tally->backtracked += accepts && run.counts.backtracks > 0;
    tally->let_through += run.plain_accepts;
    run_free(&run);
}

/* The rules of its leftmost derivation, which tell one tree from another. */
static int number_tree(Interner *seen, const ParseTree *tree) {
    Derivation derivation = derivation_new(tree, false);
    Ints rules = {0};
    while (derive(&derivation))
        LIST_PUSH(rules, derivation.rule);
    int number = intern(seen, rules.items, rules.count * sizeof(int));
    free(rules.items);
    derivation_free(&derivation);
    return number;
}

static void check_earley(const Grammar *grammar, const Sentence *sentence, bool is_sentence,
                         Tally *tally) {
    Forest forest = parse_all(grammar, sentence, MOST_TREES, strict.most_bytes);
    Interner seen = {0};
    bool holds = (forest.trees.count > 0) == is_sentence;
    for (size_t i = 0; i < forest.trees.count; i++)
        holds &= is_parse(&forest.trees.items[i], sentence->count) &&
                 number_tree(&seen, &forest.trees.items[i]) == (int)i;
    if (!holds)
        CHECK(false, "Earley is wrong on %zu words: %s", sentence->count, grammar_summary(grammar));
    tally->ambiguous += forest.trees.count > 1;
    interner_free(&seen);
    forest_free(&forest);
}

/* Counts through all strings of terminals, shortest first. */
static bool next_string(Symbol *string, int *length, int terminals) {
    for (int i = 0; i < *length; i++) {
        if (++string[i] < terminals)
            return true;
        string[i] = 0;
    }
    return terminals > 0 && ++*length <= LONGEST;
}

static void check_grammar(const Grammar *grammar, Tally *tally) {
    Analysis analysis = analysis_new(grammar, default_budget());
    Planner planner = {.analysis = &analysis};
    SentenceSet language = language_up_to(grammar, LONGEST);
    Symbol string[LONGEST] = {0};
    Word words[LONGEST];
    int length = 0;
    do {
        for (int i = 0; i < length; i++)
            words[i] = (Word){.symbol = string[i]};
        Sentence sentence = {words, (size_t)length, LONGEST};
        bool is_sentence = language_has(&language, string, length);
        for (Method method = 0; method < METHOD_COUNT; method++)
            if (!plan_for(&planner, method)->fit.refusal)
                check_method(plan_for(&planner, method), &sentence, is_sentence, tally);
        check_earley(grammar, &sentence, is_sentence, tally);
    } while (next_string(string, &length, grammar->end));
    language_free(&language);
    planner_free(&planner);
    analysis_free(&analysis);
}

static Tally check_shape(GrammarShape shape, uint64_t seed) {
    Random random = {seed};
    Tally tally = {0};
    for (size_t left = sample_count(600); left > 0; left--) {
        Grammar *grammar = random_grammar(&random, shape);
        check_grammar(grammar, &tally);
        grammar_free(grammar);
    }
    return tally;
}

TEST(each_method_that_applies_agrees_with_enumeration) {
    Tally tally = check_shape((GrammarShape){4, 3, 3, 3, .is_reduced = true}, 1);
    for (Method method = 0; method < METHOD_COUNT; method++)
        CHECK(tally.accepted[method] > 0, "%s never accepted", methods[method].key);
    CHECK(tally.backtracked > 0 && tally.ambiguous > 0, "the grammars are too easy");
    CHECK(tally.gave_up < tally.accepted[METHOD_DESCENT], "backtracking gave up %zu times",
          tally.gave_up);
}

TEST(useless_symbols_lead_no_method_astray) {
    Tally tally = check_shape((GrammarShape){4, 3, 3, 3, .is_reduced = false}, 2);
    CHECK(tally.accepted[METHOD_LR0] > 0, "LR(0) never accepted");
}

TEST(operator_precedence_rejects_what_the_plain_algorithm_lets_through) {
    Tally tally = check_shape((GrammarShape){3, 3, 3, 3, true, .is_reduced = true}, 3);
    CHECK(tally.let_through > 0, "the plain algorithm was never wrong");
}

TEST(earley_finds_a_catalan_number_of_trees) {
    static const size_t catalan[] = {1, 1, 2, 5, 14, 42, 132};
    Grammar *grammar = grammar_from("S -> S S | a");
    Word words[COUNT_OF(catalan)] = {0};
    for (size_t count = 1; count <= COUNT_OF(catalan); count++) {
        Forest forest = parse_all(grammar, &(Sentence){words, count, count}, 1000, 1 << 20);
        CHECK_NUMBER(forest.trees.count, catalan[count - 1]);
        CHECK(!forest.has_more, "%zu words have more trees", count);
        forest_free(&forest);
    }
    grammar_free(grammar);
}
