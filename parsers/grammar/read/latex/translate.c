/* Whether \mathit{term} is a terminal depends on the rules below it. So the source is translated
 * twice, first only to learn its left sides. */
#include "parsers/grammar/read/latex/translate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/interner.h"
#include "lexer/utf8.h"
#include "parsers/grammar/read/common/collector.h"

/* In the translation, a tab stands for a wide gap: \quad, or the & between two columns. */
#define BLANKS " \t"

typedef struct {
    Interner all, in_terminal_font;
    bool are_known, are_angled;
} LeftSides;

/* One printed line. Its offsets are in the translation. */
typedef struct {
    size_t start;
    size_t right_side; /* after the last arrow or bar, or 0 */
    size_t column;     /* of the first & that follows a symbol there, or 0 */
    bool has_arrow, ends_in_terminal_font;
} Row;

typedef struct {
    Span source;
    size_t at, token; /* the next byte, and where its token started */
    Messages *messages;
    LeftSides *left_sides;
    Translation out;
    Row row;
    int depth;         /* in the arguments of fonts, where all is plain text */
    bool after_word;   /* only a prime or a subscript may touch it */
    bool drops_commas; /* one was the sentence's, and so is a full stop */
} Translator;

static char peek(const Translator *translator, size_t ahead) {
    size_t at = translator->at + ahead;
    return at < translator->source.length ? translator->source.start[at] : '\0';
}

static bool take(Translator *translator, const char *text) {
    for (size_t i = 0; text[i]; i++)
        if (peek(translator, i) != text[i])
            return false;
    translator->at += strlen(text);
    return true;
}

static void put_span(Translator *translator, Span text) {
    const Text *out = &translator->out.text;
    if (translator->depth > 0 && span_is(text, " ") && out->length > 0 &&
        out->bytes[out->length - 1] == ' ')
        return; /* a name is the same however its words are spaced */
    bool needs_blank =
        translator->after_word && text.length > 0 && !is_one_of(*text.start, BLANKS "'_");
    text_add(&translator->out.text, needs_blank ? " " : "");
    text_add_bytes(&translator->out.text, text.start, text.length);
    while (translator->out.origins.count < translator->out.text.length)
        LIST_PUSH(translator->out.origins, (int)translator->token);
    translator->after_word = false;
}

static void put(Translator *translator, const char *text) {
    put_span(translator, (Span){text, strlen(text)});
}

static void cut(Translator *translator, size_t length) {
    translator->out.text.length = translator->out.origins.count = length;
}

/* The translation from `start` up to `end`, without the blanks around it. */
static Span written(const Translator *translator, size_t start, size_t end) {
    const char *bytes = translator->out.text.bytes;
    while (start < end && is_one_of(bytes[start], BLANKS))
        start++;
    while (end > start && is_one_of(bytes[end - 1], BLANKS))
        end--;
    return (Span){bytes + start, end - start};
}

static Span written_since(const Translator *translator, size_t start) {
    return written(translator, start, translator->out.text.length);
}

/* Rows. */

static void note_left_out(Translator *translator, Span text) {
    size_t at = (size_t)(text.start - translator->out.text.bytes);
    give_hint(translator->messages, MESSAGE_NOTE, (size_t)translator->out.origins.items[at],
              "left out '%.*s' as no part of the rule", (int)text.length, text.start);
}

/* Whether the text ends with that sign, which in the source touches what is before it. */
static bool ends_with_stop(const Translator *translator, Span text, char sign) {
    if (text.length < 2 || text.start[text.length - 1] != sign)
        return false;
    size_t last = (size_t)(text.start - translator->out.text.bytes) + text.length - 1;
    return !is_one_of(translator->source.start[translator->out.origins.items[last] - 1], " {");
}

/* A formula is part of a sentence: S \to aSb, \\ A \to a. */
static void drop_punctuation(Translator *translator, size_t end) {
    Span side = written(translator, translator->row.right_side, end);
    if (!translator->row.right_side ||
        !(ends_with_stop(translator, side, ',') ||
          (translator->drops_commas && ends_with_stop(translator, side, '.'))))
        return;
    Span stop = {side.start + side.length - 1, 1};
    if (!translator->drops_commas)
        note_left_out(translator, stop);
    translator->drops_commas = true;
    translator->out.text.bytes[stop.start - translator->out.text.bytes] = ' ';
}

