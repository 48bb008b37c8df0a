/* That the benchmark measures and reports rightly. No test here asserts a speed. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/host.h"
#include "driver/commands/common/commands.h"
#include "driver/commands/common/session.h"
#include "parsers/workbench/calc_parsers.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define QUICK "exprlab bench --tokens 20000 --rounds 2"

static Span span_of(Text text) {
    return (Span){text.bytes, text.length};
}

TEST(quartiles_and_paired_ratios) {
    Spread spread = spread_of((double[]){9, 1, 3, 100, 5}, 5);
    CHECK(spread.low == 3 && spread.median == 5 && spread.high == 9, "wrong quartiles");
    /* The machine's speed varies tenfold, but each pair is two to one. */
    const double baseline[] = {2, 20, 4, 8, 2, 6, 10}, times[] = {1, 10, 2, 4, 1, 3, 5};
    Speedup speedup = speedup_of(baseline, times, 7);
    CHECK(speedup.ratio.median == 2 && !speedup.within_noise, "a clear win");
}

TEST(a_difference_may_be_within_the_noise) {
    const double ones[] = {1, 1, 1, 1, 1, 1, 1};
    CHECK(speedup_of((double[]){2, 2, 2, 2, 2, 0.5, 0.5}, ones, 7).within_noise, "mixed rounds");
    CHECK(speedup_of((double[]){1.01, 1.01, 1.01, 1.01, 1.01, 1.01, 1.01}, ones, 7).within_noise,
          "a tiny difference");
}

TEST(a_wide_gap_in_too_few_rounds_is_unsure_and_not_noise) {
    Speedup speedup = speedup_of((double[]){2, 2, 2}, (double[]){1, 1, 1}, 3);
    CHECK(speedup.has_too_few_rounds && !speedup.within_noise, "three clear rounds");
    CHECK_CONTAINS(shell(QUICK " -w short -p op").out, "Too few rounds to be sure");
}

TEST(a_workload_depends_on_its_seed_alone) {
    for (size_t i = 0; i < WORKLOAD_COUNT; i++) {
        Text first = write_workload(&workloads[i], 5000, 1);
        Text again = write_workload(&workloads[i], 5000, 1);
        Text other = write_workload(&workloads[i], 5000, 2);
        CHECK(strcmp(first.bytes, again.bytes) == 0 && strcmp(first.bytes, other.bytes) != 0, "%s",
              workloads[i].name);
        free(first.bytes);
        free(again.bytes);
        free(other.bytes);
    }
}

static size_t count_values(Corpus *corpus) {
    size_t values = 0;
    const Engine *engine = &corpus->engine;
    set_workload_variables(engine);
    for (size_t i = 0; i < corpus->lines.count; i++)
        values += !engine->run_line(engine->calculator, corpus->lines.items[i]).error;
    return values;
}

/* A line that stopped at an early error would flatter the time per token. */
TEST(workloads_run_to_their_ends_unless_meant_to_fail) {
    Workload all[WORKLOAD_COUNT + 2] = {workload_of_length(&race_host, 2000000),
                                        workload_of_depth(NESTING_LIMIT)};
    memcpy(all + 2, workloads, sizeof workloads);
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        Text text = write_workload(&all[i], 100000, DEFAULT_SEED);
        Corpus corpus = corpus_new(&race_host, span_of(text));
        size_t percent = 100 * count_values(&corpus) / corpus.lines.count;
        bool faulty = strcmp(all[i].name, "errors") == 0;
        CHECK(faulty ? percent > 45 && percent < 60 : percent >= 95, "%zu%% of %s has a value",
              percent, all[i].name);
        corpus_free(&corpus);
        free(text.bytes);
    }
}

static ParseResult parse_wrongly(const ParseJob *job) {
    ParseResult result = slr_parser.parse[LANGUAGE_CALC](job);
    if (result.node_count == 3) {
        Node first = job->nodes[0];
        job->nodes[0] = job->nodes[1];
        job->nodes[1] = first;
    }
    return result;
}

TEST(a_parser_with_other_nodes_is_found_out_even_if_its_values_are_right) {
    const Parser wrong = {"wrong", "wrong", {parse_wrongly}};
    const char *text = "7\n1 +\n1 + 2\n";
    Corpus corpus = corpus_new(&race_host, (Span){text, strlen(text)});
    size_t line;
    CHECK(results_agree(&corpus, &slr_parser, &bison_parser, &line), "slr differs");
    CHECK(!results_agree(&corpus, &wrong, &bison_parser, &line) && line == 3, "line %zu", line);
    corpus_free(&corpus);
}

static double figure(json_t *parser, const char *stage, const char *key) {
    return json_number_value(json_object_get(json_object_get(parser, stage), key));
}

