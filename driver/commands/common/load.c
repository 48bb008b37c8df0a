#include "driver/commands/common/load.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/io/diagnostic.h"
#include "driver/io/input.h"
#include "lexer/spelling.h"
#include "parsers/grammar/read/antlr/antlr.h"
#include "parsers/grammar/read/scanners/scanners.h"
#include "parsers/grammar/read/warnings.h"
#include "parsers/lr/table.h"

Budget budget_from_options(const Arguments *arguments) {
    /* States, items and symbols are numbered with ints, which these keep from overflowing. */
    static const size_t highest[LIMIT_COUNT] = {[LIMIT_STATES] = 100000000,
                                                [LIMIT_MEMORY] = 16000,
                                                [LIMIT_SEARCH] = 1000000000,
                                                [LIMIT_SIZE] = 1000000000};
    Budget budget = default_budget();
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++)
        budget.most[limit] =
            option_number(arguments, limit_option(limit), budget.most[limit], 1, highest[limit]);
    return budget;
}

const char *grammar_operand(const Arguments *arguments) {
    const char *by_option = option_value(arguments, "grammar");
    if (arguments->operands.count + (by_option != NULL) != 1)
        fail("%s takes one grammar: a file, - for stdin, or a name from 'exprlab grammar --list'",
             arguments->command->name);
    return by_option ? by_option : arguments->operands.items[0];
}

size_t bundled_name_length(const EmbeddedFile *file) {
    return strcspn(file->name, ".");
}

static bool is_called(const EmbeddedFile *file, const char *name) {
    return bundled_name_length(file) == strlen(name) &&
           strncmp(file->name, name, strlen(name)) == 0;
}

bool is_bundled_name(const char *name) {
    for (const EmbeddedFile *file = bundled_grammar_files; file->name; file++)
        if (is_called(file, name))
            return true;
    return false;
}

static bool is_calculator_name(const char *bundled) {
    return strcmp(bundled, "calc") == 0 || strncmp(bundled, "textbook", strlen("textbook")) == 0;
}

/* NULL for a name that is to be read as a file. */
static const EmbeddedFile *find_bundled(const char *name) {
    Suggestion nearest = {.typed = name, .typed_length = strlen(name)};
    bool is_missing = strcmp(name, "-") != 0 && access(name, F_OK) != 0 && errno == ENOENT;
    for (const EmbeddedFile *file = bundled_grammar_files; file->name; file++) {
        if (is_called(file, name))
            return file;
        suggestion_offer(&nearest, file->name, bundled_name_length(file));
    }
    if (is_missing && nearest.best)
        fail("no file or bundled grammar is called '%s'; did you mean '%.*s'?", name,
             (int)nearest.best_length, nearest.best);
    if (is_missing && !strpbrk(name, "./"))
        fail("no file or bundled grammar is called '%s'; see 'exprlab grammar --list'", name);
    return NULL;
}

void print_messages(const char *name, const Messages *messages) {
    static const Severity severities[] = {[MESSAGE_ERROR] = SEVERITY_ERROR,
                                          [MESSAGE_WARNING] = SEVERITY_WARNING,
                                          [MESSAGE_NOTE] = SEVERITY_NOTE};
    for (size_t i = 0; i < messages->list.count; i++) {
        const Message *message = &messages->list.items[i];
        Place place =
            place_in_text(name, messages->source, messages->length, message->line, message->column);
        print_diagnostic(stderr, place, severities[message->level], message->text);
    }
    size_t left_out =
        messages->left_out + (messages->hints > MOST_HINTS ? messages->hints - MOST_HINTS : 0);
    if (left_out == 0)
        return;
    char *rest = format_string("%zu more warning%s not shown", left_out, plural(left_out));
    print_diagnostic(stderr, (Place){.source = name}, SEVERITY_NOTE, rest);
    free(rest);
}

static char *find_file(const void *encoding, const char *path, const char *name, size_t *length) {
    const char *slash = strrchr(path, '/');
    char *beside = slash ? format_string("%.*s/%s", (int)(slash - path), path, name)
                         : format_string("./%s", name);
    FileText file = {0};
    if (access(beside, F_OK) == 0)
        file = read_text_file(beside, encoding, LONGEST_GRAMMAR);
    if (file.length > LONGEST_GRAMMAR)
        fail("%s is longer than the limit of %d MiB", beside, LONGEST_GRAMMAR >> 20);
    free(beside);
    *length = file.length;
    return file.text;
}