/* What stands in a further column, or in brackets after a gap, is a remark on the rule. */
static size_t find_remark(const Translator *translator) {
    const Row *row = &translator->row;
    Span side = written_since(translator, row->right_side);
    size_t end = translator->out.text.length, gap = span_find(side, 0, "\t");
    if (row->column)
        return row->column;
    if (!row->right_side || gap == side.length || side.start[side.length - 1] != ')')
        return end;
    gap += (size_t)(side.start - translator->out.text.bytes);
    return *written_since(translator, gap).start == '(' ? gap : end;
}

static void end_row(Translator *translator) {
    size_t remark = find_remark(translator);
    if (written_since(translator, remark).length > 0)
        note_left_out(translator, written_since(translator, remark));
    cut(translator, remark);
    drop_punctuation(translator, remark);
    put(translator, "\n");
    translator->row = (Row){.start = translator->out.text.length};
}

static void end_column(Translator *translator) {
    Row *row = &translator->row;
    if (row->right_side && !row->column && written_since(translator, row->right_side).length > 0)
        row->column = translator->out.text.length;
    put(translator, "\t");
}

/* The offset of the last word from `start` on. */
static size_t last_word(const Translator *translator, size_t start) {
    Span text = written_since(translator, start);
    size_t length = text.length;
    while (length > 0 && !is_one_of(text.start[length - 1], BLANKS))
        length--;
    return (size_t)(text.start - translator->out.text.bytes) + length;
}

static void learn_left_side(Translator *translator) {
    LeftSides *sides = translator->left_sides;
    Span name = written_since(translator, translator->row.start);
    sides->are_angled |= name.length > 0 && name.start[name.length - 1] == '>';
    name = written_since(translator, last_word(translator, translator->row.start));
    intern(&sides->all, name.start, name.length);
    if (translator->row.ends_in_terminal_font)
        intern(&sides->in_terminal_font, name.start, name.length);
}

static void start_right_side(Translator *translator, const char *sign) {
    put(translator, sign);
    translator->row.right_side = translator->out.text.length;
    translator->row.column = 0;
}

/* After a gap or a comma and then one word, an arrow starts another rule. */
static void end_rule_before_last_word(Translator *translator) {
    size_t word = last_word(translator, translator->row.right_side);
    Span before = written(translator, translator->row.right_side, word);
    const char *end = before.start + before.length;
    char *left_side = translator->out.text.bytes + word;
    if (before.length == 0 ||
        !(memchr(end, '\t', (size_t)(left_side - end)) || ends_with_stop(translator, before, ',')))
        return;
    drop_punctuation(translator, word);
    left_side[-1] = '\n';
    translator->row.start = word;
    translator->row.has_arrow = false;
}

static void put_arrow(Translator *translator, const char *arrow) {
    Row *row = &translator->row;
    if (row->right_side)
        end_rule_before_last_word(translator);
    if (!row->has_arrow && !translator->left_sides->are_known)
        learn_left_side(translator);
    row->has_arrow = true;
    start_right_side(translator, arrow);
}

/* Words. */

static void translate_token(Translator *translator);

/* The plain text up to `closing`, for the caller to free. */
static char *read_until(Translator *translator, const char *closing) {
    size_t start = translator->out.text.length, token = translator->token;
    bool after_word = translator->after_word;
    translator->after_word = false;
    check_nesting(translator->messages, ++translator->depth, token);
    while (!translator->messages->has_error && !take(translator, closing))
        if (translator->at < translator->source.length)
            translate_token(translator);
        else
            add_error(translator->messages, token, "this has no %s to close it", closing);
    translator->depth--;
    Span text = written_since(translator, start);
    char *copy = copy_string(text.start, text.length);
    cut(translator, start);
    translator->token = token;
    translator->after_word = after_word;
    return copy;
}

/* One in braces, or else one character. The caller frees it. */
static char *read_argument(Translator *translator) {
    while (take(translator, " "))
        continue;
    if (take(translator, "{"))
        return read_until(translator, "}");
    if (take(translator, "\\prime"))
        return format_string("'");
    size_t length = isgraph((unsigned char)peek(translator, 0)) ? 1 : 0;
    translator->at += length;
    return copy_string(translator->source.start + translator->at - length, length);
}

static void put_quoted(Translator *translator, Span name) {
    const Text *text = &translator->out.text;
    put(translator, text->length > 0 && text->bytes[text->length - 1] == '"' ? " \"" : "\"");
    for (size_t at = 0; at < name.length; at++)
        put_span(translator,
                 name.start[at] == '"' ? (Span){"\"\"", 2} : (Span){name.start + at, 1});
    put(translator, "\"");
}

