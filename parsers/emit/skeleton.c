#include "parsers/emit/skeleton.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/embedded.h"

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

void set_optional(Writer *out, const char *name, const char *value) {
    assign(out, name, value ? format_string("%s", value) : NULL);
}

void set_flag(Writer *out, const char *name, bool is_set) {
    set_optional(out, name, is_set ? "1" : NULL);
}

static _Noreturn void fault(const Section *section, const char *what, const char *text) {
    fprintf(stderr, "exprlab: internal error: skeleton section '%s': %s '%.*s'\n", section->name,
            what, (int)strcspn(text, "?}\n"), text);
    abort();
}

static const char *look_up(const Section *section, const char *name, size_t length) {
    int number = interner_find(&section->out->names, name, length);
    if (number < 0)
        fault(section, "nothing sets", name);
    return section->out->values.items[number];
}

const char *variable_value(const Writer *out, const char *name) {
    return look_up(&(Section){.out = (Writer *)out, .name = ""}, name, strlen(name));
}

/* What follows `start`, or NULL if the text does not start so. */
static const char *after(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

Section open_section(Writer *out, const char *name) {
    Section section = {.out = out, .name = name};
    char *heading = format_string("@section %s\n", name);
    for (const EmbeddedFile *file = skeleton_files; file->name && !section.line; file++)
        section.line = strstr(file->text, heading);
    if (!section.line)
        fault(&section, "no skeleton has", heading);
    section.line += strlen(heading);
    free(heading);
    return section;
}

/* Whether any word of the rest of the line holds. */
static bool holds(const Section *section, const char *words) {
    bool any = false;
    for (size_t length; *words != '\n'; words += length + (words[length] == ' ')) {
        length = strcspn(words, " \n");
        bool is_negated = *words == '!';
        any |= (look_up(section, words + is_negated, length - is_negated) != NULL) != is_negated;
    }
    return any;
}

/* `at` is after "@{". Returns what follows the "}". */
static const char *substitute(const Section *section, const char *at, Text *line) {
    size_t name = strcspn(at, "?}\n"), whole = strcspn(at, "}\n");
    const char *value = look_up(section, at, name);
    if (at[whole] != '}')
        fault(section, "no } after", at);
    if (value && name < whole)
        text_add_bytes(line, at + name + 1, whole - name - 1);
    else if (value)
        text_add(line, value);
    return at + whole + 1;
}

static void copy_text(const Section *section, const char *at, bool is_kept) {
    Text *text = &section->out->text;
    size_t start = text->length;
    for (const char *rest; *at != '\n';) {
        if ((rest = after(at, "@{"))) {
            at = substitute(section, rest, text);
        } else if ((rest = after(at + strspn(at, " "), "@when "))) {
            is_kept &= holds(section, rest);
            break;
        } else if (*at == '@' && at[1] >= 'a' && at[1] <= 'z') {
            fault(section, "unknown directive", at);
        } else {
            text_add_bytes(text, at++, 1);
        }
    }
    text_add(text, "\n");
    if (!is_kept)
        text->bytes[text->length = start] = '\0';
}

static void include(const Section *section, const char *line, bool is_kept) {
    char *name = copy_string(line, strcspn(line, "\n"));
    Section included = open_section(section->out, name);
    if (is_kept)
        close_section(&included);
    free(name);
}

/* Returns the name of the next hole, up to its line's end, or NULL at the end of the section. */
static const char *copy_lines(Section *section) {
    while (*section->line && !after(section->line, "@section ")) {
        const char *line = section->line, *rest;
        bool is_kept = section->kept_depth == section->depth;
        section->line = strchr(line, '\n') + 1;
        if ((rest = after(line, "@hole ")))
            return rest;
        if ((rest = after(line, "@if "))) {
            section->kept_depth += holds(section, rest) && is_kept;
            section->depth++;
        } else if (section->depth > 0 && after(line, "@else\n")) {
            section->kept_depth += (section->kept_depth == section->depth - 1) - is_kept;
        } else if (section->depth > 0 && after(line, "@end\n")) {
            section->kept_depth -= is_kept;
            section->depth--;
        } else if ((rest = after(line, "@include "))) {
            include(section, rest, is_kept);
        } else if (!after(line, "@#")) {
            copy_text(section, line, is_kept);
        }
    }
    return NULL;
}

bool copy_to_hole(Section *section, const char *hole) {
    const char *found = copy_lines(section), *end = found ? after(found, hole) : NULL;
    if (!end || *end != '\n')
        fault(section, "the next hole is not", hole);
    return section->kept_depth == section->depth;
}

void fill_hole(Section *section, const char *hole, const Writer *part) {
    if (copy_to_hole(section, hole) && part->text.length > 0)
        text_add_bytes(&section->out->text, part->text.bytes, part->text.length);
}

void close_section(Section *section) {
    const char *hole = copy_lines(section);
    if (hole)
        fault(section, "nothing fills the hole", hole);
    if (section->depth > 0)
        fault(section, "an @if has no", "@end");
}

void emit_section(Writer *out, const char *name) {
    Section section = open_section(out, name);
    close_section(&section);
}
