/* The skeletons' variables and sections, as writer.h describes them. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/embedded.h"
#include "parsers/emit/writer.h"

extern const EmbeddedFile skeleton_files[];

/* Takes the value. */
static void assign(Writer *out, const char *name, char *value) {
    size_t number = (size_t)intern(&out->names, name, strlen(name));
    if (number == out->values.count)
        LIST_PUSH(out->values, NULL);
    free(out->values.items[number]);
    out->values.items[number] = value;
}

void set_variable(Writer *out, const char *name, const char *format, ...) {
    Text value = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&value, format, arguments);
    va_end(arguments);
    assign(out, name, text_take(&value));
}

void set_flag(Writer *out, const char *name, bool is_set) {
    assign(out, name, is_set ? format_string("1") : NULL);
}

const char *variable_value(const Writer *out, const char *name, size_t length) {
    int number = interner_find(&out->names, name, length);
    return number < 0 ? NULL : out->values.items[number];
}

static bool starts_with(const char *line, const char *start) {
    return strncmp(line, start, strlen(start)) == 0;
}

/* The line after the section's heading. */
static const char *find_section(const char *name) {
    char *heading = format_string("@section %s\n", name);
    const char *found = NULL;
    for (const EmbeddedFile *file = skeleton_files; file->name && !found; file++)
        found = strstr(file->text, heading);
    assert(found);
    found += strlen(heading);
    free(heading);
    return found;
}

/* Whether any word of the rest of the line holds. */
static bool holds(const Writer *out, const char *words) {
    for (size_t length; *words != '\n'; words += length + (words[length] == ' ')) {
        length = strcspn(words, " \n");
        bool is_negated = *words == '!';
        if ((variable_value(out, words + is_negated, length - is_negated) != NULL) != is_negated)
            return true;
    }
    return false;
}

/* `at` is after "@{". Returns what follows the "}". */
static const char *substitute(Writer *out, const char *at) {
    size_t name = strcspn(at, "?}"), whole = strcspn(at, "}");
    const char *value = variable_value(out, at, name);
    if (value && name < whole)
        text_add_bytes(&out->text, at + name + 1, whole - name - 1);
    else if (value)
        text_add(&out->text, value);
    return at + whole + 1;
}

static void emit_line(Writer *out, const char *at, const char *end) {
    while (at < end) {
        if (starts_with(at, "@{"))
            at = substitute(out, at + 2);
        else
            text_add_bytes(&out->text, at++, 1);
    }
}

void emit_section(Writer *out, const char *name) {
    int depth = 0, kept_depth = 0; /* of the open @ifs, the first `kept_depth` hold */
    for (const char *line = find_section(name), *next; *line && !starts_with(line, "@section");
         line = next) {
        next = strchr(line, '\n') + 1;
        if (starts_with(line, "@if ")) {
            kept_depth += kept_depth == depth && holds(out, line + strlen("@if "));
            depth++;
        } else if (starts_with(line, "@else")) {
            kept_depth += (kept_depth == depth - 1) - (kept_depth == depth);
        } else if (starts_with(line, "@end")) {
            kept_depth -= kept_depth == depth--;
        } else if (kept_depth == depth && !starts_with(line, "@#")) {
            emit_line(out, line, next);
        }
    }
    assert(depth == 0);
}
