/* Bison 2: its spellings, types as macros, an allocator of one's own, and names in messages. */
%pure_parser
%name-prefix="old_"
%error-verbose
%token-table
%locations
%lex-param {const char **input}
%parse-param {const char **input}
%define lr.default-reductions consistent
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define YYSTYPE const char *
#define YYLTYPE int
#define YYLLOC_DEFAULT(Current, Rhs, N) ((Current) = (N) ? (Rhs)[1] + 100 : -1)
#define YYMAXDEPTH 600
static int blocks, can_allocate;
#define YYMALLOC(size) (can_allocate ? (blocks++, malloc(size)) : NULL)
#define YYFREE(block) (blocks--, free(block))
#define old_error(place, input, message) printf("%d %s: %s\n", *(place), *(input), message)
static int old_lex(const char **value, int *place, const char **input);
%}
%token PLAIN QUOTED "it's" COMMA "a, b" SLASH "back\\slash" LINE "line\n" TRIGRAPH "what??!" STAR "*/"
%%
top: nest { printf("%s at %d\n", $1, @$); }
nest: '(' nest ')' { $$ = $2; } | PLAIN | 'q' names
names: QUOTED | COMMA | SLASH | LINE | 'r' TRIGRAPH | 's' STAR
     | 't' '\'' | 't' '\\' | 't' '\n' | 't' '\200' | 'u' QUOTED | 'u' COMMA | 'u' SLASH | 'u' LINE
%%
static int old_lex(const char **value, int *place, const char **input) {
    char c = **input;
    *value = *input;
    *place = (int)strlen(*input);
    *input += c != '\0';
    return c == 'p' ? PLAIN : c;
}

static void parse(const char *input) {
    int status = old_parse(&input);
    printf("-> %d, %d blocks\n", status, blocks);
}

static void parse_nested(size_t depth) {
    static char text[2000];
    memset(text, '(', depth);
    text[depth] = 'p';
    memset(text + depth + 1, ')', depth);
    text[2 * depth + 1] = '\0';
    parse(text);
}

int main(void) {
    static const char *const inputs[] = {"(p)", "pp", "(p", "q", "qr", "qs?", "qt", "qu"};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++)
        parse(inputs[i]);
    parse_nested(250);
    can_allocate = 1;
    parse_nested(596);
    parse_nested(597);
    for (int kind = 0; yytname[kind]; kind++)
        printf("%s%s ", yytname[kind], kind + 1 == YYNTOKENS ? " |" : "");
    printf("%d\n", (int)YYTRANSLATE(STAR));
    return 0;
}
