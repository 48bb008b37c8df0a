/* The interactive calculator. editor.c reads a line, with keyboard.c, keys.c, history.c and Tab's
 * completion.c. A line such as `x = 5` runs as it would in a file, and `x = (5` asks for the rest.
 * One such as `:tree 1+2` goes to directives.c. */
#pragma once

#include "driver/commands/common/session.h"

/* Reads lines from the terminal until Ctrl-D or :quit. */
void run_repl(Session *session);
