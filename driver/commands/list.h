/* The program's commands. */
#pragma once

#include "driver/cli/command.h"

/* Runs a command line, given without the program's name. */
ExitStatus run_command_line(int count, char **words);
