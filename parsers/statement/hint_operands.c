/* Hints for two operands side by side. That is a product in `2 pi`, but not in `5 xor 3`, `3 km` or
 * `print a`, so a `*` is suggested only between things that are known to have values. */
#include <string.h>

#include "parsers/statement/mistake.h"

/* Whether the token is, starts or ends something that has a value. */
static NameRole role_at(const Mistake *mistake, ptrdiff_t distance) {
    const Reader *reader = mistake->reader;
    if (kind_at(mistake, distance) != TOKEN_NAME)
        return NAME_IS_VALUE;
    Span name = token_name(&reader->tokens, mistake->token + (size_t)distance);
    NameRole role = reader->role_of ? reader->role_of(reader, name) : NAME_IS_UNKNOWN;
    /* These may be parameters or inputs, and are no units as k, m and h are. */
    bool is_algebra = name.length == 1 && strchr("xyz", *name.start);
    return role == NAME_IS_UNKNOWN && is_algebra ? NAME_IS_VALUE : role;
}

static const char *base_option(const char *word) {
    return is_word_among(word, "hex hexadecimal") ? "16"
           : is_word_among(word, "oct octal")     ? "8"
           : is_word_among(word, "bin binary")    ? "2"
                                                  : NULL;
}

/* For a word that stands between two operands. False if it is no operator that we know of. */
static bool hint_operator_word(const Mistake *mistake) {
    static const struct {
        const char *words, *function;
    } functions[] = {{"mod modulo", "mod"}, {"rem", "fmod"}, {"div", "div"},   {"xor", "bitxor"},
                     {"shl", "shl"},        {"shr", "shr"},  {"choose", "ncr"}};
    Excerpt word = text_at(mistake, 0);
    const char *base = base_option(text_at(mistake, 1).text);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (is_word_among(word.text, functions[i].words)) {
            extend_error(mistake->error, "; write %s(a, b)", functions[i].function);
            return true;
        }
    }
    if (is_word_among(word.text, "and or"))
        hint_and_or(mistake, is_word_among(word.text, "and"));
    else if (is_word_among(word.text, "to in as") && base)
        extend_error(mistake->error, "; to print in that base, use --base %s", base);
    else
        return false;
    return true;
}

/* 2 x 3, 2x3, and 2 x -3 with its blanks so. */
static bool is_times_sign(const Mistake *mistake) {
    Excerpt word = text_at(mistake, 0);
    if (mistake->before == TOKEN_NAME || (word.text[0] != 'x' && word.text[0] != 'X') ||
        word.text[1 + strspn(word.text + 1, "0123456789")])
        return false;
    return word.text[1] || mistake->after == TOKEN_NUMBER || mistake->after == TOKEN_NAME ||
           (!touches_previous(mistake, 0) && !touches_previous(mistake, 1) &&
            (mistake->after == TOKEN_LPAR ||
             (mistake->after == TOKEN_SUB && touches_previous(mistake, 2))));
}

/* `sin 30`. Where more follows, as in `sin 2*x`, it is not known how far the argument reaches. */
static void hint_call(const Mistake *mistake) {
    Excerpt argument = mistake->after == TOKEN_END ? text_at(mistake, 0) : (Excerpt){"..."};
    extend_error(mistake->error, "; write %s(%s) to call it", text_at(mistake, -1).text,
                 argument.text);
}

/* sin²(x) and sin⁻¹(x). False if no function's name and power come before the operand. */
static bool hint_power_of_function(const Mistake *mistake) {
    ptrdiff_t power = kind_at(mistake, -2) == TOKEN_NEG ? -3 : -2;
    if (kind_at(mistake, power) != TOKEN_POW || role_at(mistake, power - 1) == NAME_IS_VALUE)
        return false;
    Excerpt name = text_at(mistake, power - 1);
    const TokenValue *exponent = &mistake->reader->tokens.values[mistake->token - 1];
    bool is_inverse = mistake->before == TOKEN_NUMBER && exponent->number == (power == -3 ? 1 : -1);
    if (is_inverse && is_word_among(name.text, "sin cos tan sinh cosh tanh"))
        extend_error(mistake->error, "; for the inverse function, write a%s(x)", name.text);
    else if (!is_inverse && mistake->found == TOKEN_LPAR)
        extend_error(mistake->error, "; write f(x)^2 for a power of a function");
    return true;
}

/* A token's distance from the mistake, for the one before the operand that ends just before it. */
static ptrdiff_t before_left_operand(const Mistake *mistake) {
    ptrdiff_t at = -1;
    for (size_t depth = mistake->before == TOKEN_RPAR; depth > 0;) {
        TokenKind kind = kind_at(mistake, --at);
        depth = kind == TOKEN_LPAR ? depth - 1 : depth + (kind == TOKEN_RPAR);
    }
    at -= 1 + (at < -1 && kind_at(mistake, at - 1) == TOKEN_NAME);
    return at - (kind_at(mistake, at) == TOKEN_NEG);
}

