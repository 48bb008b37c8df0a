/* `exprlab bench -g`, as users run it. No test here asserts a speed. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "benchmarks/grammar/recommendation.h"
#include "driver/commands/common/load.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* Each run has an empty $TMPDIR of its own. Unoptimised parsers are far quicker to build. */
#define ENTER                                                                                      \
    "cd \"$SCRATCH\"; export TMPDIR=\"$SCRATCH/race tmp\" CFLAGS=-O0 LDFLAGS= CC=; mkdir -p "      \
    "\"$TMPDIR\"; "
#define RACE "exprlab bench --tokens 2000 --rounds 1 "

static void write_file(const char *name, const char *text) {
    scratch_file(name, text, strlen(text));
}

static void check_nothing_is_left(void) {
    CHECK_TEXT(shell(ENTER "ls -A \"$TMPDIR\"").out, "");
}

static json_t *member(json_t *object, const char *first, const char *second) {
    return json_object_get(json_object_get(object, first), second);
}

TEST(every_method_that_applies_races_in_both_styles) {
    ShellRun run = shell(ENTER RACE "-g etf --format json");
    CHECK_TEXT(run.err, "");
    json_t *root = json_loads(run.out, 0, NULL), *parser;
    json_t *race = json_array_get(json_object_get(root, "workloads"), 0);
    CHECK(json_integer_value(json_object_get(race, "tokens")) >= 2000, "too few tokens");
    Text names = {0};
    const char *name;
    json_object_foreach(json_object_get(race, "parsers"), name, parser) {
        text_join(&names, " ", name);
        CHECK(json_number_value(member(parser, "parse", "speedup")) > 0 &&
                  json_integer_value(json_object_get(parser, "code_bytes")) > 0 &&
                  json_integer_value(json_object_get(parser, "peak_stack_bytes")) > 0 &&
                  member(root, "built", name) && !json_object_get(parser, "total"),
              "the figures of %s", name);
    }
    text_add(&names, "");
    CHECK_TEXT(names.bytes, "rd rd-plain ll1 ll1-plain op op-plain slr slr-plain lalr lalr-plain "
                            "lr1 lr1-plain bison");
    CHECK_CONTAINS(json_string_value(member(root, "left_out", "lr0-plain")), "line 2: not LR(0)");
    CHECK_CONTAINS(json_string_value(json_object_get(root, "machine")), " -O0, bison");
    free(names.bytes);
    json_decref(root);
    check_nothing_is_left();
}

/* It has C that would not compile, `error`, %nonassoc, a conflict, a mid-rule action, the end of
 * the file in a rule, a useless rule, and names that mean something to C, to m4 and to a shell. */
static const char awkward[] =
    "%{\nnot C\n%}\n%union { Tree *tree; }\n%define api.pure full\n%expect 1\n"
    "%token END 0 IF ELSE yyparse free \"*/ $(touch ran) ]]\"\n%nonassoc '<'\n%left '+'\n%%\n"
    "all: list END | yyparse;\nlist: %empty | list s;\n"
    "s: IF e s | IF e s ELSE s | e { nor(C); } ';' | error ';';\n"
    "e: e '<' e | e '+' e | free | '\"' \"*/ $(touch ran) ]]\" '\\\\';\nuseless: e;\n";

TEST(a_yacc_file_races_without_its_own_code) {
    write_file("-a'$(touch ran)|.y", awkward);
    ShellRun run = shell(ENTER RACE "-p ll1,lalr,lr0 --style fast --format markdown -g %s; ls ran",
                         quoted("-a'$(touch ran)|.y"));
    CHECK_CONTAINS(run.out, "\\|.y: random sentences, which use 12 of the 13 rules");
    CHECK_CONTAINS(run.out, "end-of-file token needs an LR method");
    CHECK_CONTAINS(run.out, "conflicts, where LALR(1) has 1");
    CHECK_CONTAINS(run.out, "The grammar has 1 conflict, settled by Yacc's defaults.");
    CHECK(run.status != 0, "a shell saw a name");
}

