#include "parsers/emit/program/matcher.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Each ASCII character has a bit, and all the others share one. NUL ends the text. */
enum { OTHERS = 128, WIDTH = 3 };
enum { LARGEST = 60, DEEPEST = 8, MOST_COPIES = 4, LONGEST_SPAN = 6, INDENT = 4 };

typedef struct {
    Bits bits[WIDTH];
} ByteSet;

static bool add_literal(Text *text, const Pattern *pattern, bool reads_bytes) {
    if (pattern->kind == PATTERN_SEQUENCE) {
        for (int i = 0; i < pattern->count; i++)
            if (!add_literal(text, pattern->parts[i], reads_bytes))
                return false;
        return true;
    }
    if (!is_one_character(pattern))
        return false;
    uint32_t code = pattern->ranges->first;
    if (code == 0 || code == UTF8_INVALID)
        return false;
    char bytes[UTF8_MAX_BYTES] = {(char)code};
    text_add_bytes(text, bytes, reads_bytes ? 1 : utf8_encode(code, bytes));
    return true;
}

char *literal_of(const Pattern *pattern, bool reads_bytes) {
    Text text = {0};
    if (add_literal(&text, pattern, reads_bytes) && text.length > 0)
        return text.bytes;
    free(text.bytes);
    return NULL;
}

/* ---- What a pattern can start with ---- */

static bool is_nullable(const Pattern *pattern) {
    if (pattern->kind == PATTERN_REPEAT)
        return pattern->least == 0 || is_nullable(pattern->parts[0]);
    for (int i = 0; pattern->kind != PATTERN_SET && i < pattern->count; i++)
        if (is_nullable(pattern->parts[i]) == (pattern->kind == PATTERN_CHOICE))
            return pattern->kind == PATTERN_CHOICE;
    return pattern->kind == PATTERN_SEQUENCE;
}

static ByteSet united(ByteSet one, ByteSet other) {
    bits_unite(one.bits, other.bits, WIDTH);
    return one;
}

static bool overlap(ByteSet one, ByteSet other) {
    return bits_count(united(one, other).bits, WIDTH) <
           bits_count(one.bits, WIDTH) + bits_count(other.bits, WIDTH);
}

static ByteSet first_of(const Pattern *pattern) {
    ByteSet first = {0};
    if (pattern->kind == PATTERN_REPEAT)
        return first_of(pattern->parts[0]);
    for (int i = 0; pattern->kind == PATTERN_SET && i < pattern->count; i++) {
        CharRange range = pattern->ranges[i];
        for (uint32_t code = 1; code <= OTHERS; code++)
            if (code <= range.last && (code >= range.first || code == OTHERS))
                bits_add(first.bits, (int)code);
    }
    for (int i = 0; pattern->kind != PATTERN_SET && i < pattern->count; i++) {
        first = united(first, first_of(pattern->parts[i]));
        if (pattern->kind == PATTERN_SEQUENCE && !is_nullable(pattern->parts[i]))
            break;
    }
    return first;
}

static bool is_run(const Pattern *pattern) {
    return pattern->kind == PATTERN_REPEAT && pattern->most == UNBOUNDED &&
           pattern->parts[0]->kind == PATTERN_SET;
}

char *span_of(const Pattern *pattern) {
    if (!is_run(pattern) || pattern->least != 1 || pattern->is_lazy)
        return NULL;
    ByteSet bytes = first_of(pattern);
    if (bits_has(bytes.bits, OTHERS) || bits_count(bytes.bits, WIDTH) > LONGEST_SPAN)
        return NULL;
    Text text = {0};
    FOR_EACH_BIT (code, bytes.bits, WIDTH)
        text_format(&text, "%c", code);
    return text_take(&text);
}

static bool is_plain_set(const Pattern *set, bool reads_bytes) {
    if (bits_count(first_of(set).bits, WIDTH) == 0)
        return false;
    CharRange last = set->ranges[set->count - 1];
    return last.last < OTHERS ||
           (last.first <= OTHERS && last.last >= (reads_bytes ? 0xFF : LAST_CHARACTER));
}

