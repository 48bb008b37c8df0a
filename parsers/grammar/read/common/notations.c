#include "parsers/grammar/read/common/notations.h"

#include <string.h>

const char *notation_name(Notation notation) {
#define NAME(constant, name, ...) name,
    static const char *const names[] = {"auto", NOTATIONS(NAME)};
    return names[notation];
}

const char *path_extension(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot ? dot + 1 : "";
}

Notation notation_of_path(const char *path) {
#define EXTENSIONS(constant, name, extensions, ...) extensions,
    static const char *const extensions[] = {"", NOTATIONS(EXTENSIONS)};
    for (Notation notation = 0; notation < NOTATION_COUNT; notation++)
        if (is_listed(extensions[notation], path_extension(path)))
            return notation;
    return NOTATION_AUTO;
}

char *read_file_beside(const Reading *reading, const char *name, size_t *length) {
    const ReadOptions *options = &reading->options;
    if (!options->find_file || !options->path)
        return NULL;
    return options->find_file(options->context, options->path, name, length);
}

void reading_free(Reading *reading) {
    grammar_free(reading->grammar);
    messages_free(&reading->messages);
}
