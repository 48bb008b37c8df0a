#include "parsers/grammar/read/bnf/scan.h"

#include <ctype.h>
#include <string.h>

#include "lexer/utf8.h"

enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_LAST = 0xFF5E, LONGEST_ANGLED = 200 };

typedef struct {
    Lexemes lexemes;
    Messages *messages;
    size_t at;
    bool wants_arrow; /* only a line's first arrow is one; later ones are symbols */
    bool wants_colon;
    bool uses_arrows;      /* some rule was written with an arrow other than a colon */
    bool has_primed_rules; /* some line starts with a name such as E' */
    Lexeme next;           /* the flags for the next lexeme */
} Scanner;

/* What word processors and East Asian keyboards make of ASCII. */
static uint32_t plain_form(uint32_t code) {
    if (code >= FULL_WIDTH_FIRST && code <= FULL_WIDTH_LAST)
        return code - FULL_WIDTH_FIRST + '!';
    /* The mathematical alphabets have two shapes of epsilon in each of five styles. */
    static const uint32_t typed[] = U"‘’′“”−–∣⟨⟩ɛ𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄";
    static const uint32_t plain[] = U"'''\"\"--|<>εεεεεεεεεεε";
    for (size_t i = 0; typed[i]; i++)
        if (code == typed[i])
            return plain[i];
    return code;
}

static Utf8Char peek_past_ascii(const Lexemes *lexemes, size_t at) {
    Utf8Char character = utf8_decode(lexemes->source + at, lexemes->length - at);
    return (Utf8Char){plain_form(character.code), character.size};
}

/* The plain form of the character at an offset. The source seems to go on with line ends. */
static inline Utf8Char peek(const Lexemes *lexemes, size_t at) {
    unsigned char byte = at < lexemes->length ? (unsigned char)lexemes->source[at] : '\n';
    return byte < 0x80 ? (Utf8Char){byte, 1} : peek_past_ascii(lexemes, at);
}

/* The length of `spelling` at an offset, or 0 if it is not there. */
static size_t match(const Lexemes *lexemes, size_t at, const char *spelling) {
    size_t end = at;
    for (size_t length = strlen(spelling); length > 0;) {
        Utf8Char wanted = utf8_decode(spelling, length), found = peek(lexemes, end);
        if (wanted.code != found.code)
            return 0;
        end += found.size;
        spelling += wanted.size;
        length -= wanted.size;
    }
    return end - at;
}

static size_t skip_blanks(const Lexemes *lexemes, size_t at) {
    while (is_blank(peek(lexemes, at).code))
        at += peek(lexemes, at).size;
    return at;
}

static size_t line_end(const Lexemes *lexemes, size_t at) {
    const char *end = memchr(lexemes->source + at, '\n', lexemes->length - at);
    return end ? (size_t)(end - lexemes->source) : lexemes->length;
}

static size_t arrow_length(const Scanner *scanner, size_t at) {
    static const char *const arrows[] = {"->", "-->", "→", "⟶", "↦", "⇒", "=>", "::=", ":="};
    uint32_t first = peek(&scanner->lexemes, at).code;
    if (!scanner->wants_arrow || (first < 0x80 && first != '-' && first != '=' && first != ':'))
        return 0;
    for (size_t i = 0; i < COUNT_OF(arrows); i++)
        if (match(&scanner->lexemes, at, arrows[i]))
            return match(&scanner->lexemes, at, arrows[i]);
    return scanner->wants_colon ? match(&scanner->lexemes, at, ":") : 0;
}

static bool is_name_start(uint32_t code) {
    return (code >= 0x80 && !is_blank(code)) || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z') ||
           (code >= '0' && code <= '9') || code == '_';
}

