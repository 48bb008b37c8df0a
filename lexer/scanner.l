/* The tokens of the calc language. One call scans a statement, and each rule adds its token to an
 * array (emit.h) instead of returning it:
 *
 *     -x - 2.5e3      gives      NEG NAME SUB NUMBER
 *
 * Of the rules between the %% lines, flex takes the one with the longest match. A minus is the sign
 * NEG where an operand is due, and the operator SUB elsewhere.
 *
 * The line has been through fold_lookalikes(), so a byte past ASCII is part of a letter, or stands
 * for a superscript or for some character that the language lacks. */

%top{
#include "lexer/scanner.h"

#include "lexer/emit.h"
}

%option reentrant fast 8bit align batch never-interactive nodefault nounistd warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree prefix="calc_scanner_"
%option extra-type="struct Workspace *"

%{
#define YY_DECL static bool scan(yyscan_t yyscanner, Tokens *tokens)

/* The line is in memory, and flex's own state is in a Workspace (below), so it cannot fail. */
#define YY_INPUT(buffer, result, size) ((result) = YY_NULL)
#define YY_FATAL_ERROR(message) __builtin_trap()

/* Before each action. The token array can fail to grow. */
#define YY_USER_ACTION if (!tokens_make_room(tokens, 2)) return false;

/* A BRANCH is a token at which the evaluator may skip an operand, as in 0 && 1/0. */
#define TOKEN(kind)         emit(tokens, TOKEN_##kind, yytext)
#define BRANCH(kind)        emit_branch(tokens, TOKEN_##kind, yytext)
#define SIGN_OR(sign, kind) emit(tokens, operand_is_due(tokens) ? TOKEN_##sign : TOKEN_##kind, yytext)
#define NUMBER()            emit_number(tokens, yytext, (size_t)yyleng)
%}

letter      [A-Za-z_\x80-\xBF\xC2-\xF4]
name        {letter}({letter}|[0-9])*

digits      [0-9]+(_[0-9]+)*
decimal     {digits}("."{digits}?)?|"."{digits}
exponent    [eE][-+]?[0-9]+
hexadecimal 0[xX][0-9A-Fa-f]+(_[0-9A-Fa-f]+)*
octal       0[oO][0-7]+(_[0-7]+)*
binary      0[bB][01]+(_[01]+)*
prefixed    {hexadecimal}|{octal}|{binary}

superscript [\xF5-\xFF]+

%%

{name}                  emit_name(tokens, yytext, (size_t)yyleng);
{decimal}{exponent}?    NUMBER();
{prefixed}              NUMBER();
{superscript}           emit_superscript(tokens, yytext, (size_t)yyleng);

"+"                     SIGN_OR(POS, ADD);
"-"                     SIGN_OR(NEG, SUB);
"*"                     TOKEN(MUL);
"/"                     TOKEN(DIV);
"%"                     TOKEN(MOD);
"^"|"**"                emit_power(tokens, yytext);
"("                     TOKEN(LPAR);
")"                     TOKEN(RPAR);
","                     TOKEN(COMMA);
"="                     TOKEN(ASSIGN);
"=="                    TOKEN(EQ);
"!="                    TOKEN(NE);
"<"                     TOKEN(LT);
"<="                    TOKEN(LE);
">"                     TOKEN(GT);
">="                    TOKEN(GE);
"!"                     TOKEN(NOT);
"&&"                    BRANCH(AND);
"||"                    BRANCH(OR);
"?"                     BRANCH(QUESTION);
":"                     TOKEN(COLON);

[ \t\f\v]+              /* blanks only part tokens */

    /* The end of the statement. A comment is not scanned at all, so it may hold any bytes. flex
     * ends yytext with a NUL in the line itself: giving the match back brings that to a place whose
     * character is known. */
[;#\n]                  {
                            char end = yytext[0];
                            yyless(0);
                            yytext[0] = end;
                            emit_end(tokens, yytext);
                            return true;
                        }

    /* A number, and what only began to continue it, as in 2e or 1_. Without these two rules the
     * tokens are the same, but flex must be ready to back up at every character. */
{decimal}[eE_]|{prefixed}_|0[xXoObB]    yyless(yyleng - 1); NUMBER();
{decimal}[eE][-+]                       yyless(yyleng - 2); NUMBER();

.                       TOKEN(INVALID);

%%

/* flex exits if an allocation fails, which a library must not. To scan text in place it asks for
 * three small blocks, whatever the text, so those come from the stack: under 300 bytes in all. */
typedef struct Workspace {
    max_align_t units[1024 / sizeof(max_align_t)];
    size_t used;
} Workspace;

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    Workspace *workspace = yyget_extra(scanner);
    size_t first = workspace->used;
    workspace->used += (size + sizeof(max_align_t) - 1) / sizeof(max_align_t);
    return workspace->used * sizeof(max_align_t) <= sizeof workspace->units
               ? &workspace->units[first]
               : NULL;
}

/* Only for a buffer that flex fills itself, or a stack of several. */
void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner) {
    return NULL;
}

void yyfree(void *block, yyscan_t scanner) {
}

bool scan_statement(char *line, size_t length, size_t *at, Tokens *tokens) {
    Workspace workspace;
    workspace.used = 0;
    yyscan_t scanner;
    tokens_restart(tokens, line);
    if (yylex_init_extra(&workspace, &scanner) != 0)
        return false;
    bool scanned = yy_scan_buffer(line + *at, length - *at + LINE_END_SIZE, scanner) &&
                   scan(scanner, tokens);
    yylex_destroy(scanner);
    if (!scanned)
        return false;

    size_t end = tokens->offsets[tokens->count];
    *at = (line[end] == ';' ? end : length) + 1;
    ignore_outer_equals(tokens);
    return true;
}
