/* Line editing on libedit, with a history that lasts. */
#pragma once

#include "driver/eval/resolve.h"

typedef struct Editor Editor;

/* Tab completes the names in `scope`. */
Editor *editor_open(const Scope *scope);
void editor_close(Editor *editor);

/* A line without its end, for the caller to free. NULL after Ctrl-D or a signal. */
char *editor_read_line(Editor *editor);
