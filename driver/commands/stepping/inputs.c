/* From operands and files to sentences: visit_inputs() of stepping.h. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/commands/stepping/stepping.h"
#include "driver/io/text_source.h"
#include "lexer/lookalikes.h"
#include "parsers/earley/earley.h"
#include "parsers/grammar/scanner.h"
#include "parsers/text/errors/repair.h"
#include "parsers/text/tokens/tokens.h"

/* Finding a token in the line as it was typed takes a pass over the statement. */
enum { MOST_LOCATED_TOKENS = 50 };

typedef struct {
    Stepping *stepping;
    InputVisitor *visitor;
    void *context;
    size_t count, scanned;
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
        return string_span(token_kind_spelling(kind));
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
    Input input = {line, .text = reader_tokens_text(reader, 0, count - 1)};
    for (size_t token = 0; token < count; token++) {
        TokenKind kind = reader->tokens.kinds[token];
        LIST_PUSH(input.sentence, (Word){shown_text(reader, &input, token, &located),
                                         pass->stepping->terminals[kind]});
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
static Sentence read_as_names(const Stepping *stepping, Span text) {
    bool is_form = option_given(stepping->arguments, "form");
    Sentence sentence =
        split_sentence(is_form ? &stepping->symbols : &stepping->words, text, most_words(stepping));
    if (!stepping->takes_forms || is_form || !has_unknown_word(&sentence))
        return sentence;
    free(sentence.items);
    return split_sentence(&stepping->symbols, text, most_words(stepping));
}

/* The place in the text of the first word that does not fit; NULL if it is a sentence. */
static const char *first_misfit(const Stepping *stepping, const Sentence *sentence, Span text) {
    Forest forest = parse_all(stepping->grammar, sentence, 0, stepping->limits.most_bytes);
    forest_free(&forest);
    return forest.ending != RUN_REJECTED        ? NULL
           : forest.failed_at < sentence->count ? sentence->items[forest.failed_at].text.start
                                                : text.start + text.length;
}

/* Rules may ask for the end of the file as a terminal. It is added as often as they do here. */
static void add_end_of_file(const Stepping *stepping, Sentence *sentence, Span text) {
    Span last = sentence->count ? sentence->items[sentence->count - 1].text : (Span){text.start, 0};
    Word end = {.text = {last.start + last.length, 0}};
    while (end.symbol < stepping->grammar->end &&
           !stepping->grammar->symbols[end.symbol].is_end_of_file)
        end.symbol++;
    if (end.symbol == stepping->grammar->end)
        return;
    size_t count = sentence->count;
    const char *misfit;
    do {
        LIST_PUSH(*sentence, end);
        misfit = first_misfit(stepping, sentence, text);
    } while (misfit && misfit >= end.text.start && sentence->count < count + MOST_CLOSINGS);
    sentence->count = misfit ? count : sentence->count;
}

static Sentence read_as_text(Stepping *stepping, Span text) {
    if (!stepping->scanner)
        stepping->scanner = grammar_scanner(stepping->grammar);
    Sentence sentence = scan_sentence(stepping->scanner, text, most_words(stepping));
    add_end_of_file(stepping, &sentence, text);
    return sentence;
}

/* Among names a line end is a blank, but the grammar may have a terminal for it. */
static bool has_line_end_token(Stepping *stepping, Span text) {
    const char *line_end = text.length ? memchr(text.start, '\n', text.length) : NULL;
    if (!line_end)
        return false;
    Sentence scanned = read_as_text(stepping, (Span){line_end, 1});
    bool has = scanned.count > 0 && scanned.items[0].text.length > 0;
    free(scanned.items);
    return has;
}

/* Names win if they make a sentence, and otherwise the reading that gets further. Without patterns
 * of its own, a grammar reads text only where some word is no name or a line end is a token. */
static void choose_reading(Stepping *stepping, Input *input) {
    input->sentence = read_as_names(stepping, input->text);
    if (option_given(stepping->arguments, "form") ||
        (!stepping->grammar->lexicon && !has_unknown_word(&input->sentence) &&
         !has_line_end_token(stepping, input->text)))
        return;
    const char *names_reach = first_misfit(stepping, &input->sentence, input->text);
    if (!names_reach && !has_unknown_word(&input->sentence))
        return;
    Sentence scanned = read_as_text(stepping, input->text);
    const char *text_reaches = first_misfit(stepping, &scanned, input->text);
    input->is_scanned = !text_reaches || !names_reach || text_reaches > names_reach ||
                        (text_reaches == names_reach && stepping->grammar->lexicon);
    free(input->is_scanned ? input->sentence.items : scanned.items);
    if (input->is_scanned)
        input->sentence = scanned;
}

static void visit_symbols(InputPass *pass, Place line, bool is_whole_file) {
    Stepping *stepping = pass->stepping;
    Input input = {line, .text = {line.text, line.length},
                   .is_scanned = is_whole_file && stepping->grammar->lexicon &&
                                 !option_given(stepping->arguments, "form")};
    if (input.is_scanned)
        input.sentence = read_as_text(stepping, input.text);
    else
        choose_reading(stepping, &input);
    if (input.is_scanned && !stepping->loaded.is_bundled && pass->scanned++ == 0)
        print_note(stepping->loaded.name, usual_patterns_note(stepping->grammar));
    while (is_whole_file && input.text.length > 0 &&
           isspace((unsigned char)line.text[input.text.length - 1]))
        input.text.length--;
    if (input.sentence.count < most_words(stepping)) {
        deliver(pass, &input);
        return;
    }
    free(input.sentence.items);
    refuse_length(pass, is_whole_file ? (Place){line.source, .line = 1} : line);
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
            visit_symbols(pass, line, false);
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

/* Arithmetic has its own rule for where a statement ends. */
static void visit_whole_file(InputPass *pass, const char *path) {
    if (pass->stepping->is_arithmetic) {
        visit_file(pass, path);
        return;
    }
    TextSource source = text_source_open(path, option_value(pass->stepping->arguments, "encoding"));
    LIST(char) text = {0};
    for (size_t count = 1; count > 0; text.count += count) {
        if (text.count > pass->stepping->limits.most_bytes)
            fail("'%s' is too long to step through; raise --max-memory, or use 'exprlab parse'",
                 path);
        MAKE_ROOM(text.items, text.capacity, text.count + SCAN_BLOCK);
        count = text_source_read(&source, text.items + text.count);
    }
    text_source_close(&source);
    Place whole = {strcmp(path, "-") == 0 ? "<stdin>" : path, 1, .text = text.items,
                   .length = text.count};
    visit_symbols(pass, whole, true);
    free(text.items);
}

static void visit_operands(InputPass *pass, const Arguments *arguments) {
    Reader *reader = &pass->stepping->session.calculator.reader;
    TextLines lines;
    visit_script(pass, operand_script(arguments, &lines, reader), arguments->source);
}

void visit_inputs_of_file(Stepping *stepping, const char *path, InputVisitor *visitor,
                          void *context) {
    visit_file(&(InputPass){stepping, visitor, .context = context}, path);
}

void visit_inputs(Stepping *stepping, InputVisitor *visitor, void *context) {
    const Arguments *arguments = stepping->arguments;
    InputPass pass = {stepping, visitor, .context = context};
    bool has_files = option_given(arguments, "file") || option_given(arguments, "text");
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        if (strcmp(given.option->name, "file") == 0)
            visit_file(&pass, given.value);
        else if (strcmp(given.option->name, "text") == 0)
            visit_whole_file(&pass, given.value);
    }
    visit_operands(&pass, arguments);
    if (arguments->operands.count == 0 && !has_files && !isatty(STDIN_FILENO))
        visit_file(&pass, "-");
    if (pass.count == 0)
        fail("%s needs an input, as in: exprlab %s '1 + 2*3'", arguments->command->name,
             arguments->command->name);
}
