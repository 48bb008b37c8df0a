#include "tests/support/token_lists.h"

#include "lexer/patterns/dfa.h"
#include "parsers/grammar/read/scanners/scanners.h"
#include "tests/support/test.h"

char *message_lines(const Messages *messages) {
    Text text = {0};
    for (size_t i = 0; i < messages->list.count; i++) {
        const Message *message = &messages->list.items[i];
        text_format(&text, "%zu:%zu: %s\n", message->line, message->column, message->text);
    }
    return text_take(&text);
}

Reading read_with_scanner(const char *grammar, const char *flex) {
    Reading reading = read_grammar(grammar, strlen(grammar), NOTATION_AUTO);
    if (!reading.grammar) {
        fprintf(stderr, "%s\n%s", grammar, message_lines(&reading.messages));
        abort();
    }
    if (flex) {
        messages_free(&reading.messages);
        reading.messages = (Messages){.source = flex, .length = strlen(flex)};
        lexicon_release(reading.grammar->lexicon);
        reading.grammar->lexicon =
            read_lex(&reading.messages, 0, strlen(flex), WRITTEN_FOR_FLEX, reading.grammar);
    }
    return reading;
}

static char *token_list(const Grammar *grammar, Scan *scan) {
    Text list = {0};
    for (int kind; (kind = scan_next(scan)) != grammar->end;) {
        const char *name = kind >= 0 ? symbol_name(grammar, kind) : kind == KIND_FAULT ? "!" : "?";
        text_join(&list, " ", name);
        if (strlen(name) == scan->length && memcmp(name, scan->text, scan->length) == 0)
            continue;
        text_add(&list, ":");
        for (size_t i = 0; i < scan->length; i++)
            text_add_bytes(&list, scan->text[i] ? scan->text + i : "~", 1);
    }
    scan_free(scan);
    return text_take(&list);
}

static size_t read_one_byte(void *source, char *out) {
    Span *rest = source;
    if (rest->length == 0)
        return 0;
    *out = *rest->start++;
    rest->length--;
    return 1;
}

char *agreed_token_list(const Grammar *grammar, const char *text, size_t length) {
    enum { PLAIN, QUICK, TRICKLED, CRAMPED, WAYS };
    TextScanner *scanner = grammar_scanner(grammar);
    char *plain = NULL;
    for (int way = 0; way < WAYS; way++) {
        Span rest = {text, length};
        if (way == CRAMPED) {
            text_scanner_free(scanner);
            scanner = grammar_scanner(grammar);
            scanner->dfa->most_states = 3;
        }
        Scan scan = way == TRICKLED ? scan_stream(scanner, read_one_byte, &rest)
                                    : scan_text(scanner, text, length);
        scan.is_plain = way == PLAIN;
        char *list = token_list(grammar, &scan);
        if (way == PLAIN) {
            plain = list;
            continue;
        }
        CHECK(strcmp(list, plain) == 0, "way %d gives %.300s\nand not %.300s", way, list, plain);
        free(list);
    }
    text_scanner_free(scanner);
    return plain;
}
