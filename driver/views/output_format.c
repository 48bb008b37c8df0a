#include "driver/views/output_format.h"

#include <string.h>
#include <strings.h>

#include "parsers/grammar/read/common/notations.h"

static Format format_named(const char *name) {
    static const char *const names[] = {"text", "json", "markdown", "latex", "csv",
                                        "dot",  "svg",  "html",     "yacc"};
    for (size_t format = 0; format < COUNT_OF(names); format++)
        if (strcmp(name, names[format]) == 0)
            return (Format)format;
    return FORMAT_TEXT;
}

bool output_ends_in(const Arguments *arguments, const char *ending) {
    const char *path = option_value(arguments, "output");
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && strcasecmp(dot, ending) == 0;
}

static const char *implied_format(const Arguments *arguments) {
    static const char *const endings[][2] = {
        {".json", "json"}, {".jsonl", "json"}, {".md", "markdown"}, {".markdown", "markdown"},
        {".tex", "latex"}, {".csv", "csv"},    {".dot", "dot"},     {".gv", "dot"},
        {".svg", "svg"},   {".y", "yacc"},     {".html", "html"},   {".pdf", "pdf"},
        {".png", "png"}};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (output_ends_in(arguments, endings[i][0]))
            return endings[i][1];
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
