#include "driver/io/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/spelling.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { HELP_COLUMN = 26 };

static const Option help_option = {"help", 'h', NULL, "show this help"};
static const Option version_option = {"version", 0, NULL, "show the version"};

static int find_choice(const char *choices, Suggestion *word) {
    for (int index = 0;; index++) {
        size_t length = strcspn(choices, "|");
        if (length == word->typed_length && memcmp(choices, word->typed, length) == 0)
            return index;
        suggestion_offer(word, choices, length);
        if (!choices[length])
            return -1;
        choices += length + 1;
    }
}

int choose(const char *option_name, const char *choices, const char *word, size_t length) {
    Suggestion nearest = {.typed = word, .typed_length = length};
    int index = find_choice(choices, &nearest);
    if (index >= 0)
        return index;
    if (nearest.best)
        fail("--%s takes %s, not '%.*s'; did you mean '%.*s'?", option_name, choices, (int)length,
             word, (int)nearest.best_length, nearest.best);
    fail("--%s takes %s, not '%.*s'", option_name, choices, (int)length, word);
}

static bool has_choices(const Option *option) {
    return option->value && strchr(option->value, '|');
}

/* `--name` or `--name=value`. `--2`, `--x` and `--pi*2` are expressions. */
static bool looks_like_long_option(const char *word) {
    if (strncmp(word, "--", 2) != 0 || strspn(word + 2, LETTERS) < 2)
        return false;
    char after = word[2 + strspn(word + 2, LETTERS "0123456789-_")];
    return after == '\0' || after == '=';
}

static GivenOption read_long_option(const Command *command, const char *word) {
    const char *name = word + 2;
    size_t length = strcspn(name, "=");
    const char *value = name[length] ? name + length + 1 : NULL;
    if (span_is((Span){name, length}, help_option.name))
        return (GivenOption){&help_option, value};
    if (span_is((Span){name, length}, version_option.name))
        return (GivenOption){&version_option, value};

    Suggestion nearest = {.typed = name, .typed_length = length};
    suggestion_offer(&nearest, help_option.name, strlen(help_option.name));
    suggestion_offer(&nearest, version_option.name, strlen(version_option.name));
    for (const Option *option = command->options; option->name; option++) {
        if (span_is((Span){name, length}, option->name))
            return (GivenOption){option, value};
        suggestion_offer(&nearest, option->name, strlen(option->name));
    }
    if (nearest.best)
        fail("unknown option '--%.*s'; did you mean '--%s'?", (int)length, name, nearest.best);
    fail("unknown option '--%.*s'; see 'exprlab %s --help'", (int)length, name, command->name);
}

/* `-prd` and `-Dx=1` carry their values, but `-pi` and `-f(2)` are expressions. */
static bool is_attached_value(const Option *option, const char *rest) {
    Suggestion word = {.typed = rest, .typed_length = strlen(rest)};
    if (has_choices(option))
        return find_choice(option->value, &word) >= 0;
    const char *equals = strchr(rest, '=');
    return option->value && strchr(option->value, '=') && equals && equals[1] != '=' &&
           !strchr("<>!", equals[-1]);
}

/* The option that a word gives; its `option` is NULL for an operand. */
static GivenOption read_option(const Command *command, const char *word) {
    if (looks_like_long_option(word))
        return read_long_option(command, word);
    if (strcmp(word, "-h") == 0)
        return (GivenOption){&help_option, NULL};
    for (const Option *option = command->options; option->name; option++) {
        if (word[0] != '-' || !option->letter || word[1] != option->letter)
            continue;
        if (!word[2] || is_attached_value(option, word + 2))
            return (GivenOption){option, word[2] ? word + 2 : NULL};
    }
    return (GivenOption){NULL, NULL};
}

/* Another command's option, with its value after it, is not the negation of a name. */
static void refuse_foreign_option(const Command *command, const char *word) {
    if (strlen(word) == 2 && word[0] == '-' && strchr("Dfgop", word[1]))
        fail("'%s' has no option %s; see 'exprlab %s --help', or put -- before such an expression",
             command->name, word, command->name);
}

static GivenOption checked(GivenOption given) {
    const Option *option = given.option;
    if (!option->value && given.value)
        fail("--%s takes no value", option->name);
    if (option->value && !given.value)
        fail("--%s needs a value: %s", option->name, option->value);
    if (given.value && has_choices(option))
        choose(option->name, option->value, given.value, strlen(given.value));
    return (GivenOption){option, given.value ? given.value : ""};
}

Arguments parse_arguments(const Command *command, int count, char **words) {
    Arguments arguments = {.command = command, .source = "<args>"};
    int at = 0;
    for (; at < count && strcmp(words[at], "--") != 0; at++) {
        GivenOption given = read_option(command, words[at]);
        if (!given.option) {
            if (at + 1 < count)
                refuse_foreign_option(command, words[at]);
            LIST_PUSH(arguments.operands, words[at]);
            continue;
        }
        if (given.option->value && !given.value && at + 1 < count)
            given.value = words[++at];
        LIST_PUSH(arguments.options, checked(given));
    }
    arguments.before_dashes = arguments.operands.count;
    while (++at < count)
        LIST_PUSH(arguments.operands, words[at]);
    return arguments;
}

void arguments_free(Arguments *arguments) {
    free(arguments->options.items);
    free(arguments->operands.items);
}

const char *option_value(const Arguments *arguments, const char *name) {
    for (size_t i = arguments->options.count; i-- > 0;)
        if (strcmp(arguments->options.items[i].option->name, name) == 0)
            return arguments->options.items[i].value;
    return NULL;
}

bool option_given(const Arguments *arguments, const char *name) {
    return option_value(arguments, name) != NULL;
}

bool option_is(const Arguments *arguments, const char *name, const char *value) {
    const char *given = option_value(arguments, name);
    return given && strcmp(given, value) == 0;
}

OptionList option_list(const Arguments *arguments, const char *name) {
    OptionList list = {0};
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        for (const char *at = strcmp(given.option->name, name) ? NULL : given.value; at;) {
            size_t length = strcspn(at, ",");
            LIST_PUSH(list, (Span){at, length});
            at = at[length] ? at + length + 1 : NULL;
        }
    }
    return list;
}

size_t option_number(const Arguments *arguments, const char *name, size_t fallback, size_t low,
                     size_t high) {
    const char *text = option_value(arguments, name);
    if (!text)
        return fallback;
    char *end;
    errno = 0;
    unsigned long long number = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || errno || number < low || number > high)
        fail("--%s takes a whole number from %zu to %zu, not '%s'", name, low, high, text);
    return (size_t)number;
}

static void print_option(FILE *out, const Option *option) {
    int width = option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
    width += fprintf(out, "--%s", option->name);
    if (option->value)
        width += fprintf(out, " %s", option->value);
    if (width + 2 > HELP_COLUMN) {
        fputc('\n', out);
        width = 0;
    }
    fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void print_options(FILE *out, const Command *command) {
    fputs("\nOptions:\n", out);
    for (const Option *option = command->options; option->name; option++)
        print_option(out, option);
    print_option(out, &help_option);
    if (command->examples)
        fprintf(out, "\nExamples:\n%s", command->examples);
}

void print_command_help(FILE *out, const Command *command) {
    fprintf(out, "Usage: exprlab %s [OPTION]...%s%s\n%s\n", command->name,
            *command->operands ? " " : "", command->operands, command->summary);
    print_options(out, command);
}
