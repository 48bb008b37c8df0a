#include "parsers/grammar/read/bnf_scan.h"

#include <string.h>

#include "lexer/utf8.h"

enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_LAST = 0xFF5E, LONGEST_ANGLED = 200 };

typedef struct {
    Words words;
    Messages *messages;
    size_t at;
    bool wants_arrow; /* only a line's first arrow is one; later ones are symbols */
    bool wants_colon;
    bool uses_arrows; /* some rule was written with an arrow other than a colon */
    Word next;        /* the flags for the next word */
} Scanner;

bool is_blank(uint32_t code) {
    if (code < 0x80)
        return code == ' ' || code == '\t' || code == '\r' || code == '\f' || code == '\v';
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x205F ||
           code == 0x3000 || code == 0xFEFF;
}

/* What word processors and East Asian keyboards make of ASCII. */
static uint32_t plain_form(uint32_t code) {
    if (code >= FULL_WIDTH_FIRST && code <= FULL_WIDTH_LAST)
        return code - FULL_WIDTH_FIRST + '!';
    switch (code) {
    case U'‘':
    case U'’':
    case U'′': return '\'';
    case U'“':
    case U'”': return '"';
    case U'−':
    case U'–': return '-';
    case U'𝛆': /* the mathematical alphabets have two shapes in each of five styles */
    case U'𝜀':
    case U'𝜺':
    case U'𝝴':
    case U'𝞮':
    case U'𝛜':
    case U'𝜖':
    case U'𝝐':
    case U'𝞊':
    case U'𝟄':
    case U'ɛ': return U'ε';
    case U'∣': return '|';
    case U'⟨': return '<';
    case U'⟩': return '>';
    default: return code;
    }
}

static Utf8Char peek_past_ascii(const Words *words, size_t at) {
    Utf8Char character = utf8_decode(words->source + at, words->length - at);
    return (Utf8Char){plain_form(character.code), character.size};
}

/* The plain form of the character at an offset. The source seems to go on with line ends. */
static inline Utf8Char peek(const Words *words, size_t at) {
    unsigned char byte = at < words->length ? (unsigned char)words->source[at] : '\n';
    return byte < 0x80 ? (Utf8Char){byte, 1} : peek_past_ascii(words, at);
}

/* The length of `spelling` at an offset, or 0 if it is not there. */
static size_t match(const Words *words, size_t at, const char *spelling) {
    size_t end = at;
    for (size_t length = strlen(spelling); length > 0;) {
        Utf8Char wanted = utf8_decode(spelling, length), found = peek(words, end);
        if (wanted.code != found.code)
            return 0;
        end += found.size;
        spelling += wanted.size;
        length -= wanted.size;
    }
    return end - at;
}

static size_t skip_blanks(const Words *words, size_t at) {
    while (is_blank(peek(words, at).code))
        at += peek(words, at).size;
    return at;
}

static size_t line_end(const Words *words, size_t at) {
    const char *end = memchr(words->source + at, '\n', words->length - at);
    return end ? (size_t)(end - words->source) : words->length;
}

static size_t arrow_length(const Scanner *scanner, size_t at) {
    static const char *const arrows[] = {"->", "-->", "→", "⟶", "↦", "⇒", "=>", "::=", ":="};
    uint32_t first = peek(&scanner->words, at).code;
    if (!scanner->wants_arrow || (first < 0x80 && first != '-' && first != '=' && first != ':'))
        return 0;
    for (size_t i = 0; i < COUNT_OF(arrows); i++)
        if (match(&scanner->words, at, arrows[i]))
            return match(&scanner->words, at, arrows[i]);
    return scanner->wants_colon ? match(&scanner->words, at, ":") : 0;
}

static bool is_name_start(uint32_t code) {
    return (code >= 0x80 && !is_blank(code)) || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z') ||
           (code >= '0' && code <= '9') || code == '_';
}

/* <a name>, as opposed to the operators in a < b > c. */
static size_t angled_length(const Words *words, size_t at) {
    size_t end = at + peek(words, at).size;
    if (peek(words, at).code != '<' || !is_name_start(peek(words, end).code))
        return 0;
    for (uint32_t previous = 0; end - at < LONGEST_ANGLED;) {
        Utf8Char character = peek(words, end);
        end += character.size;
        if (character.code == '>')
            return is_blank(previous) ? 0 : end - at;
        if (character.code == '\n' || character.code == '<' || character.code == '|')
            break;
        previous = character.code;
    }
    return 0;
}

/* A straight quote is closed only by its like, so that it can hold a curly one. */
static bool closes_quote(const Words *words, size_t opening, size_t at) {
    return at < words->length && peek(words, at).code == peek(words, opening).code &&
           (peek(words, opening).size > 1 || peek(words, at).size == 1);
}

