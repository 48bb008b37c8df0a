#include "driver/views/format.h"

#include <string.h>

#include "parsers/support/memory.h"

Format format_named(const char *name) {
    static const char *const names[] = {"text", "json", "markdown", "latex",
                                        "csv",  "dot",  "svg",      "html"};
    for (size_t format = 0; name && format < COUNT_OF(names); format++)
        if (strcmp(name, names[format]) == 0)
            return (Format)format;
    return FORMAT_TEXT;
}
