/* No command overwrites a file that it reads. In `exprlab report -g my.g a -o link`, opening my.g
 * protects it, and output.c then refuses `link` if that is my.g under any name. Files are known by
 * device and inode, so no command needs a list of the options that name its inputs. */
#pragma once

#include <stdbool.h>

/* For whatever opens a user's file to read it. decoder_open() does so. */
void protect_input(int descriptor);

bool is_input(const char *path);
/* Exits with status 2 if it is one. output.c asks; a command that writes several files can ask
 * before it writes the first. `path` may be NULL. */
void refuse_to_overwrite(const char *path);
