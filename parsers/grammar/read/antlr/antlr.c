#include "parsers/grammar/read/antlr/antlr.h"

#include <stdlib.h>

#include "parsers/grammar/read/antlr/outline.h"

/* The parser rules can be studied without a scanner. So the error in a lexer rule becomes a
 * warning, and is an error again for any text that is to be scanned. */
static Lexicon *refusing_lexicon(Messages *messages) {
    Lexicon *lexicon = lexicon_new(WRITTEN_FOR_ANTLR);
    const Pattern *any = pattern_range(&lexicon->arena, 0, LAST_CHARACTER);
    for (size_t i = 0; i < messages->list.count; i++) {
        Message *message = &messages->list.items[i];
        if (message->level != MESSAGE_ERROR)
            continue;
        char *complaint = format_string("the lexer rules cannot be used: %s", message->text);
        lexicon_add(lexicon, (TokenRule){pattern_repeat(&lexicon->arena, any, 1, UNBOUNDED, false),
                                         .yield = YIELD_ERROR, .complaint = complaint});
        free(message->text);
        message->text = complaint;
        message->level = MESSAGE_WARNING;
    }
    messages->has_error = false;
    return lexicon;
}

/* With named tokens but no lexer rules, a grammar is only a sketch, and gets the usual scanner. */
static bool has_own_scanner(const Outline *outline) {
    bool has_only_literals = outline->lexer_file;
    for (size_t i = 0; i < outline->entries.count; i++) {
        const Entry *entry = &outline->entries.items[i];
        has_only_literals &= !entry->is_token || entry->codes || is_listed("EOF", entry->name);
    }
    return outline->has_lexer_rules || has_only_literals;
}

Grammar *read_antlr(Reading *reading) {
    Outline outline = outline_new(reading);
    Grammar *grammar = outline_report(&outline) ? read_parser_rules(&outline) : NULL;
    if (grammar)
        grammar = declare_operators(grammar, &reading->messages);
    if (grammar && has_own_scanner(&outline)) {
        grammar->lexicon = read_lexer_rules(&outline, grammar);
        if (!outline_report(&outline))
            grammar->lexicon = refusing_lexicon(&reading->messages);
    }
    outline_free(&outline);
    return grammar;
}

Lexicon *read_antlr_lexer(Reading *reading) {
    Outline outline = outline_new(reading);
    if (outline_report(&outline) && !has_own_scanner(&outline))
        add_error(&reading->messages, 0, "this ANTLR grammar has no lexer rules");
    Lexicon *lexicon = reading->messages.has_error ? NULL : read_lexer_rules(&outline, NULL);
    outline_report(&outline);
    outline_free(&outline);
    return lexicon;
}
