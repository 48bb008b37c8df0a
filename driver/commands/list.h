/* Choosing a command by its name, and --help. The commands are in common/commands.h. */
#pragma once

#include "driver/io/options.h"

/* Runs a command line, given without the program's name. */
ExitStatus run_command_line(int count, char **words);
/* The same with the program's name first. Called yacc or bison, it is that command alone. */
ExitStatus run_by_name(int count, char **words);
