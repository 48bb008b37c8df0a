#include "parsers/statement/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/list.h"
#include "lexer/lookalikes.h"
#include "lexer/utf8.h"
#include "parsers/statement/nesting.h"
#include "parsers/statement/syntax_error.h"

/* Nothing else names that folder, so the program builds without it. Neither make nor ccache notices
 * its return: after putting it back, build afresh with no cache. */
#if __has_include("lexer/vector/vector.h")
#include "lexer/vector/vector.h"

const VectorScanner *const *vector_scanners(void) {
    return usable_vector_scanners();
}
#else
const VectorScanner *const *vector_scanners(void) {
    static const VectorScanner *const none[] = {NULL};
    return none;
}
#endif

Reader reader_new(const Parser *parser, Language language) {
    return (Reader){.parser = parser, .language = language, .next_statement = SIZE_MAX};
}

void reader_free(Reader *reader) {
    tokens_free(&reader->tokens);
    free(reader->nodes);
    free(reader->folded);
    free(reader->stack);
    joined_free(&reader->joined);
}

/* For an error that leaves no tokens to point at. */
static bool abandon_line(Reader *reader, Error *error) {
    error->column = 1;
    error->offset = error->line = 0;
    reader->next_statement = SIZE_MAX;
    return false;
}

static bool run_out_of_memory(Reader *reader, Error *error) {
    set_memory_error(error);
    return abandon_line(reader, error);
}

static size_t end_of_statement(const Reader *reader) {
    return reader->tokens.offsets[reader->tokens.count];
}

/* Most lines are one statement in ASCII, and are then their own folded form. */
static LineScan offer_to_vector_scanner(Reader *reader) {
    Span line = reader->given;
    if (!reader->vector_scanner || line.length == 0)
        return LINE_DECLINED;
    memcpy(reader->folded, line.start, line.length);
    pad_line(reader->folded, line.length);
    return reader->vector_scanner->scan_line(reader->folded, line.length, &reader->tokens);
}

bool reader_start_line(Reader *reader, const char *text, size_t length, Error *error) {
    reader->given = (Span){text, length};
    reader->counted = (LinePosition){0};
    reader->next_statement = 0;
    reader->has_lone_parenthesis = false;
    if (length > LINE_LIMIT) {
        set_error(error, ERROR_LIMIT, 0, "the line is longer than the limit of %d MiB",
                  LINE_LIMIT >> 20);
        return abandon_line(reader, error);
    }
    if (!RESERVE(reader->folded, reader->folded_capacity, length + SCANNER_PADDING))
        return run_out_of_memory(reader, error);
    LineScan scan = offer_to_vector_scanner(reader);
    if (scan == LINE_OUT_OF_MEMORY)
        return run_out_of_memory(reader, error);
    reader->has_tokens_ready = scan == LINE_SCANNED;
    reader->folded_length = length;
    if (scan == LINE_DECLINED || end_of_statement(reader) < length) {
        reader->folded_length = fold_lookalikes(text, length, reader->folded);
        pad_line(reader->folded, reader->folded_length);
    }
    return true;
}

/* What follows a `;` is offered as a line of its own. */
static LineScan offer_later_statement(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    size_t start = reader->next_statement;
    if (!reader->vector_scanner || start == 0)
        return LINE_DECLINED;
    LineScan scan = reader->vector_scanner->scan_line(reader->folded + start,
                                                      reader->folded_length - start, tokens);
    tokens->text = reader->folded;
    for (size_t i = 0; scan == LINE_SCANNED && i <= tokens->count; i++)
        tokens->offsets[i] += (uint32_t)start;
    return scan;
}

/* False when out of memory. */
static bool scan_next_statement(Reader *reader) {
    LineScan scan = reader->has_tokens_ready ? LINE_SCANNED : offer_later_statement(reader);
    reader->has_tokens_ready = false;
    if (scan == LINE_DECLINED)
        return scan_statement(reader->folded, reader->folded_length, &reader->next_statement,
                              &reader->tokens);
    if (scan == LINE_OUT_OF_MEMORY)
        return false;
    /* An ignored `=` at the end stands before the `;`. */
    size_t end = end_of_statement(reader);
    if (reader->folded[end] == '=')
        end += strcspn(reader->folded + end, ";#\n");
    reader->next_statement = (reader->folded[end] == ';' ? end : reader->folded_length) + 1;
    return true;
}

static bool reserve_parser_room(Reader *reader) {
    size_t tokens = reader->tokens.capacity;
    return RESERVE(reader->nodes, reader->node_capacity, tokens) &&
           RESERVE(reader->stack, reader->stack_capacity, parse_stack_words(tokens));
}

ReadStatus reader_scan(Reader *reader, Error *error) {
    while (reader->next_statement <= reader->folded_length) {
        if (!scan_next_statement(reader) || !reserve_parser_room(reader)) {
            run_out_of_memory(reader, error);
            return READ_ERROR;
        }
        if (reader->tokens.count > 0) {
            limit_nesting(reader->tokens.kinds, reader->tokens.count);
            return READ_STATEMENT;
        }
    }
    return READ_DONE;
}

