#include "driver/table/read/numeral.h"

#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/number.h"

size_t count_digits(Span text, size_t at) {
    size_t end = at;
    while (end < text.length && text.start[end] >= '0' && text.start[end] <= '9')
        end++;
    return end - at;
}

static size_t take_digits(Span *text, Text *literal) {
    size_t count = count_digits(*text, 0);
    text_add_bytes(literal, text->start, count);
    *text = (Span){text->start + count, text->length - count};
    return count;
}

static void take_sign(Span *text, Text *literal) {
    if (span_take(text, "-") || span_take(text, "−"))
        text_add(literal, "-");
    else
        span_take(text, "+");
}

/* Groups of three digits, each after the same sign. False if one has another length. */
static bool take_thousands(Span *text, char decimal_sign, Text *literal) {
    const char *signs[] = {
        decimal_sign == '.' ? "," : ".", " ", "'", "’", "\u00A0", "\u202F", "\xA0"};
    size_t sign = 0;
    while (sign < COUNT_OF(signs) && !span_take(text, signs[sign]))
        sign++;
    for (bool more = sign < COUNT_OF(signs); more; more = span_take(text, signs[sign]))
        if (take_digits(text, literal) != 3)
            return false;
    return true;
}

static bool reads_with(char decimal_sign, Span text, Text *literal) {
    literal->length = 0;
    take_sign(&text, literal);
    size_t digits = take_digits(&text, literal);
    bool may_go_on = digits >= 1 && digits <= 3 && *(text.start - digits) != '0';
    if (text.length > 0 && text.start[0] != decimal_sign && may_go_on &&
        !take_thousands(&text, decimal_sign, literal))
        return false;
    if (span_take(&text, decimal_sign == '.' ? "." : ",")) {
        text_add(literal, ".");
        digits += take_digits(&text, literal);
    }
    if (text.length > 0 && (span_take(&text, "e") || span_take(&text, "E"))) {
        text_add(literal, "e");
        take_sign(&text, literal);
        if (take_digits(&text, literal) == 0)
            return false;
    }
    return digits > 0 && text.length == 0;
}

static char other_sign(char decimal_sign) {
    return decimal_sign == '.' ? ',' : '.';
}

NumeralStyle style_shown_by(Span text, Text *scratch) {
    bool with_point = reads_with('.', text, scratch);
    if (with_point == reads_with(',', text, scratch))
        return (NumeralStyle){0};
    char decimal_sign = with_point ? '.' : ',';
    return (NumeralStyle){decimal_sign,
                          memchr(text.start, other_sign(decimal_sign), text.length) != NULL};
}

NumeralKind read_numeral(Span text, NumeralStyle style, Text *literal) {
    char decimal_sign = style.decimal_sign == ',' ? ',' : '.';
    bool has_other = memchr(text.start, other_sign(decimal_sign), text.length);
    if (!has_other && style.decimal_sign)
        return reads_with(decimal_sign, text, literal) ? NUMERAL_FINE : NUMERAL_NONE;
    bool reads_otherwise = reads_with(other_sign(decimal_sign), text, literal);
    if (!reads_with(decimal_sign, text, literal)) {
        if (!reads_otherwise)
            return NUMERAL_NONE;
        reads_with(other_sign(decimal_sign), text, literal);
        return style.decimal_sign ? NUMERAL_IN_OTHER_STYLE : NUMERAL_FINE;
    }
    bool has_either = has_other || memchr(text.start, decimal_sign, text.length);
    return reads_otherwise && has_either && !style.has_thousands ? NUMERAL_AMBIGUOUS : NUMERAL_FINE;
}

double literal_value(const Text *literal) {
    bool is_negative = literal->bytes[0] == '-';
    double size = read_number(literal->bytes + is_negative, literal->length - is_negative);
    return is_negative ? -size : size;
}
