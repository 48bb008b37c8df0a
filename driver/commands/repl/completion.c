#include "driver/commands/repl/completion.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/repl/directives.h"
#include "lexer/base/text.h"
#include "lexer/utf8.h"

enum { CHOICES_SHOWN = 100, CHOICES_PER_LINE = 8 };

typedef struct {
    Span typed;
    Completion completion;
    FILE *choices;
} Matches;

static void offer(Matches *matches, const char *name, const char *ending) {
    Completion *completion = &matches->completion;
    if (strncmp(name, matches->typed.start, matches->typed.length) != 0)
        return;
    char *rest = format_string("%s%s", name + matches->typed.length, ending);
    if (completion->count > 0) {
        size_t shared = 0;
        while (rest[shared] && rest[shared] == completion->insertion[shared])
            shared++;
        rest[utf8_valid_prefix(rest, shared)] = '\0';
    }
    free(completion->insertion);
    completion->insertion = rest;
    if (completion->count > 0 && completion->count <= CHOICES_SHOWN)
        fputs(completion->count % CHOICES_PER_LINE ? "  " : "\n", matches->choices);
    if (completion->count <= CHOICES_SHOWN)
        fputs(completion->count < CHOICES_SHOWN ? name : "...", matches->choices);
    completion->count++;
}

static void offer_names(Matches *matches, const Scope *scope) {
    for (size_t i = 0; i < scope->bindings.count; i++) {
        const Binding *binding = &scope->bindings.items[i];
        offer(matches, binding->name.start, binding->kind == BINDING_VARIABLE ? "" : "(");
    }
    for (size_t i = 0; i < builtin_count; i++)
        if (!find_binding(&scope->bindings, string_span(builtins[i].name)))
            offer(matches, builtins[i].name, is_constant(&builtins[i]) ? "" : "(");
    if (scope->has_answer)
        offer(matches, "ans", "");
}

Span last_word(Span text) {
    size_t start = text.length;
    while (start > 0 && (isalnum((unsigned char)text.start[start - 1]) ||
                         text.start[start - 1] == '_' || text.start[start - 1] & 0x80))
        start--;
    return (Span){text.start + start, text.length - start};
}

Completion complete_word(const Scope *scope, Span before_cursor) {
    char *choices;
    size_t length;
    Matches matches = {.typed = last_word(before_cursor),
                       .completion.insertion = copy_string("", 0),
                       .choices = open_string_stream(&choices, &length)};
    if (before_cursor.length == matches.typed.length + 1 && before_cursor.start[0] == ':') {
        for (const Directive *directive = directives; directive->name; directive++)
            offer(&matches, directive->name, *directive->operand ? " " : "");
    } else {
        offer_names(&matches, scope);
    }
    close_string_stream(matches.choices);
    matches.completion.choices = choices;
    return matches.completion;
}

void completion_free(Completion *completion) {
    free(completion->insertion);
    free(completion->choices);
}
