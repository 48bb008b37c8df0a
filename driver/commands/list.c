#include "driver/commands/list.h"

#include <string.h>

#include "driver/commands/common/commands.h"
#include "driver/eval/builtins.h"
#include "driver/io/output.h"
#include "lexer/base/text.h"
#include "lexer/spelling.h"

/* In the order of --help. */
static const Command *const commands[] = {
    &eval_command, &table_command,   &parse_command,   &compare_command,   &trace_command,
    &tree_command, &report_command,  &grammar_command, &transform_command, &generate_command,
    &yacc_command, &compile_command, &bench_command,
};

static const Command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
    return NULL;
}

static void print_help(void) {
    puts("Usage: exprlab [OPTION]... [EXPR]...\n"
         "       exprlab COMMAND [OPTION]... [ARGUMENT]...\n"
         "A calculator, an expression compiler, and a laboratory for parsing methods.\n\n"
         "Commands (eval is the default; each has its own --help):");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        printf("  %-11s%s\n", commands[i]->name, commands[i]->summary);
    printf("  %-11s%s\n", "--version", "Show the version.");
    print_options(stdout, &eval_command);
    puts("\nExit status: 0 fine, 1 the input held an error, 2 wrong usage or a file failed.");
}

/* Nothing but a command or a built-in constant can be a lone first word, unless it is defined. */
static void refuse_misspelt_command(const char *word, int count, char **words) {
    if (word[strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")] ||
        find_builtin(string_span(word)))
        return;
    for (int i = 0; i < count; i++)
        if (strncmp(words[i], "-D", 2) == 0 || strncmp(words[i], "--define", 8) == 0 ||
            strcmp(words[i], "-f") == 0 || strncmp(words[i], "--file", 6) == 0)
            return;
    Suggestion nearest = {.typed = word, .typed_length = strlen(word)};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggestion_offer(&nearest, commands[i]->name, strlen(commands[i]->name));
    suggestion_offer(&nearest, "help", strlen("help"));
    if (nearest.best && nearest.best_distance == 0)
        fail("the command comes before its options: exprlab %s ...", word);
    if (nearest.best)
        fail("unknown command '%s'; did you mean '%s'?", word, nearest.best);
}

static ExitStatus run_command(const Command *named, int count, char **words) {
    const Command *command = named ? named : &eval_command;
    if (!named && count > 0)
        refuse_misspelt_command(words[0], count, words);
    Arguments arguments = parse_arguments(command, count, words);
    if (!named && arguments.operands.count > 0)
        refuse_misspelt_command(arguments.operands.items[0], count, words);

    ExitStatus status = EXIT_OK;
    if (option_given(&arguments, "version"))
        puts("exprlab " EXPRLAB_VERSION);
    else if (!option_given(&arguments, "help"))
        status = command->run(&arguments);
    else if (named)
        print_command_help(stdout, command);
    else
        print_help();
    arguments_free(&arguments);
    return status;
}

/* Runs a command line, given without the program's name. */
static ExitStatus run_command_line(int count, char **words) {
    const Command *named = count > 0 ? find_command(words[0]) : NULL;
    ExitStatus status = EXIT_OK;
    if (named == &yacc_command)
        status = run_yacc_command(count - 1, words + 1, false);
    else if (named)
        status = run_command(named, count - 1, words + 1);
    else if (count == 0 || strcmp(words[0], "help") != 0)
        status = run_command(NULL, count, words);
    else if (count > 1 && find_command(words[1]))
        print_command_help(stdout, find_command(words[1]));
    else
        print_help();
    flush_stdout();
    return status;
}

ExitStatus run_by_name(int count, char **words) {
    const char *name = count > 0 ? base_name(words[0]) : "";
    bool is_bison = strcmp(name, "bison") == 0;
    if (!is_bison && strcmp(name, "yacc") != 0)
        return run_command_line(count - 1, words + 1);
    ExitStatus status = run_yacc_command(count - 1, words + 1, is_bison);
    flush_stdout();
    return status;
}
