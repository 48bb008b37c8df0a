/* Random scanners, run in five ways that must give the same tokens: in this process, as C in both
 * styles, as the flex file that we write, and by flex from the file that we read. */
#include "parsers/emit/scanner/scanner.h"

#include "lexer/base/random.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"
#include "tests/support/token_lists.h"

enum { RULES = 6, TEXTS = 4, UNDEFINED = 99, MODES = 24 };

#define PICK(random, ...)                                                                          \
    (const char *[]){                                                                              \
        __VA_ARGS__}[random_between(random, 0, COUNT_OF(((const char *[]){__VA_ARGS__})) - 1)]

static void add_random_pattern(Text *text, Random *random, int depth, bool is_wide) {
    int shape = random_between(random, depth > 0 ? 0 : 5, 7);
    if (shape >= 5) {
        text_add(text, is_wide && shape == 5
                           ? PICK(random, "é", "[à-€]", "[^é]", "\\p{Greek}", "😀", "[^\\0-é]")
                           : PICK(random, "a", "b", "c", "\"ab\"", "[ab]", "[^a]", ".", "\\n",
                                  "[[:upper:]]", "(?i:b)", "[a-c]{-}[b]", "\\x20"));
        return;
    }
    text_add(text, "(");
    add_random_pattern(text, random, depth - 1, is_wide);
    text_add(text, shape == 0 ? "|" : "");
    if (shape <= 2)
        add_random_pattern(text, random, depth - 1, is_wide);
    text_add(text, shape <= 2 ? ")" : PICK(random, ")*", ")+", ")?", "){2}", "){1,3}", "){2,}"));
}

/* The part before a trailing context is never empty, which flex would loop on, and never matches
 * the context's first character, which flex calls dangerous. */
static void add_random_rule(Text *text, Random *random, bool is_wide) {
    text_add(text, random_chance(random, 10) ? "^" : "");
    if (random_chance(random, 15)) {
        text_add(text, PICK(random, "a+/b", "ab/[ac]+", "a+/b*c", "[ab]+$", "c/a|bb"));
        return;
    }
    add_random_pattern(text, random, 0, is_wide);
    add_random_pattern(text, random, 2, is_wide);
}

static Text random_text(Random *random, bool has_bad_bytes) {
    Text text = {0};
    text_add(&text, random_chance(random, 20) ? "" : "a");
    for (int length = text.length ? random_between(random, 1, 600) : 0; length > 0; length--) {
        const char *piece = random_chance(random, 85)
                                ? PICK(random, "a", "a", "b", "b", "c", "B", " ", "\n")
                            : has_bad_bytes && random_chance(random, 40)
                                ? PICK(random, "\xC3", "\x80", "\xE2\x82", "\xED\xA0\x80", "\xFF")
                                : PICK(random, "é", "€", "λ", "😀", "\r\n", "");
        text_add_bytes(&text, piece, *piece ? strlen(piece) : 1);
    }
    return text;
}

#define MAIN                                                                                       \
    "#include <stdio.h>\nextern FILE *yyin; extern int yyleng; int yylex(void);\n"                 \
    "void yyrestart(FILE *);\nint main(int argc, char **argv) {\n  int code;\n"                    \
    "  yyrestart(fopen(argv[argc - 1], \"rb\"));\n"                                                \
    "  while ((code = yylex())) printf(\"%d:%d \", code, yyleng);\n  return 0;\n}\n"

static void build(const char *name, const char *source, bool is_flex) {
    scratch_file("main.c", MAIN, strlen(MAIN));
    scratch_file(is_flex ? "scanner.l" : "scanner.c", source, strlen(source));
    ShellRun run = shell("cd \"$SCRATCH\" && %s main.c scanner.c -o %s",
                         is_flex ? "flex -w -o scanner.c scanner.l && cc -w"
                                 : "cc -std=c89 -pedantic -Wall -Wextra -Werror",
                         name);
    CHECK(run.status == 0, "%s does not build:\n%s", name, run.err);
}

static void build_generated(const Grammar *grammar, const char *name) {
    int *codes = filled_ints((size_t)grammar->end, 0);
    for (Symbol symbol = 0; symbol < grammar->end; symbol++)
        codes[symbol] = symbol + 1;
    ScannerPlan plan = {grammar, codes, UNDEFINED, .is_fast = strcmp(name, "fast") == 0};
    Writer out = {0};
    Messages messages = {0};
    bool is_flex = strcmp(name, "flex") == 0;
    if (CHECK((is_flex ? emit_flex_scanner : emit_yylex)(&out, plan, &messages), "no %s", name))
        build(name, out.text.bytes, is_flex);
    messages_free(&messages);
    writer_free(&out);
    free(codes);
}

