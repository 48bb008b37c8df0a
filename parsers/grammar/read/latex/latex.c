/* A grammar in LaTeX is translated, and read as BNF. What that reader says of a place in the
 * translation is then said of the place in the source. */
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/notations.h"
#include "parsers/grammar/read/latex/translate.h"

static size_t origin_of(const Translation *translation, const Message *message) {
    Span text = {translation->text.bytes, translation->text.length};
    size_t at = 0;
    for (size_t line = 1; line < message->line; line++)
        at = span_find(text, at, "\n") + 1;
    for (size_t column = 1; column < message->column && at < text.length; column++)
        at += utf8_decode(text.start + at, text.length - at).size;
    return (size_t)translation->origins.items[at < text.length ? at : text.length];
}

/* To name another notation would not help, since the source is in none of them. */
static int length_without_option(const char *message) {
    const char *advice = strrchr(message, ';');
    return (int)(advice && strstr(advice, "--notation") ? (size_t)(advice - message)
                                                        : strlen(message));
}

static void pass_on(const Translation *translation, const Messages *from, Messages *to) {
    for (size_t i = 0; i < from->list.count; i++) {
        const Message *message = &from->list.items[i];
        size_t offset = origin_of(translation, message);
        int length = length_without_option(message->text);
        if (message->level == MESSAGE_ERROR)
            add_error(to, offset, "%.*s", length, message->text);
        else
            (message->is_hint ? give_hint : add_message)(to, message->level, offset, "%.*s", length,
                                                         message->text);
    }
    to->left_out += from->left_out;
}

Grammar *read_latex(Reading *reading) {
    Translation translation = translate_latex(&reading->messages);
    Reading bnf = {
        .notation = NOTATION_SPACED,
        .messages = {.source = translation.text.bytes, .length = translation.text.length},
        .options.empty = reading->options.empty};
    Grammar *grammar = reading->messages.has_error ? NULL : read_bnf(&bnf);
    reading->has_applied_empty = true;
    pass_on(&translation, &bnf.messages, &reading->messages);
    const int *origins = translation.origins.items;
    for (Symbol symbol = 0; grammar && symbol < grammar->name_count; symbol++)
        grammar->symbols[symbol].offset = (size_t)origins[grammar->symbols[symbol].offset];
    for (int rule = 0; grammar && rule < grammar->rule_count; rule++)
        grammar->rules[rule].offset = (size_t)origins[grammar->rules[rule].offset];
    messages_free(&bnf.messages);
    free(translation.text.bytes);
    free(translation.origins.items);
    return grammar;
}

LatexSigns find_latex_signs(Span text) {
    LatexSigns signs = {0};
    for (size_t at = 0; (at = span_find(text, at, "\\")) < text.length;) {
        LatexCommand command = latex_command((Span){text.start + at, text.length - at});
        bool is_word = command.length > 2 && (at == 0 || !is_one_of(text.start[at - 1], "'\""));
        signs.has_bar |= is_word && command.kind == COMMAND_BAR;
        signs.has_any |= is_word && command.kind != COMMAND_UNKNOWN && command.kind != COMMAND_SIGN;
        signs.has_any |= span_is(command.printed, "⟨");
        at += command.length;
    }
    return signs;
}
