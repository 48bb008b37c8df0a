#include "parsers/statement/continuation.h"

#include "lexer/lookalikes.h"
#include "lexer/utf8.h"

static const bool wants_operand[0x80] = {
    ['+'] = true, ['-'] = true, ['*'] = true, ['/'] = true, ['%'] = true, ['^'] = true,
    ['('] = true, [','] = true, ['?'] = true, [':'] = true, ['<'] = true, ['>'] = true,
    ['='] = true, ['!'] = true, ['&'] = true, ['|'] = true,
};

static char take_wide_character(Span *text) {
    char folded[UTF8_MAX_BYTES];
    size_t size = utf8_decode(text->start, text->length).size;
    fold_lookalikes(text->start, size, folded);
    *text = (Span){text->start + size, text->length - size};
    return folded[0];
}

/* Takes a character off the text, and gives its first byte once folded; '\n' at the end. */
static inline char take_character(Span *text) {
    if (text->length == 0)
        return '\n';
    if (*text->start & 0x80)
        return take_wide_character(text);
    text->length--;
    return *text->start++;
}

static char peek(Span text) {
    return take_character(&text);
}

static bool is_one_of(char character, const char *characters) {
    return character && strchr(characters, character);
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\f' || character == '\v';
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_in_word(char character) {
    return is_digit(character) || ((character | 0x20) >= 'a' && (character | 0x20) <= 'z') ||
           character == '_' || character & 0x80;
}

/* Takes the blanks off the start of the text, and returns their width with tabs every 8. */
static size_t take_indentation(Span *text) {
    size_t width = 0;
    while (is_blank(peek(*text)))
        width += take_character(text) == '\t' ? 8 - width % 8 : 1;
    return width;
}

char first_character(Span line) {
    take_indentation(&line);
    return peek(line);
}

LineContent line_content(Span line) {
    char first = first_character(line);
    return first == '\n' ? LINE_BLANK : first == '#' ? LINE_COMMENT : LINE_CODE;
}

/* An `=` that is no part of a comparison. The scanner ignores one at either end of a statement,
 * except after a lone name. */
static void follow_equals(StatementState *state, char before) {
    if (state->last == ENDS_IN_OPERAND) {
        state->last = state->computes ? ENDS_EMPTY
                      : before == ')' ? ENDS_IN_HEAD
                                      : ENDS_IN_OPERATOR;
        state->assigns = true;
    }
    state->computes = true;
}

static void follow_symbol(StatementState *state, char symbol) {
    switch (symbol) {
    case '(': state->open_parentheses++; break;
    case ')': state->open_parentheses -= state->open_parentheses > 0; break;
    case ',': break;
    default:
        state->open_choices += symbol == '?';
        state->open_choices -= symbol == ':' && state->open_choices > 0;
        state->computes = true;
    }
    state->last = wants_operand[(unsigned char)symbol] ? ENDS_IN_OPERATOR : ENDS_IN_OPERAND;
}

size_t follow_line(StatementState *state, Span line) {
    Span rest = line;
    size_t indentation = take_indentation(&rest), code = 0;
    char previous = ' ', last_shown = ' ';
    if (state->last == ENDS_EMPTY)
        state->indentation = indentation;
    state->continued = false;
    for (char now; (now = take_character(&rest)) != '\n' && now != '#'; previous = now) {
        if (is_blank(now))
            continue;
        if (now == '\\' && line_content(rest) != LINE_CODE) {
            state->continued = true;
            break;
        }
        if (is_in_word(now)) {
            state->computes |= is_digit(now) && !is_in_word(previous);
            state->last = ENDS_IN_OPERAND;
        } else if (now == ';') {
            *state = (StatementState){.indentation = indentation};
        } else if (now == '=' && !is_one_of(previous, "<>!=") && peek(rest) != '=') {
            follow_equals(state, last_shown);
        } else {
            follow_symbol(state, now);
        }
        last_shown = now;
        code = line.length - rest.length;
    }
    return code;
}

static bool is_unfinished(const StatementState *state) {
    return state->last == ENDS_IN_OPERATOR || state->open_parentheses > 0 ||
           state->open_choices > 0;
}

/* Takes a binary operator off the start of the text, if one is there. */
static bool take_binary_operator(Span *text) {
    char first = take_character(text), second = peek(*text);
    bool is_pair =
        (is_one_of(first, "<>!=") && second == '=') || (is_one_of(first, "*&|") && second == first);
    if (is_pair)
        take_character(text);
    return is_pair || is_one_of(first, "+-*/%^<>?:");
}

static bool goes_on_in_file(const StatementState *state, Span next) {
    size_t indentation = take_indentation(&next);
    if (is_unfinished(state))
        return indentation > 0 || peek(next) == ')';
    if (state->last == ENDS_IN_HEAD)
        return indentation > state->indentation;
    return state->last == ENDS_IN_OPERAND && indentation > 0 && take_binary_operator(&next) &&
           (is_blank(peek(next)) || line_content(next) != LINE_CODE);
}

bool has_stray_sign(const StatementState *state, JoiningRule rule, Span next) {
    if (state->last != ENDS_IN_OPERAND || !state->assigns || rule > JOIN_AS_FILE)
        return false;
    bool is_indented = take_indentation(&next) > state->indentation;
    char sign = take_character(&next);
    bool negates = sign == '-' && !is_blank(peek(next)) && !is_digit(peek(next));
    return is_one_of(sign, "+-") && (is_indented || (rule == JOIN_AS_FORMULA && !negates));
}

static bool reads_answer(Span line) {
    char word[3];
    size_t length = 0;
    for (char now = ' '; now != '\n' && now != '#';) {
        now = take_character(&line);
        if (is_in_word(now) && (unsigned char)now < FOLDED_SUPERSCRIPT_0)
            word[length++ % sizeof word] = now;
        else if (length == sizeof word && memcmp(word, "ans", sizeof word) == 0)
            return true;
        else
            length = 0;
    }
    return false;
}

/* A formula gives only its last value. An earlier one lives on if it is assigned, or read as `ans`.
 */
static bool would_throw_value_away(const StatementState *state, Span next) {
    take_indentation(&next);
    return state->last == ENDS_IN_OPERAND && !state->assigns && take_binary_operator(&next) &&
           !reads_answer(next);
}

bool may_go_on(const StatementState *state, JoiningRule rule) {
    if (state->continued || rule == JOIN_AS_PIPE)
        return state->continued;
    return is_unfinished(state) || state->last == ENDS_IN_HEAD ||
           (state->last == ENDS_IN_OPERAND && rule != JOIN_AS_REPL);
}

bool goes_on(const StatementState *state, JoiningRule rule, Span next) {
    if (state->continued || rule == JOIN_AS_PIPE)
        return state->continued;
    if (rule == JOIN_AS_FILE)
        return goes_on_in_file(state, next);
    return may_go_on(state, JOIN_AS_REPL) ||
           (rule == JOIN_AS_FORMULA &&
            (goes_on_in_file(state, next) || would_throw_value_away(state, next)));
}

static bool is_plainly_finished(Span line) {
    size_t open = 0;
    for (size_t at = 0; at < line.length; at++) {
        char byte = line.start[at];
        if (byte == '\\' || byte == '#' || byte == '?' || byte & 0x80)
            return false;
        open += (size_t)(byte == '(') - (byte == ')' && open > 0);
    }
    char last = line.length > 0 ? line.start[line.length - 1] : ' ';
    return open == 0 && (is_in_word(last) || last == ')');
}

bool ends_before_operand(const SourceLine *line, JoiningRule rule) {
    Span ahead = line->ahead;
    size_t at = 0;
    while (at < ahead.length && is_blank(ahead.start[at]))
        at++;
    /* After an assignment, a minus is left for has_stray_sign() to judge. */
    at += at < ahead.length && ahead.start[at] == '-' &&
          !memchr(line->text.start, '=', line->text.length);
    char first = at < ahead.length ? ahead.start[at] : ' ';
    return rule != JOIN_AS_FORMULA && !(first & 0x80) && (is_in_word(first) || first == '(') &&
           is_plainly_finished(line->text);
}