static bool is_ll1(const Pattern *pattern, ByteSet follow, bool reads_bytes) {
    if (pattern->kind == PATTERN_SET)
        return is_plain_set(pattern, reads_bytes);
    if (pattern->kind == PATTERN_REPEAT) {
        const Pattern *part = pattern->parts[0];
        bool is_fixed = pattern->least == pattern->most;
        return !pattern->is_lazy && !is_nullable(part) && pattern->most != 0 &&
               pattern->least <= MOST_COPIES && pattern->most <= pattern->least + 1 &&
               (is_fixed || !overlap(first_of(part), follow)) &&
               is_ll1(part, pattern->most == 1 ? follow : united(first_of(part), follow),
                      reads_bytes);
    }
    ByteSet seen = {0};
    for (int i = pattern->count; i-- > 0;) {
        const Pattern *part = pattern->parts[i];
        if (!is_ll1(part, follow, reads_bytes))
            return false;
        if (pattern->kind == PATTERN_SEQUENCE)
            follow = is_nullable(part) ? united(first_of(part), follow) : first_of(part);
        else if (is_nullable(part) || overlap(first_of(part), seen))
            return false;
        seen = united(seen, first_of(part));
    }
    return pattern->kind == PATTERN_SEQUENCE || (pattern->kind == PATTERN_CHOICE && pattern->count);
}

bool has_matcher(const Pattern *pattern, bool reads_bytes) {
    return pattern->size <= LARGEST && pattern->depth <= DEEPEST &&
           is_ll1(pattern, (ByteSet){0}, reads_bytes);
}

/* ---- Tests of the next byte ---- */

static void add_character(Text *text, int code) {
    static const char controls[] = "\t\n\r", names[] = "tnr";
    const char *control = code ? strchr(controls, code) : NULL;
    if (control || code == '\'' || code == '\\')
        text_format(text, "'\\%c'", control ? names[control - controls] : code);
    else
        text_format(text, code < ' ' || code > '~' ? "'\\%o'" : "'%c'", code);
}

/* Takes a class of <ctype.h> out of the bytes, if they have all of it. */
static bool take_class(ByteSet *bytes, int (*is_in_class)(int)) {
    for (int code = 0; code < OTHERS; code++)
        if (is_in_class(code) && !bits_has(bytes->bits, code))
            return false;
    for (int code = 0; code < OTHERS; code++)
        if (is_in_class(code))
            bits_remove(bytes->bits, code);
    return true;
}

static void add_range(Text *text, int first, int last, bool is_in) {
    if (first == 0) {
        text_add(text, is_in ? "(unsigned char)*at <= " : "(unsigned char)*at > ");
    } else {
        text_add(text, is_in ? "(*at >= " : "(*at < ");
        add_character(text, first);
        text_add(text, is_in ? " && *at <= " : " || *at > ");
    }
    add_character(text, last);
    text_add(text, first == 0 ? "" : ")");
}

/* Whether *at is among the bytes, or with `is_in` false whether it is not. */
static char *test_for(ByteSet bytes, bool is_in) {
    static const struct {
        const char *name;
        int (*test)(int);
    } classes[] = {{"isalnum", isalnum}, {"isalpha", isalpha}, {"isxdigit", isxdigit},
                   {"isdigit", isdigit}, {"islower", islower}, {"isupper", isupper}};
    if (bits_has(bytes.bits, OTHERS)) {
        bytes = (ByteSet){{~bytes.bits[0], ~bytes.bits[1]}};
        is_in = !is_in;
    }
    const char *link = is_in ? " || " : " && ";
    Text text = {0};
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (take_class(&bytes, classes[i].test))
            text_format(&text, "%s%s%s((unsigned char)*at)", text.length ? link : "",
                        is_in ? "" : "!", classes[i].name);
    for (int first = bits_next(bytes.bits, WIDTH, 0), last; first >= 0;
         first = bits_next(bytes.bits, WIDTH, last + 1)) {
        for (last = first; last < '~' && bits_has(bytes.bits, last + 1);)
            last++;
        text_add(&text, text.length ? link : "");
        if (last > first + 1) {
            add_range(&text, first, last, is_in);
        } else {
            text_add(&text, is_in ? "*at == " : "*at != ");
            add_character(&text, last = first);
        }
    }
    return text_take(&text);
}

/* ---- Statements ---- */

typedef struct {
    Writer body;
    bool reads_bytes;
    bool sets_past; /* some statement so far does */
} Matcher;

typedef struct {
    int indent;
    bool is_tested; /* the next byte is known to start the pattern */
    bool may_end;   /* all that follows the pattern is optional */
} Context;

static bool can_fail(const Pattern *pattern, bool is_tested) {
    if (pattern->kind == PATTERN_REPEAT)
        return pattern->least > 1 ||
               (pattern->least == 1 && can_fail(pattern->parts[0], is_tested));
    if (pattern->kind != PATTERN_SEQUENCE && !is_tested)
        return true;
    for (int i = 0; pattern->kind != PATTERN_SET && i < pattern->count; i++)
        if (can_fail(pattern->parts[i], is_tested && (i == 0 || pattern->kind == PATTERN_CHOICE)))
            return true;
    return false;
}

