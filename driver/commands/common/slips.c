#include "driver/commands/common/slips.h"

#include <stdlib.h>
#include <string.h>

#include "driver/eval/builtins.h"
#include "driver/io/output.h"
#include "lexer/base/memory.h"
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
bool find_thousands_comma(Reader *reader, Error *warning) {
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

static bool follows_equals_sign(const Tokens *tokens) {
    size_t at = tokens->offsets[0];
    while (at > 0 && (tokens->text[at - 1] == ' ' || tokens->text[at - 1] == '\t'))
        at--;
    return at > 0 && tokens->text[at - 1] == '=';
}

/* The token that ends the argument, or whatever else is in parentheses, that starts at `token`. */
static size_t end_of_argument(const Tokens *tokens, size_t token) {
    for (size_t depth = 0;; token++) {
        TokenKind kind = tokens->kinds[token];
        if (depth == 0 && (kind == TOKEN_COMMA || kind == TOKEN_RPAR))
            return token;
        depth += (size_t)(kind == TOKEN_LPAR) - (kind == TOKEN_RPAR);
    }
}

/* Whether a `^` follows the number, name, call or parenthesis that starts at `token`. */
static bool starts_power(const Tokens *tokens, size_t token) {
    const uint8_t *kinds = tokens->kinds;
    token += kinds[token] == TOKEN_NAME && kinds[token + 1] == TOKEN_LPAR;
    if (kinds[token] == TOKEN_LPAR) {
        while (kinds[token] != TOKEN_RPAR)
            token = end_of_argument(tokens, token + 1);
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
        tokens->kinds[end_of_argument(tokens, token + 2)] == TOKEN_RPAR)
        return "log(x) is ln(x) here, but log10(x) in a spreadsheet; write one of those";
    if (is_call_of(tokens, token, "atan2"))
        return "atan2 takes (y, x) here, but (x, y) in a spreadsheet; check the order, and leave "
               "out the '='";
    return NULL;
}

bool find_spreadsheet_difference(Reader *reader, Error *warning) {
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

static const struct {
    const char *name;
    const char *ours; /* the option that does its work, if there is one */
    const char *advice;
} bc_settings[BC_SETTING_COUNT] = {
    {"scale", "decimals", "to print N decimal places, use"},
    {"obase", "base", "to print in base 2, 8 or 16, use"},
    {"ibase", NULL, "write a number in another base as 0xFF, 0o755 or 0b101"},
};

/* BC_SETTING_COUNT if the token names none. */
static size_t find_setting(const Tokens *tokens, size_t token) {
    Span name = tokens->kinds[token] == TOKEN_NAME ? token_name(tokens, token) : (Span){"", 0};
    size_t i = 0;
    while (i < BC_SETTING_COUNT && (name.length != strlen(bc_settings[i].name) ||
                                    memcmp(name.start, bc_settings[i].name, name.length) != 0))
        i++;
    return i;
}

static void settle(BcSettings *settings, size_t index) {
    free((char *)settings->variables[index].assigned.text);
    settings->variables[index].assigned.text = NULL;
    settings->variables[index].is_settled = true;
    settings->any_due = false;
    for (size_t i = 0; i < BC_SETTING_COUNT; i++)
        settings->any_due |= settings->variables[i].assigned.text != NULL;
}

void note_settings_read(BcSettings *settings, const Reader *reader, bool is_assignment) {
    for (size_t token = is_assignment; token < reader->tokens.count; token++) {
        size_t index = find_setting(&reader->tokens, token);
        if (index < BC_SETTING_COUNT)
            settle(settings, index);
    }
}

bool assigns_setting(const Reader *reader) {
    const Tokens *tokens = &reader->tokens;
    size_t index = find_setting(tokens, 0);
    if (index == BC_SETTING_COUNT || tokens->kinds[1] != TOKEN_ASSIGN)
        return false;
    /* Base 10 is what we use anyway. */
    return strcmp(bc_settings[index].name, "scale") == 0 || tokens->count != 3 ||
           tokens->kinds[2] != TOKEN_NUMBER || tokens->values[2].number != 10;
}

void note_setting_assigned(BcSettings *settings, const Reader *reader, Place line) {
    size_t index = find_setting(&reader->tokens, 0);
    if (settings->variables[index].is_settled || settings->variables[index].assigned.text)
        return;
    line.text = memcpy(allocate(line.length, 1), line.text, line.length);
    settings->variables[index].assigned = line;
    settings->any_due = true;
}

void warn_of_unread_settings(BcSettings *settings, const char *prefix) {
    for (size_t i = 0; i < BC_SETTING_COUNT; i++) {
        if (!settings->variables[i].assigned.text)
            continue;
        Error warning;
        set_error(&warning, ERROR_NONE, 0, "'%s' is only a variable here, and nothing read it; %s",
                  bc_settings[i].name, bc_settings[i].advice);
        if (bc_settings[i].ours)
            extend_error(&warning, " %s%s N", prefix, bc_settings[i].ours);
        flush_stdout();
        print_diagnostic(stderr, settings->variables[i].assigned, SEVERITY_WARNING,
                         warning.message);
        settle(settings, i);
    }
}

void bc_settings_free(BcSettings *settings) {
    for (size_t i = 0; i < BC_SETTING_COUNT; i++)
        settle(settings, i);
}
