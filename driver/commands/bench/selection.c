#include "driver/commands/bench/selection.h"

#include <stdlib.h>
#include <string.h>

static const char suffix[] = "-plain";

static size_t method_length(Span name) {
    size_t rest = name.length - strlen(suffix);
    bool is_plain =
        name.length > strlen(suffix) && memcmp(name.start + rest, suffix, strlen(suffix)) == 0;
    return is_plain ? rest : name.length;
}

bool is_plain_name(const char *name) {
    return method_length((Span){name, strlen(name)}) < strlen(name);
}

static unsigned bit_of(const char *choices, Span name) {
    return 1U << choose("parser", choices, name.start, method_length(name));
}

Selection select_parsers(const Arguments *arguments, const char *choices) {
    Selection selection = {choices, ~0U, ~0U};
    if (!arguments)
        return selection;
    OptionList names = option_list(arguments, "parser");
    if (names.count > 0)
        selection.fast = selection.plain = 0;
    for (const Span *name = names.items; names.count-- > 0; name++) {
        if (name->length == strlen("bison") && memcmp(name->start, "bison", name->length) == 0)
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

bool is_selected(const Selection *selection, const char *method, bool is_plain) {
    return (is_plain ? selection->plain : selection->fast) &
           bit_of(selection->choices, (Span){method, strlen(method)});
}
