/* The tokens of a text, as a queue over its scanner. A token is forgotten once it has been passed,
 * unless all are to be kept, so only looking ahead costs memory. */
#pragma once

#include "lexer/patterns/scan.h"
#include "parsers/common/sentence.h"

typedef struct {
    size_t offset, length; /* in bytes */
    Symbol symbol;         /* NO_SYMBOL if the grammar has no such terminal, or for a fault */
    int complaint;         /* for text that the scanner refuses; otherwise NO_COMPLAINT */
    int rule;              /* of the scanner, or -1 */
} TextToken;

enum { NO_COMPLAINT = -1 };

typedef struct {
    Scan scan;
    bool keeps_all;
    LIST(TextToken) list;
    size_t next;       /* in the list */
    size_t passed_end; /* the offset just after the last token that was passed */
    Interner complaints;
} TextTokens;

/* Takes over the scan. */
TextTokens text_tokens_new(Scan scan, bool keeps_all);
void text_tokens_free(TextTokens *tokens);

/* Queues the token that scan_next() has just given. */
void queue_token(TextTokens *tokens, int kind);
/* The token that is so many places after the next. The end marker goes on for ever. It lies just
 * after the last token, which is where something would be missing. */
TextToken peek_token(TextTokens *tokens, size_t ahead);
void pass_token(TextTokens *tokens);

/* It lasts until the queue is next used. */
Span text_of_token(const TextTokens *tokens, TextToken token);
/* What the scanner said of a fault, for the caller to free. */
char *complaint_of(const TextTokens *tokens, TextToken token);

/* All the tokens at once, up to `most`. The words point into `text`. */
Sentence scan_sentence(TextScanner *scanner, Span text, size_t most);
