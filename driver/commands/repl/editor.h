/* Line editing on libedit, with a history that lasts. */
#pragma once

#include "driver/eval/resolve.h"

typedef struct Editor Editor;

/* Tab completes the names in `scope`. */
Editor *editor_open(const Scope *scope);
void editor_close(Editor *editor);

/* A line without its end, decoded as a file's would be, for the caller to free. NULL after Ctrl-D
 * or Ctrl-C. */
char *editor_read_line(Editor *editor, const char *prompt);
