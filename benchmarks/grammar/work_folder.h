/* A folder for other programs to work in, which goes however this one ends, and they with it.
 *
 * A second process, the keeper, waits on a pipe that only we hold open. When that closes, even by
 * SIGKILL, the keeper ends the programs in its process group and removes the folder. On exit() and
 * on the usual signals, we close the pipe ourselves and wait for it. There is one at a time. */
#pragma once

#include <sys/types.h>

#include "benchmarks/common/host.h"

typedef struct {
    char *path;
    pid_t group; /* for Process.group */
} WorkFolder;

/* A new folder in $TMPDIR; or `kept`, unless NULL, which must be new or empty, and stays. It
 * becomes the programs' own TMPDIR. Gives up if it cannot be made. */
WorkFolder work_folder_open(const RaceHost *host, const char *kept);
void work_folder_close(WorkFolder *folder);
