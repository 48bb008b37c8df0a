#include "parsers/statement/syntax_error.h"

#include "lexer/lookalikes.h"
#include "lexer/utf8.h"

/* An LR parser never moves past a token that cannot continue a sentence. */
static ParseResult parse_exactly(const Reader *reader) {
    ParseJob job = reader_job(reader);
    return slr_parser.parse[reader->language](&job);
}

bool could_be_finished(const Reader *reader) {
    ParseResult result = parse_exactly(reader);
    return result.accepted || result.failed_at == reader->tokens.count;
}

/* Asks the grammar itself, by parsing again with `kind` in the place of the token. */
static bool would_fit(Reader *reader, size_t token, TokenKind kind) {
    uint8_t *place = &reader->tokens.kinds[token];
    uint8_t saved[2] = {place[0], token < reader->tokens.count ? place[1] : TOKEN_END};
    place[0] = (uint8_t)kind;
    place[1] = TOKEN_INVALID;
    ParseResult result = parse_exactly(reader);
    place[0] = saved[0];
    place[1] = saved[1];
    return result.accepted || result.failed_at > token;
}

typedef struct {
    TokenKind kind;
    const char *wording;
} ExpectedToken;

/* One token speaks for all operators, and signs go without saying. */
static const ExpectedToken operand_due[] = {
    {TOKEN_NUMBER, "a number"}, {TOKEN_NAME, "a name"}, {TOKEN_LPAR, "'('"}, {TOKEN_RPAR, "')'"}};
static const ExpectedToken operator_due[] = {{TOKEN_MUL, "an operator"},
                                             {TOKEN_COMMA, "','"},
                                             {TOKEN_COLON, "':'"},
                                             {TOKEN_RPAR, "')'"},
                                             {TOKEN_END, "the end of the statement"}};

static void list_expected(Reader *reader, Error *error, const ExpectedToken *candidates,
                          size_t count) {
    const char *fitting[TOKEN_KIND_COUNT];
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        if (would_fit(reader, error->token, candidates[i].kind))
            fitting[found++] = candidates[i].wording;
    for (size_t i = 0; i < found; i++)
        extend_error(error, "%s%s", i == 0 ? "" : i + 1 < found ? ", " : " or ", fitting[i]);
}

static Excerpt as_written(Reader *reader, size_t token) {
    /* The ^ that a superscript implies has no text of its own. */
    bool implied = token_text(&reader->tokens, token).length == 0;
    return excerpt(reader_token_text(reader, token + implied));
}

static void describe_misplaced(Reader *reader, Error *error, size_t token) {
    const Tokens *tokens = &reader->tokens;
    set_error(error, ERROR_SYNTAX, token, "expected ");
    if (token > 0 && token_ends_operand(tokens->kinds[token - 1]))
        list_expected(reader, error, operator_due, sizeof operator_due / sizeof *operator_due);
    else
        list_expected(reader, error, operand_due, sizeof operand_due / sizeof *operand_due);
    if (token > 0)
        extend_error(error, " after '%s'", as_written(reader, token - 1).text);

    char ending = tokens->text[tokens->offsets[token]];
    if (token < tokens->count)
        extend_error(error, ", found '%s'", as_written(reader, token).text);
    else if (ending == ';' || ending == '=')
        extend_error(error, ", found '%c'", ending);
    else
        extend_error(error, ", found the end of the line");
}

static void describe_invalid(Reader *reader, Error *error, size_t token) {
    Span text = reader_token_text(reader, token);
    uint32_t code = utf8_decode(text.start, text.length).code;
    if ((uint8_t)*token_text(&reader->tokens, token).start >= FOLDED_SUPERSCRIPT_0)
        set_error(error, ERROR_LEXICAL, token,
                  "the superscript '%s' must be one whole number, with no power after it; use ^ "
                  "and parentheses",
                  excerpt(text).text);
    else if (code == UTF8_INVALID)
        set_error(error, ERROR_LEXICAL, token, "wrong encoding: byte 0x%02X is not valid UTF-8",
                  (unsigned char)text.start[0]);
    else if (is_control_character(code))
        set_error(error, ERROR_LEXICAL, token, "unexpected control character U+%04X", code);
    else if (code < 0x80)
        set_error(error, ERROR_LEXICAL, token, "unexpected character '%c'", (char)code);
    else
        set_error(error, ERROR_LEXICAL, token, "unexpected character '%s' (U+%04X)",
                  excerpt(text).text, code);
}

void explain_rejection(Reader *reader, Error *error) {
    size_t token = parse_exactly(reader).failed_at;
    TokenKind kind = reader->tokens.kinds[token];
    if (kind == TOKEN_TOO_DEEP) {
        set_error(error, ERROR_LIMIT, token, "nested more deeply than the limit of %d levels",
                  NESTING_LIMIT);
        return;
    }
    if (kind == TOKEN_INVALID)
        describe_invalid(reader, error, token);
    else
        describe_misplaced(reader, error, token);
    add_hint(reader, error);
}
