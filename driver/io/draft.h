/* Saving a file so that a failure or a signal leaves the old one whole, and nothing beside it.
 *
 * The new text goes first to a draft, a file with no name, which vanishes however the program ends.
 * Saving copies it to a new file and renames that over the old. Where the result would differ from
 * the old file in more than its text (owner, hard links, ACL), or the folder takes no new file, the
 * old one is overwritten instead, once there is known to be room. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

/* Where a chain of symbolic links ends, whether or not a file is there, for the caller to free.
 * Stops early at a link that stands for an open descriptor. */
char *follow_links(const char *path);

/* N for /dev/fd/N, /proc/self/fd/N and the like; else -1. */
int descriptor_named(const char *path);

/* A draft for the regular file, old or new, at `path`. NULL, with errno set, if that could not be
 * saved. The caller closes it. */
FILE *draft_open(const char *path);

/* A new file gets `mode`, less the umask. False, with errno set, on failure. */
bool draft_save(FILE *draft, const char *path, mode_t mode);
