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

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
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
static void await_editor(Terminal *terminal, const char *prompt) {
    struct termios modes;
    await(terminal, prompt);
    for (int waited = 0;
         waited < PATIENCE_MS && tcgetattr(terminal->master, &modes) == 0 && modes.c_lflag & ICANON;
         waited++)
        poll(NULL, 0, 1);
}

static void await_prompt(Terminal *terminal) {
    await_editor(terminal, "\n> ");
}

static void begin(Terminal *terminal, const char *keys) {
    type(terminal, keys);
    await_editor(terminal, "\n... ");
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

TEST(errors_from_directives_name_the_repl_and_the_line) {
    Terminal terminal = start("NO_COLOR=1", "");
    ask(&terminal, ":tree 1 +\r", "<repl>:1:4: error");
    ask(&terminal, ":trace @\r", "<repl>:2:1: error");
    ask(&terminal, ":compare 1 1\r", "<repl>:3:3: error");
    leave(&terminal, "\004");
}

TEST(a_line_that_starts_with_an_operator_goes_on_from_the_answer) {
    Terminal terminal = start("NO_COLOR=1", "");
    ask(&terminal, "*2\r", "there is none yet");
    ask(&terminal, "+5\r", "+5\r\n5\r");
    ask(&terminal, "* 2\r", "\nans * 2\r\n10\r");
    ask(&terminal, " +2\r", "\nans+2\r\n12\r");
    ask(&terminal, "÷4\r", "\n3\r");
    ask(&terminal, "-4\r", "\n-4\r");
    ask(&terminal, "^2\r", "\n16\r");
    leave(&terminal, "\004");
}

TEST(a_line_that_a_file_would_have_joined_is_warned_of) {
    Terminal terminal = start("NO_COLOR=1", "");
    ask(&terminal, "5\r", "\n5\r");
    ask(&terminal, "  + 1\r", "  + 1\r\nans + 1\r\n6\r");
    ask(&terminal, "total = 1200\r", "1200");
    ask(&terminal, "  + 300\r", "<repl>:4:1: warning: this line starts a new statement");
    ask(&terminal, "  - 50\r", "<repl>:5:1: warning: this line starts a new statement");
    ask(&terminal, "- 50\r", "- 50\r\n-50\r");
    leave(&terminal, "\004");
}

TEST(an_unfinished_statement_asks_for_the_rest) {
    Terminal terminal = start("NO_COLOR=1", "");
    begin(&terminal, "(1 +\r");
    begin(&terminal, "# a comment\r");
    begin(&terminal, "2\r");
    ask(&terminal, "* 3)\r", "\n7\r");
    begin(&terminal, "0 ? 1\r");
    ask(&terminal, ": nosuch\r", "<repl>:6:3: error: unknown name");
    begin(&terminal, "f(x) =\r");
    begin(&terminal, "x \\\r");
    ask(&terminal, "- 1; f(9)\r", "\n8\r");
    begin(&terminal, "max(1,\r");
    ask(&terminal, "\r", "is never closed");
    begin(&terminal, "a = 1; 2 +\r");
    ask(&terminal, "\003", "^C");
    ask(&terminal, "a\r", "unknown name 'a'");
    /* None of these waits for more. */
    ask(&terminal, "(1 2\r", "an operator is missing");
    ask(&terminal, "10%\r", "percentage");
    ask(&terminal, "5!\r", "factorial");
    ask(&terminal, "f(ans) =\r", "\n7\r");
    leave(&terminal, "\004");
}

TEST(directives_set_how_numbers_are_computed_and_printed) {
    Terminal terminal = start("NO_COLOR=1", "-D x=6");
    ask(&terminal, ":exact\r", "Computing exactly.");
    ask(&terminal, "x/9\r", "\n2/3\r");
    ask(&terminal, ":digits 2000\r", "2000 significant digits");
    ask(&terminal, ":exact off\r", "1000 significant digits");
    ask(&terminal, ":digits 3\r", "3 significant digits");
    ask(&terminal, "pi\r", "\n3.14\r");
    ask(&terminal, ":decimals 2\r", "2 decimal places");
    ask(&terminal, "19.2\r", "\n19.20\r");
    ask(&terminal, ":decimals -1\r", "from 0 to 1000");
    ask(&terminal, ":decimals off\r", "every digit");
    ask(&terminal, ":base 16\r", "in base 16");
    ask(&terminal, "255\r", "\n0xff\r");
    ask(&terminal, ":base 7\r", "takes 2, 8, 10 or 16");
    ask(&terminal, ":base 10\r", "every digit.");
    ask(&terminal, "ans + 1\r", "\n256\r");
    ask(&terminal, "scale=2\r", "use :decimals N");
    leave(&terminal, "\004");
}

TEST(pasted_text_means_what_it_would_in_a_file) {
    Terminal terminal = start("NO_COLOR=1", "-D a=2 -D b=3 -D ab=4");
    ask(&terminal, "12\t34\r", "after '12', found '34'");
    ask(&terminal, "a\tb\r", "after 'a', found 'b'");
    ask(&terminal, "zz\tz\r", "after 'zz', found 'z'");
    ask(&terminal, "\tflo\t=\t5;\tflo\t*\ta\t\r", "\n10\r");
    ask(&terminal,
        "2\xD7"
        "3\r",
        "\n6\r");
    ask(&terminal,
        "gr\xF6\xDF"
        "e = 3\xB2; größe\r",
        "\n9\r");
    ask(&terminal,
        "2\xD7\xD6"
        "3\r",
        "wrong encoding");
    ask(&terminal, "\033[200~4*5\033[201~\r", "\n20\r");
    leave(&terminal, "\004");
}

TEST(special_keys_insert_nothing) {
    const char *keys[] = {"[5;5~", "[6~", "[2~", "[15~", "[24;2~", "[1;2A", "[1;6H",  "[1;2P",
                          "OP",    "[[A", "[Z",  "[E",   "[5^",    "[2$",   "\033[A", "[1;10D"};
    Terminal terminal = start("", "");
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        char *line = format_string("6*\033%s7\r", keys[i]);
        ask(&terminal, line, "\n42\r");
        free(line);
    }
    ask(&terminal, "10 + 20\033[1;5D1\r", "\n130\r");
    ask(&terminal, "10 + 20\033[1~\033[1;5C0\033[4~1\r", "\n301\r");
    ask(&terminal, "6\033[5~\r", "\n42\r");
    leave(&terminal, "\004");
}

