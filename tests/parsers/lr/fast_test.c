/* Each layout of the fast parser against the plain one, which the trials hold to Bison. All that
 * the two log must be the same, whatever the method and however broken the input. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"
#include "tests/support/trials.h"

#define WARNINGS "-Wall -Wextra -pedantic -Werror"
#define SANITIZERS "-fsanitize=address,undefined -fno-sanitize-recover=all"

/* Writes ours.c, and returns it for the caller to free. */
static char *write_parser(const char *source, const char *method, ParserStyle style,
                          LrLayout layout) {
    GenerateOptions options = {
        .method = method, .style = style, .resolves = true, .lr_layout = layout};
    GeneratedParser parser = generate_in_process(source, options);
    CHECK(parser.code.bytes, "%s refused:\n%s", method, source);
    scratch_file("ours.c", parser.code.bytes ? parser.code.bytes : "", parser.code.length);
    char *code = text_take(&parser.code);
    generated_parser_free(&parser);
    return code;
}

static const char *run_parser(const char *flags) {
    ShellRun run =
        shell("cd $SCRATCH && cc -std=c99 " WARNINGS " %s ours.c && ./a.out < inputs", flags);
    CHECK(run.status == 0, "%s", run.err);
    return run.out;
}

enum {
    YACC = WITH_EXACT_LOG | WITH_PRECEDENCE | WITH_CONFLICTS | WITH_RECOVERY,
    TRIMMINGS = WITH_TAGS | WITH_LOCATIONS | WITH_DESTRUCTORS | WITH_PURITY,
};

static const struct {
    const char *method;
    unsigned features;
    LrLayout layout;
} cases[] = {
    {"lalr", YACC | TRIMMINGS | WITH_SMALL_STACK | WITH_MID_RULE_ACTIONS, LR_CODED},
    {"slr", YACC | WITH_VERBOSE_ERRORS, LR_CODED},
    {"lr0", YACC | TRIMMINGS | WITH_VERBOSE_ERRORS | WITH_SMALL_STACK, LR_THREADED},
    {"lalr", YACC | TRIMMINGS | WITH_SMALL_STACK | WITH_MID_RULE_ACTIONS, LR_COMPACT},
    {"lr1", YACC | WITH_CANONICAL_LR | WITH_VERBOSE_ERRORS, LR_COMPACT},
    {"lalr", YACC | WITH_SMALL_STACK, LR_COMPACT},
};

TEST(every_layout_does_what_the_plain_parser_does) {
    for (size_t round = 0; round == 0 || round < sample_count(1); round++) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            Random random = {round * 1000 + i};
            Trial trial = {.method = cases[i].method, .features = cases[i].features, .grammars = 4};
            TrialFiles files = random_yacc_file(&random, trial);
            scratch_file("inputs", files.inputs.bytes, files.inputs.length);
            free(write_parser(files.source.bytes, trial.method, PARSER_PLAIN, LR_BY_SIZE));
            char *expected = format_string("%s", run_parser(""));
            CHECK(strstr(expected, "-> 0\n") && strstr(expected, "<syntax error"),
                  "the inputs of case %zu are all good or all bad", i);
            free(write_parser(files.source.bytes, trial.method, PARSER_FAST, cases[i].layout));
            CHECK_TEXT(run_parser(SANITIZERS), expected);
            free(expected);
            free(files.source.bytes);
            free(files.inputs.bytes);
        }
    }
}

#define PROLOGUE                                                                                   \
    "%{\n#include <stdio.h>\nstatic int yylex(void);\n"                                            \
    "static void yyerror(const char *message) { printf(\"<%s>\", message); }\n%}\n"
#define EPILOGUE                                                                                   \
    "%%\nstatic int yylex(void) { int code; return scanf(\"%d\", &code) == 1 ? code : 0; }\n"      \
    "int main(void) { return yyparse() > 1; }\n"

/* After `e: t` is bypassed, one state would shift both * and +, and so take the * that comes back.
 */
static const char backs_up[] = PROLOGUE "%%\ne: t | e '+' t { printf(\"+\"); } | e bang;\n"
                                        "bang: '!' { YYBACKUP('*', 0); };\n"
                                        "t: 'n' | t '*' 'n' { printf(\"*\"); };\n" EPILOGUE;

TEST(a_parser_that_backs_up_keeps_its_states_apart) {
    static const char input[] = "110 42 110 33 110";
    scratch_file("inputs", input, strlen(input));
    free(write_parser(backs_up, "lalr", PARSER_FAST, LR_THREADED));
    CHECK_TEXT(run_parser(""), "*<syntax error>");
}

/* The rule that is reduced is the one whose action began, whichever action it ends in. */
static const char jumps[] =
    PROLOGUE "%%\ns: %empty { $$ = 0; } | s e ';' { printf(\"%d \", $$ = $1 + $2); } | s f;\n"
             "e: 'a' { $$ = 1; more: $$ += 10; } | 'b' 'b' 'b' { $$ = 2; goto /* on */ more; };\n"
             "f: 'c' 'c' { goto more; };\n" EPILOGUE;

