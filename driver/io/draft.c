#include "driver/io/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "driver/io/streams.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"

enum { MOST_LINKS = 40, COPY_BLOCK = 64 << 10 };

/* The path of `name` in the folder that holds `path`. */
static char *beside(const char *path, const char *name) {
    return format_string("%.*s%s", (int)(base_name(path) - path), path, name);
}

int descriptor_named(const char *path) {
    const char *name = base_name(path);
    size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > 9 || name[digits])
        return -1;
    char *given = beside(path, "."), *folder = realpath(given, NULL);
    bool lists_descriptors = folder && strcmp(base_name(folder), "fd") == 0 &&
                             (strncmp(folder, "/proc/", 6) == 0 || strcmp(folder, "/dev/fd") == 0);
    free(given);
    free(folder);
    return lists_descriptors ? (int)strtol(name, NULL, 10) : -1;
}

char *follow_links(const char *path) {
    char *current = copy_string(path, strlen(path)), link[PATH_MAX];
    for (int followed = 0; followed < MOST_LINKS && descriptor_named(current) < 0; followed++) {
        ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = beside(link[0] == '/' ? "" : current, link);
        free(current);
        current = next;
    }
    return current;
}

/* Signals wait while a temporary file has a name, or an old file is half overwritten. */
static sigset_t hold_signals(void) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

/* Its name does not grow with that of `path`, which may already be as long as a name can be. */
static int create_beside(const char *path, char **name) {
    *name = beside(path, ".exprlab-XXXXXX");
    return mkstemp(*name);
}

FILE *draft_open(const char *path) {
    bool exists = access(path, W_OK) == 0;
    if (!exists && (errno != ENOENT || !*path))
        return NULL;
    char *target = follow_links(path), *name;
    sigset_t signals = hold_signals();
    int descriptor = create_beside(target, &name);
    if (descriptor >= 0)
        unlink(name);
    sigprocmask(SIG_SETMASK, &signals, NULL);
    free(name);
    free(target);
    return descriptor >= 0 ? fdopen(descriptor, "w+") : exists ? tmpfile() : NULL;
}

/* Copies the bytes from `start` up to `end` to the same place in another file. */
static bool copy_range(int from, int to, off_t start, off_t end) {
    char block[COPY_BLOCK];
    if (lseek(to, start, SEEK_SET) < 0)
        return false;
    for (ssize_t count; start < end; start += count) {
        count = pread(from, block, (size_t)(end - start < COPY_BLOCK ? end - start : COPY_BLOCK),
                      start);
        if (count <= 0 || !write_all(to, block, (size_t)count))
            return false;
    }
    return true;
}

/* Gives a new file the old one's owner and mode. False if it still could not pass for it. */
static bool take_after(int descriptor, const char *path, const struct stat *old) {
#ifdef __linux__
    if (listxattr(path, NULL, 0) != flistxattr(descriptor, NULL, 0))
        return false;
#else
    (void)path;
#endif
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 &&
           fchmod(descriptor, old->st_mode) == 0;
}

/* Best effort, since some file systems have no modes. */
static bool give_new_mode(int descriptor, mode_t mode) {
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, mode & ~mask);
    return true;
}

/* `old` is NULL if there is no file yet. */
static bool replace(int draft, off_t size, const char *path, const struct stat *old, mode_t mode) {
    char *name;
    int descriptor = create_beside(path, &name);
    bool done = descriptor >= 0 && copy_range(draft, descriptor, 0, size) &&
                (old ? take_after(descriptor, path, old) : give_new_mode(descriptor, mode));
    if (descriptor >= 0) {
        done = close(descriptor) == 0 && done && rename(name, path) == 0;
        if (!done)
            unlink(name);
    }
    free(name);
    return done;
}

/* What lies past the old end goes first: if the disk is full, cutting that off undoes all. */
static bool overwrite(int draft, off_t size, const char *path, off_t old_size) {
    int descriptor = open(path, O_WRONLY);
    if (descriptor < 0)
        return false;
    bool done = copy_range(draft, descriptor, old_size, size) &&
                copy_range(draft, descriptor, 0, size < old_size ? size : old_size);
    done = ftruncate(descriptor, done ? size : old_size) == 0 && done;
    return close(descriptor) == 0 && done;
}

bool draft_save(FILE *draft, const char *path, mode_t mode) {
    struct stat text, old;
    if (fflush(draft) != 0 || ferror(draft) || fstat(fileno(draft), &text) != 0)
        return false;
    char *target = follow_links(path);
    bool exists = stat(target, &old) == 0, saved = false;
    sigset_t signals = hold_signals();
    if (!exists || (S_ISREG(old.st_mode) && old.st_nlink == 1))
        saved = replace(fileno(draft), text.st_size, target, exists ? &old : NULL, mode);
    if (exists && !saved)
        saved = overwrite(fileno(draft), text.st_size, target, old.st_size);
    sigprocmask(SIG_SETMASK, &signals, NULL);
    free(target);
    return saved;
}
