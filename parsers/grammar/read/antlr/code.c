/* Actions and predicates are in ANTLR's target language, and are never run. */
#include <ctype.h>
#include <string.h>

#include "parsers/grammar/read/antlr/outline.h"

enum { MOST_NAMED = 5, LONGEST_SHOWN = 40 };

bool skip_action(Cursor *cursor) {
    return cursor_skip_code(cursor, "{", "}", CODE_C);
}

void skip_block_options(Cursor *cursor) {
    Cursor ahead = *cursor;
    while (cursor_take(&ahead, "@") ? cursor_take_name(&ahead, "").length
                                    : cursor_take_word(&ahead, "options"))
        skip_action(&ahead);
    if (cursor_take(&ahead, ":"))
        *cursor = ahead;
}

/* Whether it names something of ANTLR's runtime that changes the tokens. Each target spells those
 * in its own way, as in pushMode, PushMode and push_mode. */
static bool changes_tokens(Span code) {
    static const char *const words = "settype setchannel setmode pushmode popmode mode skip more "
                                     "emit nexttoken consume seek channel notifyerrorlisteners";
    for (size_t at = 0, length; at < code.length; at += length) {
        char word[32] = "";
        length = c_piece_length(code.start + at, code.length - at);
        for (size_t i = 0, kept = 0; i < length && length < sizeof word; i++)
            if (code.start[at + i] != '_')
                word[kept++] = (char)tolower((unsigned char)code.start[at + i]);
        bool is_set = span_find(code, at + length, "=") <= at + length + 1 && *word == 't';
        if (*word && (is_listed(words, word) || (strcmp(word, "type") == 0 && is_set)))
            return true;
    }
    return false;
}

static void add_excerpt(Text *text, Span code) {
    size_t start = text->length, at = 0;
    while (at < code.length && text->length - start < LONGEST_SHOWN) {
        Utf8Char next = utf8_decode(code.start + at, code.length - at);
        bool is_space = next.code == '\n' || is_blank(next.code);
        if (!is_space || text->bytes[text->length - 1] != ' ')
            add_printable_character(text, is_space ? ' ' : next.code);
        at += next.size;
    }
    text_add(text, at < code.length ? "…" : "");
}

bool take_code(AntlrFile *file, Cursor *cursor, const char *rule) {
    size_t start = cursor->at;
    if (!skip_action(cursor))
        return false;
    bool is_predicate = cursor_take(cursor, "?");
    Span code = {cursor->source + start, cursor->last_end - start};
    bool may_call_lexer = file->has_code_of_its_own && is_token_name(string_span(rule));
    if (!is_predicate && !may_call_lexer && !changes_tokens(code))
        return true;
    if (file->steering_count == 0)
        file->steering_offset = start;
    if (file->steering_count++ < MOST_NAMED) {
        text_add(&file->steering, file->steering.length ? ", " : "");
        add_excerpt(&file->steering, code);
        text_format(&file->steering, " in %.*s",
                    (int)utf8_valid_prefix(rule, strnlen(rule, LONGEST_SHOWN)), rule);
    }
    return true;
}

void warn_of_code(AntlrFile *file) {
    if (file->steering_count > MOST_NAMED)
        text_format(&file->steering, ", and %zu more", file->steering_count - MOST_NAMED);
    if (file->steering_count > 0)
        add_message(file->messages, MESSAGE_WARNING, file->steering_offset,
                    "code steers this grammar, but is not run, and predicates are taken as true: "
                    "%s; the result may differ from ANTLR's",
                    file->steering.bytes);
}