static ReadOptions chosen_options(const char *path, const Arguments *arguments) {
    ReadOptions options = {.path = path,
                           .find_file = find_file,
                           .context = arguments ? option_value(arguments, "encoding") : NULL,
                           .has_start = arguments && option_given(arguments, "start"),
                           .empty = arguments ? option_value(arguments, "empty") : NULL};
    const char *name = arguments ? option_value(arguments, "notation") : NULL;
    if (name)
        options.notation = (Notation)choose("notation", NOTATION_NAMES, name, strlen(name));
    return options;
}

/* The scanner of another grammar file, such as an ANTLR lexer grammar. */
static Lexicon *borrowed_lexicon(Messages *messages, ReadOptions options) {
    bool is_antlr = has_antlr_header((Span){messages->source, messages->length});
    Reading reading = is_antlr ? (Reading){.messages = *messages, .options = options}
                               : read_grammar_with(messages->source, messages->length, options);
    Lexicon *lexicon = is_antlr          ? read_antlr_lexer(&reading)
                       : reading.grammar ? lexicon_share(reading.grammar->lexicon)
                                         : NULL;
    *messages = reading.messages;
    if (!lexicon)
        add_error(messages, 0, "this is neither a flex file nor a grammar that has a scanner");
    grammar_free(reading.grammar);
    return lexicon;
}

/* Puts the scanner in the file in place of the grammar's own. False if it is malformed. */
static bool load_scanner(Grammar *grammar, const char *path, const char *encoding) {
    FileText file = read_text_file(path, encoding, LONGEST_GRAMMAR);
    if (file.length > LONGEST_GRAMMAR)
        fail("%s is longer than the limit of %d MiB", path, LONGEST_GRAMMAR >> 20);
    Messages messages = {.source = file.text, .length = file.length};
    ReadOptions options = {.path = path, .find_file = find_file, .context = encoding};
    lexicon_release(grammar->lexicon);
    grammar->lexicon = is_flex_file(file.text, file.length, path)
                           ? read_lex(&messages, 0, file.length, WRITTEN_FOR_FLEX, grammar)
                           : borrowed_lexicon(&messages, options);
    if (grammar->lexicon && !grammar->lexicon->path)
        grammar->lexicon->path = arena_string(&grammar->lexicon->arena, path);
    print_messages(path, &messages);
    messages_free(&messages);
    free(file.text);
    return grammar->lexicon;
}

LoadedGrammar load_grammar(const char *name, const Arguments *arguments, Warnings warnings) {
    const EmbeddedFile *bundled = find_bundled(name);
    FileText file = {0};
    if (!bundled)
        file = read_text_file(name, arguments ? option_value(arguments, "encoding") : NULL,
                              LONGEST_GRAMMAR);
    Reading reading =
        bundled ? read_grammar(bundled->text, bundled->length, NOTATION_AUTO)
                : read_grammar_with(file.text, file.length, chosen_options(name, arguments));
    const char *scanner = arguments ? option_value(arguments, "scanner") : NULL;
    if (reading.grammar && scanner &&
        !load_scanner(reading.grammar, scanner, option_value(arguments, "encoding"))) {
        grammar_free(reading.grammar);
        reading.grammar = NULL;
    }
    if (reading.grammar && warnings >= WARN_OF_MISTAKES) {
        warn_of_mistakes(&reading);
        warn_of_unmatched_tokens(reading.grammar, &reading.messages);
    }
    if (bundled && reading.grammar && !scanner && is_calculator_name(name))
        reading.grammar->lexicon = lexicon_new(WRITTEN_FOR_CALC);
    if (reading.grammar && warnings >= WARN_OF_LEFT_RECURSION)
        warn_of_left_recursion(&reading);
    name = strcmp(name, "-") == 0 ? "<stdin>" : name;
    print_messages(name, &reading.messages);
    return (LoadedGrammar){
        reading.grammar,  name,     bundled != NULL, reading.notation, reading.messages,
        reading.is_plain, file.text};
}

/* Under s : e '*' 'x', ANTLR looks past the * of 1+2*x, where a declaration says to shift it. */
void note_departure_from_antlr(const LoadedGrammar *loaded, bool resolves) {
    if (loaded->notation == NOTATION_ANTLR && (resolves || has_ranked_rule(loaded->grammar)))
        print_note(loaded->name,
                   format_string("%s by one token, so a text that ANTLR accepts may be rejected, "
                                 "or get another tree; 'exprlab parse -p antlr' follows ANTLR",
                                 resolves ? "Yacc's defaults choose" : "operators are ranked"));
}

void loaded_grammar_free(LoadedGrammar *loaded) {
    grammar_free(loaded->grammar);
    messages_free(&loaded->messages);
    free(loaded->text);
}
