/* On seeded random grammars, every method that applies accepts exactly the language. */
#include <stdlib.h>

#include "parsers/common/derivation.h"
#include "parsers/earley/earley.h"
#include "parsers/grammar/write/write.h"
#include "parsers/workbench/plan.h"
#include "parsers/workbench/restore.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"
#include "tests/support/trees.h"

enum { LONGEST = 5, MOST_TREES = 3 };

static const RunLimits strict = {.most_steps = 5000, .most_bytes = 1 << 20, .most_errors = 1};

typedef struct {
    size_t accepted[METHOD_COUNT];
    size_t backtracked, let_through, ambiguous, gave_up;
    size_t restored, settled[METHOD_COUNT], by_default[METHOD_COUNT];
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

/* Syntax trees are read off the restored tree. A sentence with one tree has no other parse, so
 * every method then gives it the same syntax tree. */
static void check_restored(const Run *run, Tally *tally) {
    ParseTree tree;
    bool holds =
        restore_tree(&tree, run, strict.most_bytes) && is_parse(&tree, run->sentence->count);
    for (size_t i = 0; holds && i < tree.nodes.count; i++) {
        ParseNode node = tree.nodes.items[i];
        holds = node.word == NO_WORD || node.symbol == run->sentence->items[node.word].symbol;
    }
    if (!holds)
        CHECK(false, "no tree is restored for %zu words: %s", run->sentence->count,
              grammar_summary(run->fit->original));
    tally->restored += run->fit->rewrite != NULL;
    free(tree.nodes.items);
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
    if (accepts)
        check_restored(&run, tally);
    tally->accepted[plan->method] += accepts;
    tally->backtracked += accepts && run.counts.backtracks > 0;
    tally->let_through += run.plain_accepts;
    run_free(&run);
}

/* Leo's shortcut changes no verdict, no error and no set of trees. */
static void check_plain_earley(const Grammar *grammar, const Sentence *sentence) {
    enum { ALL_TREES = 12 };
    Forest fast = parse_all(grammar, sentence, ALL_TREES, strict.most_bytes);
    Forest plain = parse_all_plainly(grammar, sentence, ALL_TREES, strict.most_bytes);
    bool holds = fast.ending == plain.ending && fast.failed_at == plain.failed_at &&
                 fast.trees.count == plain.trees.count && fast.has_more == plain.has_more &&
                 fast.expected.count == plain.expected.count;
    for (size_t i = 0; holds && i < fast.expected.count; i++)
        holds = fast.expected.items[i] == plain.expected.items[i];
    Interner seen = {0};
    for (size_t i = 0; holds && !fast.has_more && i < fast.trees.count; i++)
        holds = number_tree(&seen, &fast.trees.items[i]) == (int)i;
    for (size_t i = 0; holds && !fast.has_more && i < plain.trees.count; i++)
        holds = number_tree(&seen, &plain.trees.items[i]) < (int)fast.trees.count;
    if (!holds)
        CHECK(false, "Leo differs on %zu words: %s", sentence->count, grammar_summary(grammar));
    interner_free(&seen);
    forest_free(&fast);
    forest_free(&plain);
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

typedef void SentenceCheck(Planner *planner, const Sentence *sentence, bool is_sentence,
                           Tally *tally);

static void check_exactness(Planner *planner, const Sentence *sentence, bool is_sentence,
                            Tally *tally) {
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (!plan_for(planner, method)->fit.refusal)
            check_method(plan_for(planner, method), sentence, is_sentence, tally);
    check_earley(planner->analysis->grammar, sentence, is_sentence, tally);
}

static void check_leo(Planner *planner, const Sentence *sentence, bool is_sentence, Tally *tally) {
    check_plain_earley(planner->analysis->grammar, sentence);
    tally->accepted[0] += is_sentence;
}

/* The number of the tree that a plan gives a sentence, over the original grammar; -1 for none. */
static int number_reading(Interner *seen, const Plan *plan, const Sentence *sentence) {
    Run run = run_plan(plan, sentence, strict);
    ParseTree tree = {0};
    bool has_tree = run.ending == RUN_ACCEPTED && restore_tree(&tree, &run, strict.most_bytes);
    int number = has_tree ? number_tree(seen, &tree) : -1;
    free(tree.nodes.items);
    run_free(&run);
    return number;
}

/* LALR(1) says what declarations mean. LR(1) may keep a sentence that merged states lose. */
static void check_declarations(Planner *planner, const Sentence *sentence, bool is_sentence,
                               Tally *tally) {
    if (plan_for(planner, METHOD_LALR)->fit.refusal)
        return;
    Interner seen = {0};
    int expected = number_reading(&seen, plan_for(planner, METHOD_LALR), sentence);
    for (Method method = METHOD_PRECEDENCE; method < METHOD_COUNT; method++) {
        const Plan *plan = plan_for(planner, method);
        if (plan->fit.refusal)
            continue;
        int found = number_reading(&seen, plan, sentence);
        bool agrees = method == METHOD_LR1 ? found >= 0 || expected < 0 : found == expected;
        if (!agrees || (found >= 0 && !is_sentence)) {
            char *source = spaced_source(plan->fit.original);
            CHECK(false, "%s is not LALR(1) on %zu words: %s", methods[method].key, sentence->count,
                  source);
            free(source);
        }
        tally->settled[method] += found >= 0 && plan->table.resolved_count > 0;
    }
    interner_free(&seen);
}

/* Defaults may lose sentences, but a run ends, accepts nothing else, and is right if it took none.
 */
static void check_defaults(Planner *planner, const Sentence *sentence, bool is_sentence,
                           Tally *tally) {
    planner->resolves = true;
    for (Method method = METHOD_LL1; method < METHOD_COUNT; method++) {
        const Plan *plan = plan_for(planner, method);
        if (!plan_has_defaults(plan))
            continue;
        Run run = run_plan(plan, sentence, strict);
        bool accepts = run.ending == RUN_ACCEPTED;
        if (run.ending > RUN_REJECTED ||
            (accepts != is_sentence && (accepts || !run.defaults.count)))
            CHECK(false, "%s by default is wrong on %zu words: %s", methods[method].key,
                  sentence->count, grammar_summary(plan->fit.original));
        if (accepts)
            check_restored(&run, tally);
        if (method == METHOD_LL1 || method == METHOD_LALR)
            check_recovery(plan, &run);
        tally->by_default[method] += accepts && run.defaults.count > 0;
        run_free(&run);
    }
}

static void check_grammar(const Grammar *grammar, SentenceCheck *check, Tally *tally) {
    Analysis analysis = analysis_new(grammar, default_budget());
    Planner planner = {.analysis = &analysis};
    SentenceSet language = language_up_to(grammar, LONGEST);
    Symbol string[LONGEST] = {0};
    Word words[LONGEST];
    int length = 0;
    do {
        for (int i = 0; i < length; i++)
            words[i] = (Word){.symbol = string[i]};
        check(&planner, &(Sentence){words, (size_t)length, LONGEST},
              language_has(&language, string, length), tally);
    } while (next_string(string, &length, grammar->end));
    language_free(&language);
    planner_free(&planner);
    analysis_free(&analysis);
}

static Tally check_grammars(GrammarShape shape, uint64_t seed, size_t count, SentenceCheck *check) {
    Random random = {seed};
    Tally tally = {0};
    for (size_t left = sample_count(count); left > 0; left--) {
        Grammar *grammar = random_grammar(&random, shape);
        check_grammar(grammar, check, &tally);
        grammar_free(grammar);
    }
    return tally;
}

static Tally check_shape(GrammarShape shape, uint64_t seed) {
    return check_grammars(shape, seed, 600, check_exactness);
}

TEST(each_method_that_applies_agrees_with_enumeration) {
    Tally tally = check_shape((GrammarShape){4, 3, 3, 3, .is_reduced = true}, 1);
    for (Method method = 0; method < METHOD_COUNT; method++)
        CHECK(tally.accepted[method] > 0, "%s never accepted", methods[method].key);
    CHECK(tally.backtracked > 0 && tally.ambiguous > 0 && tally.restored > 0,
          "the grammars are too easy");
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

TEST(declarations_mean_the_same_to_every_method_that_heeds_them) {
    Tally tally =
        check_grammars((GrammarShape){2, 3, 4, 3, true, true, true}, 4, 2500, check_declarations);
    for (Method method = METHOD_PRECEDENCE; method < METHOD_COUNT; method++)
        CHECK(tally.settled[method] > 0, "%s never had a conflict settled", methods[method].key);
    check_grammars((GrammarShape){3, 3, 3, 3, .has_precedence = true}, 5, 1500, check_declarations);
}

TEST(a_declaration_cannot_make_a_weaker_method_lose_a_sentence) {
    Grammar *grammar =
        grammar_from("%left or\n%left =\nS -> let v = E\nE -> E = E | E or E | id\n");
    Analysis analysis = analysis_new(grammar, default_budget());
    Planner planner = {.analysis = &analysis};
    CHECK_CONTAINS(plan_for(&planner, METHOD_PRECEDENCE)->fit.refusal, "2 conflicts; both = <");
    CHECK_CONTAINS(plan_for(&planner, METHOD_LR0)->fit.refusal, "shift or reduce S → let v = E");
    CHECK(!plan_for(&planner, METHOD_SLR)->fit.refusal, "SLR(1) does not apply");
    planner_free(&planner);
    analysis_free(&analysis);
    grammar_free(grammar);
}

TEST(defaults_accept_only_sentences_and_never_loop) {
    Tally tally =
        check_grammars((GrammarShape){4, 3, 3, 3, .is_reduced = true}, 6, 400, check_defaults);
    for (Method method = METHOD_LL1; method < METHOD_COUNT; method++)
        CHECK(tally.by_default[method] > 0, "%s never took a default", methods[method].key);
}

TEST(leo_agrees_with_the_plain_algorithm) {
    Tally tally = check_grammars((GrammarShape){4, 2, 3, 3, .is_reduced = true}, 7, 800, check_leo);
    CHECK(tally.accepted[0] > 0, "no sentence was met");
}

TEST(earley_takes_linear_space_on_right_recursion) {
    enum { STATEMENTS = 100000, ROOM = 64 << 20 };
    static const char *const texts[] = {"L -> S L | S\nS -> s", "L -> S L | ε\nS -> s",
                                        "L -> s M\nM -> L | ε"};
    Sentence sentence = {allocate(STATEMENTS, sizeof(Word)), STATEMENTS, STATEMENTS};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Grammar *grammar = grammar_from(texts[i]);
        Forest forest = parse_all(grammar, &sentence, 2, ROOM);
        CHECK(forest.trees.count == 1 && is_parse(forest.trees.items, STATEMENTS), "%s", texts[i]);
        forest_free(&forest);
        grammar_free(grammar);
    }
    free(sentence.items);
}
