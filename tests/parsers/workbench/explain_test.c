/* Examples are checked against brute force: sentences, inputs that reach a conflict, and trees. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/sentences.h"
#include "parsers/workbench/explain.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"
#include "tests/support/trees.h"

enum { LONGEST = 6, WANTED = 8, MOST_CHECKED = 4, MOST_CONFIGURATIONS = 3000 };

static void check_sentences(const Grammar *grammar) {
    Budget budget = default_budget();
    Sentences found = shortest_sentences(grammar, WANTED, &budget);
    SentenceSet language = language_up_to(grammar, LONGEST);
    size_t known = language_size(&language) < WANTED ? language_size(&language) : WANTED;
    bool is_right = found.list.count >= known && found.coverage != SENTENCES_CUT_SHORT &&
                    (found.coverage == SENTENCES_FIRST || language_size(&language) <= WANTED);
    for (size_t i = 0; is_right && i < found.list.count; i++) {
        Symbols sentence = found.list.items[i];
        int length = LONGEST + 1;
        if (i < known)
            language_sentence(&language, i, &length);
        is_right = i < known ? (int)sentence.count == length &&
                                   language_has(&language, sentence.items, length)
                             : (int)sentence.count >= length;
    }
    CHECK(is_right, "%s", grammar_summary(grammar));
    language_free(&language);
    sentences_free(&found);
}

TEST(shortest_sentences_are_those_of_brute_force) {
    Random random = {6};
    for (int i = 0; i < 400; i++) {
        Grammar *grammar = random_grammar(&random, (GrammarShape){4, 2, 3, 3, .is_reduced = i % 2});
        check_sentences(grammar);
        grammar_free(grammar);
    }
}

static bool is_parse_of(const ParseTree *tree, const Symbols *sentence) {
    bool holds = is_parse(tree, sentence->count);
    for (size_t i = 0; holds && i < tree->nodes.count; i++) {
        ParseNode node = tree->nodes.items[i];
        holds = node.word == NO_WORD || node.symbol == sentence->items[node.word];
    }
    return holds;
}

/* Both trees are numbered in postorder, so equal trees would have equal nodes. */
static void check_ambiguity(const Grammar *grammar, const Ambiguity *found) {
    const ParseTree *trees = found->trees;
    size_t count = trees[0].nodes.count;
    CHECK(is_parse_of(&trees[0], &found->sentence) && is_parse_of(&trees[1], &found->sentence) &&
              (count != trees[1].nodes.count ||
               memcmp(trees[0].nodes.items, trees[1].nodes.items, count * sizeof(ParseNode)) != 0),
          "%s", grammar_summary(grammar));
}

/* A parser that takes every action of a cell. A key is the input read, then the stack. */
typedef struct {
    Analysis *analysis;
    Method which;
    const Explanation *goal;
    Search search;
} Simulation;

static void go_on(Simulation *simulation, int read, size_t popped, const int *pushed, int count,
                  bool is_reversed) {
    Ints key = {0};
    for (size_t i = 0; i < simulation->search.key_length - popped; i++)
        LIST_PUSH(key, i ? simulation->search.key[i] : read);
    for (int i = 0; i < count; i++)
        LIST_PUSH(key, pushed[is_reversed ? count - 1 - i : i]);
    search_offer(&simulation->search, key.items, key.count, (Cost)key.count, (Move){0});
    free(key.items);
}

static void step_ll1(Simulation *simulation, int read, Symbol top, Symbol next) {
    const Grammar *grammar = simulation->analysis->grammar;
    Ints rules = {0};
    if (top == next && top != grammar->end)
        go_on(simulation, read + 1, 1, NULL, 0, false);
    ll1_cell(analysis_ll1(simulation->analysis), top, next, &rules);
    for (size_t i = 0; i < rules.count; i++)
        go_on(simulation, read, 1, grammar->rules[rules.items[i]].rhs,
              grammar->rules[rules.items[i]].length, true);
    free(rules.items);
}

static void step_lr(Simulation *simulation, int read, int top, Symbol next) {
    const LrTable *table = analysis_lr(simulation->analysis, lr_method_of(simulation->which));
    LrCell cell = {0};
    lr_cell(table, top, next, &cell);
    if (cell.shift.kind == LR_SHIFT)
        go_on(simulation, read + 1, 0, &cell.shift.value, 1, false);
    for (size_t i = 0; i < cell.rules.count; i++) {
        const Rule *rule = &table->grammar->rules[cell.rules.items[i]];
        int under =
            simulation->search.key[simulation->search.key_length - 1 - (size_t)rule->length];
        go_on(simulation, read, (size_t)rule->length,
              (int[]){automaton_goto(table->automaton, under, rule->lhs)}, 1, false);
    }
    free(cell.rules.items);
}

