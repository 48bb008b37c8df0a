/* Whether \mathit{term} is a terminal depends on the rules below it. So the source is translated
 * twice, first only to learn its left sides. */
#include "parsers/grammar/read/latex/translate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/collector.h"
#include "parsers/grammar/read/latex/rows.h"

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
    Span text = latex_written_since(translator, start);
    char *copy = copy_string(text.start, text.length);
    latex_cut(translator, start);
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
    latex_put(translator, text->length > 0 && text->bytes[text->length - 1] == '"' ? " \"" : "\"");
    for (size_t at = 0; at < name.length; at++)
        latex_put_span(translator,
                       name.start[at] == '"' ? (Span){"\"\"", 2} : (Span){name.start + at, 1});
    latex_put(translator, "\"");
}

/* After id \to \texttt{id}, the font alone tells the terminal from the nonterminal. */
static void put_word(Translator *translator, Span word, bool is_terminal_font) {
    const LeftSides *sides = translator->left_sides;
    const Interner *names = is_terminal_font ? &sides->in_terminal_font : &sides->all;
    if (!sides->are_known || interner_find(names, word.start, word.length) >= 0 ||
        span_is_listed("ε λ Λ", word)) {
        latex_put(translator, word.length > 1 ? " " : "");
        latex_put_span(translator, word);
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
        latex_put(translator, text);
    else if (inner.length < whole.length)
        put_quoted(translator, inner);
    else if (!is_terminal_font && is_listed("| ::=", text))
        (*text == '|' ? latex_start_right_side : latex_put_arrow)(translator,
                                                                  *text == '|' ? " | " : " → ");
    else
        for (const char *at = text; *at; at += strcspn(at, " "), at += strspn(at, " "))
            put_word(translator, (Span){at, strcspn(at, " ")}, is_terminal_font);
    free(text);
}

/* Frees the name. */
static void put_angled(Translator *translator, char *name) {
    latex_put(translator, "<");
    latex_put(translator, name);
    latex_put(translator, ">");
    free(name);
}

static void put_subscript(Translator *translator) {
    char *index = read_argument(translator);
    translator->after_word = false;
    bool is_number = !index[strspn(index, "0123456789")];
    for (const char *at = index; *at && is_number; at++) {
        char bytes[UTF8_MAX_BYTES];
        latex_put_span(translator, (Span){bytes, utf8_encode(U'₀' + (uint32_t)(*at - '0'), bytes)});
    }
    latex_put(translator, is_number ? "" : "_");
    latex_put(translator, is_number ? "" : index);
    free(index);
}

static void put_superscript(Translator *translator) {
    char *index = read_argument(translator);
    if (index[strspn(index, "'")])
        add_error(translator->messages, translator->token,
                  "a superscript is read only if it is a prime; write a repetition as rules, and "
                  "the terminal as \\texttt{^}");
    latex_put(translator, index);
    free(index);
}

/* Commands. */

static void skip_arguments(Translator *translator, const char *openings) {
    take(translator, "*");
    while (is_one_of(peek(translator, 0), openings) && !translator->messages->has_error)
        free(read_until(translator, translator->source.start[translator->at++] == '{' ? "}" : "]"));
}

/* In \textcolor[named]{red}{a}, the a is part of the rule. */
static void skip_first_argument(Translator *translator) {
    skip_arguments(translator, "[");
    if (take(translator, "{"))
        free(read_until(translator, "}"));
}

/* \bar{a} is a_bar, so that it stays apart from a. */
static void put_accented(Translator *translator, Span accent) {
    char *word = read_argument(translator);
    put_words(translator, format_string("%s_%.*s", word, (int)accent.length, accent.start), false);
    free(word);
}

static void put_verbatim(Translator *translator) {
    char closing[] = {peek(translator, 0) == '{' ? '}' : peek(translator, 0), '\0'};
    size_t start = translator->at + 1;
    size_t end = *closing ? span_find(translator->source, start, closing) : SIZE_MAX;
    if (end >= span_find(translator->source, translator->at, "\n")) {
        add_error(translator->messages, translator->token, "this is not closed on its line");
        return;
    }
    translator->at = end + 1;
    put_words(translator, copy_string(translator->source.start + start, end - start), true);
}

static void put_sign(Translator *translator, Span sign) {
    const LeftSides *sides = translator->left_sides;
    bool is_bracket = span_is_listed("⟨ ⟩", sign);
    if (translator->depth > 0 || span_is_listed("' < >", sign)) {
        latex_put_span(translator, is_bracket ? (Span){span_is(sign, "⟨") ? "<" : ">", 1} : sign);
    } else if (span_is(sign, "⟨") &&
               (sides->are_known ? sides->are_angled : !translator->row.right_side)) {
        put_angled(translator, read_until(translator, "\\rangle"));
    } else {
        if (span_is(sign, "…"))
            add_message(translator->messages, MESSAGE_WARNING, translator->token,
                        "these dots are read as a terminal; write out what they stand for");
        latex_put(translator, " ");
        (is_bracket ? put_quoted : latex_put_span)(translator, sign);
        latex_put(translator, " ");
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
    case COMMAND_ARROW: (is_plain ? latex_put : latex_put_arrow)(translator, " → "); break;
    case COMMAND_BAR:
        (is_plain ? latex_put : latex_start_right_side)(translator, is_plain ? "|" : " | ");
        break;
    case COMMAND_SIGN: put_sign(translator, command.printed); break;
    case COMMAND_CHARACTER: latex_put_span(translator, command.printed); break;
    case COMMAND_SPACE: latex_put(translator, " "); break;
    case COMMAND_GAP: latex_put(translator, is_plain ? " " : "\t"); break;
    case COMMAND_NEW_ROW:
        skip_arguments(translator, "[");
        is_plain ? latex_put(translator, " ") : latex_end_row(translator);
        break;
    case COMMAND_NOTHING: break;
    case COMMAND_SETTING: skip_first_argument(translator); break;
    case COMMAND_BEGIN: skip_arguments(translator, "{["); break;
    case COMMAND_ACCENT: put_accented(translator, command.printed); break;
    case COMMAND_VERBATIM: put_verbatim(translator); break;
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
        latex_put(translator, "%");
    else
        translator->at = span_find(translator->source, translator->at, "\n");
}

/* What has a meaning only outside the argument of a font. */
static bool translate_layout(Translator *translator) {
    if (take(translator, "\n"))
        latex_end_row(translator);
    else if (take(translator, "&"))
        latex_end_column(translator);
    else if (take(translator, "|"))
        latex_start_right_side(translator, " | ");
    else if (take(translator, "::=") || take(translator, "→") ||
             (!translator->row.has_arrow && take(translator, "->")))
        latex_put_arrow(translator, " → ");
    else if (take(translator, "_"))
        put_subscript(translator);
    else if (take(translator, "^"))
        put_superscript(translator);
    else if (take(translator, "``") || take(translator, "`")) {
        char *name = read_until(translator, translator->at - translator->token == 2 ? "''" : "'");
        put_quoted(translator, string_span(name));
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
        latex_put(translator, " ");
    } else if (!is_one_of(translator->source.start[translator->at++], "${}")) {
        latex_put_span(translator, (Span){translator->source.start + translator->token, 1});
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
    latex_put(&translator, "");
    while (translator.at < source.length && !messages->has_error)
        translate_token(&translator);
    translator.token = source.length;
    latex_end_row(&translator);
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
