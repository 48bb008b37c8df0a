#include "lexer/emit.h"

#include "lexer/lookalikes.h"
#include "lexer/number.h"

enum { PIECE = 512 }; /* characters of a stretch that are split at a time */

bool grow_tokens(Tokens *tokens, size_t more) {
    return tokens_reserve(tokens, tokens->capacity + tokens->capacity / 4 + more + 64);
}

void emit_number(Tokens *tokens, const char *at, size_t length) {
    tokens->values[tokens->count].number = read_number(at, length);
    emit(tokens, TOKEN_NUMBER, at);
}

void emit_name(Tokens *tokens, const char *at, size_t length) {
    tokens->values[tokens->count].name_length = length;
    emit(tokens, TOKEN_NAME, at);
}

void emit_superscript(Tokens *tokens, const char *at, size_t length) {
    const char *next = at + length + strspn(at + length, " \t\f\v");
    bool is_number = (uint8_t)at[length - 1] != FOLDED_SUPERSCRIPT_MINUS &&
                     !memchr(at + 1, FOLDED_SUPERSCRIPT_MINUS, length - 1);
    /* 2²^3 looks like (2^2)^3, but powers group to the right. */
    bool is_raised =
        *next == '^' || strncmp(next, "**", 2) == 0 || (uint8_t)*next >= FOLDED_SUPERSCRIPT_0;
    emit(tokens, is_number && !is_raised ? TOKEN_POW : TOKEN_INVALID, at);
    if (is_number && !is_raised)
        emit_number(tokens, at, length);
}

static TokenKind last_kind(const Tokens *tokens) {
    return tokens->count > 0 ? tokens->kinds[tokens->count - 1] : TOKEN_END;
}

void emit_star(Tokens *tokens, const char *at) {
    if (last_kind(tokens) == TOKEN_MUL && at[-1] == '*')
        tokens->kinds[tokens->count - 1] = TOKEN_POW;
    else
        emit(tokens, TOKEN_MUL, at);
}

/* A stretch is split in three loops, none with a branch inside: which token comes next is as good
 * as random, and a mispredicted branch costs more than all the work on a token. */

/* What a character is in a stretch. A space is all zeros. */
typedef struct {
    /* Of a token that starts with it. The second is for after an operand, where - is no sign. */
    _Alignas(8) uint8_t kinds[2];
    bool in_token, in_operand, ends_operand;
} Role;

#define OPERAND(kind)                                                                              \
    { {kind, kind}, .in_token = true, .in_operand = true, .ends_operand = true }
#define OPERATOR(kind)                                                                             \
    { {kind, kind}, .in_token = true }

__extension__ static const Role roles[256] = {
    ['0' ... '9'] = OPERAND(TOKEN_NUMBER),
    ['.'] = OPERAND(TOKEN_NUMBER),
    ['A' ... 'Z'] = OPERAND(TOKEN_NAME),
    ['a' ... 'z'] = OPERAND(TOKEN_NAME),
    ['_'] = OPERAND(TOKEN_NAME),
    [0x80 ... 0xFF] = OPERAND(TOKEN_NAME),
    ['+'] = {{TOKEN_POS, TOKEN_ADD}, .in_token = true},
    ['-'] = {{TOKEN_NEG, TOKEN_SUB}, .in_token = true},
    [')'] = {{TOKEN_RPAR, TOKEN_RPAR}, .in_token = true, .ends_operand = true},
    ['('] = OPERATOR(TOKEN_LPAR),
    [','] = OPERATOR(TOKEN_COMMA),
    ['*'] = OPERATOR(TOKEN_MUL),
    ['/'] = OPERATOR(TOKEN_DIV),
    ['%'] = OPERATOR(TOKEN_MOD),
    ['^'] = OPERATOR(TOKEN_POW),
};

static const Role *role_of(char character) {
    return &roles[(uint8_t)character];
}

size_t length_without_last_operand(const char *text, size_t length) {
    while (role_of(text[length - 1])->in_operand)
        length--;
    return length;
}

/* Adds the offsets of the tokens that start from `from` up to `to`, and gives the new count. */
static size_t find_starts(Tokens tokens, size_t from, size_t to, unsigned in_operand) {
    uint32_t *out = tokens.offsets + tokens.count;
    for (size_t at = from; at < to; at++) {
        const Role *role = role_of(tokens.text[at]);
        *out = (uint32_t)at;
        out += role->in_token ^ (in_operand & role->in_operand);
        in_operand = role->in_operand;
    }
    return (size_t)(out - tokens.offsets);
}

/* Gives the new tokens their kinds, lists those that are operands, and gives the list's end. */
static uint32_t *classify(Tokens tokens, size_t count, uint32_t *operands) {
    size_t after_operand = token_ends_operand(last_kind(&tokens));
    for (size_t token = tokens.count; token < count; token++) {
        const Role *role = role_of(tokens.text[tokens.offsets[token]]);
        tokens.kinds[token] = role->kinds[after_operand];
        after_operand = role->ends_operand;
        *operands = (uint32_t)token;
        operands += role->in_operand;
    }
    return operands;
}

/* Whatever follows an operand in a stretch is ^, or comes before '0' and is not the point. */
static size_t operand_length(const char *text) {
    for (size_t length = 0;; length += sizeof(uint64_t)) {
        /* Each test leaves its answer in the top bit of each byte. */
        uint64_t word = load_word(text + length), low = word & EACH_BYTE(0x7F);
        uint64_t from_zero = low + EACH_BYTE(0x80 - '0');
        uint64_t not_point = (low ^ EACH_BYTE('.')) + EACH_BYTE(0x7F);
        uint64_t not_caret = (low ^ EACH_BYTE('^')) + EACH_BYTE(0x7F);
        uint64_t ends = ((~from_zero & not_point) | ~not_caret) & ~word & EACH_BYTE(0x80);
        if (ends)
            return length + leading_zero_bytes(ends);
    }
}

static TokenValue read_operand(const char *text) {
    size_t length = operand_length(text);
    bool is_name = role_of(*text)->kinds[0] == TOKEN_NAME;
    if (length > SHORT_NUMBER)
        return is_name ? (TokenValue){.name_length = length}
                       : (TokenValue){.number = read_number(text, length)};
    TokenValue value = {.number = read_short_number(text, length)};
    value.name_length = select_word(is_name, length, value.name_length);
    return value;
}

static void read_operands(Tokens tokens, const uint32_t *operands, const uint32_t *end) {
    for (const uint32_t *token = operands; token < end; token++)
        tokens.values[*token] = read_operand(tokens.text + tokens.offsets[*token]);
}

bool emit_stretch(Tokens *tokens, const char *text, size_t length) {
    size_t start = (size_t)(text - tokens->text), end = start + length;
    for (size_t from = start; from < end; from += PIECE) {
        size_t to = end - from < PIECE ? end : from + PIECE;
        if (!make_room(tokens, to - from))
            return false;
        uint32_t operands[PIECE + 1];
        bool in_operand = from > start && role_of(tokens->text[from - 1])->in_operand;
        size_t count = find_starts(*tokens, from, to, in_operand);
        read_operands(*tokens, operands, classify(*tokens, count, operands));
        tokens->count = count;
    }
    return true;
}