static bool leads_there(Analysis *analysis, Method which, const Explanation *goal) {
    const Symbols *input = &goal->input.terminals;
    Simulation simulation = {.analysis = analysis, .which = which, .goal = goal};
    bool is_ll1 = which == METHOD_LL1, does = false;
    int start[] = {0, is_ll1 ? analysis->grammar->end : 0, analysis->grammar->start};
    search_offer(&simulation.search, start, is_ll1 ? 3 : 2, 0, (Move){0});
    for (int i = 0; !does && i < MOST_CONFIGURATIONS && search_next(&simulation.search); i++) {
        int read = simulation.search.key[0],
            top = simulation.search.key[simulation.search.key_length - 1];
        does = read == (int)input->count && top == (is_ll1 ? goal->row : goal->state);
        if (read <= (int)input->count)
            (is_ll1 ? step_ll1 : step_lr)(&simulation, read, top,
                                          read < (int)input->count ? input->items[read]
                                                                   : goal->terminal);
    }
    search_free(&simulation.search);
    return does;
}

static int check_explanations(Explainer *explainer, Method which) {
    Analysis *analysis = explainer->analysis;
    size_t count = count_conflicts(analysis, which);
    int ambiguities = 0;
    for (size_t i = 0; i < count; i += count / MOST_CHECKED + 1) {
        Explanation explanation = explain_conflict(explainer, which, i, 1);
        CHECK(explanation.choices.count > 1 &&
                  (explanation.input.length == NO_STRING
                       ? which == METHOD_SLR
                       : which == METHOD_PRECEDENCE || leads_there(analysis, which, &explanation)),
              "%s conflict %zu: %s", methods[which].key, i, grammar_summary(analysis->grammar));
        if (explanation.ambiguity)
            check_ambiguity(analysis->grammar, explanation.ambiguity);
        ambiguities += explanation.ambiguity != NULL;
        explanation_free(&explanation);
    }
    return ambiguities;
}

TEST(inputs_lead_to_their_conflicts_and_trees_are_true) {
    Random random = {7};
    int ambiguities = 0;
    for (int i = 0; i < 200; i++) {
        Grammar *grammar =
            random_grammar(&random, (GrammarShape){4, 4, 3, 3, .is_operator_grammar = i % 3 == 0,
                                                   .is_reduced = true});
        Analysis analysis = analysis_new(grammar, default_budget());
        analysis.budget.most[LIMIT_SEARCH] = 2000;
        Explainer explainer = {.analysis = &analysis};
        for (Method which = METHOD_LL1; which < METHOD_COUNT; which++)
            ambiguities += check_explanations(&explainer, which);
        explainer_free(&explainer);
        analysis_free(&analysis);
        grammar_free(grammar);
    }
    CHECK(ambiguities > 100, "only %d ambiguities", ambiguities);
}

TEST(no_input_is_given_for_a_cell_that_slr_never_reaches) {
    /* After X, both ε rules are reduced on z, but X itself is not. */
    Grammar *grammar = grammar_from("S -> X A a | X B b | c A z | d B z\nX -> x\nA -> ε\nB -> ε");
    Analysis analysis = analysis_new(grammar, default_budget());
    Explainer explainer = {.analysis = &analysis};
    CHECK_NUMBER(count_conflicts(&analysis, METHOD_SLR), 1);
    Explanation explanation = explain_conflict(&explainer, METHOD_SLR, 0, 1);
    CHECK_NUMBER(explanation.input.length, NO_STRING);
    explanation_free(&explanation);
    explainer_free(&explainer);
    analysis_free(&analysis);
    grammar_free(grammar);
}

TEST(the_classic_conflicts) {
    static const struct {
        const char *grammar;
        Method which;
        const char *input, *advice, *ambiguous; /* the last is "" for none */
    } cases[] = {
        {"backtrack", METHOD_LL1, "c", "left-factor A (transform", ""},
        {"etf", METHOD_LL1, "ε", "remove the left recursion of E", ""},
        {"first-follow-clash", METHOD_LL1, "ε", "inline A, then left-factor", ""},
        {"etf", METHOD_LR0, "id", "use SLR(1)", ""},
        {"lalr-not-slr", METHOD_SLR, "id", "use LALR(1)", ""},
        {"lr1-not-lalr", METHOD_LALR, "a c", "use LR(1)", ""},
        {"needs-two", METHOD_LR1, "a", "inline X, then inline Y", ""},
        {"ambiguous", METHOD_PRECEDENCE, "i + i", "%left '+'", "i + i + i"},
        {"cycle", METHOD_LALR, "x", "remove S → T", "x"},
        {"hidden-left", METHOD_LALR, "ε", "more lookahead", "o y x x"},
        {"dangling-else", METHOD_LR1, "if c then if c then other", "'then' and 'else'",
         "if c then if c then other else other"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Grammar *grammar = bundled_grammar(cases[i].grammar);
        Analysis analysis = analysis_new(grammar, default_budget());
        Explainer explainer = {.analysis = &analysis};
        Explanation first = explain_conflict(&explainer, cases[i].which, 0, 1);
        const Ambiguity *found = some_ambiguity(&explainer);
        char *input = symbols_text(grammar, first.input.terminals.items, (int)first.input.length);
        char *sentence =
            found ? symbols_text(grammar, found->sentence.items, (int)found->sentence.count) : NULL;
        CHECK_TEXT(input, cases[i].input);
        CHECK_CONTAINS(first.advice.bytes, cases[i].advice);
        CHECK_TEXT(sentence ? sentence : "", cases[i].ambiguous);
        free(input);
        free(sentence);
        explanation_free(&first);
        explainer_free(&explainer);
        analysis_free(&analysis);
        grammar_free(grammar);
    }
}
