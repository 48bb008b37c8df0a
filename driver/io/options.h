/* A command declares its options as a table, which drives both their parsing and its --help. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "driver/io/terminal.h"
#include "lexer/base/memory.h"
#include "lexer/token.h"

typedef struct {
    const char *name;  /* "format" for --format; NULL ends a table */
    char letter;       /* 'f' for -f, or 0 */
    const char *value; /* NULL for a flag; "FILE" for any value; "text|json" for one of those */
    const char *help;
} Option;

typedef struct {
    const Option *option;
    const char *value; /* "" for a flag */
} GivenOption;

typedef struct Command Command;

typedef struct {
    const Command *command;
    LIST(GivenOption) options; /* in the order given */
    LIST(const char *) operands;
    size_t before_dashes; /* how many of them came before any `--` */
    /* For messages: the operands are the lines of this source, after as many others. */
    const char *source;
    size_t lines_before;
} Arguments;

struct Command {
    const char *name;
    const char *operands; /* for the usage line, such as "GRAMMAR" */
    const char *summary;  /* one line */
    const Option *options;
    const char *examples; /* whole lines that end its --help */
    ExitStatus (*run)(const Arguments *arguments);
};

/* These exit with status 2 and a message on wrong usage. */
Arguments parse_arguments(const Command *command, int count, char **words);
void arguments_free(Arguments *arguments);

/* The last value given for an option, or NULL. */
const char *option_value(const Arguments *arguments, const char *name);
bool option_given(const Arguments *arguments, const char *name);
/* Whether the option was given this value. */
bool option_is(const Arguments *arguments, const char *name, const char *value);
/* All the values given for an option, split at their commas. The caller frees `items`. */
typedef LIST(Span) OptionList;
OptionList option_list(const Arguments *arguments, const char *name);
/* A whole number from `low` to `high`, or `fallback` if the option is absent. */
size_t option_number(const Arguments *arguments, const char *name, size_t fallback, size_t low,
                     size_t high);
/* The position of `word` in "a|b|c". Exits, with a suggestion, if it is none of them. */
int choose(const char *option_name, const char *choices, const char *word, size_t length);

void print_options(FILE *out, const Command *command);
void print_command_help(FILE *out, const Command *command);