/* How much text a fault covers is each scanner's own affair, so the lists end at the first. */
static void check_programs(const Grammar *grammar, Text text, const char *names,
                           const char *rules) {
    TextScanner *scanner = grammar_scanner(grammar);
    Scan scan = scan_text(scanner, text.bytes, text.length);
    Text expected = {0};
    int kind;
    text_add(&expected, "");
    while ((kind = scan_next(&scan)) != grammar->end && kind != KIND_FAULT)
        text_format(&expected, "%d:%zu ", kind < 0 ? UNDEFINED : kind + 1, scan.length);
    text_add(&expected, kind == KIND_FAULT ? "99:" : "");
    free(agreed_token_list(grammar, text.bytes, text.length));
    scratch_file("text", text.bytes, text.length);
    for (const char *name = names; *name; name += strcspn(name, " ") + 1) {
        int length = (int)strcspn(name, " ");
        const char *out = shell("\"$SCRATCH/%.*s\" \"$SCRATCH/text\"", length, name).out;
        CHECK(strncmp(out, expected.bytes, expected.length + (kind != KIND_FAULT)) == 0,
              "%.*s gives\n%.900s\nand not\n%.900s\nfor\n%s\non %.200s", length, name, out,
              expected.bytes, rules, text.bytes);
    }
    free(expected.bytes);
    scan_free(&scan);
    text_scanner_free(scanner);
    free(text.bytes);
}

/* Each mode has rules of its own, and a line end moves on to the next: so one build tries many. */
static Text random_flex_file(Random *random) {
    Text file = {0};
    text_add(&file,
             "%option noyywrap\n%{\n#define ECHO\nenum { T0 = 1, T1, T2, T3, T4, T5 };\n%}\n%x");
    for (int mode = 1; mode < MODES; mode++)
        text_format(&file, " M%d", mode);
    text_add(&file, "\n%%\n");
    for (int mode = 0; mode < MODES; mode++) {
        text_format(&file, mode ? "<M%d>{\n" : "<INITIAL>{\n", mode);
        text_format(&file, "\\n BEGIN(M%d);\n", mode + 1 < MODES ? mode + 1 : 1);
        for (int rule = 0; rule < RULES; rule++) {
            add_random_rule(&file, random, false);
            text_format(&file, random_chance(random, 15) ? " ;\n" : " return T%d;\n", rule);
        }
        text_add(&file, "}\n");
    }
    return file;
}

#define GRAMMAR "S -> T0 T1 T2 T3 T4 T5\n"

TEST(flex_files_give_the_tokens_that_flex_gives) {
    Random random = {1};
    for (size_t round = 0; round < sample_count(1); round++) {
        Text file = random_flex_file(&random);
        Reading reading = read_with_scanner(GRAMMAR, file.bytes);
        build("original", file.bytes, true);
        build_generated(reading.grammar, "fast");
        build_generated(reading.grammar, "flex");
        for (int i = 0; i < 4 * TEXTS; i++)
            check_programs(reading.grammar, random_text(&random, true), "original fast flex ",
                           file.bytes);
        reading_free(&reading);
        free(file.bytes);
    }
}

TEST(unicode_patterns_give_the_same_tokens_in_every_form) {
    Random random = {2};
    for (size_t round = 0; round < sample_count(2); round++) {
        Text file = {0};
        for (int rule = 0; rule < RULES; rule++) {
            text_format(&file, rule == 3 ? "%%skip " : "%%pattern T%d ", rule);
            add_random_rule(&file, &random, true);
            text_add(&file, "\n");
        }
        text_add(&file, "%pattern T3 .|\\n\n" GRAMMAR);
        Reading reading = read_with_scanner(file.bytes, NULL);
        build_generated(reading.grammar, "plain");
        build_generated(reading.grammar, "fast");
        build_generated(reading.grammar, "flex");
        for (int i = 0; i < TEXTS; i++) {
            check_programs(reading.grammar, random_text(&random, false), "plain fast flex ",
                           file.bytes);
            check_programs(reading.grammar, random_text(&random, true), "plain fast ", file.bytes);
        }
        reading_free(&reading);
        free(file.bytes);
    }
}

