/* The stepping engines against the fast parsers: same verdict, same tree, same place of error. */
#include <stdlib.h>
#include <string.h>

#include "benchmarks/calc/workloads.h"
#include "driver/commands/stepping/stepping.h"
#include "lexer/base/random.h"
#include "parsers/common/syntax_tree.h"
#include "parsers/earley/earley.h"
#include "tests/support/test.h"

extern const Command compare_command;

typedef struct {
    size_t accepted, rejected;
} Tally;

static bool has_nodes(const Stepping *stepping, const Input *input, const ParseTree *tree,
                      size_t count) {
    const Node *expected = stepping->session.calculator.reader.nodes;
    SyntaxTree syntax = syntax_tree_new(tree, stepping->grammar, &input->sentence);
    Node *nodes = allocate(syntax.nodes.count, sizeof *nodes);
    bool is_same = flatten_syntax_tree(&syntax, nodes) == count &&
                   !memcmp(nodes, expected, count * sizeof *nodes);
    free(nodes);
    syntax_tree_free(&syntax);
    return is_same;
}

static void check_method(Stepping *stepping, const Input *input, Method method, ParseResult fast) {
    const Plan *plan = plan_for(&stepping->planner, method);
    if (!CHECK(!plan->fit.refusal || method == METHOD_LR0, "%s: %s", methods[method].key,
               plan->fit.refusal ? plan->fit.refusal : "") ||
        plan->fit.refusal)
        return;
    Run run = run_plan(plan, &input->sentence, stepping->limits);
    bool agrees = run.ending == (fast.accepted ? RUN_ACCEPTED : RUN_REJECTED);
    if (agrees && fast.accepted)
        agrees = has_nodes(stepping, input, &run.tree, fast.node_count);
    else if (agrees && method == METHOD_PRECEDENCE)
        agrees = run.errors.items[0].position >= fast.failed_at;
    else if (agrees)
        agrees = run.errors.items[0].position == fast.failed_at;
    CHECK(agrees, "%s on %.*s", methods[method].key, (int)input->text.length, input->text.start);
    run_free(&run);
}

static void check_input(Stepping *stepping, const Input *input, void *context) {
    Reader *reader = &stepping->session.calculator.reader;
    ParseJob job = reader_job(reader);
    ParseResult fast = descent_parser.parse[reader->language](&job);
    Tally *tally = context;
    ++*(fast.accepted ? &tally->accepted : &tally->rejected);
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (stepping->has_fast_parsers || method == METHOD_DESCENT || method == METHOD_LL1)
            check_method(stepping, input, method, fast);
    Forest forest = parse_all(stepping->grammar, &input->sentence, 2, stepping->limits.most_bytes);
    CHECK(forest.trees.count == (size_t)fast.accepted &&
              (fast.accepted ? has_nodes(stepping, input, forest.trees.items, fast.node_count)
                             : forest.failed_at == fast.failed_at),
          "Earley on %.*s", (int)input->text.length, input->text.start);
    forest_free(&forest);
}

static Tally check_lines(const char *grammar, Text lines) {
    char *words[] = {"-g", (char *)grammar, "--", lines.bytes};
    Arguments arguments = parse_arguments(&compare_command, COUNT_OF(words), words);
    Stepping *stepping = stepping_open(&arguments);
    Tally tally = {0};
    stepping->limits.most_recorded = 0;
    visit_inputs(stepping, check_input, &tally);
    stepping_close(stepping);
    arguments_free(&arguments);
    free(lines.bytes);
    return tally;
}

/* Operands and operators in turn, with now and then one out of turn. */
static Text random_lines(const char *const *operands, int operand_count, const char *operators) {
    Random random = {7};
    Text lines = {0};
    for (size_t line = sample_count(3000); line > 0; line--) {
        for (int left = 2 * random_between(&random, 0, 4); left >= 0; left--) {
            if ((left % 2 == 0) != random_chance(&random, 4))
                text_add(&lines, operands[random_between(&random, 0, operand_count - 1)]);
            else
                text_add_bytes(
                    &lines, &operators[random_between(&random, 0, (int)strlen(operators) - 1)], 1);
            text_add(&lines, left ? " " : "\n");
        }
    }
    return lines;
}

TEST(the_benchmark_workloads_give_the_same_trees) {
    for (size_t i = 0; i < WORKLOAD_COUNT; i++) {
        Tally tally = check_lines("calc", write_workload(&workloads[i], sample_count(5000), 3));
        CHECK(tally.accepted + tally.rejected > 0, "%s has no lines", workloads[i].name);
    }
}

TEST(random_calc_input_gives_the_same_trees_and_errors) {
    static const char *const operands[] = {"1",  "x",    "-y",     "!+2",   "f()",
                                           "(a", "b)",   "g(1,2)", "a?b:c", "(1||x)",
                                           "x²", "p&&q", "(1,2)",  "a==b",  "f(-x^2)"};
    Tally tally = check_lines("calc", random_lines(operands, COUNT_OF(operands), "+-*/%^+-*<=,?:"));
    CHECK(tally.accepted > 20 && tally.rejected > 20, "%zu, %zu", tally.accepted, tally.rejected);
}

TEST(random_textbook_input_gives_the_same_trees_and_errors) {
    static const char *const operands[] = {"1", "2", "-3", "4", "(5-6)", "(7", "8)", "-(9)"};
    static const char *const grammars[] = {"textbook", "textbook-ll1"};
    for (size_t i = 0; i < COUNT_OF(grammars); i++) {
        Tally tally = check_lines(grammars[i], random_lines(operands, COUNT_OF(operands), "+-*/^"));
        CHECK(tally.accepted > 20 && tally.rejected > 20, "%s", grammars[i]);
    }
}
