/* Advice is true: carried out, it removes conflicts and loses no sentence. */
#include <stdlib.h>
#include <string.h>

#include "parsers/lr/errors/ambiguity.h"
#include "parsers/lr/errors/recognise.h"
#include "parsers/lr/errors/second_token.h"
#include "parsers/workbench/explain.h"
#include "tests/support/grammars.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define LIST_GRAMMAR "%%\ntop: list ';' 'e';\nlist: 'i' | 'i' ';' list;\n"
#define NAMED_OPERATORS "%%\ne: e op e | 'n';\nop: '+' | '/';\n"
#define FORGOTTEN(name, spelling)                                                                  \
    "'" name "' has no precedence: add a line such as %left " spelling                             \
    " among the others, where a later line binds tighter and operators of equal rank share one"

enum { LONGEST = 6 };

TEST(each_kind_of_advice) {
    static const struct {
        const char *grammar;
        Method which;
        const char *advice;
    } cases[] = {
        {LIST_GRAMMAR, METHOD_LALR, "make list left-recursive, with list → list ; i"},
        {"S -> A | B\nA -> a\nB -> a", METHOD_LALR,
         "inline A, then inline B (transform --inline A --inline B gives LALR(1))"},
        {"%left '+'\n%left '/'\n" NAMED_OPERATORS, METHOD_LALR,
         "inline op (transform --inline op gives LALR(1))"},
        {NAMED_OPERATORS, METHOD_LALR,
         "declare a precedence, such as %left, for each terminal of op, then inline op (transform "
         "--inline op gives LALR(1))"},
        {"S -> i S | i S e S | x", METHOD_LALR,
         "declare a precedence for 'i' and 'e', in that order and on separate lines, to shift"},
        {"E -> E E | a", METHOD_LALR,
         "rank rule 1, by a %prec, above 'a' to reduce or below it to shift"},
        {"S -> A x y | B x z\nA -> a\nB -> a", METHOD_LR1,
         "inline A, then inline B (transform --inline A --inline B gives LR(1))"},
        {"S -> a S a | a", METHOD_LALR,
         "no change that was tried removes it and keeps the language; the search for two trees "
         "gave up (raise --max-search), so the grammar may be ambiguous or need more lookahead"},
        {"S -> A x y | B x z\nA -> a | b A c | c A\nB -> a | b B c | c B", METHOD_LALR,
         "no change that was tried removes it and keeps the language; a second token of lookahead "
         "would settle it"},
        {"s -> o t END\no -> ε | l\nl -> A | A , l\nt -> ε | ,", METHOD_LALR,
         "make l left-recursive, with l → l , A, then inline o"},
        {"%left +\n%left *\n%right ~\ne -> pre e | e op e | N\npre -> ~\nop -> + | *", METHOD_LALR,
         "inline pre, then inline op (transform --inline pre --inline op gives LALR(1))"},
        {"%left + -\n%left *\ne -> e op e | N\nop -> add | *\nadd -> + | -", METHOD_LALR,
         "inline op, then inline add (transform --inline op --inline add gives LALR(1))"},
        {"%left +\n%left *\ne -> pre e | e op e | N\npre -> ~\nop -> + | *", METHOD_LALR,
         "declare a precedence, such as %left, for each terminal of pre, then inline pre, then "
         "inline op (transform --inline pre --inline op gives LALR(1))"},
        {"%left +\ne -> e + e | e * e | N", METHOD_LALR,
         FORGOTTEN("*", "'*'") "; that settles every conflict"},
        {"%left AND\n%left BETWEEN\ne -> e AND e | e OR e | e BETWEEN e AND X | N", METHOD_LALR,
         FORGOTTEN("OR", "OR") "; the parser may then reject some sentences that the rules derive"},
        {"S -> i S | i S e S | x", METHOD_LL1,
         "no change that was tried removes it and keeps the language; the grammar is ambiguous, "
         "though"},
        {"S -> A' | a c\nA' -> a b", METHOD_LL1,
         "inline A', then left-factor (transform --inline 'A'\\''"
         "' --left-factor gives LL(1)); or "
         "use LR(0)"},
        {"%left +\nE -> E + E | n", METHOD_LL1,
         "write the precedence declarations into the rules, then remove the left recursion of E, "
         "then left-factor (transform --layers --left-recursion --left-factor gives LL(1)); or use "
         "LR(0)"},
        {"E -> E - T | T\nT -> - T | n", METHOD_PRECEDENCE,
         "have the scanner give '-' a terminal of its own where it starts a rule; or use LR(0)"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Grammar *grammar = grammar_from(cases[i].grammar);
        Analysis analysis = analysis_new(grammar, default_budget());
        Explainer explainer = {.analysis = &analysis};
        Explanation first = explain_conflict(&explainer, cases[i].which, 0, 1);
        CHECK_TEXT(first.advice.bytes, cases[i].advice);
        explanation_free(&first);
        explainer_free(&explainer);
        analysis_free(&analysis);
        grammar_free(grammar);
    }
}

static bool has_sentence(Analysis *analysis, const Grammar *spelling, const Symbol *old,
                         int length) {
    Symbol terminals[LONGEST];
    size_t steps = 0;
    for (int i = 0; i < length; i++)
        if ((terminals[i] = grammar_find(analysis->grammar, symbol_name(spelling, old[i]))) < 0)
            return false;
    return lr_recognises(analysis_lr(analysis, LR_LR1), terminals, length, &steps) != ANSWER_NO;
}

/* Against all the short sentences, which the trial's own samples need not include. */
static void check_remedy(Analysis *analysis, Method which, Remedy remedy, const char *advice) {
    const Grammar *grammar = analysis->grammar;
    if (remedy.edits[0].kind == EDIT_RANK && remedy.edits[0].choice == PREFER_UNKNOWN)
        remedy.edits[0].choice = PREFER_REDUCE;
    Grammar *changed = apply_remedy(grammar, &remedy, default_budget());
    Analysis after = analysis_new(changed, default_budget());
    SentenceSet language = language_up_to(grammar, LONGEST);
    bool holds = which == METHOD_LL1
                     ? !strstr(advice, "gives") || count_conflicts(&after, which) == 0
                     : count_conflicts(&after, which) < count_conflicts(analysis, which);
    for (size_t i = 0; holds && i < language_size(&language); i++) {
        int length;
        const Symbol *sentence = language_sentence(&language, i, &length);
        holds = has_sentence(&after, grammar, sentence, length);
    }
    CHECK(holds, "%s: %s: %s", methods[which].key, advice, grammar_summary(grammar));
    language_free(&language);
    analysis_free(&after);
    grammar_free(changed);
}

TEST(advice_on_random_grammars_keeps_the_language) {
    static const Method classes[] = {METHOD_LL1, METHOD_PRECEDENCE, METHOD_LALR};
    Random random = {8};
    size_t given[EDIT_RANK_OPERATORS + 1] = {0};
    for (size_t i = 0; i < sample_count(400); i++) {
        Grammar *grammar = random_grammar(
            &random, (GrammarShape){3, 4, 3, 3, .is_operator_grammar = i % 2, .is_reduced = true});
        Analysis analysis = analysis_new(grammar, default_budget());
        analysis.budget.most[LIMIT_SEARCH] = 20000;
        Explainer explainer = {.analysis = &analysis};
        for (size_t at = 0; at < COUNT_OF(classes); at++) {
            if (count_conflicts(&analysis, classes[at]) == 0)
                continue;
            Explanation first = explain_conflict(&explainer, classes[at], 0, 1);
            Remedy remedy = explainer.remedy;
            given[remedy.edits[0].kind]++;
            if (count_edits(&remedy) > 0 && !find_edit(&remedy, EDIT_SPLIT_START) &&
                !find_edit(&remedy, EDIT_SPLIT_END))
                check_remedy(&analysis, classes[at], remedy, first.advice.bytes);
            explanation_free(&first);
        }
        explainer_free(&explainer);
        analysis_free(&analysis);
        grammar_free(grammar);
    }
    CHECK(given[EDIT_RANK] > 0 && given[EDIT_LEFT_FACTOR] > 0 && given[EDIT_NONE] > 0,
          "the grammars are too much alike");
}

/* Random derivations alone miss the few sentences that these would lose. */
TEST(a_declaration_that_loses_a_rare_sentence_is_not_advised) {
    static const char *const texts[] = {"A -> B | b c | B C\nB -> C\nC -> a | C B C | b b",
                                        "A -> c B d | d B | B B\nB -> A | a"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Grammar *grammar = grammar_from(texts[i]);
        Analysis analysis = analysis_new(grammar, default_budget());
        Explainer explainer = {.analysis = &analysis};
        Explanation first = explain_conflict(&explainer, METHOD_LALR, 0, 1);
        if (count_edits(&explainer.remedy) > 0)
            check_remedy(&analysis, METHOD_LALR, explainer.remedy, first.advice.bytes);
        CHECK(!strstr(first.advice.bytes, "rule 4") && !strstr(first.advice.bytes, "'d'"), "%s",
              first.advice.bytes);
        explanation_free(&first);
        explainer_free(&explainer);
        analysis_free(&analysis);
        grammar_free(grammar);
    }
}

/* With many operators, and many places for an expression, a wide search alone runs out of steps. */
TEST(a_forgotten_precedence_is_named_at_every_conflict) {
    Text text = {0};
    text_add(&text, "%right ? :\n");
    for (int i = 0; i < 20; i++)
        text_format(&text, "%%left op%d\n", i);
    text_add(&text, "e -> N | ( e ) | e ? e : e | e OR e\n");
    for (int i = 0; i < 20; i++)
        text_format(&text, "e -> e op%d e | key%d [ e ]\n", i, i);
    const char *path = scratch_file("forgotten.grammar", text.bytes, text.length);
    CHECK_TEXT(shell("exprlab grammar %s --show lalr --max-conflicts 100 | grep ' help ' | "
                     "grep -c \"%%left OR \"",
                     path)
                   .out,
               "43\n");
    free(text.bytes);
}

TEST(a_second_token_never_settles_an_ambiguity) {
    Random random = {21};
    size_t settled = 0;
    for (size_t i = 0; i < full_sample_count(300); i++) {
        Grammar *grammar = random_grammar(&random, (GrammarShape){4, 4, 3, 3, .is_reduced = true});
        Analysis analysis = analysis_new(grammar, default_budget());
        const LrTable *lalr = analysis_lr(&analysis, LR_LALR);
        Shortest shortest = shortest_new(grammar);
        Routes routes = routes_new(lalr->automaton, &shortest);
        for (size_t at = 0; at < lalr->conflicts.count; at++) {
            LrConflict conflict = lalr->conflicts.items[at];
            SecondToken second = try_second_token(&routes, lalr, conflict, 100000);
            Ambiguity *found = second.settles_it
                                   ? find_ambiguity(&routes, lalr, conflict, 2000, &(bool){false})
                                   : NULL;
            CHECK(!found, "%s", grammar_summary(grammar));
            settled += second.settles_it;
            ambiguity_free(found);
            free(second.reduced.items);
        }
        routes_free(&routes);
        shortest_free(&shortest);
        analysis_free(&analysis);
        grammar_free(grammar);
    }
    CHECK(settled > 0, "no conflict was settled");
}

TEST(past_the_budget_no_advice_is_guessed) {
    CHECK_CONTAINS(shell("exprlab grammar etf --show ll1 --max-search 1").out,
                   "remove the left recursion of E");
    CHECK_CONTAINS(shell("exprlab grammar needs-two --show lalr --max-search 1").out,
                   "trying changes needs more than 1 steps; raise --max-search");
}

TEST(a_rule_that_is_never_reduced_gets_a_warning) {
    const char *text = "%left 'i' ';'\n" LIST_GRAMMAR;
    scratch_file("list.y", text, strlen(text));
    ShellRun run = shell("exprlab grammar $SCRATCH/list.y --require lalr");
    CHECK_CONTAINS(run.err, "list.y:4:13: warning: LALR(1) never reduces list → i ; list, because");
    CHECK_CONTAINS(run.out, "; but it never reduces list → i ; list");
    CHECK_CONTAINS(shell("exprlab grammar $SCRATCH/list.y --format json").out,
                   "\"message\": \"LALR(1) never reduces");
    CHECK_CONTAINS(shell("exprlab grammar lr1-not-lalr").err, "go by Yacc's defaults");
    CHECK_TEXT(shell("exprlab grammar lr1-not-lalr --require lr1").err, "");
    CHECK_TEXT(shell("exprlab grammar dangling-else").err, "");
}

TEST(an_advised_declaration_can_be_pasted_into_a_yacc_file) {
    const char *operators[] = {"OR", "'+'", "'x'", "\"<=\"", "\"plus\""};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        char *text =
            format_string("%%token N OR PLUS \"plus\"\n%%%%\ne: e %s e | N;", operators[i]);
        const char *path = scratch_file("pasted.y", text, strlen(text));
        ShellRun run =
            shell("exprlab yacc -fsyntax-only -Wcex %s 2>&1 | grep -o '%%left [^ ]*' | cat - %s | "
                  "exprlab yacc -fsyntax-only -Werror /dev/stdin",
                  path, path);
        CHECK(run.status == 0, "%s: %s", operators[i], run.err);
        free(text);
    }
}
