/* The REPL, through a real pseudo-terminal. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "parsers/base/text.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { PATIENCE_MS = 20000 };

typedef struct {
    int master;
    pid_t child;
    Text screen;
    size_t seen;
} Terminal;

static _Noreturn void become_calculator(int master, const char *command) {
    setsid();
    int terminal = open(ptsname(master), O_RDWR);
    ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 100});
    for (int descriptor = 0; descriptor < 3; descriptor++)
        dup2(terminal, descriptor);
    close(master);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

/* Reads until `text` appears after what was last awaited. */
static void await(Terminal *terminal, const char *text) {
    const char *found;
    while (!(found = strstr(terminal->screen.bytes + terminal->seen, text))) {
        char bytes[4096];
        ssize_t count = 0;
        if (poll(&(struct pollfd){.fd = terminal->master, .events = POLLIN}, 1, PATIENCE_MS) > 0)
            count = read(terminal->master, bytes, sizeof bytes);
        if (count <= 0)
            break;
        /* A vt100 is sent NULs as padding. */
        for (ssize_t i = 0; i < count; i++)
            text_add_bytes(&terminal->screen, &bytes[i], bytes[i] != '\0');
    }
    CHECK_CONTAINS(terminal->screen.bytes + terminal->seen, text);
    if (found)
        terminal->seen = (size_t)(found - terminal->screen.bytes) + strlen(text);
}

static void type(Terminal *terminal, const char *keys) {
    CHECK_NUMBER(write(terminal->master, keys, strlen(keys)), strlen(keys));
}

/* Keys that come before the editor has the terminal would be handled by the terminal driver. */
static void await_prompt(Terminal *terminal) {
    struct termios modes;
    await(terminal, "\n> ");
    for (int waited = 0;
         waited < PATIENCE_MS && tcgetattr(terminal->master, &modes) == 0 && modes.c_lflag & ICANON;
         waited++)
        poll(NULL, 0, 1);
}

static void ask(Terminal *terminal, const char *keys, const char *answer) {
    type(terminal, keys);
    await(terminal, answer);
    await_prompt(terminal);
}

static Terminal start(const char *settings, const char *options) {
    Terminal terminal = {.master = posix_openpt(O_RDWR | O_NOCTTY)};
    Text command = {0};
    scratch_file("made", "", 0);
    text_format(&command,
                "exec env -u NO_COLOR -u XDG_STATE_HOME HOME=\"$SCRATCH\" TERM=vt100 LC_ALL=C %s "
                "\"$SCRATCH/bin/exprlab\" %s",
                settings, options);
    CHECK(grantpt(terminal.master) == 0 && unlockpt(terminal.master) == 0, "no pseudo-terminal");
    terminal.child = fork();
    if (terminal.child == 0)
        become_calculator(terminal.master, command.bytes);
    free(command.bytes);
    text_add(&terminal.screen, "");
    await_prompt(&terminal);
    return terminal;
}

static void leave(Terminal *terminal, const char *keys) {
    int status = -1;
    type(terminal, keys);
    for (int waited = 0; waitpid(terminal->child, &status, WNOHANG) == 0; waited++) {
        if (waited == PATIENCE_MS)
            kill(terminal->child, SIGKILL);
        poll(NULL, 0, 1);
    }
    CHECK_NUMBER(status, 0);
    close(terminal->master);
    free(terminal->screen.bytes);
}

TEST(it_calculates_edits_and_remembers_names) {
    Terminal terminal = start("", "-D rate=2");
    ask(&terminal, "2×3\r", "\n6");
    ask(&terminal, "ans * rate\r", "\n12");
    ask(&terminal, "1+3\033[D2\r", "\n24");
    ask(&terminal, "f(x) = x·rate # twice\r", "twice");
    ask(&terminal, ":vars\r", "rate = 2\r\nf(x) = x·rate");
    ask(&terminal, "1/0\r", "\033[1;31merror:\033[0m division by zero");
    leave(&terminal, "\004");
}

TEST(no_color_is_honoured) {
    Terminal terminal = start("NO_COLOR=1", "--exact");
    ask(&terminal, "1/0\r", "<repl>:1:2: error: division by zero");
    ask(&terminal, "x = 1/3\r", "1/3");
    ask(&terminal, ":v\r", "\nx = 1/3");
    leave(&terminal, ":quit\r");
}

TEST(tab_completes_names_and_directives) {
    Terminal terminal = start("", "-D größe=5 -D 'grow(x)=x+1'");
    ask(&terminal, "sq\t16) + grö\t\r", "\n9");
    type(&terminal, "gr\t");
    await(&terminal, "größe  grow");
    await(&terminal, "> gr");
    ask(&terminal, "o\t1)\r", "\n2");
    ask(&terminal, ":pa\tll1\r", "ll1 (LL(1))");
    leave(&terminal, "exit\r");
}

TEST(history_outlives_the_program) {
    const char *settings = "XDG_STATE_HOME=\"$SCRATCH/state\"";
    Terminal terminal = start(settings, "");
    ask(&terminal, "40 + 2\r", "\n42");
    leave(&terminal, "\004");
    CHECK_NUMBER(shell("test -s \"$SCRATCH/state/exprlab/history\"").status, 0);
    terminal = start(settings, "");
    ask(&terminal, "\033[A\r", "\n42");
    leave(&terminal, "\004");
}

TEST(control_c_abandons_a_line_or_a_computation) {
    const char *modes[] = {"", "--exact"};
    for (size_t i = 0; i < 2; i++) {
        Terminal terminal = start("", modes[i]);
        type(&terminal, "123");
        await(&terminal, "123");
        poll(NULL, 0, 50);
        ask(&terminal, "\003", "^C");
        type(&terminal, "f(n) = n < 2 ? n : f(n-1) + f(n-2); 7*11; f(200)\r");
        await(&terminal, "\n77");
        ask(&terminal, "\003", "interrupted");
        ask(&terminal, "f(10)\r", "\n55");
        leave(&terminal, "\004");
    }
}

TEST(directives_explain_and_show_the_parsers) {
    Terminal terminal = start("NO_COLOR=1", "-D x=20");
    ask(&terminal, ":help\r", ":compare");
    ask(&terminal, ":hlep\r", "did you mean ':help'?");
    ask(&terminal, ":parser lr9\r", "rd|ll1|op|slr|bison");
    ask(&terminal, ":parser op\r", "operator precedence");
    ask(&terminal, ":trace\r", "needs an expression");
    ask(&terminal, ":trace 1+2\r", "prime phrase");
    ask(&terminal, ":tree -1\r", "Syntax tree");
    ask(&terminal, "f(a) = 2*a; 300\r", "\n300");
    ask(&terminal, ":compare f(x) + ans\r", "340");
    ask(&terminal, ":trace (\r", "never closed");
    leave(&terminal, "\004");
}