TEST(json_has_every_workload_parser_and_stage) {
    json_t *root = json_loads(shell(QUICK " --format json").out, 0, NULL), *workload, *parser;
    const char *name;
    size_t index;
    CHECK_NUMBER(json_array_size(json_object_get(root, "workloads")), WORKLOAD_COUNT);
    json_array_foreach(json_object_get(root, "workloads"), index, workload) {
        CHECK_TEXT(json_string_value(json_object_get(workload, "name")), workloads[index].name);
        CHECK_NUMBER(json_object_size(json_object_get(workload, "parsers")),
                     PARSER_COUNT + PLAIN_PARSER_COUNT + 1);
        CHECK(figure(workload, "lex", "ns_per_token") > 0, "no time for lexing");
        json_object_foreach(json_object_get(workload, "parsers"), name, parser) {
            CHECK(figure(parser, "parse", "ns_per_token") > 0 &&
                      figure(parser, "total", "speedup") > 0 &&
                      json_integer_value(json_object_get(parser, "code_bytes")) > 0,
                  "no figures for %s", name);
        }
    }
    json_decref(root);
}

TEST(both_lexers_are_timed_and_the_one_that_fed_the_totals_is_named) {
    const VectorScanner *fastest = vector_scanners()[0];
    for (int is_auto = 0; is_auto < 2; is_auto++) {
        const char *lexer = is_auto ? "auto" : "flex";
        json_t *root =
            json_loads(shell(QUICK " -w mixed --lexer %s --format json", lexer).out, 0, NULL);
        json_t *workload = json_array_get(json_object_get(root, "workloads"), 0);
        double flex = figure(workload, "lex_flex", "ns_per_token");
        double vector = figure(workload, "lex_auto", "ns_per_token");
        CHECK(flex > 0 && vector > 0, "a lexer has no time");
        CHECK(figure(workload, "lex", "ns_per_token") == (is_auto && fastest ? vector : flex),
              "lex is not the time of %s", lexer);
        CHECK_TEXT(json_string_value(json_object_get(workload, "lexer")),
                   is_auto && fastest ? fastest->name : "flex");
        json_decref(root);
    }
    CHECK_CONTAINS(shell(QUICK " -w mixed --lexer flex").out, "totals were fed by flex alone");
}

TEST(a_users_file_keeps_its_name_as_text_in_every_format) {
    const char *prepare = "cd \"$SCRATCH\"; printf 'f(a)=a*x\\nf(2); 1/0; (\\n' >'=a,\"b|.txt'; "
                          "exprlab bench -p slr --rounds 1 -f '=a,\"b|.txt' --format";
    CHECK_CONTAINS(shell("%s text", prepare).out, "20 tokens, 4 statements, 1 round.");
    CHECK_CONTAINS(shell("%s json", prepare).out, "\"name\": \"=a,\\\"b|.txt\"");
    CHECK_CONTAINS(shell("%s markdown", prepare).out, "b\\|.txt");
    CHECK_CONTAINS(shell("%s csv", prepare).out, "\n\"'=a,\"\"b|.txt\",,20,parse,slr,");
}

TEST(a_scaling_run_is_tabulated_and_plotted) {
    CHECK_CONTAINS(shell(QUICK " -p op --scaling --longest 1000").out, "levels of parentheses");
    CHECK_TEXT(
        shell(QUICK " -p op --scaling --longest 1000 --format svg | grep -c '<polyline'").out,
        "16\n");
}

TEST(methods_and_styles_can_be_picked) {
    const char *cases[][2] = {{"", "rd rd-plain ll1 ll1-plain op op-plain slr slr-plain"},
                              {"--style fast", "rd ll1 op slr"},
                              {"-p slr,rd-plain -p bison", "rd-plain slr slr-plain"},
                              {"-p op --style plain", "op-plain"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *names = format_string("%s bison bison-layered\n", cases[i][1]);
        CHECK_TEXT(shell(QUICK " -w short --format csv %s | grep ,parse, | cut -d, -f5 | xargs",
                         cases[i][0])
                       .out,
                   names);
        free(names);
    }
}

/* That the benchmark's plain entrants can also be had for evaluating. */
TEST(style_goes_with_the_parser_on_eval) {
    const char *cases[][2] = {{"slr", "plain"}, {"slr", "fast"}, {"bison", "fast"}};
    const Parser *expected[] = {&plain_parsers[3], &slr_parser, &bison_parser};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *words[] = {"-p", (char *)cases[i][0], "--style", (char *)cases[i][1]};
        Arguments arguments = parse_arguments(&eval_command, COUNT_OF(words), words);
        CHECK_TEXT(chosen_parser(&arguments)->name, expected[i]->name);
        arguments_free(&arguments);
    }
    CHECK_TEXT(shell("exprlab --style plain 2^3^2").out, "512\n");
    CHECK_CONTAINS(shell("exprlab -p bison --style plain 1").err, "Bison has only one style");
}

TEST(wrong_usage) {
    const char *options[] = {"--format svg",   "--scaling -w mixed",       "1+2",
                             "-f /dev/null",   "-o /no/such/folder/out",   "-p lalr",
                             "-p rd,",         "-p rd-plain --style fast", "--keep x",
                             "-g etf -w flat", "-g etf --scaling"};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        CHECK(shell("exprlab bench %s", options[i]).status == 2, "%s", options[i]);
}
