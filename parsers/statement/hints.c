/* Chooses the hint for a mistake, and words those about operators, commas and brackets. */
#include <string.h>
#include <strings.h>

#include "parsers/statement/mistake.h"
#include "parsers/statement/syntax_error.h"

bool is_word_among(const char *word, const char *list) {
    for (size_t length; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (strlen(word) == length && strncasecmp(word, list, length) == 0)
            return true;
    }
    return false;
}

static size_t leading_digits(Span text) {
    size_t count = 0;
    while (count < text.length && text.start[count] >= '0' && text.start[count] <= '9')
        count++;
    return count;
}

bool could_group_thousands(const Tokens *tokens, size_t comma) {
    if (comma == 0 || tokens->kinds[comma - 1] != TOKEN_NUMBER ||
        tokens->kinds[comma + 1] != TOKEN_NUMBER)
        return false;
    Span left = token_text(tokens, comma - 1), right = token_text(tokens, comma + 1);
    return left.start + left.length + 1 == right.start && leading_digits(left) == left.length &&
           left.length <= 3 && left.start[0] != '0' && leading_digits(right) == 3;
}

static bool has_only_digits(const char *text) {
    return !text[strspn(text, "0123456789")];
}

/* A comma between two numbers, with no blank. With a point or a second comma there too, it is not
 * known which mark is the decimal one, or whether this is a list. */
static void hint_comma(const Mistake *mistake) {
    Excerpt left = text_at(mistake, -1), right = text_at(mistake, 1);
    if (!has_only_digits(left.text) || !has_only_digits(right.text) ||
        kind_at(mistake, 2) == TOKEN_COMMA)
        extend_error(mistake->error, "; numbers hold no commas: write them like 1_234.5");
    else if (could_group_thousands(&mistake->reader->tokens, mistake->token))
        extend_error(mistake->error, "; write %s%s or %s_%s for thousands, or %s.%s for decimals",
                     left.text, right.text, left.text, right.text, left.text, right.text);
    else
        extend_error(mistake->error, "; decimals take a point: write %s.%s", left.text, right.text);
}

size_t find_unclosed(const Mistake *mistake) {
    const uint8_t *kinds = mistake->reader->tokens.kinds;
    size_t closed = 0;
    for (size_t token = mistake->token; token-- > 0;) {
        if (kinds[token] == TOKEN_RPAR || kinds[token] == TOKEN_COLON)
            closed++;
        else if ((kinds[token] == TOKEN_LPAR || kinds[token] == TOKEN_QUESTION) && closed-- == 0)
            return token;
    }
    return SIZE_MAX;
}

/* SUM(1,5; 2) is how a spreadsheet spells a call where the comma is the decimal mark. */
static bool is_semicolon_in_call(const Mistake *mistake, size_t open) {
    const Tokens *tokens = &mistake->reader->tokens;
    if (open == 0 || tokens->kinds[open] != TOKEN_LPAR || tokens->kinds[open - 1] != TOKEN_NAME ||
        mistake->found != TOKEN_END)
        return false;
    return mistake->reader->was_cut_in_parentheses;
}

static void hint_brackets(const Mistake *mistake) {
    size_t open = find_unclosed(mistake);
    if (open == SIZE_MAX) {
        if (mistake->found == TOKEN_RPAR && token_ends_operand(mistake->before))
            extend_error(mistake->error, "; there is no '(' for it to close");
        return;
    }
    if (is_semicolon_in_call(mistake, open)) {
        extend_error(mistake->error, "; write ',' between arguments, and '.' in decimals");
        return;
    }
    Error opening = {.token = open}, here = {.token = mistake->token};
    locate_error(mistake->reader, &opening);
    locate_error(mistake->reader, &here);
    bool is_choice = mistake->reader->tokens.kinds[open] == TOKEN_QUESTION;
    if (!is_choice && mistake->found != TOKEN_END)
        return;
    extend_error(mistake->error, "; the '%c' at ", is_choice ? '?' : '(');
    if (opening.line != here.line)
        extend_error(mistake->error, "line %zu, ", opening.line);
    extend_error(mistake->error, "column %zu %s", opening.column,
                 is_choice ? "has no ':'" : "is never closed");
}

