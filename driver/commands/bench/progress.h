/* A progress bar on stderr, if that is a terminal. */
#pragma once

/* `done` runs from 0 to 1, at which the bar is wiped. The label may be "". */
void show_progress(double done, const char *label);
