/* The history file that each release wrote opens whole in today's REPL, and survives a save. */
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { PATIENCE_MS = 20000, LINE_SIZE = 256, SCREEN_SIZE = 4096 };

typedef struct {
    int terminal;
    pid_t process;
} Repl;

static _Noreturn void become_repl(int master) {
    setsid();
    int terminal = open(ptsname(master), O_RDWR);
    ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = LINE_SIZE});
    for (int descriptor = 0; descriptor < 3; descriptor++)
        dup2(terminal, descriptor);
    close(master);
    execl("/bin/sh", "sh", "-c",
          "exec env -u XDG_STATE_HOME HOME=\"$SCRATCH/pinned\" TERM=vt100 LC_ALL=C.UTF-8 "
          "\"$SCRATCH/bin/exprlab\"",
          (char *)NULL);
    _exit(127);
}

/* Types the keys, then reads until `text` appears. */
static bool shows(Repl repl, const char *keys, const char *text) {
    char screen[SCREEN_SIZE] = "", byte;
    size_t length = 0;
    if (write(repl.terminal, keys, strlen(keys)) < 0)
        return false;
    while (!strstr(screen, text) && length + 1 < sizeof screen &&
           poll(&(struct pollfd){.fd = repl.terminal, .events = POLLIN}, 1, PATIENCE_MS) > 0 &&
           read(repl.terminal, &byte, 1) == 1)
        /* A vt100 is sent NULs as padding. */
        if (byte)
            screen[length++] = byte;
    return strstr(screen, text) != NULL;
}

/* Keys that come before the editor has the terminal would be handled by the terminal driver. */
static void await_editor(Repl repl) {
    struct termios modes;
    CHECK(shows(repl, "", "\n> "), "the REPL shows no prompt");
    for (int waited = 0;
         waited < PATIENCE_MS && tcgetattr(repl.terminal, &modes) == 0 && modes.c_lflag & ICANON;
         waited++)
        poll(NULL, 0, 1);
}

static Repl start_repl(void) {
    Repl repl = {.terminal = posix_openpt(O_RDWR | O_NOCTTY)};
    CHECK(grantpt(repl.terminal) == 0 && unlockpt(repl.terminal) == 0, "no pseudo-terminal");
    repl.process = fork();
    if (repl.process < 0)
        abort();
    if (repl.process == 0)
        become_repl(repl.terminal);
    await_editor(repl);
    return repl;
}

/* Ctrl-E, Ctrl-U and Ctrl-D: empty the line, and leave. */
static void leave_repl(Repl repl) {
    int status = -1;
    shows(repl, "\005\025\004", "");
    for (int waited = 0; waitpid(repl.process, &status, WNOHANG) == 0; waited++) {
        if (waited == PATIENCE_MS)
            kill(repl.process, SIGKILL);
        poll(NULL, 0, 1);
    }
    CHECK_NUMBER(status, 0);
    close(repl.terminal);
}

/* Up redraws only what changed, so Ctrl-L follows. The closing `~` shows where the entry ends, and
 * is taken back. */
static bool recalls(Repl repl, const char *line, int length) {
    char shown[LINE_SIZE];
    snprintf(shown, sizeof shown, "> %.*s~", length, line);
    return CHECK(shows(repl, "\033[A\005~\014\010", shown), "the history lacks '%.*s'", length,
                 line);
}

static void check_recall(Repl repl, const char *newest_first) {
    CHECK(*newest_first, "no typed lines are recorded");
    for (const char *end; (end = strchr(newest_first, '\n')); newest_first = end + 1)
        if (!recalls(repl, newest_first, (int)(end - newest_first)))
            return;
}

static void check_history(const char *path) {
    CHECK_NUMBER(shell("state=$SCRATCH/pinned/.local/state/exprlab\n"
                       "mkdir -p \"$state\" && cp %s \"$state/history\"",
                       path)
                     .status,
                 0);
    Repl repl = start_repl();
    check_recall(repl, shell("tac \"$(dirname %s)/typed.txt\"", path).out);
    CHECK(shows(repl, "\005\02540 + 2\r", "\n42"), "the REPL does not answer");
    await_editor(repl);
    leave_repl(repl);

    /* The history was full, so the new line may push out the oldest. */
    repl = start_repl();
    check_recall(repl, shell("echo '40 + 2'; sed 1d \"$(dirname %s)/typed.txt\" | tac", path).out);
    leave_repl(repl);
}

TEST(each_releases_history_opens_whole) {
    glob_t files;
    if (!CHECK(glob("tests/compatibility/*/history", 0, NULL, &files) == 0, "no history is pinned"))
        return;
    for (size_t i = 0; i < files.gl_pathc; i++)
        check_history(files.gl_pathv[i]);
    globfree(&files);
}
