/* Advice for the mistakes that people bring from other notations. */
#include <string.h>
#include <strings.h>

#include "lexer/utf8.h"
#include "parsers/statement/syntax_error.h"

/* The token that was refused, with its neighbours; TOKEN_END where there is none. */
typedef struct {
    Reader *reader;
    Error *error;
    size_t token;
    TokenKind before, found, after;
} Mistake;

static Excerpt text_of(const Mistake *mistake, size_t token) {
    return excerpt(reader_token_text(mistake->reader, token));
}

static bool starts_operand(TokenKind kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_LPAR;
}

static const char *character_hint(uint32_t code) {
    switch (code) {
    case '$':
    case U'€':
    case U'£':
    case U'¥':
    case U'₹': return "write the amount without its currency sign";
    case '[':
    case ']':
    case '{':
    case '}': return "group with ( and )";
    case '&': return "write && for 'and'";
    case '|': return "write || for 'or', or abs(x) for an absolute value";
    case '\'':
    case U'’': return "group digits with _, as in 1_000";
    case U'√': return "write sqrt(x)";
    case U'°': return "angles are in radians: write 30*pi/180";
    case U'≤': return "write <=";
    case U'≥': return "write >=";
    case U'≠': return "write !=";
    case U'—': return "write - for minus";
    case '\\': return "it continues a statement only from the end of a line to the next";
    case '\0': return "if the file is UTF-16 or UTF-32, name its encoding";
    default: return NULL;
    }
}

static void hint_character(const Mistake *mistake) {
    Span text = reader_token_text(mistake->reader, mistake->token);
    const char *hint = character_hint(utf8_decode(text.start, text.length).code);
    if (hint)
        extend_error(mistake->error, "; %s", hint);
}

static void hint_comma(const Mistake *mistake) {
    Excerpt left = text_of(mistake, mistake->token - 1);
    Excerpt right = text_of(mistake, mistake->token + 1);
    size_t digits = strspn(right.text, "0123456789");
    bool has_point = strchr(left.text, '.') || right.text[digits];
    if (digits == 3 && !has_point)
        extend_error(mistake->error, "; write %s%s or %s_%s for thousands, or %s.%s for decimals",
                     left.text, right.text, left.text, right.text, left.text, right.text);
    else if (!has_point)
        extend_error(mistake->error, "; decimals take a point: write %s.%s", left.text, right.text);
    else
        extend_error(mistake->error, "; numbers hold no commas: write them like 1_234.5");
}

/* A word that other notations use as an operator. */
static const char *word_hint(const Mistake *mistake, const char *word) {
    bool operand_follows = starts_operand(mistake->after);
    if (operand_follows && strcasecmp(word, "mod") == 0)
        return "for a remainder write a % b or mod(a, b)";
    if (operand_follows && (strcasecmp(word, "and") == 0 || strcasecmp(word, "or") == 0))
        return "write && for 'and', and || for 'or'";
    bool is_times = mistake->before != TOKEN_NAME && (word[0] == 'x' || word[0] == 'X') &&
                    !word[1 + strspn(word + 1, "0123456789")];
    return is_times && (word[1] || operand_follows) ? "to multiply, write '*' in place of the x"
                                                    : NULL;
}

static void hint_adjacent_operands(const Mistake *mistake) {
    Excerpt left = text_of(mistake, mistake->token - 1);
    Excerpt right = text_of(mistake, mistake->token);
    const uint8_t *kinds = mistake->reader->tokens.kinds + mistake->token;
    if (word_hint(mistake, right.text))
        extend_error(mistake->error, "; %s", word_hint(mistake, right.text));
    else if (mistake->token >= 3 && kinds[-3] == TOKEN_NAME && kinds[-2] == TOKEN_POW &&
             mistake->found == TOKEN_LPAR)
        extend_error(mistake->error,
                     "; write f(x)^2 for a power of a function, or '*' to multiply");
    else if (mistake->before == TOKEN_NAME)
        extend_error(mistake->error, "; write %s(%s) to call a function, or %s*%s to multiply",
                     left.text, right.text, left.text, right.text);
    else if (mistake->before == TOKEN_NUMBER && mistake->found == TOKEN_NUMBER)
        extend_error(mistake->error, "; an operator is missing, or write one number as in 1_000.5");
    else
        extend_error(mistake->error, "; to multiply, write '*': %s*%s%s", left.text, right.text,
                     mistake->found == TOKEN_LPAR ? "...)" : "");
}

/* The innermost opening token before the mistake that still lacks its closing one. */
static size_t find_unclosed(const Mistake *mistake) {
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

static void hint_brackets(const Mistake *mistake) {
    size_t open = find_unclosed(mistake);
    if (open == SIZE_MAX) {
        if (mistake->found == TOKEN_RPAR && token_ends_operand(mistake->before))
            extend_error(mistake->error, "; there is no '(' for it to close");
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

/* What to write instead, for mistakes that are told by the kinds of two tokens alone. */
static const char *operator_hint(const Mistake *mistake) {
    TokenKind before = mistake->before, found = mistake->found;
    bool after_operand = token_ends_operand(before);
    if (found == TOKEN_NOT && after_operand)
        return "for a factorial write fact(n)";
    if (before == TOKEN_MOD)
        return "'%' is the remainder: for a percentage write /100";
    if (before == TOKEN_LT && found == TOKEN_GT)
        return "write != for 'not equal'";
    if (found >= TOKEN_EQ && found <= TOKEN_GE && after_operand)
        return "comparisons do not chain: write a<b && b<c";
    if (found == TOKEN_ASSIGN && after_operand)
        return "a statement holds one assignment: write == to compare";
    if (found == TOKEN_ASSIGN && before >= TOKEN_ADD && before <= TOKEN_POW)
        return "write an update in full, as in x = x + 1";
    if (before == TOKEN_DIV && found == TOKEN_DIV)
        return "write floor(a/b) to divide whole numbers, or # to start a comment";
    return NULL;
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
    else if (operator_hint(&mistake))
        extend_error(error, "; %s", operator_hint(&mistake));
    else if (mistake.before == TOKEN_NUMBER && mistake.found == TOKEN_COMMA &&
             mistake.after == TOKEN_NUMBER &&
             tokens->offsets[token + 1] == tokens->offsets[token] + 1)
        hint_comma(&mistake);
    else if (token_ends_operand(mistake.before) && starts_operand(mistake.found))
        hint_adjacent_operands(&mistake);
    else if (mistake.found == TOKEN_END || mistake.found == TOKEN_RPAR)
        hint_brackets(&mistake);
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

bool find_percentage(Reader *reader, Error *warning) {
    const Tokens *tokens = &reader->tokens;
    const uint8_t *end = tokens->kinds + tokens->count;
    for (const uint8_t *kind = tokens->kinds;
         (kind = memchr(kind, TOKEN_MOD, (size_t)(end - kind))); kind++) {
        size_t token = (size_t)(kind - tokens->kinds);
        const char *text = tokens->text + tokens->offsets[token];
        if (kind[-1] == TOKEN_NUMBER && text[-1] != ' ' &&
            (strncmp(text, "% + ", 4) == 0 || strncmp(text, "% - ", 4) == 0)) {
            set_error(warning, ERROR_NONE, token,
                      "this '%%' was read as the remainder: for a percentage write /100");
            locate_error(reader, warning);
            return true;
        }
    }
    return false;
}