static void write_test(Matcher *matcher, int indent, const char *keyword, const Pattern *pattern,
                       bool is_in) {
    char *test = test_for(first_of(pattern), is_in);
    emit(&matcher->body, "%*s%s (%s)", indent, "", keyword, test);
    free(test);
}

static void write_demand(Matcher *matcher, const Pattern *set, Context context) {
    if (context.is_tested)
        return;
    write_test(matcher, context.indent, "if", set, false);
    emit(&matcher->body, "\n%*sreturn %s;\n", context.indent + INDENT, "",
         matcher->sets_past ? "past" : "NULL");
}

static void write_pattern(Matcher *matcher, const Pattern *pattern, Context context);

/* `keyword` is if or while. */
static void write_optional(Matcher *matcher, const char *keyword, const Pattern *part,
                           Context context) {
    Context inside = {context.indent + INDENT, true, context.may_end};
    write_test(matcher, context.indent, keyword, part, true);
    if (part->kind == PATTERN_SET && (*keyword == 'w' || !bits_has(first_of(part).bits, OTHERS))) {
        emit(&matcher->body, "\n%*sat++;\n", inside.indent, "");
        return;
    }
    emit(&matcher->body, " {\n");
    if (context.may_end && can_fail(part, true)) {
        emit(&matcher->body, "%*spast = at;\n", inside.indent, "");
        matcher->sets_past = true;
    }
    write_pattern(matcher, part, inside);
    emit(&matcher->body, "%*s}\n", context.indent, "");
}

static void write_repeat(Matcher *matcher, const Pattern *pattern, Context context) {
    const Pattern *part = pattern->parts[0];
    for (int i = 1; i <= pattern->least; i++) {
        bool is_last = i == pattern->least;
        Context copy = {context.indent, context.is_tested && i == 1, context.may_end && is_last};
        (is_last && is_run(pattern) ? write_demand : write_pattern)(matcher, part, copy);
    }
    if (pattern->most != pattern->least)
        write_optional(matcher, pattern->most == UNBOUNDED ? "while" : "if", part, context);
}

static void write_sequence(Matcher *matcher, const Pattern *pattern, Context context) {
    int last_needed = pattern->count - 1;
    while (last_needed > 0 && is_nullable(pattern->parts[last_needed]))
        last_needed--;
    for (int i = 0; i < pattern->count; i++)
        write_pattern(matcher, pattern->parts[i],
                      (Context){context.indent, context.is_tested && i == 0,
                                context.may_end && i >= last_needed});
}

static void write_choice(Matcher *matcher, const Pattern *pattern, Context context) {
    for (int i = 0; i < pattern->count; i++) {
        bool is_last = i + 1 == pattern->count;
        if (is_last)
            emit(&matcher->body, "%*s} else", context.indent, "");
        else
            write_test(matcher, context.indent, i ? "} else if" : "if", pattern->parts[i], true);
        emit(&matcher->body, " {\n");
        write_pattern(
            matcher, pattern->parts[i],
            (Context){context.indent + INDENT, context.is_tested || !is_last, context.may_end});
    }
    emit(&matcher->body, "%*s}\n", context.indent, "");
}

static void write_pattern(Matcher *matcher, const Pattern *pattern, Context context) {
    if (pattern->kind == PATTERN_REPEAT) {
        write_repeat(matcher, pattern, context);
    } else if (pattern->kind == PATTERN_SEQUENCE) {
        write_sequence(matcher, pattern, context);
    } else if (pattern->kind == PATTERN_CHOICE) {
        write_choice(matcher, pattern, context);
    } else {
        write_demand(matcher, pattern, context);
        bool is_wide = !matcher->reads_bytes && bits_has(first_of(pattern).bits, OTHERS);
        emit(&matcher->body, "%*s%s\n", context.indent, "",
             is_wide ? "while ((*++at & 0xC0) == 0x80) {} /* a character of UTF-8 */" : "at++;");
    }
}

void emit_matcher(Writer *out, const Pattern *pattern, bool reads_bytes) {
    Matcher matcher = {.reads_bytes = reads_bytes};
    emit(&matcher.body, "%s", "");
    write_pattern(&matcher, pattern, (Context){INDENT, false, true});
    emit(out, "%s%s    return at;\n", matcher.sets_past ? "    const char *past = NULL;\n" : "",
         matcher.body.text.bytes);
    writer_free(&matcher.body);
}