TEST(files_race_apart_and_bad_lines_are_named) {
    write_file("one", "id+id\n\nid id\n(id\nid ? id\n");
    write_file("two", "id\n");
    ShellRun run =
        shell(ENTER RACE "-g etf -p lr0,slr-plain -f one -f two --format csv | cut -d, -f1-5");
    CHECK_TEXT(run.out,
               "workload,size,tokens,stage,parser\none,,4,parse,slr-plain\none,,4,parse,bison\n"
               "two,,2,parse,slr-plain\ntwo,,2,parse,bison\n");
    CHECK_CONTAINS(run.err, "one:3:4: warning: the sentence is left out of the race: this cannot");
    CHECK_CONTAINS(run.err, "one:4:4: warning: the sentence is left out of the race: it is unfin");
    CHECK_CONTAINS(run.err, "one:5:4: warning: the sentence is left out of the race: this is no");
    CHECK_CONTAINS(run.err, "etf: note: lr0 is left out: line 2: not LR(0)");
}

static const char sums[] =
    "%locations\n%define parse.error verbose\n%token NUM\n%destructor { free($$); } NUM\n%%\n"
    "all: %empty | all e ';' | all error ';';\ne: t { $$ = wrap($1); } | e '+' t;\n"
    "t: NUM | '(' e ')';\n";
static const char sums_scanner[] = "%%\n[0-9]+ return NUM;\n[ \\n]+ ;\n. return yytext[0];\n";

TEST(files_race_through_the_scanner_with_what_a_real_parser_has) {
    write_file("sums.y", sums);
    write_file("sums.l", sums_scanner);
    write_file("good", "1 + (22 + 3);\n4;\n");
    write_file("empty", "");
    write_file("bad", "1;\n2 + + 3;");
    const char *const purities[] = {"", "%define api.pure full"};
    for (size_t i = 0; i < COUNT_OF(purities); i++) {
        ShellRun run = shell(
            ENTER
            "echo '%s' | cat - sums.y > both.y; " RACE
            "-g both.y --scanner sums.l -p %s --style fast good bad --text empty --format json",
            purities[i], i ? "rd" : "lalr");
        CHECK_CONTAINS(run.err, "bad:2:5: warning: the file is left out of the race: this cannot");
        json_t *root = json_loads(run.out, 0, NULL);
        json_t *race = json_array_get(json_object_get(root, "workloads"), 0);
        json_t *ours = member(race, "parsers", i ? "rd" : "lalr");
        CHECK_NUMBER(json_integer_value(json_object_get(race, "tokens")), 12);
        CHECK(json_number_value(member(ours, "parse", "speedup")) > 0 &&
                  json_number_value(member(ours, "total", "speedup")) > 0,
              "%s", run.err);
        CHECK_CONTAINS(json_string_value(json_object_get(root, "kept")), "locations, a destructor");
        CHECK_CONTAINS(json_string_value(json_object_get(root, "dropped")), "of 1 unit rule,");
        CHECK_CONTAINS(json_string_value(member(root, "recommendation", "text")),
                       "None: it takes 6");
        json_decref(root);
    }
}

TEST(bison_also_races_with_re2c) {
    SKIP_IF(shell("command -v re2c").status != 0, "re2c is not installed");
    write_file("data.json", "{\"é\\n\": [1.5e3, true, null]}");
    CHECK_TEXT(
        shell(ENTER RACE "-g json -p bison data.json --format csv | cut -d, -f4,5 | xargs").out,
        "stage,parser parse,bison total,bison total,bison-re2c\n");
}

TEST(re2c_takes_the_sets_of_a_scanner_that_reads_bytes) {
    SKIP_IF(shell("command -v re2c").status != 0, "re2c is not installed");
    write_file("words.y", "%token WORD\n%%\nall: %empty | all WORD | all ';';\n");
    write_file("words.l", "%%\n[^; \\n]+ return WORD;\n[ \\n]+ ;\n. return yytext[0];\n");
    write_file("words", "café; x\n");
    CHECK_CONTAINS(shell(ENTER RACE "-g words.y --scanner words.l -p bison words --format csv").out,
                   ",total,bison-re2c,");
}

TEST(pattern_lines_hide_no_setting) {
    write_file("both.y", "%pattern N [0-9]+\n%locations\n%debug\n%%\nall: %empty | all N;\n");
    ShellRun run = shell(ENTER RACE "-g both.y -p lalr --style fast");
    CHECK_CONTAINS(run.out, "precedence, locations, the trace");
}

