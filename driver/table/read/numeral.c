#include "driver/table/read/numeral.h"

#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/number.h"

static bool take(Span *text, const char *word) {
    size_t length = strlen(word);
    if (text->length < length || memcmp(text->start, word, length) != 0)
        return false;
    *text = (Span){text->start + length, text->length - length};
    return true;
}

static size_t take_digits(Span *text, Text *literal) {
    size_t count = 0;
    while (count < text->length && text->start[count] >= '0' && text->start[count] <= '9')
        count++;
    text_add_bytes(literal, text->start, count);
    *text = (Span){text->start + count, text->length - count};
    return count;
}

static void take_sign(Span *text, Text *literal) {
    if (take(text, "-") || take(text, "−"))
        text_add(literal, "-");
    else
        take(text, "+");
}

/* Groups of three digits, each after the same sign. False if one has another length. */
static bool take_thousands(Span *text, char mark, Text *literal) {
    const char *signs[] = {mark == '.' ? "," : ".", " ", "'", "’", "\u00A0", "\u202F", "\xA0"};
    size_t sign = 0;
    while (sign < COUNT_OF(signs) && !take(text, signs[sign]))
        sign++;
    for (bool more = sign < COUNT_OF(signs); more; more = take(text, signs[sign]))
        if (take_digits(text, literal) != 3)
            return false;
    return true;
}

static bool reads_with(char mark, Span text, Text *literal) {
    literal->length = 0;
    take_sign(&text, literal);
    size_t digits = take_digits(&text, literal);
    bool may_go_on = digits >= 1 && digits <= 3 && *(text.start - digits) != '0';
    if (text.length > 0 && text.start[0] != mark && may_go_on &&
        !take_thousands(&text, mark, literal))
        return false;
    if (take(&text, mark == '.' ? "." : ",")) {
        text_add(literal, ".");
        digits += take_digits(&text, literal);
    }
    if (text.length > 0 && (take(&text, "e") || take(&text, "E"))) {
        text_add(literal, "e");
        take_sign(&text, literal);
        if (take_digits(&text, literal) == 0)
            return false;
    }
    return digits > 0 && text.length == 0;
}

static char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

NumeralStyle style_shown_by(Span text, Text *scratch) {
    bool with_point = reads_with('.', text, scratch);
    if (with_point == reads_with(',', text, scratch))
        return (NumeralStyle){0};
    char mark = with_point ? '.' : ',';
    return (NumeralStyle){mark, memchr(text.start, other_mark(mark), text.length) != NULL};
}

NumeralKind read_numeral(Span text, NumeralStyle style, Text *literal) {
    char mark = style.mark == ',' ? ',' : '.';
    bool has_other = memchr(text.start, other_mark(mark), text.length);
    if (!has_other && style.mark)
        return reads_with(mark, text, literal) ? NUMERAL_FINE : NUMERAL_NONE;
    bool reads_otherwise = reads_with(other_mark(mark), text, literal);
    if (!reads_with(mark, text, literal)) {
        if (!reads_otherwise)
            return NUMERAL_NONE;
        reads_with(other_mark(mark), text, literal);
        return style.mark ? NUMERAL_IN_OTHER_STYLE : NUMERAL_FINE;
    }
    bool has_mark = has_other || memchr(text.start, mark, text.length);
    return reads_otherwise && has_mark && !style.has_thousands ? NUMERAL_AMBIGUOUS : NUMERAL_FINE;
}

double literal_value(const Text *literal) {
    bool is_negative = literal->bytes[0] == '-';
    double size = read_number(literal->bytes + is_negative, literal->length - is_negative);
    return is_negative ? -size : size;
}