/* After id \to \texttt{id}, the font alone tells the terminal from the nonterminal. */
static void put_word(Translator *translator, Span word, bool is_terminal_font) {
    const LeftSides *sides = translator->left_sides;
    const Interner *names = is_terminal_font ? &sides->in_terminal_font : &sides->all;
    if (!sides->are_known || interner_find(names, word.start, word.length) >= 0 ||
        span_is_listed("ε λ Λ", word)) {
        put(translator, word.length > 1 ? " " : "");
        put_span(translator, word);
        translator->after_word = word.length > 1;
    } else {
        put_quoted(translator, word);
    }
    translator->row.ends_in_terminal_font = is_terminal_font;
}

/* ``a'', `a', 'a' and "a" */
static Span without_quotes(Span text) {
    for (int pass = 0; pass < 2 && text.length > 2 && is_one_of(*text.start, pass ? "`" : "`'\"") &&
                       is_one_of(text.start[text.length - 1], "'\"");
         pass++)
        text = (Span){text.start + 1, text.length - 2};
    return text;
}

/* Frees the text. */
static void put_words(Translator *translator, char *text, bool is_terminal_font) {
    Span whole = {text, strlen(text)}, inner = without_quotes(whole);
    if (translator->depth > 0 ||
        (whole.length > 2 && *text == '<' && text[whole.length - 1] == '>'))
        put(translator, text);
    else if (inner.length < whole.length)
        put_quoted(translator, inner);
    else if (!is_terminal_font && is_listed("| ::=", text))
        (*text == '|' ? start_right_side : put_arrow)(translator, *text == '|' ? " | " : " → ");
    else
        for (const char *at = text; *at; at += strcspn(at, " "), at += strspn(at, " "))
            put_word(translator, (Span){at, strcspn(at, " ")}, is_terminal_font);
    free(text);
}

/* Frees the name. */
static void put_angled(Translator *translator, char *name) {
    put(translator, "<");
    put(translator, name);
    put(translator, ">");
    free(name);
}

static void put_subscript(Translator *translator) {
    char *index = read_argument(translator);
    translator->after_word = false;
    bool is_number = !index[strspn(index, "0123456789")];
    for (const char *at = index; *at && is_number; at++) {
        char bytes[UTF8_MAX_BYTES];
        put_span(translator, (Span){bytes, utf8_encode(U'₀' + (uint32_t)(*at - '0'), bytes)});
    }
    put(translator, is_number ? "" : "_");
    put(translator, is_number ? "" : index);
    free(index);
}

static void put_superscript(Translator *translator) {
    char *index = read_argument(translator);
    if (index[strspn(index, "'")])
        add_error(translator->messages, translator->token,
                  "a superscript is read only if it is a prime; write a repetition as rules, and "
                  "the terminal as \\texttt{^}");
    put(translator, index);
    free(index);
}

/* Commands. */

static void skip_arguments(Translator *translator, const char *openings) {
    take(translator, "*");
    while (is_one_of(peek(translator, 0), openings) && !translator->messages->has_error)
        free(read_until(translator, translator->source.start[translator->at++] == '{' ? "}" : "]"));
}

static void put_sign(Translator *translator, Span sign) {
    const LeftSides *sides = translator->left_sides;
    bool is_bracket = span_is_listed("⟨ ⟩", sign);
    if (translator->depth > 0 || span_is_listed("' < >", sign)) {
        put_span(translator, is_bracket ? (Span){span_is(sign, "⟨") ? "<" : ">", 1} : sign);
    } else if (span_is(sign, "⟨") &&
               (sides->are_known ? sides->are_angled : !translator->row.right_side)) {
        put_angled(translator, read_until(translator, "\\rangle"));
    } else {
        if (span_is(sign, "…"))
            add_message(translator->messages, MESSAGE_WARNING, translator->token,
                        "these dots are read as a terminal; write out what they stand for");
        put(translator, " ");
        (is_bracket ? put_quoted : put_span)(translator, sign);
        put(translator, " ");
    }
}

/* The writer's own macro. With an argument it is most likely a font, as in \keyword{if}. */
static void put_unknown(Translator *translator, Span command) {
    if (take(translator, "{")) {
        put_words(translator, read_until(translator, "}"), false);
        return;
    }
    if (translator->row.right_side &&
        interner_find(&translator->left_sides->all, command.start, command.length) < 0)
        give_hint(translator->messages, MESSAGE_WARNING, translator->token,
                  "'%.*s' is not known, so it is read as a terminal", (int)command.length,
                  command.start);
    put_words(translator, copy_string(command.start, command.length), false);
}