static Text repeated(const char *start, const char *piece, size_t times, const char *end) {
    Text text = {0};
    text_add(&text, start);
    while (times-- > 0)
        text_add(&text, piece);
    text_add(&text, end);
    return text;
}

TEST(every_kind_of_action_survives_generation) {
    const char *rules =
        "%option stack\n%x Q\n%%\n[a-z]+ return T0;\n[0-9]+x { yyless(yyleng - 1); return T1; }\n"
        "\\\" { yy_push_state(Q); yymore(); }\n<Q>[^\"{@]+ yymore();\n"
        "<Q>\\{ { yy_push_state(INITIAL); return T2; }\n\\} yy_pop_state();\n"
        "<Q>\\\" { yy_pop_state(); return T3; }\n[+*] return *yytext;\n"
        "<*>@ { yyless(0); yy_push_state(Q); }\n! { yyless(0); yy_push_state(Q); "
        "}\n<INITIAL><<EOF>> return T4;\n#*/~ return T0;\n";
    Reading reading = read_with_scanner("S -> T0 T1 T2 T3 T4 +\n", rules);
    build_generated(reading.grammar, "fast");
    build_generated(reading.grammar, "flex");
    check_programs(reading.grammar, repeated("", "ab 12x+\"é{c \"d\"}e\" * ", 4000, "#~"),
                   "fast flex ", rules);
    check_programs(reading.grammar, repeated("\"", "{}\"!", 3000, "\""), "fast flex ", rules);
    check_programs(reading.grammar, repeated("a", "", 0, "@{"), "fast ", rules);
    check_programs(reading.grammar, repeated("\"", "long ", 30000, "\" !a{}\"}"), "fast flex ",
                   rules);
    reading_free(&reading);
}

TEST(runs_of_digits_end_where_the_tables_end_them) {
    const char *rules = "%pattern N [0-9]+(\".\"[0-9]+)?\n%skip ,\nS -> N\n";
    Reading reading = read_with_scanner(rules, NULL);
    build_generated(reading.grammar, "plain");
    build_generated(reading.grammar, "fast");
    Text text = {0};
    for (int i = 0; i < 4000; i++)
        text_format(&text, ",%0*d.%0*d", i % 19, i, i % 41, i % 10);
    check_programs(reading.grammar, text, "plain fast ", rules);
    reading_free(&reading);
}

/* Only an optimising compiler sees the request to inline it. */
TEST(an_inlined_yylex_can_still_be_called_from_another_file) {
    const char *caller = "int yylex(void), yyparse(void);\nvoid yyerror(const char *why) {}\n"
                         "int main(void) { return yylex() != ',' || yyparse(); }\n";
    scratch_file("caller.c", caller, strlen(caller));
    ShellRun run = shell("cd \"$SCRATCH\" && exprlab generate json -o json.c && "
                         "grep -c always_inline json.c && "
                         "cc -O2 -fPIC -std=c89 -pedantic -Wall -Wextra -Werror -c json.c && "
                         "cc caller.c json.o && echo ', [1.25, {\"a\": null}]' | ./a.out");
    CHECK(run.status == 0, "%s%s", run.out, run.err);
}

TEST(an_action_may_call_yylex) {
    const char *rules = "%%\n1 return N;\n@ { yylval = yylex(); return N; }\n";
    scratch_file("r.l", rules, strlen(rules));
    ShellRun run =
        shell("cd \"$SCRATCH\" && printf '%%%%token N\\n%%%%%%%%\\ns: N { $$ = $1; };' > r.y && "
              "exprlab generate r.y --scanner r.l -o r.c && grep '= yylex(); Y' r.c && "
              "cc -O2 -c r.c");
    CHECK(run.status == 0, "%s", run.err);
}

TEST(a_jison_scanner_can_be_c_but_not_flex) {
    const char *rules = "%lex\n%%\n\\s+ {}\n\"/*\".*?\"*/\" return 'A'\n\"if\" return 'B'\n"
                        "[a-z]+ return 'C'\n<<EOF>> return 'EOF'\n/lex\n%%\ns: A B C EOF;\n";
    Reading reading = read_with_scanner(rules, NULL);
    build_generated(reading.grammar, "fast");
    check_programs(reading.grammar, repeated("", "/* é */ iffy if/**/", 3, "if"), "fast ", rules);
    reading_free(&reading);
    ShellRun run = shell("cd \"$SCRATCH\" && exprlab generate --flex x.l %s",
                         scratch_file("a.jison", rules, strlen(rules)));
    CHECK_CONTAINS(run.err, "flex cannot have this scanner");
    CHECK_NUMBER(run.status, 1);
}

