#include "driver/eval/slips.h"

#include <string.h>

#include "driver/eval/builtins.h"
#include "parsers/statement/syntax_error.h"

/* Whether the call around a comma takes any number of arguments, and has a blank after one of its
 * other commas. It looks no further than a short call reaches, so that a long one takes linear
 * time.
 */
static bool is_spaced_elsewhere(const Tokens *tokens, size_t comma) {
    enum { REACH = 64 };
    const TokenSet inside = TOKEN_BIT(NUMBER) | TOKEN_BIT(NAME) | TOKEN_BIT(COMMA) | TOKEN_BIT(NEG);
    size_t first = comma, end = comma;
    while (first > 0 && comma - first < REACH && token_in(tokens->kinds[first - 1], inside))
        first--;
    while (end - comma < REACH && token_in(tokens->kinds[end], inside))
        end++;
    if (first < 2 || tokens->kinds[first - 1] != TOKEN_LPAR ||
        tokens->kinds[first - 2] != TOKEN_NAME)
        return false;
    const Builtin *function = find_builtin(token_name(tokens, first - 2));
    for (size_t token = first; function && function->most == ANY_NUMBER && token < end; token++)
        if (tokens->kinds[token] == TOKEN_COMMA && tokens->text[tokens->offsets[token] + 1] == ' ')
            return true;
    return false;
}

/* `max(1,500)` is ordinary. The zero in `max(1,050)` is not, nor the spacing of `max(1,500, 20)`.
 */
static bool find_thousands_comma(Reader *reader, Error *warning) {
    const Tokens *tokens = &reader->tokens;
    const uint8_t *end = tokens->kinds + tokens->count;
    for (const uint8_t *kind = tokens->kinds;
         (kind = memchr(kind, TOKEN_COMMA, (size_t)(end - kind))); kind++) {
        size_t comma = (size_t)(kind - tokens->kinds);
        if (could_group_thousands(tokens, comma) &&
            (*token_text(tokens, comma + 1).start == '0' || is_spaced_elsewhere(tokens, comma))) {
            set_error(warning, ERROR_NONE, comma,
                      "this ',' was read as parting two arguments: group thousands with _, as in "
                      "1_000");
            locate_error(reader, warning);
            return true;
        }
    }
    return false;
}

/* Whether a `^` follows the number, name, call or parenthesis that starts at `token`. */
static bool starts_power(const Tokens *tokens, size_t token) {
    const uint8_t *kinds = tokens->kinds;
    token += kinds[token] == TOKEN_NAME && kinds[token + 1] == TOKEN_LPAR;
    if (kinds[token] == TOKEN_LPAR) {
        while (kinds[token] != TOKEN_RPAR)
            token = argument_end(tokens, token + 1);
    }
    return kinds[token + 1] == TOKEN_POW;
}

static bool is_call_of(const Tokens *tokens, size_t token, const char *function) {
    if (tokens->kinds[token] != TOKEN_NAME || tokens->kinds[token + 1] != TOKEN_LPAR)
        return false;
    const Builtin *builtin = find_builtin(token_name(tokens, token));
    return builtin && strcmp(builtin->name, function) == 0;
}

static const char *spreadsheet_difference(const Tokens *tokens, size_t token) {
    if (tokens->kinds[token] == TOKEN_NEG && starts_power(tokens, token + 1))
        return "-a^b is -(a^b) here, but (-a)^b in a spreadsheet; add parentheses";
    if (tokens->kinds[token] == TOKEN_POW && starts_power(tokens, token + 1))
        return "a^b^c is a^(b^c) here, but (a^b)^c in a spreadsheet; add parentheses";
    if (is_call_of(tokens, token, "log") &&
        tokens->kinds[argument_end(tokens, token + 2)] == TOKEN_RPAR)
        return "log(x) is ln(x) here, but log10(x) in a spreadsheet; write one of those";
    if (is_call_of(tokens, token, "atan2"))
        return "atan2 takes (y, x) here, but (x, y) in a spreadsheet; check the order, and leave "
               "out the '='";
    return NULL;
}

