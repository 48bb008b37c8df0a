/* One call scans a whole statement. The tables are full, and no rule needs backing up: the build
 * checks that with flex -b.
 *
 * Each match costs a mispredicted branch or two, which is most of a scanner's time. So a "stretch"
 * of plain arithmetic, such as `(x + 2.5)*-y`, is one match, and emit.c splits it. */

%top{
#include "lexer/scanner.h"

#include "lexer/emit.h"

/* The line is in memory and ends in '\n', so flex never reads, allocates or fails. */
#define YY_INPUT(buffer, result, size) ((result) = 0)
#define YY_FATAL_ERROR(message) __builtin_unreachable()
#define YY_DECL static bool scan(yyscan_t yyscanner, Tokens *tokens)
}

%option reentrant full 8bit align batch never-interactive nodefault nounistd warn
%option noyywrap noinput nounput prefix="calc_scanner_"

%{
#define YY_USER_ACTION                                                                           \
    if (!make_room(tokens, 0))                                                                   \
        return false;

#define EMIT(kind) emit(tokens, kind, yytext)
#define EMIT_BRANCH(kind) (tokens->has_branches = true, EMIT(kind))
#define EMIT_NUMBER() emit_number(tokens, yytext, (size_t)yyleng)
%}

letter      [A-Za-z_\x80-\xBF\xC2-\xF4]
name        {letter}({letter}|[0-9])*
digits      [0-9]+(_[0-9]+)*
decimal     {digits}("."{digits}?)?|"."{digits}
hexadecimal 0[xX][0-9A-Fa-f]+(_[0-9A-Fa-f]+)*
binary      0[bB][01]+(_[01]+)*
superscript [\xF5-\xFF]+

    /* A star must follow an operand, which keeps ** out. */
operand     {name}|[0-9]+"."?[0-9]*|"."[0-9]+
stretch     ({operand}?[-+/%^(), ]|({operand}|")")" "?"*")+({operand}|".")?

%%

{stretch} {
    /* An operand at its end may only be starting, as the 1 of 1e9 is: leave it for later. */
    if (yyg->yy_hold_char != '\n' || yytext[yyleng - 1] == '.') {
        size_t length = length_without_last_operand(yytext, (size_t)yyleng);
        yyless(length);
    }
    if (!emit_stretch(tokens, yytext, (size_t)yyleng))
        return false;
}

{name}                                              emit_name(tokens, yytext, (size_t)yyleng);
{decimal}([eE][-+]?[0-9]+)?|{hexadecimal}|{binary}  EMIT_NUMBER();

{superscript} {
    yytext[yyleng] = yyg->yy_hold_char; /* what follows matters */
    emit_superscript(tokens, yytext, (size_t)yyleng);
}

    /* Numbers followed by something that only began to continue them, as in 2e or 1_. */
{decimal}[eE_]|{hexadecimal}_|{binary}_|0[xXbB]     yyless(yyleng - 1); EMIT_NUMBER();
{decimal}[eE][-+]                                   yyless(yyleng - 2); EMIT_NUMBER();

"*"         emit_star(tokens, yytext);
"="         EMIT(TOKEN_ASSIGN);
"=="        EMIT(TOKEN_EQ);
"!="        EMIT(TOKEN_NE);
"<"         EMIT(TOKEN_LT);
"<="        EMIT(TOKEN_LE);
">"         EMIT(TOKEN_GT);
">="        EMIT(TOKEN_GE);
"!"         EMIT(TOKEN_NOT);
":"         EMIT(TOKEN_COLON);
"?"         EMIT_BRANCH(TOKEN_QUESTION);
"&&"        EMIT_BRANCH(TOKEN_AND);
"||"        EMIT_BRANCH(TOKEN_OR);

[\t\f\v]+   ;

    /* A comment is not scanned at all, so it may hold any bytes. */
[;#\n]      EMIT(TOKEN_END); tokens->count--; return true;

.           EMIT(TOKEN_INVALID);

%%

static void remove_token(Tokens *tokens, size_t token) {
    size_t after = tokens->count-- - token;
    memmove(tokens->kinds + token, tokens->kinds + token + 1, after * sizeof *tokens->kinds);
    memmove(tokens->offsets + token, tokens->offsets + token + 1, after * sizeof *tokens->offsets);
    memmove(tokens->values + token, tokens->values + token + 1, after * sizeof *tokens->values);
}

/* Spreadsheets write =1+2 and worksheets 1+2=, but x= is an unfinished assignment. */
static void ignore_outer_equals(Tokens *tokens) {
    if (tokens->count > 1 && tokens->kinds[0] == TOKEN_ASSIGN)
        remove_token(tokens, 0);
    size_t last = tokens->count - 1;
    if (tokens->count > 1 && tokens->kinds[last] == TOKEN_ASSIGN &&
        token_ends_operand(tokens->kinds[last - 1]) && (last > 1 || tokens->kinds[0] != TOKEN_NAME))
        tokens->kinds[tokens->count = last] = TOKEN_END;
}

/* Inlining all of flex here lets its state live in registers. */
__attribute__((flatten)) bool scan_statement(char *line, size_t length, size_t *at, Tokens *tokens) {
    /* What yylex_init() and yy_scan_buffer() would build on the heap, and exit if they could not. */
    struct yy_buffer_state buffer = {.yy_ch_buf = line, .yy_buffer_status = YY_BUFFER_NORMAL};
    YY_BUFFER_STATE buffers[] = {&buffer};
    struct yyguts_t scanner = {
        .yy_buffer_stack = buffers,
        .yy_init = 1,
        .yy_start = 1,
        .yy_n_chars = (int)length + 2,
        .yy_c_buf_p = line + *at,
        .yy_hold_char = line[*at],
    };
    tokens->text = line;
    tokens->count = 0;
    tokens->has_branches = false;
    bool scanned = scan(&scanner, tokens);
    /* flex ends each match with a NUL. */
    *scanner.yy_c_buf_p = scanner.yy_hold_char;
    if (!scanned)
        return false;

    size_t end = tokens->offsets[tokens->count];
    *at = (line[end] == ';' ? end : length) + 1;
    ignore_outer_equals(tokens);
    return true;
}