/* For a `%` after an operand. In 200 + 10% it is a share of the 200, so /100 alone would be wrong,
 * and in 200 / 10% that would divide twice. */
static const char *percentage_hint(const Tokens *tokens, size_t percent) {
    TokenKind outer = percent >= 2 ? tokens->kinds[percent - 2] : TOKEN_END;
    bool is_factor = token_in(tokens->kinds[percent + 1], TOKEN_BIT(MUL) | TOKEN_BIT(DIV));
    if (outer == TOKEN_ADD && !is_factor)
        return "to add a percentage p to x, write x * (1 + p/100)";
    if (outer == TOKEN_SUB && !is_factor)
        return "to take a percentage p off x, write x * (1 - p/100)";
    if (outer == TOKEN_DIV || outer == TOKEN_POW || tokens->kinds[percent - 1] == TOKEN_RPAR)
        return "for a percentage p write (p/100)";
    return "for a percentage write /100";
}

/* x *= a + b must keep its right side together. */
static void hint_update(const Mistake *mistake) {
    Excerpt name = text_at(mistake, -2);
    Excerpt value = kind_at(mistake, 2) == TOKEN_END ? text_at(mistake, 1) : (Excerpt){"(...)"};
    extend_error(mistake->error, "; write an update in full: %s = %s %s %s", name.text, name.text,
                 token_kind_spelling(mistake->before), value.text);
}

/* C's i++ or i--, as a whole statement. */
static bool is_increment(const Mistake *mistake) {
    TokenKind first = kind_at(mistake, -2);
    return mistake->found == TOKEN_END && mistake->token == 3 &&
           kind_at(mistake, -3) == TOKEN_NAME && touches_previous(mistake, -1) &&
           ((first == TOKEN_ADD && mistake->before == TOKEN_POS) ||
            (first == TOKEN_SUB && mistake->before == TOKEN_NEG));
}

/* An `=` after an operand. In a = b = 3, or round(x, digits = 2), it does not compare. */
static const char *second_equals_hint(const Mistake *mistake) {
    if (find_unclosed(mistake) == SIZE_MAX)
        return "a statement holds one assignment";
    bool is_keyword = mistake->before == TOKEN_NAME && kind_at(mistake, -2) == TOKEN_COMMA;
    return is_keyword ? NULL : "write == to compare";
}

/* What to write instead, for mistakes that are told by the kinds of a few tokens alone. */
static const char *operator_hint(const Mistake *mistake) {
    TokenKind before = mistake->before, found = mistake->found;
    bool after_operand = token_ends_operand(before), touches = touches_previous(mistake, 0);
    if (found == TOKEN_NOT && after_operand && mistake->after != TOKEN_NOT &&
        !starts_operand(mistake->after))
        return "for a factorial write fact(n)";
    if (found == TOKEN_COLON && mistake->after == TOKEN_ASSIGN)
        return "write = to assign";
    if (found == TOKEN_ASSIGN && after_operand)
        return second_equals_hint(mistake);
    if (is_comparison(found) && after_operand)
        return "comparisons do not chain: write a<b && b<c";
    if (touches && before == TOKEN_LT && found == TOKEN_GT)
        return "write != for 'not equal'";
    if (touches && before == found && (found == TOKEN_LT || found == TOKEN_GT))
        return found == TOKEN_LT ? "to shift bits, write shl(a, b)"
                                 : "to shift bits, write shr(a, b)";
    if (touches && before == TOKEN_DIV && found == TOKEN_DIV)
        return "write floor(a/b) to divide whole numbers, or # to start a comment";
    return found == TOKEN_DIV && mistake->token == 0 && mistake->after == TOKEN_DIV
               ? "write # to start a comment"
               : NULL;
}

