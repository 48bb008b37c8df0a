/* Bison 3: types as tags, prefixes, named references, a location type and messages of one's own. */
%require "3.6"
%language "c"
%define api.pure full
%define api.prefix {calc_}
%define api.token.prefix {TOK_}
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.trace
%locations
%expect 1
%param {const char **input}
%parse-param {int *total} {int bonus[2]}
%code top { #define _POSIX_C_SOURCE 200809L }
%code requires { typedef struct { int from, to; } Span; }
%code provides { int calc_lex(CALC_STYPE *value, CALC_LTYPE *place, const char **input); }
%code {
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define _(text) (strcmp(text, "if") == 0 ? "si" : strcmp(text, "else") == 0 ? "sinon" : text)
#define YYLLOC_DEFAULT(Current, Rhs, N) \
    ((Current).from = (N) ? YYRHSLOC(Rhs, 1).from : YYRHSLOC(Rhs, 0).to, (Current).to = YYRHSLOC(Rhs, N).to)
static void calc_error(Span *place, const char **input, int *total, int bonus[2], const char *message);
}
%initial-action { @$.from = @$.to = 0; *total = bonus[1]; }
%token END 0 "the end"
%token <int> NUMBER "a number"
%token <char *> WORD "a word"
%token IF _("if") ELSE "else"
%nterm <int> sum if.then
%destructor { printf("free %s at %d\n", $$, @$.from); free($$); } <char *>
%printer { fprintf(yyo, "%d", $$); } <int>
%%
program: list END { puts("done"); }
list: %empty | list if.then[it] ';' { *total += $it; printf("%d-%d\n", @it.from, @[it].to); }
    | list error ';' { printf("skipped %d-%d\n", @2.from, @error.to); }
if.then: sum { $[if.then] = $sum; }
    | "if" if.then[yes] { $$ = $yes; }
    | IF if.then[yes] ELSE if.then[no] { $$ = $yes * $no; }
sum[result]: sum[left] '+' <int>{ $$ = $left * 100; }[hundreds] NUMBER { $result = $hundreds + $NUMBER; }
    | WORD '=' NUMBER { $result = (int)strlen($WORD) + $3; free($1); }
    | NUMBER
%%
int calc_lex(CALC_STYPE *value, CALC_LTYPE *place, const char **input) {
    char c = **input;
    *input += c != '\0';
    place->from = place->to++;
    if (c >= '0' && c <= '9')
        return value->TOK_NUMBER = c - '0', TOK_NUMBER;
    if (c == 'w')
        return value->TOK_WORD = strdup("word"), TOK_WORD;
    return c == 'i' ? (int)TOK_IF : c == 'e' ? (int)TOK_ELSE : c == '!' ? (int)TOK_CALC_error : c;
}

static int yyreport_syntax_error(const yypcontext_t *context, const char **input, int *total, int bonus[2]) {
    yysymbol_kind_t kinds[8];
    int count = yypcontext_expected_tokens(context, kinds, 8);
    printf("%d: %s is no", yypcontext_location(context)->from, yysymbol_name(yypcontext_token(context)));
    for (int i = 0; i < count; i++)
        printf(" %s%s", yysymbol_name(kinds[i]), kinds[i] == YYSYMBOL_NUMBER ? "!" : "");
    printf(" (%d, %d) before '%s' with %d\n", yypcontext_expected_tokens(context, NULL, 0),
           yypcontext_expected_tokens(context, kinds, 1), *input, *total + bonus[0]);
    return 0;
}

static void calc_error(Span *place, const char **input, int *total, int bonus[2], const char *message) {
    printf("%d %s %d %s\n", place->from, *input, *total + bonus[0], message);
}

int main(void) {
    static const char *const inputs[] = {"1+2;w=3;", "ii2e3;", "w=w;1;", "w", "1!w;2;", "+;"};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        const char *input = inputs[i];
        int total, bonus[2] = {1, 1000}, status = calc_parse(&input, &total, bonus);
        printf("-> %d, %d\n", status, total);
    }
    return calc_debug;
}