/* A leading `=` marks a formula from a spreadsheet, where some things have other values. */
static bool find_spreadsheet_difference(Reader *reader, Error *warning) {
    enum { LONGEST_FORMULA = 8192 }; /* that a cell holds; it also bounds the nested searches */
    const Tokens *tokens = &reader->tokens;
    if (!follows_equals_sign(tokens) || tokens->count > LONGEST_FORMULA)
        return false;
    for (size_t token = 0; token < tokens->count; token++) {
        const char *difference = spreadsheet_difference(tokens, token);
        if (difference) {
            set_error(warning, ERROR_NONE, token, "%s", difference);
            locate_error(reader, warning);
            return true;
        }
    }
    return false;
}

/* The first token of C's ++i or --i, or else the count. In `2--i` the first sign is a subtraction.
 */
static size_t first_increment(const Tokens *tokens) {
    const uint8_t *kinds = tokens->kinds;
    for (size_t token = 0; token + 2 < tokens->count; token++) {
        uint16_t pair; /* compared as one, since a single sign is too common to branch on */
        memcpy(&pair, kinds + token, sizeof pair);
        if ((pair == TOKEN_POS * 0x101 || pair == TOKEN_NEG * 0x101) &&
            kinds[token + 2] == TOKEN_NAME && kinds[token + 3] != TOKEN_LPAR &&
            tokens->offsets[token + 1] == tokens->offsets[token] + 1)
            return token;
    }
    return tokens->count;
}

static bool find_increment(Reader *reader, Error *warning) {
    const Tokens *tokens = &reader->tokens;
    size_t token = first_increment(tokens);
    if (token == tokens->count)
        return false;
    char sign = tokens->kinds[token] == TOKEN_POS ? '+' : '-';
    Excerpt name = excerpt(token_name(tokens, token + 2));
    set_error(
        warning, ERROR_NONE, token,
        "'%c%c' is two signs here, and leaves '%s' as it is; to change it, write %s = %s %c 1",
        sign, sign, name.text, name.text, name.text, sign);
    locate_error(reader, warning);
    return true;
}

size_t find_slips(Reader *reader, Error warnings[MOST_SLIPS]) {
    size_t count = find_percentage(reader, warnings);
    count += find_thousands_comma(reader, warnings + count);
    count += find_spreadsheet_difference(reader, warnings + count);
    return count + find_increment(reader, warnings + count);
}

static bool keep_warning(Warnings *warnings, const Error *warning, size_t line) {
    if (warnings->count == MOST_WARNINGS)
        return true;
    if (!LIST_RESERVE(*warnings, 1))
        return false;
    warnings->items[warnings->count] = *warning;
    warnings->items[warnings->count++].line = warning->line ? warning->line : line;
    return true;
}

/* A quick test, which most formulas fail. */
static bool may_have_slip(const Tokens *tokens) {
    TokenSet kinds = 0;
    for (size_t token = 0; token < tokens->count; token++)
        kinds |= (TokenSet)1 << tokens->kinds[token];
    return kinds & (TOKEN_BIT(MOD) | TOKEN_BIT(COMMA) | TOKEN_BIT(ASSIGN)) ||
           tokens->offsets[0] > 0 ||
           (kinds & (TOKEN_BIT(POS) | TOKEN_BIT(NEG)) && first_increment(tokens) < tokens->count);
}

bool gather_warnings(Warnings *warnings, Reader *reader, Script *script) {
    if (!script && !may_have_slip(&reader->tokens))
        return true;
    Error found[1 + MOST_SLIPS];
    size_t count = script && find_parted_line(script, found);
    count += find_slips(reader, found + count);
    for (size_t i = 0; i < count; i++)
        if (!keep_warning(warnings, &found[i], script ? script->line.number : 1))
            return false;
    return true;
}