/* <a name>, as opposed to the operators in a < b > c. */
static size_t angled_length(const Lexemes *lexemes, size_t at) {
    size_t end = at + peek(lexemes, at).size;
    if (peek(lexemes, at).code != '<' || !is_name_start(peek(lexemes, end).code))
        return 0;
    for (uint32_t previous = 0; end - at < LONGEST_ANGLED;) {
        Utf8Char character = peek(lexemes, end);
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
static bool closes_quote(const Lexemes *lexemes, size_t opening, size_t at) {
    return at < lexemes->length && peek(lexemes, at).code == peek(lexemes, opening).code &&
           (peek(lexemes, opening).size > 1 || peek(lexemes, at).size == 1);
}

/* ''' and '\'' are the quote itself, although '\' is a backslash. */
static size_t lone_quote_length(const Lexemes *lexemes, size_t at) {
    size_t inner = at + 1 + (peek(lexemes, at + 1).code == '\\');
    bool is_lone = peek(lexemes, at).size == 1 && closes_quote(lexemes, at, inner) &&
                   closes_quote(lexemes, at, inner + 1) && !closes_quote(lexemes, at, inner + 2);
    uint32_t after = peek(lexemes, inner + 2).code;
    return is_lone && (after == '\n' || after == '|' || is_blank(after)) ? inner + 2 - at : 0;
}

/* Whether the character at `at` stands for the one after it: a doubled quote, or with stops a
 * backslash. */
static bool is_escape(const Lexemes *lexemes, size_t opening, size_t at) {
    uint32_t next = peek(lexemes, at + 1).code;
    if (lexemes->has_stops && peek(lexemes, at).code == '\\')
        return next == '\\' || next == '"' || next == '\'';
    return peek(lexemes, at).size == 1 && closes_quote(lexemes, opening, at) &&
           closes_quote(lexemes, opening, at + 1);
}

/* 0 if the quote is not closed on its line. */
static size_t quoted_lexeme_length(const Lexemes *lexemes, size_t opening) {
    if (lone_quote_length(lexemes, opening))
        return lone_quote_length(lexemes, opening);
    size_t at = opening + peek(lexemes, opening).size;
    for (; peek(lexemes, at).code != '\n'; at += peek(lexemes, at).size) {
        if (is_escape(lexemes, opening, at))
            at += peek(lexemes, at).size;
        else if (closes_quote(lexemes, opening, at))
            return at + peek(lexemes, at).size - opening;
    }
    return 0;
}

/* Whether a ' that touches a name opens a quote, as in E'+'T, and is no prime, as in E'+T'. A prime
 * follows no operator, so only a bar leaves a doubt: E'|'a' may be two alternatives. */
static bool opens_quote(const Scanner *scanner, size_t at) {
    const Lexemes *lexemes = &scanner->lexemes;
    if (peek(lexemes, at).code != '\'' || scanner->wants_arrow)
        return false;
    size_t first = at + peek(lexemes, at).size, end = first;
    for (uint32_t code;
         (code = peek(lexemes, end).code) < 0x80 && code != '\'' && ispunct((int)code);)
        end += peek(lexemes, end).size;
    if (end == first || !closes_quote(lexemes, at, end))
        return false;
    bool may_end_alternative = peek(lexemes, end - 1).code == '|' && scanner->has_primed_rules;
    return !may_end_alternative || !quoted_lexeme_length(lexemes, end);
}

static size_t bare_length(const Scanner *scanner) {
    const Lexemes *lexemes = &scanner->lexemes;
    size_t end = scanner->at + peek(lexemes, scanner->at).size;
    for (;; end += peek(lexemes, end).size) {
        uint32_t code = peek(lexemes, end).code;
        if (code == '\n' || code == '|' || code == '"' || is_blank(code) ||
            (lexemes->has_stops && (code == '.' || code == '#')) || arrow_length(scanner, end) ||
            angled_length(lexemes, end) || opens_quote(scanner, end))
            return end - scanner->at;
    }
}

static bool emit(Scanner *scanner, LexemeKind kind, size_t length) {
    Lexeme lexeme = scanner->next;
    lexeme.offset = (uint32_t)scanner->at;
    lexeme.length = (uint32_t)length;
    lexeme.kind = (uint8_t)kind;
    LIST_PUSH(scanner->lexemes.list, lexeme);
    scanner->next.starts_line = kind == LEXEME_STOP;
    scanner->next.after_blank = false;
    for (size_t end = scanner->at + length; scanner->at < end;) {
        Utf8Char character = peek(&scanner->lexemes, scanner->at);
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
    scanner->uses_arrows |= length != match(&scanner->lexemes, scanner->at, ":");
    scanner->wants_arrow = scanner->lexemes.has_stops;
    return emit(scanner, LEXEME_ARROW, length);
}

/* A || between blanks is the operator: nobody writes an empty alternative that way. */
static bool scan_bar(Scanner *scanner) {
    const Lexemes *lexemes = &scanner->lexemes;
    size_t twice = match(lexemes, scanner->at, "||");
    scanner->wants_arrow = lexemes->has_stops;
    if (twice && scanner->next.after_blank && !scanner->next.starts_line &&
        (is_blank(peek(lexemes, scanner->at + twice).code) ||
         peek(lexemes, scanner->at + twice).code == '\n'))
        return emit(scanner, LEXEME_BARE, twice);
    return emit(scanner, LEXEME_BAR, peek(lexemes, scanner->at).size);
}

static size_t empty_comment_length(const Lexemes *lexemes, size_t at) {
    if (!match(lexemes, at, "/*"))
        return 0;
    Span rest = {lexemes->source + at,
                 lexemes->length - at < LONGEST_ANGLED ? lexemes->length - at : LONGEST_ANGLED};
    rest.length = span_find(rest, 0, "\n");
    Span comment = {rest.start, span_find(rest, 2, "*/") + 2};
    return comment.length <= rest.length && !memchr(comment.start, '\t', comment.length) &&
                   is_comment_for_empty(comment)
               ? comment.length
               : 0;
}

static bool scan_lexeme(Scanner *scanner) {
    const Lexemes *lexemes = &scanner->lexemes;
    Utf8Char first = peek(lexemes, scanner->at);
    size_t length = arrow_length(scanner, scanner->at);
    if (length)
        return scan_arrow(scanner, length);
    if (first.code == '|')
        return scan_bar(scanner);
    if (first.code == '.' && lexemes->has_stops)
        return emit(scanner, LEXEME_STOP, first.size);
    if (first.code == '\'' || first.code == '"') {
        length = quoted_lexeme_length(lexemes, scanner->at);
        return length ? emit(scanner, LEXEME_QUOTED, length)
                      : add_error(scanner->messages, scanner->at,
                                  "this quote is not closed; write the symbol itself as %s",
                                  first.code == '"' ? "'\"'" : "\"'\"");
    }
    if ((length = empty_comment_length(lexemes, scanner->at)))
        return emit(scanner, LEXEME_EMPTY, length);
    length = angled_length(lexemes, scanner->at);
    LexemeKind kind = length ? LEXEME_ANGLED : LEXEME_BARE;
    length = length ? length : bare_length(scanner);
    bool is_empty = lexemes->empty && match(lexemes, scanner->at, lexemes->empty) == length;
    return emit(scanner, is_empty ? LEXEME_EMPTY : kind, length);
}

static void scan_rest_of_line(Scanner *scanner, size_t from) {
    const Lexemes *lexemes = &scanner->lexemes;
    scanner->at = from;
    scanner->wants_arrow = peek(lexemes, from).code != '%';
    scanner->wants_colon = !lexemes->has_stops && !(scanner->uses_arrows && scanner->next.indent);
    scanner->next.starts_line |= !lexemes->has_stops;
    scanner->next.after_blank = true;
    for (;;) {
        size_t start = skip_blanks(lexemes, scanner->at);
        uint32_t code = peek(lexemes, start).code;
        scanner->next.after_blank |= start > scanner->at;
        scanner->at = start;
        if (code == '\n' || (code == '#' && lexemes->has_stops) || !scan_lexeme(scanner))
            return;
    }
}

/* The offset after [1], (1), 1., 1), 1: or 1 and any blanks; `at` if there is none. */
static size_t skip_rule_number(const Lexemes *lexemes, size_t at) {
    uint32_t opening = peek(lexemes, at).code;
    size_t digits = opening == '[' || opening == '(' ? at + peek(lexemes, at).size : at,
           end = digits;
    while (peek(lexemes, end).code >= '0' && peek(lexemes, end).code <= '9')
        end += peek(lexemes, end).size;
    Utf8Char closing = peek(lexemes, end);
    bool is_closed = opening == '[' ? closing.code == ']'
                     : opening == '('
                         ? closing.code == ')'
                         : closing.code == '.' || closing.code == ')' || closing.code == ':' ||
                               closing.code == U'、' || is_blank(closing.code);
    return end > digits && is_closed ? skip_blanks(lexemes, end + closing.size) : at;
}

/* The offset after G[S]: and any blanks; `at` if that is not there. */
static size_t skip_heading(Lexemes *lexemes, size_t at) {
    size_t name = at + match(lexemes, at, "G["), end = name;
    while (is_name_start(peek(lexemes, end).code) || peek(lexemes, end).code == '\'')
        end += peek(lexemes, end).size;
    size_t after = end + match(lexemes, end, "]:");
    if (name == at || end == name || after == end || match(lexemes, after, ":") ||
        match(lexemes, after, "="))
        return at;
    lexemes->heading = (Lexeme){.offset = (uint32_t)name, .length = (uint32_t)(end - name)};
    return skip_blanks(lexemes, after);
}

/* Whether the lexemes from `first` on begin with a bar, or have an arrow after a symbol. */
static bool starts_a_rule(const Lexemes *lexemes, size_t first) {
    for (size_t i = first; i < lexemes->list.count; i++)
        if (lexemes->list.items[i].kind == (i == first ? LEXEME_BAR : LEXEME_ARROW))
            return true;
    return false;
}

/* A number alone on its line, as programs that read a grammar like to be told first. */
static bool is_rule_count(Scanner *scanner, size_t at) {
    const Lexemes *lexemes = &scanner->lexemes;
    size_t end = at;
    while (peek(lexemes, end).code >= '0' && peek(lexemes, end).code <= '9')
        end += peek(lexemes, end).size;
    size_t next = skip_blanks(lexemes, end);
    scanner->wants_arrow = scanner->wants_colon =
        true; /* with one on the next line, it is a left side */
    return end > at && peek(lexemes, next).code == '\n' &&
           !arrow_length(scanner, skip_blanks(lexemes, next + 1));
}

/* The offset after a comment in C's style that starts a line; `at` if there is none. Where a right
 * side is due, its / and * may be terminals. */
static size_t skip_block_comment(Scanner *scanner, size_t at) {
    const Lexemes *lexemes = &scanner->lexemes;
    LexemeKind last =
        lexemes->list.count ? lexemes->list.items[lexemes->list.count - 1].kind : LEXEME_END;
    if (at + 1 >= lexemes->length || memcmp(lexemes->source + at, "/*", 2) != 0 ||
        (scanner->next.indent > 0 && (last == LEXEME_ARROW || last == LEXEME_BAR)))
        return at;
    size_t end = span_find((Span){lexemes->source, lexemes->length}, at + 2, "*/");
    if (end < lexemes->length)
        return skip_blanks(lexemes, end + 2);
    add_error(scanner->messages, at, "this comment is not closed");
    return end;
}

/* Returns an offset on the last line that it scanned. */
static size_t scan_line(Scanner *scanner, size_t line) {
    Lexemes *lexemes = &scanner->lexemes;
    size_t start = skip_blanks(lexemes, line), first = lexemes->list.count;
    scanner->next.indent = start - line < UINT8_MAX ? (uint8_t)(start - line) : UINT8_MAX;
    start = skip_block_comment(scanner, start);
    if (match(lexemes, start, "#") || match(lexemes, start, "//") ||
        (first == 0 && is_rule_count(scanner, start)))
        return start;
    if (first == 0)
        start = skip_heading(lexemes, start);
    size_t after_number = lexemes->has_stops ? start : skip_rule_number(lexemes, start);
    scan_rest_of_line(scanner, after_number);
    if (after_number > start && !scanner->messages->has_error && !starts_a_rule(lexemes, first)) {
        lexemes->list.count = first;
        scan_rest_of_line(scanner, start);
    }
    return start;
}

static bool has_primed_rules(const Lexemes *lexemes) {
    for (size_t line = 0; line < lexemes->length; line = line_end(lexemes, line) + 1) {
        size_t start = skip_blanks(lexemes, skip_rule_number(lexemes, skip_blanks(lexemes, line)));
        size_t end = start;
        while (is_name_start(peek(lexemes, end).code) && peek(lexemes, end).code != U'→')
            end += peek(lexemes, end).size;
        if (end > start && peek(lexemes, end).code == '\'')
            return true;
    }
    return false;
}

Lexemes scan_bnf(Messages *messages, bool has_stops, const char *empty) {
    Scanner scanner = {.lexemes = {.source = messages->source,
                                   .length = messages->length,
                                   .empty = empty,
                                   .has_stops = has_stops},
                       .messages = messages,
                       .next.starts_line = true};
    scanner.has_primed_rules = has_primed_rules(&scanner.lexemes);
    for (size_t line = 0; line < messages->length && !messages->has_error;)
        line = line_end(&scanner.lexemes, scan_line(&scanner, line)) + 1;
    scanner.next.starts_line = true;
    emit(&scanner, LEXEME_END, 0);
    return scanner.lexemes;
}

const char *lexeme_text(const Lexemes *lexemes, Lexeme lexeme, Text *text) {
    size_t at = lexeme.offset, end = at + lexeme.length;
    text->length = 0;
    text_add(text, "");
    if (lexeme.kind == LEXEME_EMPTY)
        return text->bytes;
    if (lexeme.kind == LEXEME_QUOTED && lone_quote_length(lexemes, at)) {
        text_add_bytes(text, lexemes->source + at, 1);
        return text->bytes;
    }
    bool is_wrapped = lexeme.kind == LEXEME_QUOTED || lexeme.kind == LEXEME_ANGLED;
    for (at += is_wrapped ? peek(lexemes, at).size : 0; at < end; at += peek(lexemes, at).size) {
        char bytes[UTF8_MAX_BYTES];
        if (is_wrapped && at + peek(lexemes, at).size == end)
            break;
        if (lexeme.kind == LEXEME_QUOTED && is_escape(lexemes, lexeme.offset, at))
            at += peek(lexemes, at).size;
        if (lexeme.kind == LEXEME_QUOTED)
            text_add_bytes(text, lexemes->source + at, peek(lexemes, at).size);
        else
            text_add_bytes(text, bytes, utf8_encode(peek(lexemes, at).code, bytes));
    }
    return text->bytes;
}

bool lexeme_is(const Lexemes *lexemes, Lexeme lexeme, const char *bare) {
    return lexeme.kind == LEXEME_BARE && match(lexemes, lexeme.offset, bare) == lexeme.length;
}
