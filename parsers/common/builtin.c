#include "parsers/common/builtin.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void refuse(const BuiltinGrammar *builtin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: error: ", builtin->path);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    /* Not exit(): a leak checker's report would bury the message. */
    _Exit(EXIT_FAILURE);
}

const char *shape_name(const BuiltinGrammar *builtin, const char *mark) {
#define X(name, word)                                                                              \
    if (strcmp(mark, word) == 0)                                                                   \
        return #name;
    NODE_SHAPES(X)
#undef X
    refuse(builtin, "{%s} is no shape of parsers/parser.h", mark);
}

int first_terminal(const Grammar *grammar, const Rule *rule) {
    int position = 0;
    while (position < rule->length && !is_terminal(grammar, rule->rhs[position]))
        position++;
    return position;
}
