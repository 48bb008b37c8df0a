/* YYLOCATION_PRINT, on every kind of location: empty, on several lines, and partly unknown. */
%locations
%debug
%{
#define yylex() 0
#define yyerror(message) puts(message)
%}
%%
nothing: %empty
%%
static void print(int first_line, int first_column, int last_line, int last_column) {
    YYLTYPE place = {first_line, first_column, last_line, last_column};
    YYLOCATION_PRINT(stdout, &place);
    putchar(' ');
}

int main(void) {
    print(1, 1, 1, 1);
    print(1, 2, 1, 4);
    print(1, 2, 3, 5);
    print(1, -1, 1, -1);
    for (int i = 0; i < 256; i++)
        print(i % 4 - 1, i / 4 % 4 - 1, i / 16 % 4 - 1, i / 64 - 1);
    return yyparse();
}
