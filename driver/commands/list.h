/* Choosing a command by its name, and --help. The commands are in common/commands.h. */
#pragma once

#include "driver/io/options.h"

/* Runs a command line, the program's name first. Called yacc or bison, it is that command alone. */
ExitStatus run_by_name(int count, char **words);
