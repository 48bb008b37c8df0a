#include "parsers/text/tokens/tokens.h"

#include <stdlib.h>
#include <string.h>

/* Passed tokens are dropped so many at a time. */
enum { MOST_PASSED = 4096 };

TextTokens text_tokens_new(Scan scan, bool keeps_all) {
    scan.keep_from = 0;
    return (TextTokens){scan, .keeps_all = keeps_all};
}

void text_tokens_free(TextTokens *tokens) {
    scan_free(&tokens->scan);
    free(tokens->list.items);
    interner_free(&tokens->complaints);
}

static int note_complaint(TextTokens *tokens) {
    char *text = scan_complaint(&tokens->scan);
    int number = intern(&tokens->complaints, text, strlen(text));
    free(text);
    return number;
}

/* A CR that the scanner has no use for is taken as part of a line's end. */
void queue_token(TextTokens *tokens, int kind) {
    const Scan *scan = &tokens->scan;
    TextToken token = {scan_offset(scan), scan->length, kind < 0 ? NO_SYMBOL : kind, NO_COMPLAINT,
                       scan->rule};
    TextToken *last =
        tokens->list.count > tokens->next ? &tokens->list.items[tokens->list.count - 1] : NULL;
    size_t last_end = last ? last->offset + last->length : tokens->passed_end;
    if (kind < 0 && scan->length == 1 && *scan->text == '\r')
        return;
    if (kind == KIND_FAULT)
        token.complaint = note_complaint(tokens);
    if (kind == scan->scanner->end_kind)
        token = (TextToken){last_end, 0, kind, NO_COMPLAINT, -1};
    LIST_PUSH(tokens->list, token);
}

TextToken peek_token(TextTokens *tokens, size_t ahead) {
    while (tokens->next + ahead >= tokens->list.count)
        queue_token(tokens, scan_next(&tokens->scan));
    return tokens->list.items[tokens->next + ahead];
}

void pass_token(TextTokens *tokens) {
    TextToken token = tokens->list.items[tokens->next++];
    tokens->passed_end = token.offset + token.length;
    if (tokens->keeps_all)
        return;
    tokens->scan.keep_from = tokens->passed_end;
    if (tokens->next < MOST_PASSED && tokens->next < tokens->list.count)
        return;
    tokens->list.count -= tokens->next;
    memmove(tokens->list.items, tokens->list.items + tokens->next,
            tokens->list.count * sizeof token);
    tokens->next = 0;
}

Span text_of_token(const TextTokens *tokens, TextToken token) {
    const Scan *scan = &tokens->scan;
    return token.length ? (Span){scan->text - (scan_offset(scan) - token.offset), token.length}
                        : (Span){"", 0};
}

char *complaint_of(const TextTokens *tokens, TextToken token) {
    Key key = tokens->complaints.keys.items[token.complaint];
    return copy_string(key.bytes, key.size);
}

Sentence scan_sentence(TextScanner *scanner, Span text, size_t most) {
    TextTokens tokens = text_tokens_new(scan_text(scanner, text.start, text.length), false);
    Sentence sentence = {0};
    for (; sentence.count < most; pass_token(&tokens)) {
        TextToken token = peek_token(&tokens, 0);
        if (token.symbol == scanner->end_kind)
            break;
        LIST_PUSH(sentence,
                  (Word){{text.start + token.offset, token.length}, .symbol = token.symbol});
    }
    text_tokens_free(&tokens);
    return sentence;
}