/* Reads and drops what the terminal shows, so that the REPL never waits to write. */
static void drain(Terminal *terminal) {
    char bytes[4096];
    while (poll(&(struct pollfd){.fd = terminal->master, .events = POLLIN}, 1, 0) > 0 &&
           read(terminal->master, bytes, sizeof bytes) > 0)
        continue;
}

TEST(repls_side_by_side_keep_all_of_each_others_history) {
    enum { REPLS = 3, LINES = 60 };
    Terminal terminals[REPLS];
    for (int i = 0; i < REPLS; i++)
        terminals[i] = start("XDG_STATE_HOME=\"$SCRATCH/shared\"", "");
    for (int line = 0; line < REPLS * LINES; line++) {
        char *keys = format_string("%d\r", line);
        type(&terminals[line % REPLS], keys);
        drain(&terminals[line % REPLS]);
        free(keys);
    }
    for (int i = 0; i < REPLS; i++) {
        ask(&terminals[i], "999*999\r", "998001");
        leave(&terminals[i], "\004");
    }
    CHECK_TEXT(shell("grep -x '[0-9]*' \"$SCRATCH/shared/exprlab/history\" | sort -u | wc -l").out,
               "180\n");
}

TEST(a_failed_save_leaves_the_history_whole) {
    const char *setups[] = {"{ echo _HiStOrY_V2_; seq 900; }", "echo not a history"};
    for (size_t i = 0; i < COUNT_OF(setups); i++) {
        shell("cd \"$SCRATCH\"; mkdir -p full/exprlab; %s | tee before >full/exprlab/history",
              setups[i]);
        Terminal terminal = start("XDG_STATE_HOME=\"$SCRATCH/full\" GCOV_PREFIX=\"$SCRATCH\" "
                                  "sh -c 'ulimit -f 1; exec \"$0\"'",
                                  "");
        ask(&terminal, "6*7\r", "cannot save the history");
        leave(&terminal, "\004");
        CHECK_TEXT(
            shell("cd \"$SCRATCH\"; cmp before full/exprlab/history; ls -A full/exprlab").out,
            "history\n");
    }
}

TEST(it_loads_a_file_and_advises_in_its_own_terms) {
    static const char script[] = "rate = 7\ntotal = 1200\n  + 300\n1/0\ntotal * rate\n";
    scratch_file("my sums.txt", script, strlen(script));
    Terminal terminal = start("", "");
    type(&terminal, ":load ~/my sums.txt\r");
    await(&terminal, "my sums.txt:4:2");
    ask(&terminal, "", "\n10500");
    ask(&terminal, "rate + 1\r", "\n8");
    ask(&terminal, ":load /\r", "not a regular file");
    ask(&terminal, ":load ~/none\r", "No such file");
    ask(&terminal, "round(4.1*15)\r", "changed it; use :exact");
    ask(&terminal, "rate = hex(1)\r", "use :base 16");
    begin(&terminal, "median(p, q) =\r");
    ask(&terminal, "p - q; median(9, 4)\r", "\n5");
    leave(&terminal, "\004");
}

TEST(a_long_computation_shows_that_it_goes_on) {
    Terminal terminal = start("", "");
    type(&terminal, "f(n) = n < 1 ? 1 : f(n-1) + f(n-1); f(90)\r");
    await(&terminal, "still computing (Ctrl-C stops it): 2 s");
    ask(&terminal, "\003", "interrupted");
    leave(&terminal, "\004");
}
