#include "parsers/grammar/read/scanners/routines.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/code.h"
#include "parsers/grammar/read/scanners/phrase.h"

static size_t directive_end(Span code, size_t at) {
    while ((at = span_find(code, at, "\n")) < code.length && code.start[at - 1] == '\\')
        at++;
    return at;
}

static void read_directive(Routines *known, Span directive, Words *code);

Words split_code(Span code, Routines *known) {
    Words words = {0};
    bool starts_line = known;
    for (size_t at = 0, length; at < code.length; at += length) {
        Span word = {code.start + at, c_piece_length(code.start + at, code.length - at)};
        /* To that function, a.b is one word. */
        length = span_find(word, 0, ".");
        length = is_name(word) ? length : word.length && *word.start != '.' ? word.length : 1;
        if (*word.start == '#' && starts_line) {
            length = directive_end(code, at) - at;
            read_directive(known, (Span){word.start + 1, length - 1}, &words);
        } else if (!is_one_of(*word.start, " \t\r\n\\") && !(*word.start == '/' && length > 1)) {
            LIST_PUSH(words, (Span){word.start, length});
        }
        starts_line =
            *word.start == '\n' ? known != NULL : starts_line && is_one_of(*word.start, " \t");
    }
    return words;
}

/* A parameter's name is the last word of its declaration. Of two definitions the first is kept,
 * unless only the second returns. */
static void learn(Routines *known, Span name, Phrase parameters, Phrase body, bool is_function) {
    size_t number = (size_t)intern(&known->names, name.start, name.length);
    bool is_known = number < known->list.count;
    if (!is_known)
        LIST_PUSH(known->list, (Routine){0});
    Routine *routine = &known->list.items[number];
    routine->is_defined_twice = is_known;
    if (is_known && (!mentions(body, "return") || mentions(all_of(&routine->body), "return")))
        return;
    routine->is_function = is_function;
    routine->takes_arguments = parameters.at;
    routine->parameters.count = routine->body.count = 0;
    do {
        Phrase declaration = take_until(&parameters, ",");
        if (declaration.at < declaration.end)
            LIST_PUSH(routine->parameters, declaration.end[-1]);
    } while (take(&parameters, ","));
    for (; body.at < body.end; body.at++)
        LIST_PUSH(routine->body, *body.at);
}

/* Learns a macro. Of a conditional, the words #if and #endif stay in the code. */
static void read_directive(Routines *known, Span directive, Words *code) {
    Words words = split_code(directive, NULL);
    Phrase rest = all_of(&words);
    if (take(&rest, "if ifdef ifndef")) {
        LIST_PUSH(*code, string_span("#if"));
    } else if (take(&rest, "endif")) {
        LIST_PUSH(*code, string_span("#endif"));
    } else if (take(&rest, "define") && is_name(word_at(rest, 0))) {
        Span name = *rest.at++;
        bool takes_arguments = has_word(rest, 0, "(") && rest.at->start == name.start + name.length;
        Phrase parameters = takes_arguments ? take_brackets(&rest) : (Phrase){0};
        learn(known, name, parameters, rest, false);
    }
    free(words.items);
}

void learn_routines(Routines *known, Span code) {
    Words words = split_code(code, known);
    for (Phrase rest = all_of(&words); rest.at < rest.end;) {
        Span name = *rest.at++;
        Phrase parameters =
            is_name(name) && has_word(rest, 0, "(") ? take_brackets(&rest) : (Phrase){0};
        take(&rest, "#endif");
        if (parameters.at && has_word(rest, 0, "{"))
            learn(known, name, parameters, take_brackets(&rest), true);
    }
    free(words.items);
}

bool has_function(const Routines *known, const char *name) {
    int found = interner_find(&known->names, name, strlen(name));
    return found >= 0 && known->list.items[found].is_function;
}

void routines_free(Routines *known) {
    for (size_t i = 0; i < known->list.count; i++) {
        free(known->list.items[i].parameters.items);
        free(known->list.items[i].body.items);
    }
    free(known->list.items);
    interner_free(&known->names);
}
