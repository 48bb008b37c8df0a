/* Which parsers --parser and --style ask for. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/host.h"
#include "driver/io/terminal.h"

static const char suffix[] = PLAIN_SUFFIX;

static size_t method_length(Span name) {
    size_t rest = name.length - strlen(suffix);
    bool is_plain =
        name.length > strlen(suffix) && memcmp(name.start + rest, suffix, strlen(suffix)) == 0;
    return is_plain ? rest : name.length;
}

static unsigned bit_of(const char *choices, Span name) {
    choose("parser", choices, name.start, method_length(name));
    return method_bit((Span){name.start, method_length(name)});
}

Selection select_parsers(const Arguments *arguments, const char *choices) {
    Selection selection = EVERY_PARSER;
    OptionList names = option_list(arguments, "parser");
    if (names.count > 0)
        selection.fast = selection.plain = 0;
    for (const Span *name = names.items; names.count-- > 0; name++) {
        if (span_is(*name, "bison"))
            continue;
        bool is_plain = method_length(*name) < name->length;
        if (is_plain && option_is(arguments, "style", "fast"))
            fail("--parser %.*s contradicts --style fast", (int)name->length, name->start);
        selection.plain |= bit_of(choices, *name);
        selection.fast |= is_plain ? 0 : bit_of(choices, *name);
    }
    free(names.items);
    selection.fast = option_is(arguments, "style", "plain") ? 0 : selection.fast;
    selection.plain = option_is(arguments, "style", "fast") ? 0 : selection.plain;
    return selection;
}
