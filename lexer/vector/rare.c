#include "lexer/vector/rare.h"

#include "lexer/emit.h"

static size_t scan_operator(const char *text, Tokens *tokens) {
    /* The longer first, as flex takes the longest match. */
    static const struct {
        char spelling[3];
        uint8_t kind;
    } operators[] = {
        {"**", TOKEN_POW},   {"==", TOKEN_EQ},   {"!=", TOKEN_NE},      {"<=", TOKEN_LE},
        {">=", TOKEN_GE},    {"&&", TOKEN_AND},  {"||", TOKEN_OR},      {"<", TOKEN_LT},
        {"=", TOKEN_ASSIGN}, {":", TOKEN_COLON}, {"?", TOKEN_QUESTION}, {">", TOKEN_GT},
        {"!", TOKEN_NOT},
    };
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
        const char *spelling = operators[i].spelling;
        if (text[0] != spelling[0] || (spelling[1] && text[1] != spelling[1]))
            continue;
        TokenKind kind = operators[i].kind;
        if (token_in(kind, TOKEN_BIT(AND) | TOKEN_BIT(OR) | TOKEN_BIT(QUESTION)))
            emit_branch(tokens, kind, text);
        else
            emit(tokens, kind, text);
        return spelling[1] ? 2 : 1;
    }
    return 0;
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static const char *past_digits(const char *text) {
    while (is_digit(*text))
        text++;
    return text;
}

static const char *past_exponent(const char *text) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *digits = text + 1 + (text[1] == '+' || text[1] == '-');
    return is_digit(*digits) ? past_digits(digits) : text;
}

static size_t scan_decimal(const char *text, Tokens *tokens) {
    const char *end = past_digits(text);
    end = past_exponent(*end == '.' ? past_digits(end + 1) : end);
    /* A letter or _ may go on with the number, as in 0x1F and 1_000. */
    if (*end == '_' || ((*end | 0x20) >= 'a' && (*end | 0x20) <= 'z'))
        return 0;
    emit_number(tokens, text, (size_t)(end - text));
    return (size_t)(end - text);
}

size_t scan_rare_token(const char *text, Tokens *tokens) {
    return is_digit(text[*text == '.']) ? scan_decimal(text, tokens) : scan_operator(text, tokens);
}