static bool generates(const char *source, Method method) {
    write_file("own.y", source);
    char *path = format_string("%s/own.y", getenv("SCRATCH"));
    LoadedGrammar loaded = load_grammar(path, NULL, WARN_OF_NOTHING);
    Messages messages = {.source = source, .length = strlen(source)};
    RaceGrammar race = {loaded.grammar, {source, strlen(source)}, true, .budget = default_budget()};
    CHECK(race_grammar_open(&race, &messages), "no race on %s", source);
    bool is_generated = own_file_generates(&race, method, PARSER_FAST, &messages);
    CHECK(is_generated != messages.has_error, "a refusal goes with a message");
    messages_free(&messages);
    race_grammar_free(&race);
    loaded_grammar_free(&loaded);
    free(path);
    return is_generated;
}

TEST(what_races_may_not_generate_from_the_users_own_file) {
    CHECK(generates("%pattern N [0-9]+\n%%\ns: N;\n", METHOD_DESCENT), "pattern lines");
    CHECK(!generates("%glr-parser\n%%\ns: 'n';\n", METHOD_LALR), "GLR");
    CHECK(generates("%%\ns: 'n' | error ';';\n", METHOD_LALR), "recovery in LR");
    CHECK(!generates("%%\ns: 'n' | error ';';\n", METHOD_DESCENT), "recovery outside LR");
}

TEST(without_flex_parsing_races_alone) {
    write_file("data.json", "[]");
    ShellRun run = shell(ENTER "FLEX=no-such-flex " RACE "-g json -p bison data.json");
    CHECK_CONTAINS(run.out, "scanning  flex is not installed");
    CHECK(run.status == 0 && !strstr(run.out, "Total"), "%s", run.out);
}

/* From the speed-ups of rd and of lalr, each with quartiles 1% off. */
static void check_recommendation(double rd, double lalr, bool refuses_rd, const char *expected) {
    char refusal[] = "no";
    Build builds[] = {{{"rd", "", {0}},
                       .refusal = refuses_rd ? refusal : NULL,
                       .is_ours = true,
                       .method = METHOD_DESCENT},
                      {{"lalr", "", {0}}, .is_ours = true, .method = METHOD_LALR}};
    Race race = {.rounds = FEWEST_ROUNDS, .tokens = DEFAULT_TOKENS, .entrant_count = 2};
    for (size_t i = 0; i < COUNT_OF(builds); i++) {
        double ratio = i ? lalr : rd;
        race.entrants[i] = (Entrant){&builds[i].parser,
                                     .parse.speedup.ratio = {ratio, 0.99 * ratio, 1.01 * ratio}};
    }
    GrammarRaces results = {&(RaceGrammar){0}, .builds.items = builds, .races = {&race, 1, 1}};
    Recommendation recommendation = recommend(&results);
    CHECK_TEXT(recommendation.parser, expected);
    free(recommendation.text);
}

TEST(the_recommendation_follows_the_figures) {
    check_recommendation(3, 2, false, "rd");
    check_recommendation(2.05, 2, false, "lalr");
    check_recommendation(3, 2, true, "lalr");
    check_recommendation(3, 1, true, "bison");
    check_recommendation(1.05, 0.9, false, "bison");
}

TEST(link_time_optimisation_links) {
    SKIP_IF(shell("cd $SCRATCH; echo 'int main(void) { return 0; }' | clang -flto=thin -x c -")
                    .status != 0,
            "clang cannot link with -flto=thin here");
    CHECK_TEXT(shell(ENTER "CC=clang CFLAGS=-flto=thin " RACE "-g etf -p slr-plain").err, "");
}

/* LALR(1) merges the states after a c and b c. There B's precedence removes the shift of d, and A
 * then wins as the earlier rule. LR(1) keeps that shift after b c, and so reads b c d as b C. */
TEST(a_method_that_settles_conflicts_otherwise_is_left_out) {
    write_file("merged.y", "%left 'd'\n%%\n"
                           "s: 'a' B 'd' | 'a' A 'e' | 'a' C | 'b' A 'd' | 'b' B 'e' | 'b' C;\n"
                           "A: 'c';\nB: 'c' %prec 'd';\nC: 'c' 'd';\n");
    ShellRun run = shell(ENTER RACE "-g merged.y -p lr1-plain");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "lr1-plain  it settles a conflict otherwise than LALR(1)");
}

