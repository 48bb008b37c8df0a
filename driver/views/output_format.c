#include "driver/views/output_format.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "parsers/grammar/read/common/notations.h"

static const struct {
    const char *name, *endings;
} formats[] = {
    [FORMAT_TEXT] = {"text", ""},
    [FORMAT_JSON] = {"json", "json jsonl"},
    [FORMAT_MARKDOWN] = {"markdown", "md markdown"},
    [FORMAT_LATEX] = {"latex", "tex"},
    [FORMAT_CSV] = {"csv", "csv"},
    [FORMAT_DOT] = {"dot", "dot gv"},
    [FORMAT_SVG] = {"svg", "svg"},
    [FORMAT_HTML] = {"html", "html"},
    [FORMAT_YACC] = {"yacc", "y"},
};

static Format format_named(const char *name) {
    for (size_t format = 0; format < COUNT_OF(formats); format++)
        if (strcmp(name, formats[format].name) == 0)
            return (Format)format;
    return FORMAT_TEXT;
}

bool output_ends_in(const Arguments *arguments, const char *ending) {
    const char *path = option_value(arguments, "output");
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && strcasecmp(dot, ending) == 0;
}

static const char *implied_format(const Arguments *arguments) {
    const char *typed = path_extension(option_value(arguments, "output"));
    char ending[16] = "";
    for (size_t i = 0; typed[i] && i + 1 < sizeof ending; i++)
        ending[i] = (char)tolower((unsigned char)typed[i]);
    for (size_t format = 0; format < COUNT_OF(formats); format++)
        if (is_listed(formats[format].endings, ending))
            return formats[format].name;
    if (is_listed("pdf png xlsx xlsm xlsb xls ods", ending)) /* which no command writes */
        return typed;
    /* What a command writes as text must not pass for another tool's grammar. EBNF is no tool's. */
    Notation notation = notation_of_path(option_value(arguments, "output"));
    if (notation != NOTATION_AUTO && notation != NOTATION_EBNF)
        return notation_name(notation);
    return "text";
}

Format chosen_format(const Arguments *arguments) {
    const Option *option = arguments->command->options;
    while (option->name && strcmp(option->name, "format") != 0)
        option++;
    if (!option->name)
        return FORMAT_TEXT;
    if (option_given(arguments, "format"))
        return format_named(option_value(arguments, "format"));
    const char *name = implied_format(arguments);
    if (!strstr(option->value, name))
        fail("%s cannot write %s, which '%s' suggests; choose with --format %s",
             arguments->command->name, name, option_value(arguments, "output"), option->value);
    return format_named(name);
}