typedef struct {
    size_t depth;
    size_t call_depth; /* the depth inside the outermost open call, or 0 if none is open */
} Brackets;

static bool follows_name(const char *line, size_t at) {
    while (at > 0 && isblank((unsigned char)line[at - 1]))
        at--;
    size_t end = at;
    while (at > 0 &&
           (isalnum((unsigned char)line[at - 1]) || line[at - 1] == '_' || line[at - 1] & 0x80))
        at--;
    return at < end && !isdigit((unsigned char)line[at]);
}

static void pass_byte(Brackets *brackets, const char *line, size_t at) {
    if (line[at] == '(' || line[at] == '[' || line[at] == '{') {
        brackets->depth++;
        if (!brackets->call_depth && follows_name(line, at))
            brackets->call_depth = brackets->depth;
    } else if ((line[at] == ')' || line[at] == ']' || line[at] == '}') && brackets->depth > 0) {
        brackets->depth--;
        brackets->call_depth = brackets->call_depth > brackets->depth ? 0 : brackets->call_depth;
    }
}

/* In SUM(10;20;30) the first `;` ends a bad statement, and 20 would pass for a good one. So all up
 * to where its brackets close belongs to it, or all the line if those of a call never do. True if
 * the bracket that the `;` is in closes. */
static bool skip_rest_of_brackets(Reader *reader) {
    Brackets open = {0};
    for (size_t token = 0; token < reader->tokens.count; token++)
        pass_byte(&open, reader->folded, reader->tokens.offsets[token]);
    size_t at = reader->next_statement, cut_depth = open.depth;
    bool closes = false;
    if (cut_depth == 0 || reader->has_lone_parenthesis || at > reader->folded_length)
        return false;
    for (; at < reader->folded_length && reader->folded[at] != '#'; at++) {
        if (open.depth == 0 && reader->folded[at] == ';')
            break;
        pass_byte(&open, reader->folded, at);
        closes |= open.depth < cut_depth;
    }
    reader->has_lone_parenthesis = open.depth > 0 && !open.call_depth && !closes;
    if (!reader->has_lone_parenthesis)
        reader->next_statement = (reader->folded[at] == ';' ? at : reader->folded_length) + 1;
    return closes;
}

bool reader_parse(Reader *reader, Error *error) {
    ParseJob job = reader_job(reader);
    ParseResult result = reader->parser->parse[reader->language](&job);
    reader->node_count = result.node_count;
    if (result.accepted)
        return true;
    reader->was_cut_in_parentheses = skip_rest_of_brackets(reader);
    explain_rejection(reader, error);
    locate_error(reader, error);
    return false;
}

ReadStatus reader_next(Reader *reader, Error *error) {
    ReadStatus status = reader_scan(reader, error);
    return status == READ_STATEMENT && !reader_parse(reader, error) ? READ_ERROR : status;
}

/* Folding keeps characters one to one, so the two texts can be walked in step. */
LinePosition reader_advance(const Reader *reader, LinePosition at, size_t folded_offset) {
    size_t ascii = ascii_prefix(reader->given.start + at.given, folded_offset - at.folded);
    at = (LinePosition){at.given + ascii, at.folded + ascii, at.characters + ascii};
    for (; at.folded < folded_offset; at.characters++) {
        at.given +=
            utf8_decode(reader->given.start + at.given, reader->given.length - at.given).size;
        at.folded +=
            utf8_decode(reader->folded + at.folded, reader->folded_length - at.folded).size;
    }
    return at;
}

LinePosition reader_token_position(Reader *reader, size_t token) {
    reader->counted = reader_advance(reader, reader->counted, reader->tokens.offsets[0]);
    return reader_advance(reader, reader->counted, reader->tokens.offsets[token]);
}

Span reader_token_text(Reader *reader, size_t token) {
    LinePosition start = reader_token_position(reader, token);
    size_t length = token_text(&reader->tokens, token).length;
    LinePosition end = reader_advance(reader, start, start.folded + length);
    return (Span){reader->given.start + start.given, end.given - start.given};
}

Span reader_tokens_text(Reader *reader, size_t first, size_t last) {
    const char *start = reader_token_text(reader, first).start;
    Span end = reader_token_text(reader, last);
    return (Span){start, (size_t)(end.start + end.length - start)};
}

void locate_position(const Reader *reader, LinePosition position, Error *error) {
    JoinedPart part = reader_has_joined_line(reader)
                          ? *joined_part_at(&reader->joined, position.given)
                          : (JoinedPart){0};
    error->line = part.number;
    error->column = position.characters - part.characters + 1;
    error->offset = position.given - part.offset;
}

void locate_error(Reader *reader, Error *error) {
    locate_position(reader, reader_token_position(reader, error->token), error);
}

Span take_line(Span *text) {
    Span line = {text->start, 0};
    while (line.length < text->length && line.start[line.length] != '\n' &&
           line.start[line.length] != '\r')
        line.length++;
    size_t taken = line.length + (line.length < text->length);
    if (taken < text->length && line.start[line.length] == '\r' && line.start[taken] == '\n')
        taken++;
    *text = (Span){text->start + taken, text->length - taken};
    return line;
}