static void translate_command(Translator *translator) {
    Span rest = {translator->source.start + translator->at,
                 translator->source.length - translator->at};
    LatexCommand command = latex_command(rest);
    bool is_plain = translator->depth > 0;
    translator->at += command.length;
    switch (command.kind) {
    case COMMAND_UNKNOWN: put_unknown(translator, (Span){rest.start, command.length}); break;
    case COMMAND_ARROW: (is_plain ? put : put_arrow)(translator, " → "); break;
    case COMMAND_BAR:
        (is_plain ? put : start_right_side)(translator, is_plain ? "|" : " | ");
        break;
    case COMMAND_SIGN: put_sign(translator, command.printed); break;
    case COMMAND_CHARACTER: put_span(translator, command.printed); break;
    case COMMAND_SPACE: put(translator, " "); break;
    case COMMAND_GAP: put(translator, is_plain ? " " : "\t"); break;
    case COMMAND_NEW_ROW:
        skip_arguments(translator, "[");
        is_plain ? put(translator, " ") : end_row(translator);
        break;
    case COMMAND_NOTHING: break;
    case COMMAND_SETTING: skip_arguments(translator, "{["); break;
    case COMMAND_FONT:
    case COMMAND_TERMINAL_FONT:
        put_words(translator, read_argument(translator), command.kind == COMMAND_TERMINAL_FONT);
        break;
    case COMMAND_ANGLED: put_angled(translator, read_argument(translator)); break;
    }
}

/* To LaTeX, our declarations are comments. */
static void skip_comment(Translator *translator) {
    Span rest = {translator->source.start + translator->at, 0};
    while (isalpha((unsigned char)peek(translator, rest.length)))
        rest.length++;
    if (span_is_listed("left right nonassoc precedence prec start token", rest))
        put(translator, "%");
    else
        translator->at = span_find(translator->source, translator->at, "\n");
}

/* What has a meaning only outside the argument of a font. */
static bool translate_layout(Translator *translator) {
    if (take(translator, "\n"))
        end_row(translator);
    else if (take(translator, "&"))
        end_column(translator);
    else if (take(translator, "|"))
        start_right_side(translator, " | ");
    else if (take(translator, "::=") || take(translator, "→"))
        put_arrow(translator, " → ");
    else if (!translator->row.has_arrow && take(translator, "->"))
        put_arrow(translator, " → ");
    else if (take(translator, "_"))
        put_subscript(translator);
    else if (take(translator, "^"))
        put_superscript(translator);
    else if (take(translator, "``") || take(translator, "`")) {
        char *name = read_until(translator, translator->at - translator->token == 2 ? "''" : "'");
        put_quoted(translator, (Span){name, strlen(name)});
        free(name);
    }
    return translator->at > translator->token;
}

static void translate_token(Translator *translator) {
    translator->token = translator->at;
    if (translator->depth == 0 && translate_layout(translator))
        return;
    if (peek(translator, 0) == '\\') {
        translate_command(translator);
    } else if (take(translator, "%")) {
        skip_comment(translator);
    } else if (translator->depth > 0 && take(translator, "{")) {
        put_words(translator, read_until(translator, "}"), false);
    } else if (is_one_of(peek(translator, 0), "~\t\r\n")) {
        translator->at++;
        put(translator, " ");
    } else if (!is_one_of(translator->source.start[translator->at++], "${}")) {
        put_span(translator, (Span){translator->source.start + translator->token, 1});
        translator->row.ends_in_terminal_font &= translator->source.start[translator->token] == ' ';
    }
}

static Translation translate(Messages *messages, LeftSides *left_sides) {
    Span source = {messages->source, messages->length};
    size_t body = span_find(source, 0, "\\begin{document}");
    Translator translator = {.source = source,
                             .at = body < source.length ? body : 0,
                             .messages = messages,
                             .left_sides = left_sides};
    put(&translator, "");
    while (translator.at < source.length && !messages->has_error)
        translate_token(&translator);
    translator.token = source.length;
    end_row(&translator);
    LIST_PUSH(translator.out.origins, (int)source.length);
    return translator.out;
}

Translation translate_latex(Messages *messages) {
    LeftSides left_sides = {0};
    Messages ignored = {.source = messages->source, .length = messages->length};
    Translation first = translate(&ignored, &left_sides);
    free(first.text.bytes);
    free(first.origins.items);
    messages_free(&ignored);

    left_sides.are_known = true;
    Translation second = translate(messages, &left_sides);
    interner_free(&left_sides.all);
    interner_free(&left_sides.in_terminal_font);
    return second;
}
