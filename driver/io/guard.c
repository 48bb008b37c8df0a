#include "driver/io/guard.h"

#include <string.h>
#include <sys/stat.h>

#include "driver/io/terminal.h"
#include "lexer/base/interner.h"

static Interner inputs; /* of Identity */

typedef struct {
    unsigned long long device, inode;
} Identity;

/* A terminal or /dev/null may well be both read and written. */
void protect_input(int descriptor) {
    struct stat file;
    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode))
        intern(&inputs, &(Identity){file.st_dev, file.st_ino}, sizeof(Identity));
}

bool is_input(const char *path) {
    struct stat file;
    return path && strcmp(path, "-") != 0 && stat(path, &file) == 0 &&
           interner_find(&inputs, &(Identity){file.st_dev, file.st_ino}, sizeof(Identity)) >= 0;
}

void refuse_to_overwrite(const char *path) {
    if (is_input(path))
        fail("'%s' is an input of this command, and will not be overwritten", path);
}
