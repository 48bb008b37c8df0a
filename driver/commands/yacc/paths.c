#include "driver/commands/yacc/paths.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/generate/source.h"
#include "driver/commands/yacc/arguments.h"

/* As in Bison, the file's own directive wins over an option. NULL if there is neither. */
static const char *chosen(const char *directive, const Arguments *arguments, const char *option) {
    const char *value = NULL;
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        if (strcmp(given.option->name, option) == 0 && *given.value)
            value = given.value;
    }
    return directive && *directive ? directive : value;
}

/* Bison writes gram.tab.c for src/gram.y, and gram.tab.cc for gram.yy. */
static char *parser_path_for(const char *grammar, const char *prefix) {
    const char *name = base_name(grammar);
    const char *extension = extension_of(name);
    char *c_extension = with_letter_replaced(strpbrk(extension, "yY") ? extension : ".y", 'y', 'c');
    char *path = prefix ? format_string("%s.tab%s", prefix, c_extension)
                        : format_string("%.*s.tab%s", (int)(extension - name), name, c_extension);
    free(c_extension);
    return path;
}

/* y.output for y.tab.c, and gram.output for gram.c. */
static char *report_path_for(const char *parser) {
    size_t length = (size_t)(extension_of(parser) - parser), tab = strlen(".tab");
    if (length > tab && strncmp(parser + length - tab, ".tab", tab) == 0)
        length -= tab;
    return format_string("%.*s.output", (int)length, parser);
}

static bool wants_header(const Arguments *arguments, const Settings *settings) {
    return settings->wants_header || option_given(arguments, "defines") ||
           option_given(arguments, "header");
}

Paths chosen_paths(const Arguments *arguments, const Settings *settings) {
    const char *prefix = chosen(settings->file_prefix, arguments, "file-prefix");
    const char *parser = chosen(settings->output_path, arguments, "output");
    if (!parser && option_given(arguments, "fixed-output-files"))
        parser = "y.tab.c";
    const char *header =
        chosen(chosen(settings->header_path, arguments, "header"), arguments, "defines");
    const char *report = chosen(NULL, arguments, "report-file");
    const char *grammar = settings->is_posix ? "y.y" : arguments->operands.items[0];
    Paths paths = {0};
    paths.parser = parser ? format_string("%s", parser) : parser_path_for(grammar, prefix);
    if (wants_header(arguments, settings))
        paths.header = header ? format_string("%s", header) : header_path_for(paths.parser);
    if (settings->wants_report || wants_description(arguments))
        paths.report = report ? format_string("%s", report) : report_path_for(paths.parser);
    refuse_one_name("the parser and its header", paths.parser, paths.header);
    refuse_one_name("the parser and its description", paths.parser, paths.report);
    refuse_one_name("the header and the description", paths.header, paths.report);
    return paths;
}

void paths_free(Paths *paths) {
    free(paths->parser);
    free(paths->header);
    free(paths->report);
}

const char *mapped_path(const Arguments *arguments, const char *path, Arena *arena) {
    Text mapped = {0};
    for (size_t i = 0; path && i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        size_t old = strcspn(given.value, "=");
        if (given.option->letter != 'M')
            continue;
        if (!given.value[old])
            fail("--file-prefix-map takes OLD=NEW, not '%s'", given.value);
        if (!mapped.bytes && strncmp(path, given.value, old) == 0)
            text_format(&mapped, "%s%s", given.value + old + 1, path + old);
    }
    path = mapped.bytes ? arena_string(arena, mapped.bytes) : path;
    free(mapped.bytes);
    return path;
}
