#include "driver/eval/typo.h"

#include <string.h>

#include "driver/eval/builtins.h"

/* From the surest sign of a typo to the least. */
typedef enum {
    TYPO_OF_CASE,
    TYPO_SWAPPED,
    TYPO_DOUBLED,
    TYPO_DROPPED,
    TYPO_ADDED,
    TYPO_REPLACED,
    NO_TYPO,
} TypoKind;

static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool has_only_letters(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if ((lower(text[i]) < 'a' || lower(text[i]) > 'z') && text[i] != '_')
            return false;
    return true;
}

/* Looks at what is left of two names without the start and the end that they share. A digit, or a
 * first or last letter in place of another, is how people tell their names apart. */
static TypoKind classify_typo(Span typed, Span name) {
    const char *a = typed.start, *b = name.start;
    size_t start = 0, a_end = typed.length, b_end = name.length;
    while (start < a_end && start < b_end && lower(a[start]) == lower(b[start]))
        start++;
    while (a_end > start && b_end > start && lower(a[a_end - 1]) == lower(b[b_end - 1]))
        a_end--, b_end--;
    size_t extra = a_end - start, missing = b_end - start;
    if (extra + missing == 0)
        return TYPO_OF_CASE;
    if ((typed.length < 3 && name.length < 3) || extra > 2 || missing > 2 ||
        !has_only_letters(a + start, extra) || !has_only_letters(b + start, missing))
        return NO_TYPO;
    if (extra == 2 && missing == 2 && lower(a[start]) == lower(b[start + 1]) &&
        lower(a[start + 1]) == lower(b[start]))
        return TYPO_SWAPPED;
    if (extra == 1 && missing == 0)
        return start > 0 && lower(a[start - 1]) == lower(a[start]) ? TYPO_DOUBLED : TYPO_ADDED;
    if (extra == 0 && missing == 1)
        return TYPO_DROPPED;
    return extra == 1 && missing == 1 && start > 0 && a_end < typed.length ? TYPO_REPLACED
                                                                           : NO_TYPO;
}

static void accept_name(Typo *typo, Span name, TypoKind kind) {
    bool differs_in_case = kind == TYPO_OF_CASE;
    if (!typo->best.start || differs_in_case > typo->differs_in_case)
        *typo = (Typo){typo->typed, name, differs_in_case, false};
    else if (differs_in_case == typo->differs_in_case && !spans_equal(name, typo->best))
        typo->is_tied = true;
}

void typo_offer(Typo *typo, Span name) {
    TypoKind kind = classify_typo(typo->typed, name);
    if (kind != NO_TYPO)
        accept_name(typo, name, kind);
}

/* Whether the name holds that of another built-in function, or is one letter from it. */
static bool has_relatives(const Builtin *builtin) {
    for (const Builtin *other = builtins; other < builtins + builtin_count; other++)
        if (other != builtin && !is_constant(other) &&
            (strstr(builtin->name, other->name) ||
             classify_typo(string_span(other->name), string_span(builtin->name)) != NO_TYPO))
            return true;
    return false;
}

/* Mathematics names one function after another by adding or changing a letter: sinc, acoth, isqrt.
 * Three letters less one, such as `lg`, could be anything. */
static bool is_typo_for(const Builtin *builtin, Span typed, TypoKind kind) {
    if (kind <= TYPO_DOUBLED || kind == NO_TYPO)
        return kind != NO_TYPO;
    return strlen(builtin->name) >= 4 &&
           (kind == TYPO_DROPPED ||
            (lower(*typed.start) == builtin->name[0] && !has_relatives(builtin)));
}

void typo_offer_builtins(Typo *typo, bool functions) {
    for (const Builtin *builtin = builtins; builtin < builtins + builtin_count; builtin++) {
        if (functions == is_constant(builtin))
            continue;
        TypoKind kind = classify_typo(typo->typed, string_span(builtin->name));
        if (is_typo_for(builtin, typo->typed, kind))
            accept_name(typo, string_span(builtin->name), kind);
    }
}

void suggest_for_typo(const Typo *typo, Error *error) {
    if (typo->best.start && !typo->is_tied)
        extend_error(error, "; did you mean '%s'?", excerpt(typo->best).text);
}

/* An entry with neither is a function that we lack, whose name could pass for a typo. */
static const struct {
    const char *name, *ours, *advice;
} foreign_functions[] = {
    {"arcsin", .ours = "asin"},
    {"arccos", .ours = "acos"},
    {"arctan", .ours = "atan"},
    {"arctg", .ours = "atan"},
    {"arsinh", .ours = "asinh"},
    {"arcosh", .ours = "acosh"},
    {"artanh", .ours = "atanh"},
    {"arcsinh", .ours = "asinh"},
    {"arccosh", .ours = "acosh"},
    {"arctanh", .ours = "atanh"},
    {"tg", .ours = "tan"},
    {"ctg", .ours = "cot"},
    {"cosec", .ours = "csc"},
    {"radians", .ours = "rad"},
    {"degrees", .ours = "deg"},
    {"ceiling", .ours = "ceil"},
    {"power", .ours = "pow"},
    {"fabs", .ours = "abs"},
    {"sgn", .ours = "sign"},
    {"mean", .ours = "avg"},
    {"average", .ours = "avg"},
    {"choose", .ours = "ncr"},
    {"comb", .ours = "ncr"},
    {"perm", .ours = "npr"},
    {"xor", .ours = "bitxor"},
    {"and", .advice = "write a && b"},
    {"or", .advice = "write a || b"},
    {"not", .advice = "write !(a)"},
    {"lg", .advice = "write log10(x) for base 10, or log2(x) for base 2"},
    {"exp2", .advice = "write 2^(x)"},
    {"exp10", .advice = "write 10^(x)"},
    {"bin", .advice = "to print in binary, use --base 2"},
    {"oct", .advice = "to print in octal, use --base 8"},
    {"hex", .advice = "to print in hexadecimal, use --base 16"},
    {.name = "rand"},
    {.name = "ipmt"},
    {.name = "ppmt"},
    {.name = "stdevp"},
    {.name = "pstdev"},
    {.name = "fract"},
    {.name = "sort"},
    {.name = "cell"},
};

bool advise_on_foreign_function(Span name, Error *error) {
    for (size_t i = 0; i < sizeof foreign_functions / sizeof *foreign_functions; i++) {
        if (classify_typo(name, string_span(foreign_functions[i].name)) != TYPO_OF_CASE)
            continue;
        if (foreign_functions[i].ours)
            extend_error(error, "; did you mean '%s'?", foreign_functions[i].ours);
        else if (foreign_functions[i].advice)
            extend_error(error, "; %s", foreign_functions[i].advice);
        return true;
    }
    return false;
}
