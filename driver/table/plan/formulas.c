#include "driver/table/plan/formulas.h"

#include <stdlib.h>
#include <string.h>

#include "driver/eval/slips.h"
#include "driver/io/terminal.h"
#include "lexer/utf8.h"
#include "parsers/statement/script.h"

/* Among the rarest Chinese characters, which the language takes as letters. */
enum { FIRST_STAND_IN = 0x2A700, LAST_STAND_IN = 0x2F7FF };

char *unmask(const Formulas *formulas, Span text) {
    Text plain = {0};
    for (size_t at = 0; at < text.length;) {
        Utf8Char next = utf8_decode(text.start + at, text.length - at);
        if (next.code >= FIRST_STAND_IN && next.code - FIRST_STAND_IN < formulas->masked.count)
            text_add(&plain, formulas->masked.items[next.code - FIRST_STAND_IN]);
        else
            text_add_bytes(&plain, text.start + at, next.size);
        at += next.size;
    }
    return text_take(&plain);
}

char *new_stand_in(Formulas *formulas, Span text) {
    char letter[UTF8_MAX_BYTES], *plain = unmask(formulas, text);
    size_t code = FIRST_STAND_IN + formulas->masked.count;
    if (code > LAST_STAND_IN)
        fail("the formulas name columns more often than the limit of %d times",
             LAST_STAND_IN - FIRST_STAND_IN);
    LIST_PUSH(formulas->masked, plain);
    return copy_string(letter, utf8_encode((uint32_t)code, letter));
}

size_t bracketed_length(const char *text) {
    for (size_t at = 0, depth = 0; text[at]; at++)
        if ((depth += (size_t)(text[at] == '[') - (text[at] == ']')) == 0)
            return at + 1;
    return 0;
}

static char *mask_brackets(Formulas *formulas, const char *text) {
    Text masked = {0};
    for (size_t length; *text; text += length) {
        if (*text == '[' && (length = bracketed_length(text)) > 0) {
            text_add_owned(&masked, new_stand_in(formulas, (Span){text, length}));
        } else {
            length = *text == '#' ? strcspn(text, "\r\n") : 1;
            text_add_bytes(&masked, text, length);
        }
    }
    return text_take(&masked);
}

static Place place_in_line(const Formulas *formulas, const char *source, size_t number, Span line,
                           size_t offset) {
    char *before = unmask(formulas, (Span){line.start, offset}), *text = unmask(formulas, line);
    Place place = {source, number, utf8_count(before, strlen(before)) + 1, text,
                   .length = strlen(text)};
    free(before);
    return place;
}

Place place_in_formula(const Formulas *formulas, const WrittenFormula *formula, const char *at) {
    return place_in_line(formulas, formula->source, formula->line_number,
                         string_span(formula->line), (size_t)(at - formula->line));
}

void report_at(Formulas *formulas, Place place, Severity severity, const char *message) {
    char *plain = unmask(formulas, string_span(message));
    print_diagnostic(stderr, place, severity, plain);
    formulas->has_failed |= severity == SEVERITY_ERROR;
    free(plain);
}

static void report_in_script(Formulas *formulas, const Script *script, const char *source,
                             Severity severity, const Error *error) {
    SourceLine line = script->line;
    if (reader_has_joined_line(script->reader) && error->line > 0)
        line = joined_line_numbered(&script->reader->joined, error->line);
    Place place = place_in_line(formulas, source, line.number, line.text, error->offset);
    report_at(formulas, place, severity, error->message);
    free((char *)place.text);
}

/* Constants are left out: a pipe would be kept waiting for a header that holds `pi`. */
static void note_names(Formulas *formulas, Reader *reader, const Statement *statement) {
    const Tokens *tokens = &reader->tokens;
    for (size_t token = statement->kind == STATEMENT_ASSIGNMENT; token < tokens->count; token++) {
        if (tokens->kinds[token] != TOKEN_NAME || tokens->kinds[token + 1] == TOKEN_LPAR ||
            role_in_scope(&formulas->calculator->evaluator.scope, token_name(tokens, token)) ==
                NAME_IS_VALUE)
            continue;
        char *name = unmask(formulas, token_name(tokens, token));
        bool is_known = column_number(name) > 0;
        for (size_t i = 0; i < formulas->clues->names.count; i++)
            is_known |= strcmp(formulas->clues->names.items[i], name) == 0;
        for (size_t i = 0; i < formulas->assigned.count; i++)
            is_known |= strcmp(formulas->assigned.items[i], name) == 0;
        if (is_known)
            free(name);
        else
            LIST_PUSH(formulas->clues->names, name);
    }
    if (statement->kind == STATEMENT_ASSIGNMENT)
        LIST_PUSH(formulas->assigned, unmask(formulas, token_name(tokens, 0)));
}

static void keep_statement(Formulas *formulas, const Script *script, WrittenFormula formula) {
    Reader *reader = script->reader;
    Span text = reader_tokens_text(reader, 0, reader->tokens.count - 1);
    formula.line_number = script->line.number;
    formula.line = copy_string(reader->given.start, reader->given.length);
    formula.statement = (Span){formula.line + (text.start - reader->given.start), text.length};
    LIST_PUSH(formulas->written, formula);
}

void add_formulas(Formulas *formulas, Origin origin, const char *source, size_t line,
                  const char *text) {
    char *masked = mask_brackets(formulas, text);
    Reader *reader = &formulas->calculator->reader;
    TextLines lines = {.rest = {masked, strlen(masked)}, .number = line - 1};
    Script script = formula_script(reader, &lines);
    Error error, *slips = allocate(MOST_SLIPS, sizeof *slips);
    for (ReadStatus status; (status = script_next(&script, &error)) != READ_DONE;) {
        Statement statement;
        if (status == READ_STATEMENT && !classify_statement(reader, &statement, &error)) {
            locate_error(reader, &error);
            status = READ_ERROR;
        }
        if (status != READ_STATEMENT) {
            report_in_script(formulas, &script, source, SEVERITY_ERROR, &error);
            continue;
        }
        for (size_t i = 0, count = find_slips(reader, slips); i < count; i++)
            report_in_script(formulas, &script, source, SEVERITY_WARNING, &slips[i]);
        if (statement.kind != STATEMENT_DEFINITION)
            note_names(formulas, reader, &statement);
        keep_statement(formulas, &script, (WrittenFormula){origin, .source = source});
    }
    free(slips);
    free(masked);
}

void written_formulas_free(Formulas *formulas) {
    for (size_t i = 0; i < formulas->written.count; i++)
        free(formulas->written.items[i].line);
    free(formulas->written.items);
    strings_free(&formulas->masked);
    strings_free(&formulas->assigned);
}
