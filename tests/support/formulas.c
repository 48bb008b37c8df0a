#include "tests/support/formulas.h"

#include <stdlib.h>
#include <string.h>

#include "driver/eval/arithmetic.h"
#include "driver/eval/builtins.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"

typedef struct {
    Random *random;
    bool calls_c_functions;
    LIST(char *) parts; /* every subexpression so far */
} Maker;

#define PICK(maker, array) (array)[random_between((maker)->random, 0, (int)COUNT_OF(array) - 1)]

static const char *make_part(Maker *maker, int depth);

static char *make_call(Maker *maker, const char *name, int fewest, int most, int depth) {
    Text arguments = {0};
    text_add(&arguments, "");
    for (int count = random_between(maker->random, fewest, most); count > 0; count--)
        text_join(&arguments, ", ", make_part(maker, depth));
    char *call = format_string("%s(%s)", name, arguments.bytes);
    free(arguments.bytes);
    return call;
}

static char *make_any_call(Maker *maker, int depth) {
    int kind = random_between(maker->random, maker->calls_c_functions ? 0 : 2, 9);
    switch (kind) {
    case 0: return make_call(maker, "tick", 0, 1, depth);
    case 1: return make_call(maker, "weigh", 0, 3, depth);
    case 2: return make_call(maker, "sq", 1, 1, depth);
    case 3: return make_call(maker, "pick", 2, 2, depth);
    default: break;
    }
    const Builtin *builtin = &builtins[random_between(maker->random, 0, (int)builtin_count - 1)];
    if (is_constant(builtin))
        return format_string("%s", builtin->name);
    return make_call(maker, builtin->name, builtin->fewest, builtin->most > 4 ? 4 : builtin->most,
                     depth);
}

static char *make_operation(Maker *maker, int depth) {
#define X(name, value) TOKEN_##name,
    static const TokenKind binary[] = {BINARY_OPERATORS(X)}, prefix[] = {PREFIX_OPERATORS(X)};
#undef X
    static const TokenKind common[] = {TOKEN_ADD, TOKEN_SUB, TOKEN_MUL, TOKEN_DIV};
    int kind = random_between(maker->random, 0, 9);
    const char *a = make_part(maker, depth);
    if (kind == 0)
        return format_string("(%s%s)", token_kind_spelling(PICK(maker, prefix)), a);
    const char *b = make_part(maker, depth);
    if (kind == 1)
        return format_string("(%s ? %s : %s)", a, b, make_part(maker, depth));
    TokenKind operation = kind < 6 ? PICK(maker, binary) : PICK(maker, common);
    return format_string("(%s %s %s)", a, token_kind_spelling(operation), b);
}

static const char *make_part(Maker *maker, int depth) {
    static const char *const leaves[] = {"x",    "y",   "z",    "x",      "y",    "z",
                                         "x",    "k",   "0",    "1",      "2",    "(-0)",
                                         "(-1)", "0.5", "3.25", "1e-308", "1e308"};
    if (maker->parts.count > 0 && random_chance(maker->random, 15))
        return maker->parts.items[random_between(maker->random, 0, (int)maker->parts.count - 1)];
    if (depth == 0 || random_chance(maker->random, 10))
        return PICK(maker, leaves);
    char *part = random_chance(maker->random, 25) ? make_any_call(maker, depth - 1)
                                                  : make_operation(maker, depth - 1);
    LIST_PUSH(maker->parts, part);
    return part;
}

char *random_formula(Random *random, bool calls_c_functions) {
    Maker maker = {random, calls_c_functions, {0}};
    Text text = {0};
    if (random_chance(random, 10))
        text_format(&text, "%s%s; ", random_chance(random, 70) ? "y = " : "", make_part(&maker, 3));
    text_add(&text, make_part(&maker, random_between(random, 1, 5)));
    for (size_t i = 0; i < maker.parts.count; i++)
        free(maker.parts.items[i]);
    free(maker.parts.items);
    return text_take(&text);
}

char *repeated_formula(const char *start, const char *part, size_t count, const char *end) {
    Text text = {0};
    text_add(&text, start);
    for (size_t number = 1; number <= count; number++)
        for (const char *at = part; *at;) {
            size_t plain = strcspn(at, "#");
            text_add_bytes(&text, at, plain);
            at += plain;
            if (*at == '#') {
                text_format(&text, "%zu", number);
                at++;
            }
        }
    text_add(&text, end);
    return text_take(&text);
}

char *nested_formula(const char *open, const char *middle, const char *close, size_t depth) {
    char *first_half = repeated_formula("", open, depth, middle);
    char *formula = repeated_formula(first_half, close, depth, "");
    free(first_half);
    return formula;
}