TEST(an_action_may_jump_into_another) {
    static const char input[] = "97 59 98 98 98 59 99 99 97 59";
    scratch_file("inputs", input, strlen(input));
    free(write_parser(jumps, "lalr", PARSER_FAST, LR_BY_SIZE));
    CHECK_TEXT(run_parser(""), "11 23 34 ");
    char *code = write_parser("%%\ns: 'a' { goto own; own : goto yyerrlab; /* goto x; */ };",
                              "lalr", PARSER_FAST, LR_BY_SIZE);
    CHECK(!strstr(code, "yychoose:"), "a jump within an action changes the layout");
    free(code);
}

/* A ladder of unit rules, with destructors that differ on the way, and a YYLLOC_DEFAULT that shows
 * each of its calls. */
static const char ladder[] = PROLOGUE
    "%{\n#define YYINITDEPTH 2\n#define YYMAXDEPTH 6\n"
    "#define YYLLOC_DEFAULT(to, from, n) (printf(\"@%d\", n), (to) = (from)[n], "
    "(to).last_line++)\n%}\n"
    "%locations\n%define parse.error verbose\n%nonassoc '<'\n"
    "%destructor { printf(\"~e%d\", @$.last_line); } e s\n%destructor { printf(\"~t\"); } t\n%%\n"
    "all: %empty | all e ';' { printf(\"=%d\\n\", @2.last_line); } | all error ';';\n"
    "e: s { $$ = $1; /* silent too */ } | e '<' e;\ns: t | s '+' t;\nt: f | t '*' f;\n"
    "f: g;\ng: 'n' | '(' e ')';\n%%\n"
    "static int yylex(void) { int c = getchar(); putchar('.'); return c < 0 || c == '\\n' ? 0 : c; "
    "}\n"
    "int main(void) { while (!feof(stdin)) printf(\" -> %d\\n\", yyparse()); return 0; }\n";

TEST(bypassing_is_unseen_by_locations_destructors_and_messages) {
    static const char input[] = "n;n+n*n<n;(n);\nn+;n*;n<n<n;n n;(n+n;n<+;\nn*\nn+\n(((n\n";
    scratch_file("inputs", input, strlen(input));
    scratch_file("ladder.y", ladder, strlen(ladder));
    CHECK_NUMBER(shell("cd $SCRATCH && bison -o ours.c ladder.y").status, 0);
    char *expected = format_string("%s", run_parser(""));
    CHECK(strstr(expected, "~t") && strstr(expected, "~e") && strstr(expected, "-> 2"), "%s",
          expected);
    for (LrLayout layout = LR_CODED; layout <= LR_COMPACT; layout++) {
        char *code = write_parser(ladder, "lalr", PARSER_FAST, layout);
        CHECK_CONTAINS(code, layout == LR_CODED ? "yybypassed_on_entry" : "yybypassed_counts");
        CHECK_TEXT(run_parser(""), expected);
        free(code);
    }
    free(expected);
}

/* Each keyword prints its code, but every third has no action, and every seventh ends early. */
static char *keywords_file(int count) {
    Text text = {0};
    text_add(&text, PROLOGUE);
    for (int code = 1000; code < 1000 + count; code++)
        text_format(&text, "%%token K%d %d\n", code, code);
    text_add(&text, "%%\nwords: word | words word;\n");
    for (int code = 1000; code < 1000 + count; code++)
        text_format(&text, code % 3 ? "word: K%d { printf(\"%d \"); %s };\n" : "word: K%d;\n", code,
                    code, code % 7 ? "" : "break;");
    text_add(&text, EPILOGUE);
    return text_take(&text);
}

TEST(the_layout_goes_by_size_and_every_compiler_takes_it) {
    static const struct {
        int keywords;
        const char *part;
    } sizes[] = {{10, "yyrow_"}, {120, "yymake:"}, {1000, "yyreduced_20:"}};
    static const char input[] = "1000 1001 1002 1009 1004";
    scratch_file("inputs", input, strlen(input));
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char *source = keywords_file(sizes[i].keywords);
        char *code = write_parser(source, "lalr", PARSER_FAST, LR_BY_SIZE);
        CHECK_CONTAINS(code, sizes[i].part);
        CHECK((strstr(code, "yychecks") != NULL) == (i > 0), "tables for %d", sizes[i].keywords);
        CHECK((strstr(code, "yychoose:") != NULL) == (i > 1), "a loop for %d", sizes[i].keywords);
        CHECK_TEXT(run_parser(""), "1000 1001 1009 1004 ");
        ShellRun run =
            shell("cd $SCRATCH && for compiler in 'g++ -x c++' clang 'clang++ -x c++'; do\n"
                  "  ! command -v ${compiler%%%% *} || $compiler " WARNINGS
                  " -fsyntax-only ours.c || exit\n"
                  "done");
        CHECK(run.status == 0, "%s", run.err);
        free(code);
        free(source);
    }
}