static bool is_outside_textbook(const Mistake *mistake) {
    const TokenSet textbook = TOKEN_BIT(END) | TOKEN_BIT(NUMBER) | TOKEN_BIT(LPAR) |
                              TOKEN_BIT(RPAR) | TOKEN_BIT(ADD) | TOKEN_BIT(SUB) | TOKEN_BIT(MUL) |
                              TOKEN_BIT(DIV) | TOKEN_BIT(POW);
    return mistake->reader->language == LANGUAGE_TEXTBOOK &&
           (!token_in(mistake->found, textbook) || mistake->before == TOKEN_NEG);
}

void add_hint(Reader *reader, Error *error) {
    const Tokens *tokens = &reader->tokens;
    size_t token = error->token;
    Mistake mistake = {reader,
                       error,
                       token,
                       token > 0 ? tokens->kinds[token - 1] : TOKEN_END,
                       tokens->kinds[token],
                       token < tokens->count ? tokens->kinds[token + 1] : TOKEN_END};
    if (mistake.found == TOKEN_INVALID)
        hint_character(&mistake);
    else if (is_outside_textbook(&mistake))
        extend_error(error, "; the textbook grammar has only numbers with an optional '-', "
                            "+ - * / ^ and parentheses");
    else if (mistake.found == TOKEN_ASSIGN && token == 2 && tokens->kinds[0] == TOKEN_NAME &&
             mistake.before >= TOKEN_ADD && mistake.before <= TOKEN_MOD &&
             touches_previous(&mistake, 0))
        hint_update(&mistake);
    else if (is_increment(&mistake))
        extend_error(error, "; write an update in full: %s = %s %s 1", text_at(&mistake, -3).text,
                     text_at(&mistake, -3).text, text_at(&mistake, -1).text);
    else if (mistake.before == TOKEN_MOD && mistake.found != TOKEN_MOD)
        extend_error(error, "; '%%' is the remainder: %s", percentage_hint(tokens, token - 1));
    else if (operator_hint(&mistake))
        extend_error(error, "; %s", operator_hint(&mistake));
    else if (mistake.before == TOKEN_NUMBER && mistake.found == TOKEN_COMMA &&
             mistake.after == TOKEN_NUMBER && touches_previous(&mistake, 0) &&
             touches_previous(&mistake, 1))
        hint_comma(&mistake);
    else if (token_ends_operand(mistake.before) && starts_operand(mistake.found))
        hint_adjacent_operands(&mistake);
    else if (mistake.found == TOKEN_END || mistake.found == TOKEN_RPAR)
        hint_brackets(&mistake);
}

bool follows_equals_sign(const Tokens *tokens) {
    size_t at = tokens->offsets[0];
    while (at > 0 && (tokens->text[at - 1] == ' ' || tokens->text[at - 1] == '\t'))
        at--;
    return at > 0 && tokens->text[at - 1] == '=';
}

/* Nobody writes a remainder as 8%+3. But 8%-3 may be one, unless the `%` is spaced as a percentage
 * is, or comes from a spreadsheet. */
static bool is_percentage(const Tokens *tokens, size_t token) {
    const uint8_t *kind = tokens->kinds + token;
    const char *text = tokens->text + tokens->offsets[token];
    const char *sign = tokens->text + tokens->offsets[token + 1];
    if (kind[1] != TOKEN_POS && kind[1] != TOKEN_NEG)
        return false;
    return follows_equals_sign(tokens) ||
           (text[-1] != ' ' && (kind[1] == TOKEN_POS || (sign > text + 1 && sign[1] == ' ')));
}

bool find_percentage(Reader *reader, Error *warning) {
    const Tokens *tokens = &reader->tokens;
    const uint8_t *end = tokens->kinds + tokens->count;
    for (const uint8_t *kind = tokens->kinds;
         (kind = memchr(kind, TOKEN_MOD, (size_t)(end - kind))); kind++) {
        size_t token = (size_t)(kind - tokens->kinds);
        if (is_percentage(tokens, token)) {
            set_error(warning, ERROR_NONE, token, "this '%%' was read as the remainder: %s",
                      percentage_hint(tokens, token));
            locate_error(reader, warning);
            return true;
        }
    }
    return false;
}
