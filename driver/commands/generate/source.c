#include "driver/commands/generate/source.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "driver/io/diagnostic.h"
#include "driver/io/output.h"
#include "parsers/grammar/read/scanners/scanners.h"

/* The bytes as they are, since those in the user's C strings must reach the compiler unchanged. */
static Text read_bytes(const char *path) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    Text text = {0};
    text_add(&text, "");
    char block[1 << 14];
    for (size_t count;
         file && text.length <= LONGEST_GRAMMAR && (count = fread(block, 1, sizeof block, file));)
        text_add_bytes(&text, block, count);
    if (!file || ferror(file))
        fail("cannot read '%s': %s", path, strerror(errno));
    protect_input(fileno(file));
    if (file != stdin)
        fclose(file);
    return text;
}

static void take_bytes(ParserSource *source, Text text) {
    source->bytes = text.bytes;
    source->messages = (Messages){.source = text.bytes, .length = text.length};
}

static bool is_regular_file(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Goes back to the file's own bytes, unless they are UTF-16 or an encoding was named. */
static void undo_decoding(ParserSource *source, const char *name, const Arguments *arguments) {
    if (source->loaded.is_bundled || !is_regular_file(name) || option_given(arguments, "encoding"))
        return;
    Text text = read_bytes(name);
    if (strlen(text.bytes) == text.length && text.length <= LONGEST_GRAMMAR &&
        strchr(text.bytes, '\n'))
        take_bytes(source, text);
    else
        free(text.bytes);
}

/* They have been read already, and Yacc's reader does not know them. */
static void hide_pattern_lines(ParserSource *source) {
    Span text = {source->messages.source, source->messages.length};
    char *rest = without_pattern_lines(text);
    if (rest) {
        free(source->bytes);
        take_bytes(source, (Text){.bytes = rest, .length = text.length});
    }
}

ParserSource load_parser_source(const char *name, const Arguments *arguments) {
    LoadedGrammar loaded = load_grammar(name, arguments, WARN_OF_MISTAKES);
    ParserSource source = {
        .name = loaded.name,
        .messages = {.source = loaded.messages.source, .length = loaded.messages.length},
        .loaded = loaded};
    if (loaded.grammar && loaded.notation == NOTATION_YACC) {
        undo_decoding(&source, name, arguments);
        hide_pattern_lines(&source);
        source.is_read =
            read_specification(&source.specification, &source.messages, (Definitions){0}, false);
    } else if (loaded.grammar) {
        source.specification = specification_of_grammar(loaded.grammar);
        source.is_read = true;
    }
    return source;
}

ParserSource load_yacc_source(const char *path, Definitions overrides) {
    ParserSource source = {.name = strcmp(path, "-") == 0 ? "<stdin>" : path};
    take_bytes(&source, read_bytes(path));
    if (source.messages.length > LONGEST_GRAMMAR)
        add_error(&source.messages, 0, "the grammar is longer than the limit of %d MiB",
                  LONGEST_GRAMMAR >> 20);
    else
        source.is_read =
            read_specification(&source.specification, &source.messages, overrides, true);
    return source;
}

void parser_source_free(ParserSource *source) {
    specification_free(&source->specification);
    messages_free(&source->messages);
    loaded_grammar_free(&source->loaded);
    free(source->bytes);
}

static bool is_repeat(const Messages *earlier, const Message *message) {
    for (size_t i = 0; i < earlier->list.count && message->level != MESSAGE_ERROR; i++)
        if (earlier->list.items[i].line == message->line &&
            earlier->list.items[i].column == message->column)
            return true;
    return false;
}

void print_source_messages(ParserSource *source) {
    Messages *messages = &source->messages;
    size_t kept = 0;
    for (size_t i = 0; i < messages->list.count; i++) {
        if (is_repeat(&source->loaded.messages, &messages->list.items[i]))
            free(messages->list.items[i].text);
        else
            messages->list.items[kept++] = messages->list.items[i];
    }
    messages->list.count = kept;
    print_messages(source->name, messages);
}

void print_conflict_count(const ParserSource *source, size_t count, const char *kind,
                          bool is_error) {
    char *message = format_string("%zu %s conflict%s", count, kind, plural(count));
    if (count > 0)
        print_diagnostic(stderr, (Place){.source = source->name},
                         is_error ? SEVERITY_ERROR : SEVERITY_WARNING, message);
    free(message);
}

const char *extension_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot : path + strlen(path);
}

char *with_letter_replaced(const char *text, char letter, char replacement) {
    char *copy = format_string("%s", text);
    for (char *at = copy; *at; at++)
        if (*at == letter || *at == toupper(letter))
            *at = *at == letter ? replacement : (char)toupper(replacement);
    return copy;
}

char *header_path_for(const char *output) {
    const char *extension = extension_of(output);
    if (strncasecmp(extension, ".c", strlen(".c")) != 0)
        return format_string("%s.h", output);
    char *own = with_letter_replaced(extension, 'c', 'h');
    char *header = format_string("%.*s%s", (int)(extension - output), output, own);
    free(own);
    return header;
}

void refuse_one_name(const char *files, const char *path, const char *other) {
    if (path && other && strcmp(path, other) == 0)
        fail("%s cannot both be '%s'", files, path);
}

void write_products(const Product *products, size_t count) {
    Output *outputs = allocate(count, sizeof *outputs);
    size_t opened = 0, written = 0;
    for (size_t i = 0; i < count; i++)
        if (products[i].text)
            outputs[opened++] = output_open(products[i].path);
    for (size_t i = 0; i < count; i++)
        if (products[i].text)
            fwrite(products[i].text->bytes, 1, products[i].text->length, outputs[written++].stream);
    output_close_all(outputs, opened);
    free(outputs);
}
