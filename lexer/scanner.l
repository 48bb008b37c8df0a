/* One call scans a whole statement. For speed the tables are full, a token takes the space after
 * it, and no rule needs backing up: the build checks that with flex -b. */

%top{
#include "lexer/scanner.h"

#include "lexer/number.h"

/* The line is in memory and ends in '\n', so flex never reads, allocates or fails. */
#define YY_INPUT(buffer, result, size) ((result) = 0)
#define YY_FATAL_ERROR(message) __builtin_unreachable()
#define YY_DECL static bool scan(yyscan_t yyscanner, Tokens *tokens)
}

%option reentrant full 8bit align batch never-interactive nodefault nounistd warn
%option noyywrap noinput nounput prefix="calc_scanner_"

%{
/* [whether an operand came just before][character]: that tells a sign from a binary operator. */
#define ONE_CHARACTER_KINDS                                                                      \
    ['('] = TOKEN_LPAR, [')'] = TOKEN_RPAR, [','] = TOKEN_COMMA, ['='] = TOKEN_ASSIGN,           \
    [':'] = TOKEN_COLON, ['<'] = TOKEN_LT, ['>'] = TOKEN_GT, ['*'] = TOKEN_MUL,                  \
    ['/'] = TOKEN_DIV, ['%'] = TOKEN_MOD, ['^'] = TOKEN_POW, ['!'] = TOKEN_NOT
static const uint8_t kind_of[2][128] = {
    {ONE_CHARACTER_KINDS, ['+'] = TOKEN_POS, ['-'] = TOKEN_NEG},
    {ONE_CHARACTER_KINDS, ['+'] = TOKEN_ADD, ['-'] = TOKEN_SUB},
};

/* The most that one match adds, with the TOKEN_END after it. */
enum { TOKENS_PER_MATCH = 3 };

static bool grow(Tokens *tokens) {
    return tokens_reserve(tokens, tokens->capacity + tokens->capacity / 4 + 64);
}

#define YY_USER_ACTION                                                                           \
    if (count + TOKENS_PER_MATCH > tokens->capacity && !grow(tokens))                            \
        return false;

#define ADD(kind)                                                                                \
    do {                                                                                         \
        previous = (kind);                                                                       \
        tokens->offsets[count] = (uint32_t)(yytext - tokens->text);                              \
        tokens->kinds[count++] = (uint8_t)previous;                                              \
    } while (0)
#define ADD_NUMBER(value) do { tokens->values[count].number = (value); ADD(TOKEN_NUMBER); } while (0)
#define ADD_BRANCH(kind) do { tokens->has_branches = true; ADD(kind); } while (0)
#define LENGTH_LESS_SPACE ((size_t)yyleng - (yytext[yyleng - 1] == ' '))
%}

space       " "?
letter      [A-Za-z_\x80-\xBF\xC2-\xF4]
digits      [0-9]+(_[0-9]+)*
decimal     {digits}("."{digits}?)?|"."{digits}
hexadecimal 0[xX][0-9A-Fa-f]+(_[0-9A-Fa-f]+)*
binary      0[bB][01]+(_[01]+)*
superscript \xFF?[\xF5-\xFE]+

%%

%{
    size_t count = 0;
    TokenKind previous = TOKEN_END;
%}

[-+*/%^(),=:<>!]{space}     ADD(kind_of[token_ends_operand(previous)][(uint8_t)yytext[0]]);
"**"{space}                 ADD(TOKEN_POW);
"=="{space}                 ADD(TOKEN_EQ);
"!="{space}                 ADD(TOKEN_NE);
"<="{space}                 ADD(TOKEN_LE);
">="{space}                 ADD(TOKEN_GE);
"?"{space}                  ADD_BRANCH(TOKEN_QUESTION);
"&&"{space}                 ADD_BRANCH(TOKEN_AND);
"||"{space}                 ADD_BRANCH(TOKEN_OR);

{letter}({letter}|[0-9])*{space} {
    tokens->values[count].name_length = LENGTH_LESS_SPACE;
    ADD(TOKEN_NAME);
}

([0-9]+"."?[0-9]*|"."[0-9]+){space} {
    size_t length = LENGTH_LESS_SPACE;
    ADD_NUMBER(length <= SHORT_NUMBER ? read_short_number(yytext, length)
                                      : read_number(yytext, length));
}
{decimal}([eE][-+]?[0-9]+)?|{hexadecimal}|{binary} ADD_NUMBER(read_number(yytext, yyleng));

    /* Numbers followed by something that only began to continue them, as in 2e or 1_. */
{decimal}[eE_]|{hexadecimal}_|{binary}_|0[xXbB] {
    yyless(yyleng - 1);
    ADD_NUMBER(read_number(yytext, yyleng));
}
{decimal}[eE][-+] {
    yyless(yyleng - 2);
    ADD_NUMBER(read_number(yytext, yyleng));
}

{superscript} {
    ADD(TOKEN_POW);
    ADD_NUMBER(read_number(yytext, yyleng));
}

[ \t\f\v]+                  ;

    /* A comment is not scanned at all, so it may hold any bytes. */
[;#\n] {
    ADD(TOKEN_END);
    tokens->count = count - 1;
    return true;
}

.                           ADD(TOKEN_INVALID);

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

bool scan_statement(char *line, size_t length, size_t *at, Tokens *tokens) {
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
