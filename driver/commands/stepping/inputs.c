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
} InputPass;

static size_t most_words(const Stepping *stepping) {
    return stepping->limits.most_bytes / sizeof(Word);
}

static void refuse(InputPass *pass, Place line, const Error *error) {
    session_report(&pass->stepping->session, line, error);
    pass->count++;
}

static void refuse_length(InputPass *pass, Place line) {
    Error error = {.column = 1};
    set_error(&error, ERROR_LIMIT, 0, "the input needs more than %zu MiB; raise --max-memory",
              pass->stepping->limits.most_bytes >> 20);
    refuse(pass, line, &error);
}

static void deliver(InputPass *pass, Input *input) {
    pass->visitor(pass->stepping, input, pass->context);
    pass->count++;
    free(input->sentence.items);
    arena_free(&input->arena);
}

/* The 2 of x² is shown as a plain digit, and the exponent of x⁻¹ as -1. */
static Span number_text(Input *input, Span folded) {
    if ((unsigned char)*folded.start < FOLDED_SUPERSCRIPT_0)
        return folded;
    char *digits = arena_copy(&input->arena, folded.start, folded.length);
    for (size_t i = 0; i < folded.length; i++) {
        int byte = (unsigned char)digits[i];
        digits[i] =
            (char)(byte == FOLDED_SUPERSCRIPT_MINUS ? '-' : '0' + byte - FOLDED_SUPERSCRIPT_0);
    }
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

static void visit_statement(InputPass *pass, Place line) {
    Reader *reader = &pass->stepping->session.calculator.reader;
    size_t count = reader->tokens.count, located = 0;
    if (count > most_words(pass->stepping)) {
        refuse_length(pass, line);
        return;
    }
    const char *start = line.text + reader_token_position(reader, 0).given;
    Span last = reader_token_text(reader, count - 1);
    Input input = {line, .text = {start, (size_t)(last.start + last.length - start)}};
    for (size_t token = 0; token < count; token++) {
        TokenKind kind = reader->tokens.kinds[token];
        LIST_PUSH(input.sentence, (Word){shown_text(reader, &input, token, &located),
                                         pass->stepping->terminals[kind], kind == TOKEN_NEG});
    }
    deliver(pass, &input);
}

static void visit_arithmetic(InputPass *pass, Place line) {
    Reader *reader = &pass->stepping->session.calculator.reader;
    Error error;
    if (!reader_start_line(reader, line.text, line.length, &error))
        refuse(pass, line, &error);
    for (ReadStatus status; (status = reader_scan(reader, &error)) != READ_DONE;) {
        if (status == READ_ERROR)
            refuse(pass, line, &error);
        else
            visit_statement(pass, line);
    }
}

/* Nonterminals are looked for only in text that terminals alone do not make up. */
static void visit_symbols(InputPass *pass, Place line) {
    const Stepping *stepping = pass->stepping;
    Input input = {line, .text = {line.text, line.length}};
    bool is_form = option_given(stepping->arguments, "form");
    input.sentence = split_sentence(is_form ? &stepping->symbols : &stepping->words, input.text,
                                    most_words(stepping));
    if (stepping->takes_forms && !is_form && has_unknown_word(&input.sentence)) {
        free(input.sentence.items);
        input.sentence = split_sentence(&stepping->symbols, input.text, most_words(stepping));
    }
    if (input.sentence.count < most_words(stepping)) {
        deliver(pass, &input);
        return;
    }
    free(input.sentence.items);
    refuse_length(pass, line);
}

/* Other grammars may have `\` as a terminal, so their lines are never joined. The reader refuses a
 * line that is too long, whatever the grammar. */
static void visit_script(InputPass *pass, Script script, const char *source) {
    Stepping *stepping = pass->stepping;
    if (!stepping->is_arithmetic)
        script.rule = JOIN_NOTHING;
    for (Place line = {.source = source}; session_next_line(&stepping->session, &script, &line);) {
        if (stepping->is_arithmetic || line.length > LINE_LIMIT)
            visit_arithmetic(pass, line);
        else
            visit_symbols(pass, line);
    }
}

static void visit_file(InputPass *pass, const char *path) {
    Session *session = &pass->stepping->session;
    LineInput file =
        lines_open(path, option_value(pass->stepping->arguments, "encoding"), LINE_LIMIT);
    session->input = &file;
    visit_script(pass, file_script(&file, &session->calculator.reader), file.name);
    session->input = NULL;
    lines_close(&file);
}

static void visit_operands(InputPass *pass, const Arguments *arguments) {
    Reader *reader = &pass->stepping->session.calculator.reader;
    TextLines lines;
    visit_script(pass, operand_script(arguments, &lines, reader), arguments->source);
}

void visit_inputs_of_file(Stepping *stepping, const char *path, InputVisitor *visitor,
                          void *context) {
    visit_file(&(InputPass){stepping, visitor, context, 0}, path);
}

void visit_inputs(Stepping *stepping, InputVisitor *visitor, void *context) {
    const Arguments *arguments = stepping->arguments;
    InputPass pass = {stepping, visitor, context, 0};
    for (size_t i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "file") == 0)
            visit_file(&pass, arguments->options.items[i].value);
    visit_operands(&pass, arguments);
    if (arguments->operands.count == 0 && !option_given(arguments, "file") && !isatty(STDIN_FILENO))
        visit_file(&pass, "-");
    if (pass.count == 0)
        fail("%s needs an input, as in: exprlab %s '1 + 2*3'", arguments->command->name,
             arguments->command->name);
}
