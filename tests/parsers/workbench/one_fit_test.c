/* Whatever generates also traces, and gives the same tree. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/write/write.h"
#include "parsers/workbench/plan.h"
#include "parsers/workbench/restore.h"
#include "tests/support/grammars.h"
#include "tests/support/operators.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"
#include "tests/support/trees.h"
#include "tests/support/trials.h"

static const RunLimits limits = {.most_steps = 100000, .most_bytes = 1 << 22, .most_errors = 1};

/* The rules of the tree over the user's grammar, in preorder; "rejected" if there is none. A chain
 * of unit rules has no actions, so it is left out. */
static char *reading_of(const Plan *plan, const Sentence *sentence) {
    Run run = run_plan(plan, sentence, limits);
    ParseTree tree = {0};
    Text text = {0};
    if (run.ending != RUN_ACCEPTED) {
        text_add(&text, "rejected");
    } else if (CHECK(restore_tree(&tree, &run, limits.most_bytes) &&
                         is_parse(&tree, sentence->count),
                     "%s gives no parse", methods[plan->method].key)) {
        for (Walk walk = walk_from(&tree); walk.node != NO_NODE; walk_on(&walk)) {
            int rule = tree.nodes.items[walk.node].rule;
            if (!walk.is_leaving && rule != NO_RULE && tree.grammar->rules[rule].length != 1)
                text_format(&text, "%d ", rule);
        }
    }
    free(tree.nodes.items);
    run_free(&run);
    return text_take(&text);
}

/* Generated parsers are held to Bison's by trials_test.c, and so LALR(1) speaks for them here. */
static void check_trees(const Plan *plan, const Plan *lalr, const SentenceSet *language,
                        const char *source) {
    enum { MOST_SENTENCES = 40 };
    size_t stride = language_size(language) / MOST_SENTENCES + 1;
    for (size_t i = 0; i < language_size(language); i += stride) {
        int length;
        const Symbol *symbols = language_sentence(language, i, &length);
        Sentence sentence = {0};
        for (int at = 0; at < length; at++)
            LIST_PUSH(sentence, (Word){.symbol = symbols[at]});
        char *found = reading_of(plan, &sentence), *due = reading_of(lalr, &sentence);
        /* A grammar that needs two tokens of lookahead loses sentences under Yacc's defaults, but
         * may lose none once it is factored. */
        bool keeps_more =
            plan_has_defaults(lalr) && !plan_has_defaults(plan) && !strcmp(due, "rejected");
        CHECK(keeps_more || !strcmp(found, due), "%s gives %s for %s on %d words of\n%s",
              methods[plan->method].key, found, due, length, source);
        free(found);
        free(due);
        free(sentence.items);
    }
}

typedef struct {
    size_t rewritten[METHOD_COUNT], by_marks, by_default, signs;
} Tally;

static void check_grammar(const Grammar *grammar, bool resolves, bool has_actions, Tally *tally) {
    static const Method tried[] = {METHOD_DESCENT, METHOD_LL1, METHOD_PRECEDENCE, METHOD_LALR};
    char *rules = yacc_source(grammar);
    /* With locations every rule has an action, as it has under --main. */
    char *source = format_string("%s%s", has_actions ? "%locations\n" : "", rules);
    Analysis analysis = analysis_new(grammar, default_budget());
    Planner planner = {.analysis = &analysis, .resolves = resolves};
    Planner yacc = {.analysis = &analysis, .resolves = true};
    SentenceSet language = language_up_to(grammar, 5);
    for (size_t i = 0; i < COUNT_OF(tried); i++) {
        GeneratedParser parser = generate_in_process(
            source, (GenerateOptions){methods[tried[i]].key, .resolves = resolves});
        const Plan *plan = parser.code.bytes ? plan_for(&planner, tried[i]) : NULL;
        size_t conflicts = parser.shift_reduce + parser.reduce_reduce;
        generated_parser_free(&parser);
        if (!plan || !CHECK(!plan->fit.refusal && !plan->fit.objection.text,
                            "%s generates, but does not trace:\n%s", methods[tried[i]].key, source))
            continue;
        CHECK(!has_actions || conflicts > 0 || !plan_has_defaults(plan) || tried[i] == METHOD_LALR,
              "only the trace of %s goes by default:\n%s", methods[tried[i]].key, source);
        check_trees(plan, plan_for(&yacc, METHOD_LALR), &language, source);
        tally->rewritten[tried[i]] += plan->fit.rewrite != NULL;
        tally->by_marks += plan->fit.has_rule_numbers;
        tally->by_default += plan->fit.yielding.count > 0;
        tally->signs += plan->fit.signs != NULL;
    }
    language_free(&language);
    planner_free(&planner);
    planner_free(&yacc);
    analysis_free(&analysis);
    free(source);
    free(rules);
}

TEST(on_random_grammars_with_precedence) {
    static const GrammarShape shapes[] = {{3, 3, 3, 3, .has_precedence = true},
                                          {2, 3, 4, 3, true, true, true},
                                          {4, 3, 3, 3, .is_reduced = true}};
    Random random = {19};
    Tally tally = {0};
    for (size_t i = 0; i < full_sample_count(800); i++) {
        size_t kind = i % (COUNT_OF(shapes) + 1);
        Grammar *grammar = kind < COUNT_OF(shapes) ? random_grammar(&random, shapes[kind])
                                                   : random_operator_grammar(&random);
        bool resolves = random_chance(&random, 50);
        check_grammar(grammar, resolves, random_chance(&random, 50), &tally);
        grammar_free(grammar);
    }
    for (Method method = METHOD_DESCENT; method <= METHOD_PRECEDENCE; method++)
        CHECK(tally.rewritten[method] > 0, "%s never needed a rewrite", methods[method].key);
    CHECK(tally.by_marks > 0 && tally.by_default > 0 && tally.signs > 0,
          "the grammars are too easy");
}

