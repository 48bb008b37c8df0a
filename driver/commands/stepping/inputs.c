/* From operands and files to sentences: visit_inputs() of stepping.h. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/commands/stepping/stepping.h"
#include "lexer/lookalikes.h"

/* Finding a token in the line as it was typed takes a pass over the statement. */
enum { MOST_LOCATED_TOKENS = 50 };

typedef struct {
    Stepping *stepping;
    InputVisitor *visitor;
    void *context;
    size_t count;
} Visit;

static size_t most_words(const Stepping *stepping) {
    return stepping->limits.most_bytes / sizeof(Word);
}

static void refuse(Visit *visit, Place line, const Error *error) {
    session_report(&visit->stepping->session, line, error);
    visit->count++;
}

static void refuse_length(Visit *visit, Place line) {
    Error error = {.column = 1};
    set_error(&error, ERROR_LIMIT, 0, "the input needs more than %zu MiB; raise --max-memory",
              visit->stepping->limits.most_bytes >> 20);
    refuse(visit, line, &error);
}

static void deliver(Visit *visit, Input *input) {
    visit->visitor(visit->stepping, input, visit->context);
    visit->count++;
    free(input->sentence.items);
    arena_free(&input->arena);
}

/* The 2 of x² is shown as a plain digit. */
static Span number_text(Input *input, Span folded) {
    if ((unsigned char)*folded.start < FOLDED_SUPERSCRIPT_0)
        return folded;
    char *digits = arena_copy(&input->arena, folded.start, folded.length);
    for (size_t i = 0; i < folded.length; i++)
        digits[i] = (char)('0' + (unsigned char)digits[i] - FOLDED_SUPERSCRIPT_0);
    return (Span){digits, folded.length};
}

static Span shown_text(Reader *reader, Input *input, size_t token, size_t *located) {
    TokenKind kind = reader->tokens.kinds[token];
    if (kind == TOKEN_NUMBER)
        return number_text(input, token_text(&reader->tokens, token));
    if (kind > TOKEN_NAME)
        return (Span){token_kind_spelling(kind), strlen(token_kind_spelling(kind))};
    if (kind < TOKEN_NUMBER && (*located)++ < MOST_LOCATED_TOKENS)
        return reader_token_text(reader, token);
    return token_text(&reader->tokens, token);
}

static void visit_statement(Visit *visit, Place line) {
    Reader *reader = &visit->stepping->session.calculator.reader;
    size_t count = reader->tokens.count, located = 0;
    if (count > most_words(visit->stepping)) {
        refuse_length(visit, line);
        return;
    }
    const char *start = line.text + reader_token_position(reader, 0).given;
    Span last = reader_token_text(reader, count - 1);
    Input input = {line, .text = {start, (size_t)(last.start + last.length - start)}};
    for (size_t token = 0; token < count; token++) {
        TokenKind kind = reader->tokens.kinds[token];
        LIST_PUSH(input.sentence, (Word){shown_text(reader, &input, token, &located),
                                         visit->stepping->terminals[kind], kind == TOKEN_NEG});
    }
    deliver(visit, &input);
}

static void visit_arithmetic(Visit *visit, Place line) {
    Reader *reader = &visit->stepping->session.calculator.reader;
    Error error;
    if (!reader_start_line(reader, line.text, line.length, &error))
        refuse(visit, line, &error);
    for (ReadStatus status; (status = reader_scan(reader, &error)) != READ_DONE;) {
        if (status == READ_ERROR)
            refuse(visit, line, &error);
        else
            visit_statement(visit, line);
    }
}

/* Nonterminals are looked for only in text that terminals alone do not make up. */
static void visit_symbols(Visit *visit, Place line) {
    const Stepping *stepping = visit->stepping;
    Input input = {line, .text = {line.text, line.length}};
    bool is_form = option_given(stepping->arguments, "form");
    input.sentence = split_sentence(is_form ? &stepping->symbols : &stepping->words, input.text,
                                    most_words(stepping));
    if (stepping->takes_forms && !is_form && has_unknown_word(&input.sentence)) {
        free(input.sentence.items);
        input.sentence = split_sentence(&stepping->symbols, input.text, most_words(stepping));
    }
    if (input.sentence.count < most_words(stepping)) {
        deliver(visit, &input);
        return;
    }
    free(input.sentence.items);
    refuse_length(visit, line);
}

/* The reader refuses a line that is too long, whatever the grammar. */
static void visit_line(Visit *visit, const char *source, size_t number, Span text) {
    Place line = {.source = source, .line = number, .text = text.start, .length = text.length};
    if (visit->stepping->is_arithmetic || line.length > LINE_LIMIT)
        visit_arithmetic(visit, line);
    else
        visit_symbols(visit, line);
}

static void visit_file(Visit *visit, const char *path) {
    LineInput file =
        lines_open(path, option_value(visit->stepping->arguments, "encoding"), LINE_LIMIT);
    visit->stepping->session.input = &file;
    for (Span line; lines_next(&file, &line);)
        visit_line(visit, file.name, file.number, line);
    visit->stepping->session.input = NULL;
    lines_close(&file);
}

static void visit_operands(Visit *visit, const Arguments *arguments) {
    size_t number = 0;
    for (size_t i = 0; i < arguments->operands.count; i++) {
        Span rest = {arguments->operands.items[i], strlen(arguments->operands.items[i])};
        do
            visit_line(visit, "<args>", ++number, take_line(&rest));
        while (rest.length > 0);
    }
}

void visit_inputs(Stepping *stepping, InputVisitor *visitor, void *context) {
    const Arguments *arguments = stepping->arguments;
    Visit visit = {stepping, visitor, context, 0};
    for (size_t i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "file") == 0)
            visit_file(&visit, arguments->options.items[i].value);
    visit_operands(&visit, arguments);
    if (arguments->operands.count == 0 && !option_given(arguments, "file") && !isatty(STDIN_FILENO))
        visit_file(&visit, "-");
    if (visit.count == 0)
        fail("%s needs an input, as in: exprlab %s '1 + 2*3'", arguments->command->name,
             arguments->command->name);
}
