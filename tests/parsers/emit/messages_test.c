/* The tokens that a generated top-down parser says it expected. */
#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* It parses each argument. `n` and `)` follow one another only in parentheses. */
static const char grammar[] =
    "%{\n#include <stdio.h>\nstatic const char *input;\n"
    "static int yylex(void) { return *input++; }\n"
    "static void yyerror(const char *message) { puts(message + 14); }\n%}\n"
    "%define parse.error detailed\n%left '+'\n%nonassoc '<'\n%precedence '!'\n%%\n"
    "s: e ';' | 'w' e 'd' o;\no: %empty | 'x';\n"
    "e: e '+' e | e '<' e | 'n' | '(' e ')' | '!' e;\n%%\n"
    "int main(int count, char **words) {\n"
    "    while (--count) { input = *++words; yyparse(); }\n    return 0;\n}\n";

TEST(rd_and_ll1_name_just_the_tokens_that_could_come_next) {
    static const char *const methods[] = {"rd", "rd --style plain", "ll1", "ll1 --style plain"};
    scratch_file("g.y", grammar, strlen(grammar));
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        ShellRun run = shell("cd $SCRATCH && exprlab generate g.y -p %s -o g.c && "
                             "cc -std=c89 -Wall -Wextra -pedantic -Werror g.c && "
                             "./a.out nn 'n)' '(n;' 'n<nn' 'wndn' 'n+;'",
                             methods[i]);
        CHECK(!strcmp(run.out, "unexpected 'n', expecting '+' or '<' or ';'\n"
                               "unexpected ')', expecting '+' or '<' or ';'\n"
                               "unexpected ';', expecting '+' or '<' or ')'\n"
                               "unexpected 'n', expecting '+' or ';'\n"
                               "unexpected 'n', expecting end of file or 'x'\n"
                               "unexpected ';', expecting '!' or 'n' or '('\n"),
              "%s: %s%s", methods[i], run.out, run.err);
    }
}
