/* The interactive calculator. */
#pragma once

#include "driver/commands/common/session.h"

/* Reads lines from the terminal until Ctrl-D or :quit. */
void run_repl(Session *session);