/* ''' and '\'' are the quote itself, although '\' is a backslash. */
static size_t lone_quote_length(const Words *words, size_t at) {
    size_t inner = at + 1 + (peek(words, at + 1).code == '\\');
    bool is_lone = peek(words, at).size == 1 && closes_quote(words, at, inner) &&
                   closes_quote(words, at, inner + 1) && !closes_quote(words, at, inner + 2);
    uint32_t after = peek(words, inner + 2).code;
    return is_lone && (after == '\n' || after == '|' || is_blank(after)) ? inner + 2 - at : 0;
}

/* Whether the character at `at` stands for the one after it: a doubled quote, or with stops a
 * backslash. */
static bool is_escape(const Words *words, size_t opening, size_t at) {
    uint32_t next = peek(words, at + 1).code;
    if (words->has_stops && peek(words, at).code == '\\')
        return next == '\\' || next == '"' || next == '\'';
    return peek(words, at).size == 1 && closes_quote(words, opening, at) &&
           closes_quote(words, opening, at + 1);
}

/* 0 if the quote is not closed on its line. */
static size_t quoted_length(const Words *words, size_t opening) {
    if (lone_quote_length(words, opening))
        return lone_quote_length(words, opening);
    size_t at = opening + peek(words, opening).size;
    for (; peek(words, at).code != '\n'; at += peek(words, at).size) {
        if (is_escape(words, opening, at))
            at += peek(words, at).size;
        else if (closes_quote(words, opening, at))
            return at + peek(words, at).size - opening;
    }
    return 0;
}

static size_t bare_length(const Scanner *scanner) {
    const Words *words = &scanner->words;
    size_t end = scanner->at + peek(words, scanner->at).size;
    for (;; end += peek(words, end).size) {
        uint32_t code = peek(words, end).code;
        if (code == '\n' || code == '|' || code == '"' || is_blank(code) ||
            (words->has_stops && (code == '.' || code == '#')) || arrow_length(scanner, end) ||
            angled_length(words, end))
            return end - scanner->at;
    }
}

static bool emit(Scanner *scanner, WordKind kind, size_t length) {
    Word word = scanner->next;
    word.offset = (uint32_t)scanner->at;
    word.length = (uint32_t)length;
    word.kind = (uint8_t)kind;
    LIST_PUSH(scanner->words.list, word);
    scanner->next.starts_line = kind == WORD_STOP;
    scanner->next.after_blank = false;
    for (size_t end = scanner->at + length; scanner->at < end;) {
        Utf8Char character = peek(&scanner->words, scanner->at);
        if (character.code == UTF8_INVALID)
            return add_error(scanner->messages, scanner->at,
                             "this byte is not UTF-8; name the file's encoding with --encoding");
        if (is_control_character(character.code))
            return add_error(scanner->messages, scanner->at,
                             "a symbol cannot hold the control character U+%04X", character.code);
        scanner->at += character.size;
    }
    return true;
}

static bool scan_arrow(Scanner *scanner, size_t length) {
    scanner->uses_arrows |= length != match(&scanner->words, scanner->at, ":");
    scanner->wants_arrow = scanner->words.has_stops;
    return emit(scanner, WORD_ARROW, length);
}

/* A || between blanks is the operator: nobody writes an empty alternative that way. */
static bool scan_bar(Scanner *scanner) {
    const Words *words = &scanner->words;
    size_t twice = match(words, scanner->at, "||");
    scanner->wants_arrow = words->has_stops;
    if (twice && scanner->next.after_blank && !scanner->next.starts_line &&
        (is_blank(peek(words, scanner->at + twice).code) ||
         peek(words, scanner->at + twice).code == '\n'))
        return emit(scanner, WORD_BARE, twice);
    return emit(scanner, WORD_BAR, peek(words, scanner->at).size);
}

static bool scan_word(Scanner *scanner) {
    const Words *words = &scanner->words;
    Utf8Char first = peek(words, scanner->at);
    size_t length = arrow_length(scanner, scanner->at);
    if (length)
        return scan_arrow(scanner, length);
    if (first.code == '|')
        return scan_bar(scanner);
    if (first.code == '.' && words->has_stops)
        return emit(scanner, WORD_STOP, first.size);
    if (first.code == '\'' || first.code == '"') {
        length = quoted_length(words, scanner->at);
        return length ? emit(scanner, WORD_QUOTED, length)
                      : add_error(scanner->messages, scanner->at,
                                  "this quote is not closed; write the symbol itself as %s",
                                  first.code == '"' ? "'\"'" : "\"'\"");
    }
    length = angled_length(words, scanner->at);
    return length ? emit(scanner, WORD_ANGLED, length)
                  : emit(scanner, WORD_BARE, bare_length(scanner));
}