static const struct {
    const char *grammar, *method, *sentence, *rewrite;
} cases[] = {
    {"S -> id = E | E\nE -> id | num\n", "ll1", "id = num", "hidden prefixes brought out"},
    {"E -> E - T | T\nT -> - T | id\n", "op", "id - - id", "the sign made a terminal of its own"},
    {"%left +\n%right -\nE -> E + E | - E | n\n", "op", "- n + n", "settle"},
    {"%left <\nE -> E < T | T\nT -> n\n", "ll1", "n < n", "left recursion removed"},
    {"S -> A b c\nA -> a | ε\n", "op", "b c", "A inlined"},
    {"%left +\n%left *\nE -> E + E | E * E | id\n", "rd", "id * id + id", "made into layers"},
    {"%right =\n%left +\nE -> E + E | v = E | n\n", "ll1", "n + v = n + n", "made into loops"},
    {"%nonassoc t\n%nonassoc e\nS -> i t S | i t S e S | x\n", "rd", "i t i t x e x", "factored"},
    {"S -> a S | b\nU -> U U | u\n", "op", "a b", "S → a S"},
};

static char *output_of(const char *command, const char *method, const char *sentence) {
    ShellRun run = shell("cd $SCRATCH; method=%s; input=%s; %s", method, quoted(sentence), command);
    CHECK(run.status == 0 && *run.out, "%s with %s: %s", command, method, run.err);
    return format_string("%s", run.out);
}

static void check_like_lalr(const char *command, const char *method, const char *sentence) {
    char *found = output_of(command, method, sentence), *due = output_of(command, "lalr", sentence);
    CHECK_TEXT(found, due);
    free(found);
    free(due);
}

TEST(the_commands_agree_on_the_tree_and_on_the_table) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *method = cases[i].method, *sentence = cases[i].sentence;
        scratch_file("g.grammar", cases[i].grammar, strlen(cases[i].grammar));
        check_like_lalr("exprlab tree -g g.grammar -p $method --show syntax \"$input\" | "
                        "sed -n '/Syntax tree/,$p'",
                        method, sentence);
        check_like_lalr("exprlab generate g.grammar -p $method --style plain --main -o g.c && "
                        "cc g.c && ./a.out \"$input\"",
                        method, sentence);
        char *table = output_of("exprlab generate g.grammar -p $method --table", method, sentence);
        char *trace =
            output_of("exprlab trace -g g.grammar -p $method --table \"$input\"", method, sentence);
        CHECK_CONTAINS(table, cases[i].rewrite);
        CHECK_CONTAINS(trace, table);
        if (strstr(table, "rewritten"))
            CHECK_CONTAINS(shell("exprlab generate $SCRATCH/g.grammar -p %s", method).out,
                           cases[i].rewrite);
        CHECK(!strstr(table, "%prec"), "nobody wrote %%prec:\n%s", table);
        free(table);
        free(trace);
    }
}

TEST(the_table_shows_only_a_prec_that_matters) {
    const char *command = "printf '%%s\\n' '%%left -' '%%left U' 'E -> E - E | - E %s | n' | "
                          "exprlab generate - -p op --table | grep 'E.*-'";
    CHECK_TEXT(shell(command, "").out, "1  E → E - E\n2  E → prefix- E\n");
    CHECK_CONTAINS(shell(command, "%prec U").out, "1  E → E - E\n2  E → prefix- E  %prec U\n");
}

TEST(nonassoc_binds_the_top_down_methods) {
    const char *grammar = "%nonassoc <\nE -> E < E | n\n";
    scratch_file("g.grammar", grammar, strlen(grammar));
    for (Method method = 0; method < METHOD_COUNT; method++) {
        const char *command = "exprlab tree -g $SCRATCH/g.grammar -p %s '%s'";
        CHECK_NUMBER(shell(command, methods[method].key, "n < n").status, 0);
        CHECK_NUMBER(shell(command, methods[method].key, "n < n < n").status, 1);
    }
}

TEST(recursive_descent_backtracks_only_where_it_may) {
    CHECK_CONTAINS(shell("exprlab trace -g backtrack -p rd cad").out, "backtrack");
    ShellRun run = shell("exprlab trace -g backtrack -p rd --no-backtracking cad");
    CHECK_CONTAINS(run.out, "common prefixes factored out");
    CHECK(!strstr(run.out, "backtrack"), "%s", run.out);
    CHECK_CONTAINS(shell("exprlab trace -g dangling-else -p rd --no-backtracking other").out,
                   "so the parser backtracks");
}

TEST(conflicts_that_a_file_expects_need_no_option) {
    const char *command = "{ echo %%expect %d; exprlab transform dangling-else --yacc; } | "
                          "exprlab trace -g - -p %s 'if c then other else other'";
    CHECK_NUMBER(shell(command, 1, "lalr").status, 0);
    CHECK_NUMBER(shell(command, 1, "ll1").status, 0);
    CHECK_NUMBER(shell(command, 2, "lalr").status, 1);
}