/* The compiler is one that spoils an action of one parser first. */
TEST(a_parser_that_differs_from_bison_is_found_out) {
    write_file("spoiling-cc", "for file; do case $file in */slr-plain.c)\n"
                              "sed -i 's/YYRACE_ACTION([^,]*, 3/& + 1/' \"$file\";; esac; done\n"
                              "exec cc \"$@\"\n");
    ShellRun run = shell(ENTER "CC='sh spoiling-cc' " RACE "-g etf -p slr-plain");
    CHECK(run.status == 1 && !*run.out, "status %d", run.status);
    CHECK_CONTAINS(run.err, "SLR(1), plain and Bison differ on sentence ");
    check_nothing_is_left();
}

TEST(trouble_is_named_and_leaves_nothing) {
    write_file("barren", "S -> a S\n");
    write_file("only-errors.y", "%%\ns: error;\n");
    const struct {
        const char *command, *message;
        int status;
    } cases[] = {
        {"CC=no-such-cc " RACE "-g etf", "needs a C compiler, but cannot run 'no-such-cc'", 2},
        {"BISON=no-such-bison " RACE "-g etf", "install it (Debian: bison)", 2},
        {"BISON=false " RACE "-g etf -p bison", "running bison: 'false' ended with status 1", 2},
        {"CFLAGS='\"-fno such\"' " RACE "-g etf -p bison", "-fno such", 2},
        {"CFLAGS=\"-O'\" " RACE "-g etf", "$CFLAGS has a quote that is never closed", 2},
        {"TMPDIR=/no/such " RACE "-g etf", "cannot make a folder in '/no/such'", 2},
        {RACE "-g etf --keep .", "the folder '.' is not empty", 2},
        {RACE "-g etf -f barren", "'barren' holds no sentence of 'etf'", 2},
        {RACE "-g json barren", "no file is a sentence of 'json'", 2},
        {RACE "-g json no-such-file", "no-such-file", 2},
        {RACE "-g - < barren", "derives no sentence", 1},
        {RACE "-g only-errors.y", "found no sentence", 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell(ENTER "%s", cases[i].command);
        CHECK(run.status == cases[i].status, "%s: status %d", cases[i].command, run.status);
        CHECK_CONTAINS(run.err, cases[i].message);
    }
    check_nothing_is_left();
}

/* The compiler leaves a file of its own, signals exprlab, and would then run on. The pipe stays
 * open, through descriptor 3, for as long as any process of the race is alive. */
TEST(a_signal_ends_the_compiler_and_leaves_nothing) {
    const char *signals[] = {"TERM", "KILL"}, *statuses[] = {"143\n", "137\n"};
    write_file("slow-cc",
               ": >\"$TMPDIR/partial\"; kill -s $SIGNAL $PPID; sleep 20; echo alive >&3\n");
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        CHECK_TEXT(shell(ENTER "{ SIGNAL=%s CC='sh slow-cc' " RACE "-g etf 3>&1; echo $?; } | cat",
                         signals[i])
                       .out,
                   statuses[i]);
        check_nothing_is_left();
    }
}

TEST(the_sources_can_be_kept_and_each_layout_moves_the_parsers) {
    CHECK_TEXT(
        shell(ENTER RACE
              "-g etf -p bison --rounds 4 --keep kept >/dev/null && grep -c ACTION kept/bison.y; "
              "for n in 0 1 2 3; do echo $((0x$(nm kept/layout$n | sed -n 's/ T yyparse0$//p') "
              "%% 64)); done | sort -u | wc -l")
            .out,
        "4\n4\n");
}

TEST(seeded_sentences_use_every_rule_and_depend_on_the_seed_alone) {
    LoadedGrammar loaded = load_grammar("calc", NULL, WARN_OF_NOTHING);
    RaceGrammar race = {.given = loaded.grammar, .budget = default_budget()};
    CHECK(race_grammar_open(&race, &loaded.messages), "calc gives no parser");
    SentenceSet sets[3] = {0};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        add_random_sentences(&sets[i], &race, 100, 1 + i / 2);
    size_t bytes = 100 * sizeof(int) / 2;
    CHECK(memcmp(sets[0].codes.items, sets[1].codes.items, bytes) == 0, "one seed, two sets");
    CHECK(memcmp(sets[0].codes.items, sets[2].codes.items, bytes) != 0, "two seeds, one set");
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        CHECK_NUMBER(sets[i].rules_used, loaded.grammar->rule_count - 1);
        sentence_set_free(&sets[i]);
    }
    race_grammar_free(&race);
    loaded_grammar_free(&loaded);
}