static void hint_product(const Mistake *mistake) {
    Excerpt left = text_at(mistake, -1), right = text_at(mistake, 0);
    TokenKind outer = kind_at(mistake, before_left_operand(mistake));
    /* People disagree on 1/2x, so a bare `*` could turn it into the other reading. */
    if (outer == TOKEN_DIV || outer == TOKEN_MOD || outer == TOKEN_POW) {
        const char *symbol = token_kind_spelling(outer);
        extend_error(mistake->error,
                     "; to multiply, write '*' and show the order: a%s(b*c) or "
                     "(a%sb)*c",
                     symbol, symbol);
    } else {
        extend_error(mistake->error, "; to multiply, write '*': %s*%s%s", left.text, right.text,
                     mistake->found == TOKEN_LPAR ? "...)" : "");
    }
}

/* The digits in 0.1(6) repeat, and those in 6.674(15) are an uncertainty. */
static bool brackets_more_digits(const Mistake *mistake) {
    Excerpt digits = text_at(mistake, 1);
    return mistake->before == TOKEN_NUMBER && strchr(text_at(mistake, -1).text, '.') &&
           mistake->found == TOKEN_LPAR && touches_previous(mistake, 0) &&
           !digits.text[strspn(digits.text, "0123456789")] && kind_at(mistake, 2) == TOKEN_RPAR;
}

/* Python's `a if c else b`. */
static bool is_infix_if(const Mistake *mistake) {
    if (!is_word_among(text_at(mistake, 0).text, "if"))
        return false;
    const Tokens *tokens = &mistake->reader->tokens;
    for (size_t token = mistake->token; token < tokens->count; token++)
        if (span_is(token_text(tokens, token), "else"))
            return true;
    return false;
}

static bool is_product(const Mistake *mistake) {
    NameRole right = role_at(mistake, 0);
    /* 0x and 0b start numbers, and the e of 1e+ belongs to one. */
    bool is_broken_number =
        mistake->before == TOKEN_NUMBER && touches_previous(mistake, 0) &&
        (strcmp(text_at(mistake, -1).text, "0") == 0 ||
         (is_word_among(text_at(mistake, 0).text, "e") && touches_previous(mistake, 1) &&
          (mistake->after == TOKEN_ADD || mistake->after == TOKEN_SUB)));
    if (role_at(mistake, -1) != NAME_IS_VALUE || is_broken_number || brackets_more_digits(mistake))
        return false;
    if (mistake->found != TOKEN_NAME)
        return true;
    return right == NAME_IS_FUNCTION ? mistake->after == TOKEN_LPAR
                                     : right == NAME_IS_VALUE && mistake->after != TOKEN_NUMBER;
}

static void hint_adjacent_numbers(const Mistake *mistake) {
    Excerpt left = text_at(mistake, -1), right = text_at(mistake, 0);
    if (touches_previous(mistake, 0)) /* 1.2.3 or 0b102 */
        return;
    extend_error(mistake->error, "; an operator is missing");
    if (strspn(right.text, "0123456789") == 3 && strlen(left.text) <= 3 &&
        mistake->after != TOKEN_DIV)
        extend_error(mistake->error, ", or write one number as in 1_000.5");
}

void hint_adjacent_operands(const Mistake *mistake) {
    Excerpt left = text_at(mistake, -1);
    bool operand_follows = starts_operand(mistake->after) || mistake->after == TOKEN_SUB;
    if ((operand_follows && hint_operator_word(mistake)) || hint_power_of_function(mistake))
        return;
    if (is_times_sign(mistake) && strcmp(left.text, "0") != 0)
        extend_error(mistake->error, "; to multiply, write '*' in place of the x");
    else if (mistake->before == TOKEN_NUMBER && mistake->found == TOKEN_NUMBER)
        hint_adjacent_numbers(mistake);
    else if (is_infix_if(mistake))
        extend_error(mistake->error, "; for 'a if c else b', write c ? a : b");
    else if (is_word_among(left.text, "of") && kind_at(mistake, -2) == TOKEN_MOD)
        extend_error(mistake->error, "; for a percentage of x, write /100 * x");
    else if (is_word_among(left.text, "not"))
        extend_error(mistake->error, "; write !(...) for 'not', or bitnot(x) to invert bits");
    else if (is_word_among(left.text, "print echo") && mistake->token == 1)
        extend_error(mistake->error, "; leave out '%s': every value is printed", left.text);
    else if (is_word_among(left.text, "let var const def define") && mistake->token == 1)
        extend_error(mistake->error, "; leave out '%s': write x = 1, or f(x) = x + 1", left.text);
    else if (is_word_among(left.text, "if"))
        extend_error(mistake->error, "; write if(c, a, b), or c ? a : b");
    else if (role_at(mistake, -1) == NAME_IS_FUNCTION)
        hint_call(mistake);
    else if (is_product(mistake))
        hint_product(mistake);
}
