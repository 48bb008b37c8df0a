#include "benchmarks/grammar/work_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "lexer/base/memory.h"

enum { OPEN_FOLDERS = 16, REMOVAL_TRIES = 200, NAP_NANOSECONDS = 10000000 };

static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM};

static volatile sig_atomic_t keeper, lifeline;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

/* A program that has been told to end may yet write one more file, hence the tries. */
static _Noreturn void keep(int pipe_end, const char *doomed) {
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        signal(endings[i], SIG_IGN);
    bool leads_group = setpgid(0, 0) == 0;
    for (char byte; read(pipe_end, &byte, 1) < 0 && errno == EINTR;)
        continue;
    if (leads_group)
        kill(0, SIGTERM);
    for (int tries = 0; doomed && tries < REMOVAL_TRIES; tries++) {
        nftw(doomed, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
        if (access(doomed, F_OK) != 0)
            break;
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
    }
    _exit(0);
}

static void dismiss_keeper(void) {
    if (!keeper)
        return;
    close(lifeline);
    waitpid(keeper, NULL, 0);
    keeper = 0;
}

static void end_by_signal(int number) {
    dismiss_keeper();
    signal(number, SIG_DFL);
    raise(number);
}

static void watch_endings(void) {
    atexit(dismiss_keeper);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (signal(endings[i], end_by_signal) == SIG_IGN)
            signal(endings[i], SIG_IGN);
}

static bool start_keeper(const char *doomed) {
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t child = fork();
    if (child == 0) {
        close(ends[1]);
        keep(ends[0], doomed);
    }
    close(ends[0]);
    if (child < 0)
        return false;
    setpgid(child, child);
    lifeline = ends[1];
    keeper = child;
    watch_endings();
    return true;
}

static char *make_kept(const RaceHost *host, const char *path) {
    DIR *folder = mkdir(path, 0777) == 0 || errno == EEXIST ? opendir(path) : NULL;
    if (!folder)
        host->give_up(RACE_CANNOT_RUN, "", "cannot make the folder '%s': %s", path,
                      strerror(errno));
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            host->give_up(RACE_CANNOT_RUN, "", "the folder '%s' is not empty; name a new one",
                          path);
    closedir(folder);
    return format_string("%s", path);
}

static char *make_temporary(const RaceHost *host) {
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    char *path = format_string("%s/exprlab-XXXXXX", parent);
    if (!mkdtemp(path))
        host->give_up(RACE_CANNOT_RUN, "", "cannot make a folder in '%s': %s; set TMPDIR", parent,
                      strerror(errno));
    return path;
}

WorkFolder work_folder_open(const RaceHost *host, const char *kept) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    char *made = kept ? make_kept(host, kept) : make_temporary(host);
    /* No program is to take a file's name for an option. */
    char *path = format_string("%s%s", *made == '/' ? "" : "./", made);
    free(made);
    if (!start_keeper(kept ? NULL : path)) {
        int error = errno;
        rmdir(path);
        host->give_up(RACE_CANNOT_RUN, "", "cannot start a process: %s", strerror(error));
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    setenv("TMPDIR", path, true);
    return (WorkFolder){path, keeper};
}

void work_folder_close(WorkFolder *folder) {
    dismiss_keeper();
    free(folder->path);
}
