#include "driver/io/input.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "driver/io/terminal.h"
#include "parsers/support/memory.h"

FileText read_text_file(const char *path, const char *encoding, size_t limit) {
    (void)encoding;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        fail("cannot read '%s': %s", path, strerror(errno));
    FileText result = {allocate(limit + 2, 1), 0};
    result.length = fread(result.text, 1, limit + 1, file);
    if (ferror(file))
        fail("cannot read '%s': %s", path, strerror(errno));
    fclose(file);
    return result;
}
