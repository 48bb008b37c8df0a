/* Hints for characters that are not in the language. */
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/statement/mistake.h"

static bool has_comparison(const uint8_t *kinds, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_comparison(kinds[i]))
            return true;
    return false;
}

void hint_and_or(const Mistake *mistake, bool is_and) {
    const Tokens *tokens = &mistake->reader->tokens;
    bool left = has_comparison(tokens->kinds, mistake->token);
    bool right = has_comparison(tokens->kinds + mistake->token, tokens->count - mistake->token);
    const char *word = is_and ? "and" : "or", *symbol = is_and ? "&&" : "||";
    if (left && right)
        extend_error(mistake->error, "; write %s for '%s'", symbol, word);
    else if (!left && !right && mistake->found != TOKEN_NAME)
        extend_error(mistake->error, "; to combine bits, write bit%s(a, b)", word);
    else
        extend_error(mistake->error,
                     "; write %s for '%s' between conditions, or bit%s(a, b) to combine bits",
                     symbol, word, word);
}

/* Whether some bar has no operand on one side, as the last of 2|x| has not. */
static bool bars_enclose(const Mistake *mistake) {
    const Tokens *tokens = &mistake->reader->tokens;
    for (size_t token = mistake->token; token < tokens->count; token++) {
        TokenKind next = tokens->kinds[token + 1];
        if (tokens->kinds[token] == TOKEN_INVALID && *token_text(tokens, token).start == '|' &&
            !starts_operand(next) && next != TOKEN_INVALID && next != TOKEN_NEG)
            return true;
    }
    return !token_ends_operand(mistake->before);
}

/* What to do about a degree sign depends on the function that it is given to. */
static const char *degree_hint(const Mistake *mistake) {
    size_t open = find_unclosed(mistake);
    if (open == SIZE_MAX || open == 0 || starts_operand(mistake->after))
        return NULL;
    Excerpt function = excerpt(token_text(&mistake->reader->tokens, open - 1));
    if (is_word_among(function.text, "sind cosd tand rad"))
        return "leave it out: this function takes degrees";
    return is_word_among(function.text, "sin cos tan cot sec csc")
               ? "angles are in radians: write rad(30) for 30 degrees"
               : NULL;
}

static bool groups_digits(const Mistake *mistake) {
    return mistake->before == TOKEN_NUMBER && touches_previous(mistake, 0) &&
           touches_previous(mistake, 1) && strspn(text_at(mistake, 1).text, "0123456789") == 3;
}

static const char *character_hint(const Mistake *mistake, uint32_t code) {
    bool operand_due = !token_ends_operand(mistake->before);
    bool is_amount = operand_due
                         ? mistake->after == TOKEN_NUMBER
                         : mistake->before == TOKEN_NUMBER && !starts_operand(mistake->after);
    switch (code) {
    case '$':
    case U'€':
    case U'£':
    case U'¥':
    case U'₹': return is_amount ? "write the amount without its currency sign" : NULL;
    case '[':
    case '{': return operand_due ? "group with ( and )" : NULL;
    case '|': return "write abs(x) for an absolute value";
    case '~': return operand_due ? "to invert bits, write bitnot(x)" : NULL;
    case '\'':
    case U'’': return groups_digits(mistake) ? "group digits with _, as in 1_000" : NULL;
    case U'√': return "write sqrt(x)";
    case U'°': return degree_hint(mistake);
    case U'≤': return "write <=";
    case U'≥': return "write >=";
    case U'≠': return "write !=";
    case U'—': return "write - for minus";
    case '\\':
        return mistake->after == TOKEN_END ? "no line follows for the statement to go on in" : NULL;
    case '\0': return "if the file is UTF-16 or UTF-32, name its encoding";
    default: return NULL;
    }
}

void hint_character(const Mistake *mistake) {
    Span text = reader_token_text(mistake->reader, mistake->token);
    uint32_t code = utf8_decode(text.start, text.length).code;
    bool is_infix = token_ends_operand(mistake->before) && mistake->after != TOKEN_END &&
                    mistake->after != TOKEN_ASSIGN;
    const char *hint = character_hint(mistake, code);
    if (code == '&' || (code == '|' && !bars_enclose(mistake))) {
        if (is_infix)
            hint_and_or(mistake, code == '&');
    } else if (hint) {
        extend_error(mistake->error, "; %s", hint);
    }
}
