/* Picks the command and runs it. */
#include <string.h>

#include "driver/cli/command.h"
#include "driver/io/output.h"

#define COMMAND(name) extern const Command name##_command;
#include "commands.def"
#undef COMMAND

static const Command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "commands.def"
    NULL};

int main(int count, char **words) {
    for (const Command *const *command = commands; count > 1 && *command; command++) {
        if (strcmp(words[1], (*command)->name) != 0)
            continue;
        Arguments arguments = parse_arguments(*command, count - 2, words + 2);
        ExitStatus status = EXIT_OK;
        if (option_given(&arguments, "help"))
            print_command_help(stdout, *command);
        else
            status = (*command)->run(&arguments);
        arguments_free(&arguments);
        flush_stdout();
        return status;
    }
    fail("expected a command");
}