TEST(a_lazy_repeat_is_rewritten_for_flex) {
    const char *rules = "grammar G;\ns : (C | W)* EOF ;\nC : '/*' .*? '*/' ;\nW : L+ | '*/' ;\n"
                        "fragment L : [a-zé] ;\nS : ' ' -> skip ;\n";
    Reading reading = read_with_scanner(rules, NULL);
    build_generated(reading.grammar, "flex");
    check_programs(reading.grammar, repeated("", "/***/ aé */ /* € * / **/ */", 3, ""), "flex ",
                   rules);
    reading_free(&reading);
}

TEST(generate_writes_a_whole_calculator_from_a_yacc_file_and_a_flex_file) {
    const char *parser =
        "%{\n#include <stdio.h>\n%}\n%define api.pure full\n%define api.prefix {calc}\n%locations\n"
        "%union { int n; }\n%token <n> NUM\n%type <n> e\n%left '+'\n"
        "%code { void yyerror(YYLTYPE *at, const char *why) {\n"
        "  printf(\"%d.%d-%d: %s\\n\", at->first_line, at->first_column, at->last_column, why); } "
        "}\n"
        "%%\ns: %empty | s e '\\n' { printf(\"%d\\n\", $2); };\ne: NUM | e '+' e { $$ = $1 + $3; "
        "};\n"
        "%%\nint main(void) { return yyparse(); }\n";
    const char *scanner = "%%\n[0-9]+ { yylval->n = atoi(yytext); return NUM; }\n"
                          "[+\\n] return *yytext;\n\" \"|\"«\"[^\\xc2]*\"»\" ;\n";
    scratch_file("calc.y", parser, strlen(parser));
    scratch_file("calc.l", scanner, strlen(scanner));
    static const char *const ways[] = {"&& cc -Wall -Wextra -Werror calc.c",
                                       "--flex out.l && flex -o out.c out.l && cc calc.c out.c"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        ShellRun run =
            shell("cd \"$SCRATCH\" && exprlab generate calc.y --scanner calc.l -o calc.c %s"
                  " && printf '\\357\\273\\2771 + 20\\r\\n3 «é» 456\\n' | ./a.out",
                  ways[i]);
        CHECK_TEXT(run.err, "");
        CHECK_TEXT(run.out, "21\n2.7-10: syntax error\n");
    }
    const char *valueless = "%pattern NUM [0-9]\n%%\ns: NUM { printf(\"%d\", $1); };\n";
    CHECK_CONTAINS(
        shell("exprlab generate %s", scratch_file("v.y", valueless, strlen(valueless))).err,
        "the scanner gives 'NUM' no value");
    const char *bare = "%token NUM\n%%\ns: NUM;\n";
    CHECK_TEXT(shell("cd \"$SCRATCH\" && exprlab generate %s --scanner calc.l -o bare.c && "
                     "cc -w -fsyntax-only bare.c",
                     scratch_file("bare.y", bare, strlen(bare)))
                   .err,
               "");
    scanner = "%%\n[0-9]+ { yylval->n = count(yyextra); return NUM; }\n";
    CHECK_CONTAINS(shell("exprlab generate \"$SCRATCH/calc.y\" --scanner %s",
                         scratch_file("calc.l", scanner, strlen(scanner)))
                       .err,
                   "the scanner gives 'NUM' no value");
    scanner = "%%\n# { yylval->n = count(yyextra); return NUM; }\n";
    CHECK_CONTAINS(shell("exprlab generate \"$SCRATCH/calc.y\" --scanner %s",
                         scratch_file("calc.l", scanner, strlen(scanner)))
                       .err,
                   "the scanner gives 'NUM' no value");
    scanner = "%%\n[0-9,]+ { drop_commas(yytext); yylval->n = atoi(yytext); return NUM; }\n";
    CHECK_CONTAINS(shell("exprlab generate \"$SCRATCH/calc.y\" --scanner %s",
                         scratch_file("calc.l", scanner, strlen(scanner)))
                       .err,
                   "the scanner gives 'NUM' no value");
}