static void scan_rest_of_line(Scanner *scanner, size_t from) {
    const Words *words = &scanner->words;
    scanner->at = from;
    scanner->wants_arrow = peek(words, from).code != '%';
    scanner->wants_colon = !words->has_stops && !(scanner->uses_arrows && scanner->next.indent);
    scanner->next.starts_line |= !words->has_stops;
    scanner->next.after_blank = true;
    for (;;) {
        size_t start = skip_blanks(words, scanner->at);
        uint32_t code = peek(words, start).code;
        scanner->next.after_blank |= start > scanner->at;
        scanner->at = start;
        if (code == '\n' || (code == '#' && words->has_stops) || !scan_word(scanner))
            return;
    }
}

/* The offset after [1], (1), 1., 1), 1: or 1 and any blanks; `at` if there is none. */
static size_t skip_rule_number(const Words *words, size_t at) {
    uint32_t opening = peek(words, at).code;
    size_t digits = opening == '[' || opening == '(' ? at + peek(words, at).size : at, end = digits;
    while (peek(words, end).code >= '0' && peek(words, end).code <= '9')
        end += peek(words, end).size;
    Utf8Char closing = peek(words, end);
    bool is_closed = opening == '[' ? closing.code == ']'
                     : opening == '('
                         ? closing.code == ')'
                         : closing.code == '.' || closing.code == ')' || closing.code == ':' ||
                               closing.code == U'、' || is_blank(closing.code);
    return end > digits && is_closed ? skip_blanks(words, end + closing.size) : at;
}

/* The offset after G[S]: and any blanks; `at` if that is not there. */
static size_t skip_heading(Words *words, size_t at) {
    size_t name = at + match(words, at, "G["), end = name;
    while (is_name_start(peek(words, end).code) || peek(words, end).code == '\'')
        end += peek(words, end).size;
    size_t after = end + match(words, end, "]:");
    if (name == at || end == name || after == end || match(words, after, ":") ||
        match(words, after, "="))
        return at;
    words->heading = (Word){.offset = (uint32_t)name, .length = (uint32_t)(end - name)};
    return skip_blanks(words, after);
}

/* Whether the words from `first` on begin with a bar, or have an arrow after a symbol. */
static bool starts_a_rule(const Words *words, size_t first) {
    for (size_t i = first; i < words->list.count; i++)
        if (words->list.items[i].kind == (i == first ? WORD_BAR : WORD_ARROW))
            return true;
    return false;
}

static void scan_line(Scanner *scanner, size_t line) {
    Words *words = &scanner->words;
    size_t start = skip_blanks(words, line), first = words->list.count;
    if (match(words, start, "#") || match(words, start, "//"))
        return;
    scanner->next.indent = start - line < UINT8_MAX ? (uint8_t)(start - line) : UINT8_MAX;
    if (first == 0)
        start = skip_heading(words, start);
    size_t after_number = words->has_stops ? start : skip_rule_number(words, start);
    scan_rest_of_line(scanner, after_number);
    if (after_number > start && !scanner->messages->has_error && !starts_a_rule(words, first)) {
        words->list.count = first;
        scan_rest_of_line(scanner, start);
    }
}

Words scan_words(Messages *messages, bool has_stops) {
    Scanner scanner = {
        .words = {.source = messages->source, .length = messages->length, .has_stops = has_stops},
        .messages = messages,
        .next.starts_line = true};
    for (size_t line = 0; line < messages->length && !messages->has_error;
         line = line_end(&scanner.words, line) + 1)
        scan_line(&scanner, line);
    scanner.next.starts_line = true;
    emit(&scanner, WORD_END, 0);
    return scanner.words;
}

const char *word_text(const Words *words, Word word, Text *text) {
    size_t at = word.offset, end = at + word.length;
    text->length = 0;
    text_add(text, "");
    if (word.kind == WORD_QUOTED && lone_quote_length(words, at)) {
        text_add_bytes(text, words->source + at, 1);
        return text->bytes;
    }
    bool is_wrapped = word.kind == WORD_QUOTED || word.kind == WORD_ANGLED;
    for (at += is_wrapped ? peek(words, at).size : 0; at < end; at += peek(words, at).size) {
        char bytes[UTF8_MAX_BYTES];
        if (is_wrapped && at + peek(words, at).size == end)
            break;
        if (word.kind == WORD_QUOTED && is_escape(words, word.offset, at))
            at += peek(words, at).size;
        if (word.kind == WORD_QUOTED)
            text_add_bytes(text, words->source + at, peek(words, at).size);
        else
            text_add_bytes(text, bytes, utf8_encode(peek(words, at).code, bytes));
    }
    return text->bytes;
}

bool word_is(const Words *words, Word word, const char *bare) {
    return word.kind == WORD_BARE && match(words, word.offset, bare) == word.length;
}
